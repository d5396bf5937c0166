"""Boxes for what a table lacks, such as one cover for every row."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QWidget

from frpgui.formula.units import System
from frpgui.model.inputs import SPECS
from frpgui.ui.widgets.controls import Choice, column, label, named, row

_ACROSS = 3
_INSTEAD = {"side_cover": "cover", "bottom_cover": "cover", "clear_spacing": "bar_spacing", "bar_diameter": "bar"}
"""The input to offer first when another is lacking."""


class SuppliedValues(QWidget):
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
        spec = SPECS[name]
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
        unit = SPECS[name].kind.unit(self._units)
        self._labels[name].setText(f"{SPECS[name].label} ({unit})" if unit else SPECS[name].label)

    def _text(self, name: str) -> str:
        """A bare number gets the unit beside its box, so that it means the same when it is remembered."""
        editor = self.editors[name]
        if isinstance(editor, Choice):
            return str(editor.value)
        text, spec = editor.text().strip(), SPECS[name]
        bare = spec.numeric and text[-1:].isnumeric() and not any(map(str.isalpha, text)) and not spec.is_class(text)
        return f"{text} {spec.kind.unit(self._units)}".rstrip() if bare else text

    def finish(self) -> None:
        self._changed({name: text for name in self.editors if (text := self._text(name))})

    def display(self, values: dict[str, str], lacking: Sequence[str], units: System) -> None:
        self._units = units
        for name in (*values, *(_INSTEAD.get(name, name) for name in lacking)):
            if name in SPECS:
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
