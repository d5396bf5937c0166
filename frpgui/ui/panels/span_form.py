"""The inputs of a span, and the ways to start one: a uniform load, a pasted envelope, or three typed moments."""

import contextlib
from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QWidget

from frpgui.formula.parsing import parse
from frpgui.formula.units import FORCE_PER_WIDTH, LENGTH, LOAD_PER_AREA, Kind
from frpgui.model import span_edits
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.moment_diagram import MOMENT_INPUTS, SPAN_INPUTS
from frpgui.model.splice import Splice
from frpgui.model.validation import out_of_limits
from frpgui.ui.dialogs.base import run
from frpgui.ui.dialogs.envelope import EnvelopeDialog
from frpgui.ui.document import Document
from frpgui.ui.panels.fields import field_for, input_grid, refresh_fields
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.controls import button, heading, label, named, row
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.text_box import TextBox

_OF_THE_LAP = ["lap_length", "lap_position", "splice_class", "share_spliced"]
_SIGN = "Moments are factored. Positive puts these {} bars in tension."
_SHAPES = {
    span_edits.SIMPLE: "The moment is wL²/8 at midspan.",
    span_edits.CONTINUOUS: "The moments are wL²/12 and wL²/24. An end span or pattern loading gives more.",
}
_NOT_APPLIED = "⚠ This load is not applied until you press Simple span or Continuous span."
_NOT_FOLLOWING = "⚠ The moments have not changed with the span. Set them again."


def _moments(splice: Splice) -> list[float | None]:
    return [getattr(splice, name) for name in MOMENT_INPUTS]


