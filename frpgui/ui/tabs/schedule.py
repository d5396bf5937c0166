"""The lap schedule: set its sizes, covers and materials, see it, and send it to a drawing."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QApplication, QCheckBox, QFormLayout, QWidget

from frpgui.analysis import schedule
from frpgui.analysis.general_notes import GeneralNotes, general_notes
from frpgui.analysis.provenance import source_status
from frpgui.analysis.schedule_tables import LapTable, lap_table, shortfalls
from frpgui.figures.content import Block, Bullets, Paragraph, Title
from frpgui.figures.lap_table import schedule_basis, schedule_sheet
from frpgui.figures.text import Verbatim
from frpgui.files.tables.export import delimited, general_notes_rows, schedule_rows
from frpgui.formula.numbers import significant
from frpgui.formula.parsing import parse_list
from frpgui.formula.units import CONCRETE_STRESS, System
from frpgui.model import bar_choice, bars, edits
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import InputError
from frpgui.model.project import Project
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.presentation.messages import beam_test_warnings
from frpgui.report.schedule import KINDS, write_schedule
from frpgui.report.typed_text import as_typed, typed_words
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row, scroll_area, tooltip
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.prompts import reporting, save_path
from frpgui.ui.widgets.text_box import TextBox

_CLASSES = ((("B",), "Class B"), (("A",), "Class A"), (("A", "B"), "Classes A and B"))
_OF_EACH_SIZE = (SPEC.modulus, SPEC.tensile_strength)


class ScheduleForm(QWidget):
    """The lap schedule's own covers, spacing and materials, as a form.

    `changed` is called with an input's name and value, and with the editor that is being typed in, if one is.
    The name is empty if what was typed is not a number.
    """

    def __init__(self, changed: Callable[[str, Any, object], None]) -> None:
        super().__init__()
        self._changed = changed
        self._units: System = "si"
        self.editors: dict[str, TextBox | Choice] = {}
        self.faults: dict[str, str] = {}
        """For each input whose text is not a number, why not."""
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 4, 0)
        self.rows.setVerticalSpacing(3)
        self._labels = {name: label() for name, spec in SPECS.items() if spec.numeric or spec.choices}
        for name, caption in self._labels.items():
            spec = SPECS[name]
            editor: TextBox | Choice
            if spec.numeric:
                editor = TextBox()
                editor.textEdited.connect(partial(self._typed, spec))
            else:
                editor = Choice(spec.label, chosen=partial(self._chosen, name))
            self.editors[name] = named(editor, f"Schedule: {spec.label}", tooltip(spec.help))
            self.rows.addRow(caption, editor)

    def _chosen(self, name: str, word: str | None) -> None:
        self._changed(name, word, None)

    def _typed(self, spec: Spec, text: str) -> None:
        try:
            value = spec.number(text, spec.kind.unit(self._units)) if text.strip() else None
        except ValueError as error:
            self.faults[spec.name] = f"{spec.label}: {error}."
            self._changed("", None, self.editors[spec.name])
        else:
            self.faults.pop(spec.name, None)
            self._changed(spec.name, value, self.editors[spec.name])

    def display(self, inputs: Splice, stated: list[Spec], units: System, typing: object) -> None:
        """Show these inputs, leaving the text alone in the editor that is being typed in."""
        self._units, v = units, inputs.inputs
        self.faults = {name: fault for name, fault in self.faults.items() if SPECS[name] in stated}
        for name, editor in self.editors.items():
            spec = SPECS[name]
            self.rows.setRowVisible(editor, spec in stated or editor is typing)
            if spec not in stated:
                continue
            unit = spec.kind.unit(units)
            self._labels[name].setText(f"{v.label(spec)} ({unit})" if unit else v.label(spec))
            if isinstance(editor, Choice):
                blank = [(None, spec.blank.capitalize())] if spec.blank else []
                editor.offer([*blank, *v.choices(spec).items()])
                editor.pick(getattr(v, name))
            elif editor is not typing and name not in self.faults:
                value = getattr(inputs, name)
                editor.setText("" if value is None else significant(spec.kind.shown(value, units), 6))
                own = spec in _OF_EACH_SIZE and v.is_frp
                editor.setPlaceholderText("each size's own" if own else spec.show(getattr(v, name), units))


class ScheduleTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.notes: GeneralNotes | None = None
        self._index = 0
        """Which of the schedule's tables is shown."""
        self._typing: object = None
        """The editor whose text is being taken, which is therefore not to be rewritten."""
        self._fault = ""
        self._shown: tuple[object, ...] = ()
        self.bars = named(TextBox(), "Bar sizes", "Library names, separated by semicolons.")
        self.strengths = named(TextBox(), "Concrete strengths", "Separated by semicolons.")
        self.bars.textEdited.connect(self._bars_typed)
        self.strengths.textEdited.connect(self._strengths_typed)
        self.classes = Choice("Classes", _CLASSES, lambda classes: self._change(classes=classes))
        self.product = Choice("Schedule: Product", chosen=self._choose_product)
        self.hooks, self.feet = QCheckBox("Hook lengths"), QCheckBox("Feet and inches")
        self.compression = QCheckBox("Compression lengths")
        self.compression.clicked.connect(lambda on: self._change(compression=on))
        self.tables = Choice("Lap table", chosen=self._choose_table)
        self._remove = button("Remove this table", self._remove_table)
        self.hooks.clicked.connect(lambda on: self._change(hooks=on))
        self.feet.clicked.connect(lambda on: self._change(feet=on))
        self._unit, self._source = label(), label(wrap=True)
        self._use = button("Copy from the selected splice", self._use_shown, "Take its covers, spacing and materials.")
        self.form = ScheduleForm(self._set_input)
        self.form.rows.insertRow(0, "Product", self.product)
        for widget in (self._remove, self._use, self.tables):
            self.form.rows.insertRow(0, widget)
        self.form.rows.addRow(self._source)  # At the foot, since it goes at the first edit.
        side = scroll_area("Covers, spacing and materials")
        side.setFixedWidth(26 * text_size())
        side.setWidget(self.form)
        self._exports = [
            button("Copy as shown", self.copy_notes),
            button("Copy as rows", self.copy, "A row for each bar and concrete, for a spreadsheet."),
            button("Save…", self.save, "As PDF, DXF, Word, a workbook or CSV."),
        ]
        self.page = Page("Lap schedule")
        self.classes.setMinimumContentsLength(12)
        sizes = row(label("Bars", self.bars), self.bars, label("Concrete", self.strengths), self.strengths, self._unit)
        options = row(self.classes, self.hooks, self.compression, self.feet, None, *self._exports)
        body = row(side, self.page, grow=self.page)
        self.setLayout(column(sizes, options, body, grow=body, margin=4))

    @property
    def table(self) -> LapTable | None:
        return lap_table(self._one_table()) if self.notes else None

    def _one_table(self) -> Project:
        """The project with the table that is shown as its whole schedule."""
        tables = schedule.each_table(self.document.project)
        self._index = min(self._index, len(tables) - 1)
        return tables[self._index]

    def _choose_table(self, choice: int | str) -> None:
        """Show a table by its number, or add one for a kind of bar that has none."""
        project = self.document.project
        self.form.faults.clear()
        if isinstance(choice, int):
            self._index = choice
            self.refresh()
        else:
            self._index = len(project.schedule.further) + 1
            self._change(further=(*project.schedule.further, schedule.tables_for_other_bars(project)[choice]))

    def _remove_table(self) -> None:
        further = schedule.further_tables(self.document.project)
        self._change(further=(*further[: self._index - 1], *further[self._index :]))

    def _change(self, typing: object = None, project: Project | None = None, **changes: Any) -> None:
        """Commit a change to the schedule. After the first, its inputs no longer follow a splice."""
        of_table = {name: changes.pop(name) for name in ("inputs", "bars") if name in changes}
        project = schedule.with_table(project or self.document.project, self._index if of_table else 0, **of_table)
        project, sizes = project.with_schedule(**changes), of_table.get("bars", ())
        named = [bar for bar in self.context.settings.bars if bar.name in sizes and not bar.product]
        project, self._typing = project.replace(bars=bars.merged(named, project.bars)), typing
        if project == self.document.project:
            self.refresh()
        self.document.commit(project, "Change schedule", typing)
        self._typing = None

    def _use_shown(self) -> None:
        self.form.faults.clear()
        self._change(inputs=schedule.inputs_from(self.document.design.splice))

    def _set_input(self, name: str, value: Any, typing: object) -> None:
        project = self.document.project
        inputs = schedule.schedule_inputs(self._one_table())
        if name:
            inputs = schedule.inputs_from(edits.edited(inputs, name, value, project.units))
        self._change(typing, inputs=inputs)

    def _known_bars(self) -> tuple[bars.Bar, ...]:
        return bars.merged(self.context.settings.bars, self.document.project.bars)

    def _choose_product(self, product: str | None) -> None:
        project = self.document.project
        inputs, sizes = schedule.schedule_inputs(self._one_table()), bars.of_product(product, self._known_bars())
        if sizes:
            inputs = edits.edited(inputs, "material", sizes[0].material, project.units)
        bar = (sizes or bars.series_of(inputs.bar, inputs.inputs.material))[0]
        inputs = schedule.inputs_from(bar_choice.with_bar(inputs, bar, project.units))
        self._change(project=project.with_bars(sizes), inputs=inputs, bars=())

    def _bars_typed(self, text: str) -> None:
        self._change(self.bars, bars=tuple(name.strip() for name in text.replace(",", ";").split(";") if name.strip()))

    def _strengths_typed(self, text: str) -> None:
        unit = CONCRETE_STRESS.unit(self.document.project.units)
        try:
            strengths = parse_list(text, CONCRETE_STRESS, unit, SPEC.fc.limits)
        except ValueError as error:
            self._fault = f"Concrete strengths: {error}."
            self._change(self.strengths)
        else:
            self._fault = ""
            self._change(self.strengths, strengths=strengths)

    def copy(self) -> None:
        if table := self.table:
            QApplication.clipboard().setText(delimited(schedule_rows(table), "\t"))

    def copy_notes(self) -> None:
        if self.notes:
            QApplication.clipboard().setText(delimited(general_notes_rows([self.notes]), "\t"))

    def save(self) -> None:
        if self.notes and (path := save_path(self, "Save the lap schedule", "lap schedule", KINDS)):
            with reporting(self):
                self.context.notify(write_schedule(self.document.project, path))
                self._change()

    def _show_settings(self, project: Project) -> None:
        wanted, units, inputs = project.schedule, project.units, schedule.schedule_inputs(project)
        if self._shown != (wanted, units) and self._typing is None:  # Such as by Undo, or by opening a project.
            self._fault, self.form.faults = "", {}
        self._shown = (wanted, units)
        if self._typing is not self.bars:
            self.bars.setText("; ".join(schedule.scheduled_bars(project)))
        if self._typing is not self.strengths and not self._fault:
            shown = (CONCRETE_STRESS.shown(fc, units) for fc in schedule.scheduled_strengths(project))
            self.strengths.setText("; ".join(significant(fc, 6) for fc in shown))
        self._unit.setText(CONCRETE_STRESS.unit(units))
        self.classes.pick(wanted.classes)
        self.hooks.setChecked(wanted.hooks)
        self.compression.setChecked(wanted.compression)
        self.compression.setVisible(not inputs.inputs.is_frp)
        self.feet.setChecked(wanted.feet)
        self.feet.setVisible(units == "us")
        products = sorted({bar.product for bar in self._known_bars() if bar.product})
        self.product.offer([(None, "Standard sizes"), *((name, name) for name in products)])
        self.product.pick(inputs.product)
        self.form.rows.setRowVisible(self.product, bool(products))
        self.form.display(inputs, schedule.stated_inputs(project, inputs.inputs), units, self._typing)

    def _show_tables(self, project: Project) -> None:
        follows = project.schedule.inputs is None
        kinds = [schedule.bar_kind(schedule.schedule_inputs(each).inputs) for each in schedule.each_table(project)]
        lacking = () if follows else schedule.tables_for_other_bars(project)
        choices: list[tuple[int | str, str]] = [(n, f"Table for {kind} bars") for n, kind in enumerate(kinds)]
        choices += [(kind, f"Add a table for {kind} bars") for kind in lacking]
        self.tables.offer(choices)
        self.tables.pick(self._index)
        source = "the closest bars in the package" if self._index else project.mark(project.schedule_source)[:40]
        self._source.setText(f"These follow {source} until you change or save the schedule.")
        self.form.rows.setRowVisible(self.tables, len(choices) > 1)
        self.form.rows.setRowVisible(self._remove, self._index > 0)
        self.form.rows.setRowVisible(self._source, follows)

    def _blocks(self, table: Project) -> list[Block]:
        """The general notes as they will be saved, between what only the engineer is told."""
        schedules = [schedule.lap_schedule(table)]
        self.notes = general_notes(schedules[0])
        short = [Paragraph(Verbatim(text), "bold", "bad") for text in shortfalls(self.document.project, schedules)]
        sources = [*beam_test_warnings([schedules[0].method]), source_status(schedules[0].calculations, marks=False)]
        heading = Title("For the engineer, and not on the notes", 1.15)
        return [*short, *schedule_sheet(self.notes), heading, *schedule_basis(schedules), Bullets(sources)]

    def refresh(self) -> None:
        table = self._one_table()
        self._show_tables(self.document.project)
        self._show_settings(table)
        self.notes, fault = None, " ".join(filter(None, (self._fault, *self.form.faults.values())))
        try:
            blocks: Sequence[Block] = [Paragraph(Verbatim(fault), "bold")] if fault else self._blocks(table)
        except InputError as error:
            blocks = [Paragraph(Verbatim(str(error)), "bold")]
        self.page.set_blocks(list(as_typed(blocks, typed_words(table))))
        for each in self._exports:
            each.setEnabled(self.notes is not None)
