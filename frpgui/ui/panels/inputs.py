"""The input panels: section, reinforcement and materials, and those of the other jobs."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QToolButton, QWidget

from frpgui.analysis.design import Design
from frpgui.model.inputs import SPECS
from frpgui.ui.document import Document
from frpgui.ui.panels.bar_fields import BarField
from frpgui.ui.panels.fields import ChoiceField, Field, FlagField, NumberField, TextField
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.controls import column, label
from frpgui.ui.widgets.painting import text_size

_COMMON = ("Section", "Reinforcement", "Materials")
_ORDER = ("", *(spec.panel for spec in SPECS.values() if spec.panel and spec.panel not in _COMMON), *_COMMON)
"""A job's own panels come before those that every job has."""


def field_for(name: str, document: Document, settings: Settings) -> Field:
    if name in ("bar", "other_bar"):
        return BarField(name, document, settings)
    kind = {"choice": ChoiceField, "flag": FlagField, "text": TextField}.get(SPECS[name].form, NumberField)
    return kind(name, document)


class InputsPanel(QWidget):
    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__()
        scroll = QScrollArea(widgetResizable=True)
        self.scope = label(wrap=True)
        self.scope.setMargin(6)
        self.setLayout(column(self.scope, scroll, grow=scroll))
        self._document = document
        scroll.setAccessibleName("Inputs")
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._panels: dict[str, list[str]] = {title: [] for title in _ORDER}
        title = ""
        for name, spec in SPECS.items():
            title = spec.panel or title
            self._panels[title].append(name)

        body, size = QWidget(), text_size()
        grid = QGridLayout(body)
        grid.setContentsMargins(8, 4, 4, 4)
        grid.setHorizontalSpacing(4)
        grid.setVerticalSpacing(1)
        self.fields: dict[str, Field] = {}
        self._headings = {title: label(title) for title in _ORDER}
        for title, names in self._panels.items():
            heading, font = self._headings[title], self.font()
            font.setBold(True)
            heading.setFont(font)
            heading.setContentsMargins(0, size // 2 if title else 0, 0, 1)
            grid.addWidget(heading, grid.rowCount(), 0, 1, 4)
            for name in names:
                self.fields[name] = field_for(name, document, settings)
                self.fields[name].place(grid, grid.rowCount())
        self.more = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.setCheckable(True)
        self.more.setToolTip("Two bar sizes, non-contact laps, compression, grades, coating and a minimum cover.")
        self.more.toggled.connect(self.refresh)
        grid.addWidget(self.more, grid.rowCount(), 0, 1, 4)
        grid.setRowStretch(grid.rowCount(), 1)
        for index, (least, stretch) in enumerate(((11.2, 0), (4.5, 1), (5.2, 1), (2.4, 0))):
            grid.setColumnMinimumWidth(index, round(least * size))
            grid.setColumnStretch(index, stretch)
        scroll.setWidget(body)
        self.setMinimumWidth(27 * size)

    def _folded(self, a: Design) -> set[str]:
        """The rare inputs that are not set, at fault or being typed in."""
        kept = {problem.field for problem in a.problems}
        return {
            name
            for name, spec in SPECS.items()
            if spec.rare
            and getattr(a.inputs, name) == spec.default
            and name not in kept
            and not self.fields[name].editor.hasFocus()
        }

    def refresh(self) -> None:
        a, selected = self._document.design, len(self._document.selection)
        wanted = set(a.shown_inputs())
        if "product" not in {problem.field for problem in a.problems}:
            wanted.discard("product")  # The bar's own list names it.
        if not self.more.isChecked():
            wanted -= self._folded(a)
        self.more.setText("Fewer inputs" if self.more.isChecked() else "More inputs")
        self.more.setArrowType(Qt.ArrowType.DownArrow if self.more.isChecked() else Qt.ArrowType.RightArrow)
        causes = {problem.field: problem.cause for problem in reversed(a.problems)}
        mixed = self._document.mixed([name for name in wanted if name != "mark"])
        for name, field in self.fields.items():
            field.refresh(a, name in wanted, causes.get(name, ""), name in mixed)
        self.scope.setText(f"Edits here apply to all {selected} selected splices. ≠ marks where they differ.")
        self.scope.setVisible(selected > 1)
        for title, names in self._panels.items():
            visible = bool(title) and not wanted.isdisjoint(names)
            if visible == self._headings[title].isHidden() or not self.isVisible():
                self._headings[title].setVisible(visible)
