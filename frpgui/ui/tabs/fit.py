"""Make it fit: the single changes that pass, each applied with one click."""

from PySide6.QtWidgets import QHeaderView, QLineEdit

from frpgui.analysis import wording
from frpgui.figures.text import as_html
from frpgui.formula.checks import Verdict
from frpgui.formula.parsing import parse
from frpgui.formula.units import LENGTH
from frpgui.jobs import job_of
from frpgui.model.validation import out_of_limits
from frpgui.ui.tabs.base import BAD_INPUT, Context, Tab
from frpgui.ui.widgets.controls import Table, button, column, label, named, rich_label, row
from frpgui.ui.widgets.painting import text_size
from frpgui.whatif.remedies import Remedy


class FitTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.room = named(QLineEdit(placeholderText="as provided"), "Room available")
        self.room.setMaximumWidth(10 * text_size())
        self.room.textEdited.connect(self.refresh)
        self._typed_for: tuple[object, ...] = ()
        self._unit, self.message = label(), label(wrap=True)
        self.table = Table("Changes that make it fit", right=(2, 3))
        self.remedies: list[Remedy] = []
        top = row(label("&Room available", self.room), self.room, self._unit, self.message, grow=self.message)
        self.setLayout(column(top, self.table, margin=6))

    def _room(self) -> float | None:
        a = self.document.design
        spec = a.inputs.task.provided
        if not (a.inputs.task.length_decides and self.room.text().strip()):
            return None
        room = parse(self.room.text(), LENGTH, LENGTH.unit(a.units))
        if not spec.limits[0] <= room <= spec.limits[1]:
            raise ValueError(out_of_limits(spec, room, LENGTH.unit(a.units)))
        return room

    def _find(self) -> str:
        a = self.document.design
        self.remedies = []
        if a.problems:
            return BAD_INPUT
        try:
            room = self._room()
        except ValueError as error:
            return f"Room available: {error}" + "." * (str(error)[-1] not in ".?")
        if room is None and a.basis.provided is None:
            return f"Enter the room that the {a.inputs.task.noun} has."
        if a.basis.verdict is Verdict.OUTSIDE_SCOPE:
            return f"No length will pass under {a.basis.name}. {' '.join(wording.sentences(a.basis, a.basis.verdict))}"
        self.remedies = job_of(a.inputs).remedies(a, room)
        if not self.remedies:
            hint = " Enter less room to see what would shorten it." * a.inputs.task.length_decides
            return f"It fits as it is under {a.basis.name}.{hint}"
        if self.remedies[0].splice is None:
            return f"No single change passes under {a.basis.name}. Try two together."
        return f"The smallest single changes that pass every check under {a.basis.name}:"

    def apply(self, index: int) -> None:
        if splice := self.remedies[index].splice:
            self.table.setFocus()  # The button is about to go, and the focus would stray.
            self.document.set_splice(splice, self.remedies[index].lever)

    def refresh(self) -> None:
        a, table = self.document.design, self.table
        if self._typed_for != (typed_for := (self.document.path, a.index, a.units)):
            self._typed_for = typed_for
            self.room.clear()  # It was typed for another splice, or in other units.
        self.room.setEnabled(a.inputs.task.length_decides)
        self._unit.setText(LENGTH.unit(a.units) + "   ")
        self.message.setText(self._find())
        rows = [
            [lever, "", done.length(done.required or 0) if done else "", done.utilisation if done else "", ""]
            for lever, _, _, done in self.remedies
        ]
        table.fill(["Change", "To", "Required", "Util.", ""], rows)
        for r, remedy in enumerate(self.remedies):
            tags = [f" ⚠ {tag}" for tag in wording.tags(remedy.result)] if remedy.result else []
            if remedy.result and remedy.result.verdict is Verdict.CONDITIONAL:
                tags.insert(0, " The result is conditional.")
            text = rich_label(as_html(remedy.text + "".join(tags)))
            table.setCellWidget(r, 1, text)
            table.removeCellWidget(r, 4)
            if remedy.splice:
                apply = button("Apply", lambda r=r: self.apply(r))  # type: ignore[misc]
                apply.setAccessibleName(f"Apply: {remedy.text}")
                table.setCellWidget(r, 4, apply)
            table.setRowHeight(r, round(2.9 * text_size()))
        table.horizontalHeader().setStretchLastSection(False)
        table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        for index, width in {0: 14, 2: 7, 3: 4, 4: 6}.items():
            table.setColumnWidth(index, width * text_size())
