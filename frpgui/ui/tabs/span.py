"""Where in its span the lap can go: the moments, the picture, the verdict and a sentence for the drawings."""

from collections.abc import Iterator

from PySide6.QtWidgets import QApplication, QToolTip

from frpgui.evidence.zones import Zones, zones_of
from frpgui.figures.content import Block, Paragraph
from frpgui.files.beam_tests import shipped
from frpgui.presentation.answer import answer
from frpgui.presentation.placement import GUIDANCE, drawing_sentences
from frpgui.ui.panels.span import SpanView
from frpgui.ui.panels.span_form import SpanForm
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.controls import button, column, row
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.steady_form import SteadyForm

_ONLY_FOR = "A span is for a lap of FRP bars in tension, in a beam or slab."
_START = (
    "Give the span and its moments, and this view shows where the lap can go: where Class A is allowed, and where the "
    "bar stress is within what the beam tests support."
)


class SpanTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.form, self.view = SpanForm(self.document, context.settings), SpanView(self.document)
        self.answer, self.words = Page("Result", margin=12), Page("For the drawings", margin=12)
        self.sentences: dict[str, str] = {}
        self.copy = button("Copy the drawing note", self._copy)
        self.copy.setFlat(True)
        self.tools = [self.copy]
        self._side = SteadyForm("The span and the lap", self.form)
        self._side.setFixedWidth(32 * text_size())
        for page in (self.answer, self.words):
            page.setFixedHeight(15 * text_size())
        right = column(row(self.answer, self.words, spacing=0), self.view, grow=self.view, spacing=0)
        self.setLayout(row(self._side, right, grow=right, spacing=0))

    def _copy(self) -> None:
        QApplication.clipboard().setText(next(iter(self.sentences.values())))
        QToolTip.showText(self.copy.mapToGlobal(self.copy.rect().bottomLeft()), "The note in bold is copied.")

    def _words(self, zones: Zones | None) -> Iterator[Block]:
        inputs = self.document.design.inputs
        if not inputs.has_span:
            yield Paragraph(_START if inputs.can_be_placed else _ONLY_FOR)
        if zones and inputs.lap_position is None:
            yield Paragraph("Click on the member to place the lap.", "bold", "accent")
        for n, (title, sentence) in enumerate(self.sentences.items()):
            yield Paragraph(title, color="muted")
            yield Paragraph(sentence, "regular" if n else "bold")
        if zones and zones.tested_moment is not None:
            yield Paragraph(GUIDANCE, color="muted", scale=0.9)

    def refresh(self) -> None:
        design = self.document.design
        zones = None if design.problems else zones_of(shipped(), design.basis)
        self.sentences = drawing_sentences(design, zones) if zones else {}
        self.form.setEnabled(design.inputs.can_be_placed or design.inputs.span is not None)
        self.form.refresh()
        self.view.show_zones(zones)
        self.answer.set_content(lambda typesetter: answer(typesetter, design))
        self.words.set_blocks(self._words(zones))
        self.copy.setEnabled(bool(self.sentences))
