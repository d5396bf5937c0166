"""The mapping step: which column is which input, in what unit, and every bad row, before anything is imported."""

import dataclasses
import re
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialogButtonBox, QGridLayout, QLabel, QLineEdit, QPlainTextEdit, QWidget

from frpgui.files.tables.formats.grid import RESULT_PREFIX
from frpgui.files.tables.formats.sources import Source
from frpgui.files.tables.mapping.choices import IGNORE, Mapping
from frpgui.files.tables.table import Column, Table
from frpgui.files.tables.vocabulary import READABLE, TEST_SPECS, YIELD
from frpgui.formula.numbers import quantity
from frpgui.formula.parsing import find_unit
from frpgui.formula.units import STRESS, System
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import InputError
from frpgui.ui.dialogs.base import Dialog, accept_or_cancel, run
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.controls import Choice, ReadOnlyTable, button, column, label, named, row
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.progress import waiting

Opener = Callable[[str | None], Source]
"""Fetches the file or the clipboard afresh, given a text encoding."""
Reader = Callable[[Source, System, Mapping], Table]

_ENCODINGS = (
    (None, "Detect"),
    ("cp1252", "Western European"),
    ("cp1250", "Central European"),
    ("cp1251", "Cyrillic"),
    ("cp1253", "Greek"),
    ("cp1254", "Turkish"),
    ("cp1256", "Arabic"),
    ("cp932", "Japanese"),
    ("gbk", "Chinese, simplified"),
    ("cp950", "Chinese, traditional"),
    ("cp949", "Korean"),
)
_MOST_MESSAGES = 500
_MOST_BARS = 4
_MOST_WORDS = 9
_ACROSS = 3
_FLAG_HINT = re.compile(r' \(--(?:column|set|word) ".*?"\)')


class SuppliedValues(QWidget):
    """Boxes for what a table lacks, such as one cover for every row."""

    def __init__(self, changed: Callable[[dict[str, str]], None]) -> None:
        super().__init__()
        self._changed = changed
        self._units: System = "si"
        self.editors: dict[str, QLineEdit | Choice] = {}
        self._labels: dict[str, QLabel] = {}
        inputs = sorted(((name, spec.label) for name, spec in SPECS.items() if name != "mark"), key=lambda o: o[1])
        self.more = Choice("Add a value for every row", [(None, "Add a value…"), *inputs], self._add_chosen)
        self.more.setMinimumContentsLength(14)
        self._grid = QGridLayout()
        for index in range(_ACROSS):
            self._grid.setColumnStretch(2 * index + 1, 1)
        self.setLayout(column(row(label("&Values for rows that have none", self.more), self.more, None), self._grid))

    def _add_chosen(self, name: str | None) -> None:
        if name:
            self._add(name)
            self.editors[name].setFocus()
            self.more.pick(None)

    def _add(self, name: str) -> None:
        if name in self.editors:
            return
        spec = READABLE[name]
        editor: QLineEdit | Choice
        if spec.form in ("choice", "flag"):
            options = spec.choices or {"yes": "Yes", "no": "No"}
            editor = Choice(spec.label, [("", ""), *options.items()], lambda _: self.finish())
        else:
            editor = named(QLineEdit(), spec.label, spec.help)
            editor.editingFinished.connect(self.finish)
        line, place = divmod(len(self.editors), _ACROSS)
        self.editors[name], self._labels[name] = editor, label("", editor)
        self._grid.addWidget(self._labels[name], line, 2 * place, Qt.AlignmentFlag.AlignRight)
        self._grid.addWidget(editor, line, 2 * place + 1)
        self._show_title(name)

    def _show_title(self, name: str) -> None:
        spec = READABLE[name]
        unit = spec.kind.unit(self._units)
        self._labels[name].setText(f"{spec.label} ({unit})" if unit else spec.label)

    def _text(self, name: str) -> str:
        """A bare number gets the unit beside its box, so that it means the same when it is remembered."""
        editor = self.editors[name]
        if isinstance(editor, Choice):
            return str(editor.value)
        text, spec = editor.text().strip(), READABLE[name]
        bare = spec.numeric and text[-1:].isnumeric() and not any(map(str.isalpha, text)) and not spec.is_class(text)
        return f"{text} {spec.kind.unit(self._units)}".rstrip() if bare else text

    def finish(self) -> None:
        self._changed({name: text for name in self.editors if (text := self._text(name))})

    def display(self, values: dict[str, str], lacking: Sequence[str], units: System) -> None:
        self._units = units
        for name in (*values, *lacking):
            if name in SPECS or name == YIELD:
                self._add(name)
        for name, editor in self.editors.items():
            self._show_title(name)
            if isinstance(editor, Choice):
                editor.pick(values.get(name, ""))
            else:
                editor.setText(values.get(name, ""))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter takes the value, and does not go on to import."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)


