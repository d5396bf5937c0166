"""Takes a moment envelope pasted from an analysis program."""

from PySide6.QtWidgets import QDialogButtonBox, QPlainTextEdit, QWidget

from frpgui.analysis.design import Design
from frpgui.formula.numbers import quantity, site_length
from frpgui.formula.units import LENGTH
from frpgui.model.moment_diagram import MomentDiagram, envelope_rows
from frpgui.model.span_edits import stated_units, with_envelope
from frpgui.model.splice import Splice
from frpgui.model.validation import problems
from frpgui.ui.dialogs.base import Dialog, accept_or_cancel
from frpgui.ui.widgets.controls import Choice, column, form_of, label, named

_HOW = "Paste two columns: the position from the left support, and the factored moment there. Go from end to end."


class EnvelopeDialog(Dialog):
    """`splice` has the envelope, or is None while the text cannot be used."""

    def __init__(self, parent: QWidget, design: Design) -> None:
        super().__init__(parent, "Moment envelope", size=(480, 520))
        self._design, inputs = design, design.inputs
        self._kind = inputs.span_moments[0].kind
        self.splice: Splice | None = None
        self.text = named(QPlainTextEdit(tabChangesFocus=True), "Positions and moments")
        self.position_unit = Choice("Unit of position", [(unit, unit) for unit in LENGTH.units()], self._read)
        self.moment_unit = Choice("Unit of moment", [(unit, unit) for unit in self._kind.units()], self._read)
        self.position_unit.pick("m" if design.units == "si" else "ft")
        self.moment_unit.pick(self._kind.unit(design.units))
        near, far = ("top", "bottom") if inputs.on_top else ("bottom", "top")
        signs = [(False, f"Tension at the {near}, in these bars"), (True, f"Tension at the {far}")]
        self.flipped = Choice("A positive moment means", signs, self._read)
        self.flipped.pick(inputs.on_top and not inputs.envelope)
        self.message = named(label(wrap=True), "What was read")
        self._buttons = accept_or_cancel(self)
        choices = {
            "&Position in": self.position_unit,
            "&Moment in": self.moment_unit,
            "A positive moment m&eans": self.flipped,
        }
        parts = label(_HOW, wrap=True), self.text, form_of(choices), self.message, self._buttons
        self.setLayout(column(*parts, grow=self.text, margin=10))
        self.text.textChanged.connect(self._pasted)
        self.text.setPlainText("\n".join("\t".join(row) for row in envelope_rows(inputs.envelope or "")))
        self.text.selectAll()

    def _pasted(self) -> None:
        stated = stated_units(self.text.toPlainText(), self._design.inputs.is_slab)
        for choice, unit in zip((self.position_unit, self.moment_unit), stated, strict=True):
            if unit:
                choice.pick(unit)
        self._read()

    def _summary(self, splice: Splice) -> str:
        inputs, units = splice.inputs, self._design.units
        if found := [problem for problem in problems(inputs, units) if problem.field in ("span", "envelope")]:
            raise ValueError(f"{'gives a span that cannot be used: ' * (found[0].field == 'span')}{found[0].cause}")
        place, peak = MomentDiagram(inputs).peak_between(0, inputs.span)
        tension = "These bars are nowhere in tension. Check the sign."
        if peak > 0:
            greatest = f"{quantity(peak, self._kind, units)}, at {site_length(place, units)}"
            tension = f"The greatest moment that puts these bars in tension is {greatest}."
        return f"The span is {site_length(inputs.span, units)}. {tension}"

    def _read(self, _: object = None) -> None:
        text, units = self.text.toPlainText(), (self.position_unit.value, self.moment_unit.value)
        try:
            splice = with_envelope(self._design.splice, text, units, self.flipped.value)
            self.message.setText(self._summary(splice))
            self.splice = splice
        except ValueError as error:
            self.message.setText(f"Envelope: {str(error).rstrip('.')}." if text.strip() else "")
            self.splice = None
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.splice is not None)
