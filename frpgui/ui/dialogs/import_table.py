"""Shows how a table's columns and units were read, and every bad row, before anything is imported."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from frpgui.files.tables.columns import Heading
from frpgui.files.tables.reading import Table
from frpgui.formula.units import System
from frpgui.model.inputs import SPECS
from frpgui.model.problems import InputError
from frpgui.ui.dialogs.base import accept_or_cancel
from frpgui.ui.widgets import controls
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row

Reader = Callable[[System, str | None], Table]
"""Reads the table, given the units of bare numbers and a text encoding."""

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


def _described(table: Table, head: Heading, units: System) -> list[str]:
    if head.name not in SPECS:
        return [head.text, "ignored", "", ""]
    spec = SPECS[head.name]
    filled = islice((cell for cell in table.batch.cells(head.name) if cell is not None), 3)
    unit = table.units[head.name] + " (assumed)" * (head.name in table.assumed)
    return [head.text, spec.label, unit, ";  ".join(spec.show(cell, units) for cell in filled) or "all blank"]


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, read: Reader, units: System, new_project: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import splices")
        self._read = read
        self.table: Table | None = None
        self.units = Choice("Units of bare numbers", (("si", "SI"), ("us", "US customary")), lambda _: self.reread())
        self.units.pick(units)
        self.encoding = Choice("Text encoding", _ENCODINGS, lambda _: self.reread())
        self.target = Choice("Import into", ((False, "Add to the open project"), (True, "Start a new project")))
        self.target.pick(new_project)
        for choice in (self.units, self.encoding, self.target):
            choice.setMinimumContentsLength(18 if choice is self.target else 12)
        self.columns = controls.Table("How the columns were read")
        self.summary, self.messages = (
            label(wrap=True),
            named(QPlainTextEdit(readOnly=True), "Problems and notices"),
        )
        self.messages.setTabChangesFocus(True)
        self.buttons = accept_or_cancel(self, "Import")
        options = row(
            label("Numbers with no &unit are", self.units),
            self.units,
            label("  &Encoding", self.encoding),
            self.encoding,
            None,
            button("&Read again", self.reread, "After mending and saving the file"),
        )
        self.setLayout(
            column(
                options,
                self.columns,
                self.summary,
                self.messages,
                row(self.target, None, self.buttons),
                grow=self.columns,
                margin=10,
            )
        )
        self.messages.setMaximumHeight(150)
        self.resize(800, 620)
        self.reread()

    def reread(self) -> None:
        rows: list[list[str]] = []
        try:
            self.table = table = self._read(self.units.value, self.encoding.value)
        except InputError as error:
            self.table, lines = None, [str(error)]
            self.summary.setText("The table could not be read.")
        else:
            lines = [*map(str, table.problems), *table.notices]
            count = len(table.problems)
            self.summary.setText(
                f"Problems found: {count}. Nothing is imported until all are mended."
                if count
                else f"Splices read: {table.batch.size}."
            )
            rows = [_described(table, head, table.system or self.units.value) for head in table.headings if head.text]
        self.columns.fill(["Column", "Read as", "Unit", "First values"], rows)
        for index, width in enumerate((200, 170, 120)):
            self.columns.setColumnWidth(index, width)
        self.messages.setPlainText("\n".join(lines))
        self.messages.setVisible(bool(lines))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(bool(self.table and not self.table.problems))