class WordChoices(QWidget):
    """A drop-down for each word in a column of choices that is not known, or that the user has mapped."""

    def __init__(self, chosen: Callable[[str, str, str], None]) -> None:
        super().__init__()
        self._chosen = chosen
        self.pickers: dict[tuple[str, str], Choice] = {}
        self._labels: dict[tuple[str, str], QLabel] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(2 * _ACROSS, 1)

    def _add(self, name: str, word: str) -> None:
        spec = READABLE[name]
        title, options = f"{spec.label} '{word[:20]}' means", spec.choices or {"yes": "Yes", "no": "No"}
        picker = Choice(title, [("", "Choose…"), *options.items()], partial(self._chosen, name, word))
        line, place = divmod(len(self.pickers), _ACROSS)
        self.pickers[name, word], self._labels[name, word] = picker, label(title.replace("&", "&&"), picker)
        self._grid.addWidget(self._labels[name, word], line, 2 * place, Qt.AlignmentFlag.AlignRight)
        self._grid.addWidget(picker, line, 2 * place + 1)

    def display(self, mapped: dict[str, dict[str, str]], unknown: Sequence[tuple[str, str]]) -> None:
        shown = [*((name, word) for name, words in mapped.items() for word in words), *unknown[:_MOST_WORDS]]
        for key in shown:
            if key not in self.pickers:
                self._add(*key)
        for (name, word), picker in self.pickers.items():
            picker.pick(mapped.get(name, {}).get(word, ""))
            for widget in (picker, self._labels[name, word]):
                widget.setVisible((name, word) in shown)


def _strengths(table: Table, units: System) -> str:
    """The strength that each bar will be checked with."""
    cells = (table.batch.cells(name) for name in ("bar", "material", "tensile_strength"))
    most = SPEC.tensile_strength.limits[1]
    kinds = [kind for kind in dict.fromkeys(zip(*cells, strict=True)) if kind[2] and kind[2] <= most]
    listed = [
        f"{bar or ''} {material or SPEC.material.default} {quantity(strength, STRESS, units)}".lstrip()
        for bar, material, strength in kinds[:_MOST_BARS]
    ]
    if len(kinds) > _MOST_BARS:
        listed.append(f"and {len(kinds) - _MOST_BARS} more")
    return f"Bar strengths that will be used: {'; '.join(listed)}." if listed else ""


