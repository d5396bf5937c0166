"""The right of the window: the design's answer over its tabs, or a view that takes the whole window."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from frpgui.ui.panels.answer import AnswerPanel
from frpgui.ui.panels.beam_tests import BeamTests
from frpgui.ui.panels.sketch import SketchView
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.tabs.holder import TABS, VIEWS, Tabs
from frpgui.ui.widgets.controls import column, row


class Views(QStackedWidget):
    def __init__(self, context: Context, inputs: QWidget) -> None:
        """`inputs` is shown beside the design, and beside another view only on request."""
        super().__init__()
        self._inputs, self._document = inputs, context.document
        self.answer = AnswerPanel(context.document, context.go_to)
        self.sketch = SketchView(context.document)
        self.beam_tests = BeamTests(context.document, context.go_to)
        self.show_inputs = {view: QCheckBox("Show inputs ") for view in VIEWS if view != "Design"}
        self.tabs = {"Design": Tabs("Design", context)}
        self._top = QWidget(autoFillBackground=True)
        self._top.setBackgroundRole(QPalette.ColorRole.Base)
        self._top.setLayout(row(self.answer, self.sketch, grow={self.answer: 2, self.sketch: 3}, spacing=0))
        tabs = self.tabs["Design"]
        self.addWidget(design := QWidget())
        design.setLayout(column(self._top, tabs, self.beam_tests, grow={self._top: 3, tabs: 7}, spacing=0))
        for view, box in self.show_inputs.items():
            self.addWidget(self.tabs.setdefault(view, Tabs(view, context, box)))
            box.toggled.connect(self._show_inputs)

    @property
    def chosen(self) -> str:
        return list(VIEWS)[self.currentIndex()]

    def _show_inputs(self) -> None:
        self._inputs.setVisible(self.chosen == "Design" or self.show_inputs[self.chosen].isChecked())

    def choose(self, view: str) -> None:
        if view != self.chosen:
            self.setCurrentIndex(list(VIEWS).index(view))
            self._show_inputs()
            self.tabs[view].start()
            self._refresh_answer()

    def open(self, title: str) -> Tab:
        """Bring a tab of any view to the front."""
        tab = self.tabs[TABS[title]].open(title)
        self.choose(TABS[title])
        return tab

    def toggle_enlarged(self) -> None:
        self._top.setVisible(self._top.isHidden())

    def start(self) -> None:
        """Load what was left until after the first paint."""
        self.beam_tests.start()
        self.tabs["Design"].start()

    def _refresh_answer(self) -> None:
        if self.chosen == "Design":
            for panel in (self.answer, self.sketch, self.beam_tests):
                panel.refresh()

    def refresh(self) -> None:
        self._refresh_answer()
        self.tabs[self.chosen].refresh()
