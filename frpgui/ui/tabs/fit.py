"""Make it fit: the changes that pass, each applied or kept as an option with one click."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from frpgui.analysis import wording
from frpgui.figures.text import as_html
from frpgui.formula.checks import Verdict
from frpgui.formula.parsing import parse
from frpgui.formula.units import LENGTH
from frpgui.jobs import job_of
from frpgui.methods.calculation import Calculation
from frpgui.model.validation import out_of_limits
from frpgui.presentation.summary import VERDICT_COLORS
from frpgui.ui.places import SPAN
from frpgui.ui.tabs.base import BAD_INPUT, Context, Tab
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.controls import button, column, label, named, rich_label, row, scroll_area
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.text_box import TextBox
from frpgui.whatif.remedies import Remedy, longer


def _described(remedy: Remedy) -> str:
    """As HTML: the change, then any condition and warning that comes with it."""
    lead = f"<b>{as_html(remedy.name)}.</b> {as_html(remedy.text)}"
    if (result := remedy.result) is None:
        return theme.tinted(lead, "muted")
    cautions = [f"Condition: {text}" for text in wording.sentences(result, Verdict.CONDITIONAL)]
    cautions += [f"⚠ {flag.tag}" for flag in result.warnings]
    return f"{lead} {theme.tinted(as_html(' '.join(cautions)), 'caution')}"


def _outcome(result: Calculation) -> str:
    needs = "" if result.required is None else f"{result.length(result.required)} required, "
    return f"{needs}{result.utilisation} <b>{theme.tinted(result.status, VERDICT_COLORS[result.verdict])}</b>"


class FitTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.room = named(TextBox("as provided"), "Room available")
        self.room.setMaximumWidth(8 * text_size())
        self.room.textEdited.connect(self.refresh)
        self._typed_for: tuple[object, ...] = ()
        self._unit, self.message = label(), label(wrap=True)
        self.listing = scroll_area("Changes that make it fit")
        self.listing.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.remedies: list[Remedy] = []
        self.place = button("Move the lap…", lambda: context.go_to(SPAN), "Find where in its span the lap can go.")
        room = label("&Room available", self.room), self.room, self._unit
        top = row(*room, self.message, self.place, grow=self.message)
        self.setLayout(column(top, self.listing, grow=self.listing, margin=4))

    def _room(self) -> float | None:
        design = self.document.design
        spec = design.inputs.task.provided
        if not (design.inputs.task.length_decides and self.room.text().strip()):
            return None
        room = parse(self.room.text(), LENGTH, LENGTH.unit(design.units))
        if not spec.limits[0] <= room <= spec.limits[1]:
            raise ValueError(out_of_limits(spec, room, LENGTH.unit(design.units)))
        return room

    def _find(self) -> str:
        design = self.document.design
        self.remedies = []
        if design.problems:
            return BAD_INPUT
        try:
            room = self._room()
        except ValueError as error:
            return f"Room available: {error}" + ("" if str(error).endswith((".", "?")) else ".")
        basis, task = design.basis, design.inputs.task
        if room is None and basis.provided is None:
            return f"Enter the room that the {task.noun} has."
        if basis.verdict is Verdict.OUTSIDE_SCOPE:
            return f"No length will pass under {basis.name}. {' '.join(wording.sentences(basis, basis.verdict))}"
        self.remedies = job_of(design.inputs).remedies(design, room)
        if not self.remedies:
            hint = " Enter less room to see what would shorten it." if task.length_decides else ""
            return f"It fits as it is under {basis.name}.{hint}"
        found = self.remedies[0].splice is not None
        if room is None and (plainest := longer(design)):
            self.remedies.insert(0, plainest)
        if not found:
            return f"No change, nor any two together, passes in that room under {basis.name}. The reasons are below."
        return f"These pass every check under {basis.name}. The easiest to build come first."

    def apply(self, remedy: Remedy) -> None:
        if remedy.splice:
            self.listing.setFocus()  # The button is about to go, and the focus would stray.
            self.document.set_splice(remedy.splice, remedy.name)

    def keep(self, remedy: Remedy) -> None:
        self.listing.setFocus()
        self.document.keep_option(remedy.splice, remedy.name)

    def _rows(self) -> QWidget:
        body, kept = QWidget(), [option.splice for option in self.document.design.entry.pins]
        grid = QGridLayout(body)
        grid.setContentsMargins(2, 0, 4, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(0, 1)
        for r, remedy in enumerate(self.remedies):
            grid.addWidget(rich_label(_described(remedy)), r, 0, 1, 1 if remedy.result else 4)
            if remedy.result:
                grid.addWidget(outcome := rich_label(_outcome(remedy.result)), r, 1)
                outcome.setWordWrap(False)
                apply = button("Apply", partial(self.apply, remedy))
                keep = button("In Options" if remedy.splice in kept else "Keep as option", partial(self.keep, remedy))
                keep.setEnabled(remedy.splice not in kept)
                for c, each in enumerate((apply, keep), 2):
                    grid.addWidget(named(each, f"{each.text()}: {remedy.name}"), r, c)
        grid.setRowStretch(len(self.remedies), 1)
        return body

    def refresh(self) -> None:
        design = self.document.design
        if self._typed_for != (typed_for := (self.document.path, design.index, design.units)):
            self._typed_for = typed_for
            self.room.clear()  # It was typed for another splice, or in other units.
        self.room.setEnabled(design.inputs.task.length_decides)
        self._unit.setText(LENGTH.unit(design.units) + "   ")
        self.place.setVisible(design.inputs.can_be_placed)
        self.message.setText(self._find())
        scrolled = self.listing.verticalScrollBar().value()
        if old := self.listing.takeWidget():
            old.setParent(self)
            old.deleteLater()  # One of its buttons may be the cause of this refresh.
        self.listing.setWidget(self._rows())
        self.listing.verticalScrollBar().setValue(scrolled)