class ImportDialog(Dialog):
    """Previews a table and maps its columns. `new_project` is None for beam tests, which join the open project."""

    def __init__(
        self, parent: QWidget, settings: Settings, opener: Opener, read: Reader, units: System, new_project: bool | None
    ) -> None:
        self._tests = new_project is None
        title = "Import beam tests" if self._tests else "Import splices"
        super().__init__(parent, title, size=(58 * text_size(), 44 * text_size()))
        self._settings, self._opener, self._read = settings, opener, read
        self._source: Source | None = None
        self._mapping, self._recalled = Mapping(), False
        self._headings: list[str] = []
        self._sheets: list[str] = []
        self._units_chosen = False
        self.table: Table | None = None
        self.pickers: dict[str, tuple[Choice, Choice]] = {}
        """The drop-downs for the input and the unit of each column."""

        self.sheet = Choice("Sheet", chosen=self._choose_sheet)
        self._sheet_label = label("&Sheet", self.sheet)
        self.units = Choice("Units of bare numbers", (("si", "SI"), ("us", "US customary")), self._choose_units)
        self.units.pick(units)
        self.encoding = Choice("Text encoding", _ENCODINGS, lambda _: self.reread())
        self._encoding_label = label("&Encoding", self.encoding)
        self.target = Choice("Import into", ((False, "Add to the open project"), (True, "Start a new project")))
        self.target.pick(new_project)
        for choice in (self.sheet, self.units, self.encoding, self.target):
            choice.setMinimumContentsLength(18 if choice is self.target else 12)
        self.columns = ReadOnlyTable("How the columns are read")
        self.columns.verticalHeader().setDefaultSectionSize(self.units.sizeHint().height() + 2)
        self.words = WordChoices(self._choose_word)
        self.values = SuppliedValues(self._supply)
        self.strengths, self.summary = label(wrap=True), label(wrap=True)
        self.messages = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Problems and notices")
        self.messages.setMaximumHeight(8 * text_size())
        self.buttons = accept_or_cancel(self, "Import")
        self.forget = button("&Forget my choices", self._forget, "Read the columns by their headings alone")
        options = row(
            label("Numbers with no &unit are", self.units), self.units, self._sheet_label, self.sheet,
            self._encoding_label, self.encoding, None, self.forget,
            button("&Read again", self.reread, "After correcting and saving the file, or copying the table again"),
        )  # fmt: skip
        parts = options, self.columns, self.words, self.values, self.strengths, self.summary, self.messages
        self.setLayout(column(*parts, row(self.target, None, self.buttons), grow=self.columns, margin=10))
        self.target.setHidden(self._tests)
        self.reread()
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setFocus()

    def settle(self) -> bool:
        """Whether to import. The dialog is shown only if the table has something to mend, choose or tell."""
        if self.table and not (self.table.problems or self.table.notices or self._recalled):
            self.setParent(None)
            return True
        return run(self)

    def reread(self) -> None:
        self._source = None
        self._start()

    def _start(self) -> None:
        """Reads the table by its headings, and then as it was last mapped, if these headings have been seen."""
        earlier, self._mapping = self._mapping, Mapping(self._mapping.sheet)
        fault = self._attempt()
        if self.table:
            headings = [head.text for head in self.table.columns]
            if headings != self._headings or not earlier.has_choices:
                earlier = self._settings.mapping(headings)
                self._recalled = bool(earlier)
            self._headings = headings
            if earlier.has_choices:
                self._mapping = dataclasses.replace(earlier, sheet=self._mapping.sheet)
                fault = self._attempt()
        else:
            self._mapping = earlier
        self._show(fault)

    def _attempt(self) -> str:
        """Try to read the table, and return the reason if that fails."""
        try:
            with waiting():
                self._source = self._source or self._opener(self.encoding.value)
                self._sheets = self._source.sheets
                self.table = self._read(self._source, self.units.value, self._mapping)
                if self.table.likely not in (None, self.units.value) and not self._units_chosen:
                    self.units.pick(self.table.likely)
                    self.table = self._read(self._source, self.units.value, self._mapping)
        except InputError as error:
            self.table = None
            return str(error)
        return ""

    def _remap(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._show(self._attempt())

    def _choose_sheet(self, sheet: str) -> None:
        self._mapping = Mapping(sheet)
        self._start()

    def _choose_units(self, _: System) -> None:
        self._units_chosen = True
        self._remap(self._mapping)

    def _choose_column(self, key: str, of_unit: bool, _: object) -> None:
        name, unit = (picker.value for picker in self.pickers[key])
        wanted = f"{name} ({unit})" if of_unit and unit else name or IGNORE
        self._remap(dataclasses.replace(self._mapping, columns=self._mapping.columns | {key: wanted}))

    def _choose_word(self, name: str, word: str, choice: str) -> None:
        words = self._mapping.words.get(name, {}) | {word: choice}
        kept = {word: choice for word, choice in words.items() if choice}
        self._remap(dataclasses.replace(self._mapping, words=self._mapping.words | {name: kept}))

    def _supply(self, values: dict[str, str]) -> None:
        if values != self._mapping.values:
            self._remap(dataclasses.replace(self._mapping, values=values))

    def _forget(self) -> None:
        self._settings.remember_mapping(self._headings, Mapping())
        self._recalled = False
        self._remap(Mapping(self._mapping.sheet))

    def accept(self) -> None:
        self.values.finish()
        if self.table and not self.table.problems:
            self._settings.remember_mapping(self._headings, self._mapping)
            super().accept()

    def _show(self, fault: str) -> None:
        table, sheets = self.table, self._sheets
        self.sheet.offer((name, name) for name in sheets)
        for widget in (self.sheet, self._sheet_label):
            widget.setVisible(bool(sheets))
        for widget in (self.encoding, self._encoding_label):
            widget.setVisible(not sheets)
        self.forget.setEnabled(self._mapping.has_choices)
        lines, summary = [fault], "The table could not be read."
        if table:
            self.sheet.pick(table.sheet)
            self._show_columns(table)
            self.words.display(self._mapping.words, table.unknown_words)
            self.values.display(self._mapping.values, table.lacking, table.system or self.units.value)
            lines = [str(problem).replace(f"{table.name}, ", "In ", 1) for problem in table.problems[:_MOST_MESSAGES]]
            lines = [_FLAG_HINT.sub("", line) for line in lines] + [f"Check this: {w}" for w in table.warnings]
            lines += ["How the table was read:", *(f"• {line}" for line in table.summary)] if table.summary else []
            if self._recalled:
                lines.append("Your choices from the last table with these headings were used again.")
            summary = f"{'Tests' if self._tests else 'Splices'} read: {table.batch.size}."
            if table.problems:
                summary = f"Problems found: {len(table.problems)}. Nothing is imported until all are corrected."
        elif not self._mapping.columns:
            self.columns.fill([], [])
            self.pickers = {}
        self.strengths.setText(_strengths(table, table.system or self.units.value) if table else "")
        self.strengths.setVisible(bool(self.strengths.text()))
        self.summary.setText(summary)
        self.messages.setPlainText("\n".join(lines))
        self.messages.setVisible(bool(lines))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(bool(table and not table.problems))

    def _show_columns(self, table: Table) -> None:
        listed = [
            head for head in table.columns if (head.text or head.samples) and not head.text.startswith(RESULT_PREFIX)
        ]
        rows = [[head.text or f"Column {head.key}", "", "", ";  ".join(head.samples) or "all blank"] for head in listed]
        self.columns.fill(["Column", "Read as", "Unit", "First values"], rows)
        if list(self.pickers) != [head.key for head in listed]:
            self.pickers = {head.key: self._pickers(at, head) for at, head in enumerate(listed)}
            for index, width in enumerate((13, 14, 10)):
                self.columns.setColumnWidth(index, width * text_size())
        for head in listed:
            name, unit = self.pickers[head.key]
            name.pick(head.name)
            if head.key in table.undecided:
                name.setCurrentIndex(-1)
            spec = READABLE[head.name] if head.name else None
            options = [(each, each) for each in spec.kind.units() if each] if spec and spec.form == "number" else []
            stated = find_unit(head.unit)
            if options and not stated:
                used = table.units.get(head.name or "", "")
                options.insert(0, ("", f"{used} (assumed)" if head.name in table.assumed else "as written"))
            unit.offer(options)
            unit.pick(stated or "")
            unit.setEnabled(bool(options))

    def _pickers(self, at: int, head: Column) -> tuple[Choice, Choice]:
        names = [name for name in READABLE if self._tests or name not in TEST_SPECS or name == head.name]
        options = [(None, "Ignore"), *sorted(((name, READABLE[name].label) for name in names), key=lambda o: o[1])]
        title = head.text or head.key
        name = Choice(f"Read {title} as", options, partial(self._choose_column, head.key, False))
        name.setPlaceholderText("Choose…")
        unit = Choice(f"Unit of {title}", chosen=partial(self._choose_column, head.key, True))
        self.columns.setCellWidget(at, 1, name)
        self.columns.setCellWidget(at, 2, unit)
        return name, unit
