"""Pinned designs, how each differs from the present one, and restoring them."""

import dataclasses

from PySide6.QtWidgets import QInputDialog

from frpgui.analysis.design import differences
from frpgui.analysis.wording import tags
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.controls import Table, button, column, label, row
from frpgui.ui.widgets.painting import text_size


class PinsTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.table = Table("Pinned designs", right=(2, 3))
        self.table.setWordWrap(True)
        self.table.doubleClicked.connect(self.restore)
        self._pin = button("Pin this design", self.document.pin)
        self._others = [button("Restore", self.restore), button("Rename…", self._rename), button("Remove", self.remove)]
        hint = label(
            "Pins show as grey curves on the plots, are saved with the project and print on the sheet.", wrap=True
        )
        self.setLayout(column(row(self._pin, *self._others, hint, grow=hint), self.table, margin=6))

    def _chosen(self) -> int:
        return max(self.table.currentRow(), 0)

    def restore(self) -> None:
        a = self.document.design
        self.document.set_splice(a.entry.pins[self._chosen()].splice.replace(mark=a.splice.mark), "Restore pin")

    def remove(self) -> None:
        pins, at = self.document.design.entry.pins, self._chosen()
        self.document.change_entry("Remove pin", pins=pins[:at] + pins[at + 1 :])

    def _rename(self) -> None:
        pins, at = list(self.document.design.entry.pins), self._chosen()
        name, accepted = QInputDialog.getText(self, "Rename pin", "Name", text=pins[at].name)
        if accepted and name.strip():
            pins[at] = dataclasses.replace(pins[at], name=name.strip())
            self.document.change_entry("Rename pin", pins=tuple(pins))

    def refresh(self) -> None:
        a = self.document.design
        now = None if a.problems else a.basis.required
        rows = []
        for pin, pinned in zip(a.entry.pins, a.pinned, strict=True):
            then = pinned.required
            change = "" if now is None or then is None else "+" * (now > then) + pinned.length(now - then)
            result = "; ".join([f"{pinned.status} {pinned.utilisation}", *tags(pinned)])
            changed = "; ".join(differences(pin.splice, a.splice, a.units)) or "Nothing"
            rows.append([pin.name, result, "none" if then is None else pinned.length(then), change, f"   {changed}"])
        if self.table.fill(["Pin", "Result", "Required", "Change since", "   Inputs changed since"], rows):
            for index, width in enumerate((8, 13, 7, 8)):
                self.table.setColumnWidth(index, width * text_size())
            self.table.selectRow(len(rows) - 1)
        self.table.resizeRowsToContents()
        self._pin.setEnabled(not a.problems)
        for each in self._others:
            each.setEnabled(bool(rows))