class SpanForm(QWidget):
    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__()
        self._document, self._grid = document, input_grid(self, 13.4)
        self._typed_for: tuple[object, ...] = ()
        self.fields = {name: field_for(name, document, settings) for name in ("span", *MOMENT_INPUTS, *_OF_THE_LAP)}
        self.span, self.load = named(TextBox(), "Span"), named(TextBox(), "Factored uniform load")
        self._span_row = label("Span", self.span), self.span, label()
        self._load_unit, self.message, self._sign = label(), label(wrap=True), label(wrap=True)
        self.simple = button("Simple span", partial(self._from_load, span_edits.SIMPLE))
        self.continuous = button("Continuous span", partial(self._from_load, span_edits.CONTINUOUS))
        self.paste = button("Paste an envelope…", self._paste)
        self.typed = button("Type three moments", self._blank_moments)
        self.remove = button("Remove the span", self._remove)
        self._loaded: tuple[tuple[float, float], list[float | None]] | None = None
        """The shape last chosen, and the moments that it gave. Until edited, those follow the load and span."""
        span_box = self.fields["span"].editor
        assert isinstance(span_box, TextBox)
        span_box.textEdited.connect(partial(self._follow, span_box, _NOT_FOLLOWING))
        self.load.textEdited.connect(partial(self._follow, self.load, _NOT_APPLIED))
        self.message.setFixedHeight(round(2.8 * text_size()))
        self._headings = heading("Moments"), heading("The lap")

        self._add_box(*self._span_row)
        self._add_fields("span")
        self._add_box(label("Factored uniform load", self.load), self.load, self._load_unit)
        for buttons in ((self.simple, self.continuous), (self.paste, self.typed)):
            self._grid.addLayout(row(*buttons), self._grid.rowCount(), 0, 1, 4)
        for widget in (self.message, self._headings[0], self._sign):
            self._add(widget)
        self._add_fields(*MOMENT_INPUTS)
        self._add(self._headings[1])
        self._add_fields(*_OF_THE_LAP)
        self._grid.setRowStretch(self._grid.rowCount(), 1)
        self._add(self.remove)
        self._grid.setVerticalSpacing(3)

    def _add(self, widget: QWidget) -> None:
        self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, 4)

    def _add_box(self, title: QWidget, box: QWidget, unit: QWidget) -> None:
        at = self._grid.rowCount()
        self._grid.addWidget(title, at, 0)
        self._grid.addWidget(box, at, 1, 1, 2)
        self._grid.addWidget(unit, at, 3)

    def _add_fields(self, *names: str) -> None:
        for name in names:
            self.fields[name].place(self._grid, self._grid.rowCount())

    @property
    def _splice(self) -> Splice:
        return self._document.design.splice

    @property
    def _load_kind(self) -> Kind:
        return LOAD_PER_AREA if self._splice.inputs.is_slab else FORCE_PER_WIDTH

    def _typed_number(self, box: TextBox, kind: Kind) -> float:
        if not box.text().strip():
            raise ValueError(f"Enter the {box.accessibleName().lower()} first")
        try:
            return parse(box.text(), kind, kind.unit(self._document.project.units))
        except ValueError as error:
            raise ValueError(f"{box.accessibleName()}: {error}") from None

    def _span(self) -> float:
        """The span that the splice has, or else the one that is typed."""
        span = self._splice.span or self._typed_number(self.span, LENGTH)
        if not SPEC.span.limits[0] <= span <= SPEC.span.limits[1]:
            raise ValueError(f"Span: {out_of_limits(SPEC.span, span, LENGTH.unit(self._document.project.units))}")
        return span

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.message.setText(f"⚠ {str(error).rstrip('.')}{'' if str(error).endswith('?') else '.'}")

    def _blank_moments(self) -> None:
        with self._reporting():
            self._document.set_splice(span_edits.with_span(self._splice, self._span()), "Set the span")

    def _from_load(self, shape: tuple[float, float], gesture: object = None) -> None:
        with self._reporting():
            span, load = self._span(), self._typed_number(self.load, self._load_kind)
            if load <= 0:
                raise ValueError("The load must be more than zero")
            splice = span_edits.with_uniform_load(self._splice, span, load, shape, self._document.project.units)
            self._loaded = shape, _moments(splice)
            self._document.set_splice(splice, "Set the moments", gesture)
            self.message.setText(_SHAPES[shape])

    def _follow(self, box: TextBox, otherwise: str, _: str) -> None:
        if self._loaded:
            self._from_load(self._loaded[0], box.gesture)
        elif self._splice.span is not None:
            self.message.setText(otherwise)

    def _paste(self) -> None:
        if run(dialog := EnvelopeDialog(self, self._document.design)) and dialog.splice:
            self._document.set_splice(dialog.splice, "Paste an envelope")

    def _remove(self) -> None:
        self._document.set_splice(span_edits.without_span(self._splice), "Remove the span")

    def refresh(self) -> None:
        design = self._document.design
        inputs, faults = design.inputs, {problem.field for problem in design.problems}
        started = any(getattr(inputs, name) is not None for name in SPAN_INPUTS) or "span" in faults
        if self._loaded and self._loaded[1] != _moments(design.splice):
            self._loaded = None
            self.load.clear()  # It no longer says what the moments are.
            self.message.clear()
        if self._typed_for != (typed_for := (self._document.path, design.index, design.units, inputs.is_slab)):
            self._typed_for, self._loaded = typed_for, None
            self.message.clear()
            self.span.clear()  # They were typed for another splice, or in other units.
            self.load.clear()
        shown = {"span", *_OF_THE_LAP, *(() if inputs.envelope else (spec.name for spec in inputs.span_moments))}
        if not (design.methods[0].has_classes or inputs.is_set(SPECS["splice_class"])):
            shown.remove("splice_class")
        shown = (shown | faults) & self.fields.keys() if started else set()
        for name, field in self.fields.items():
            field.set_visible(name in shown)
        refresh_fields((self.fields[name] for name in shown), self._document)
        for widgets, visible in (
            (self._span_row, not started),
            ((self._sign, *self._headings, self.remove), started),
        ):
            for widget in widgets:
                widget.setVisible(visible)
        points = f"The envelope has {inputs.shown(SPEC.envelope, design.units)}. " if inputs.envelope else ""
        self._sign.setText(points + _SIGN.format("top" if inputs.on_top else "bottom"))
        self.span.setPlaceholderText("such as 6 m" if design.units == "si" else "such as 20 ft")
        self._span_row[2].setText(LENGTH.unit(design.units))
        self._load_unit.setText(self._load_kind.unit(design.units))
        self.typed.setEnabled(bool(inputs.envelope) or not started)
