"""The member over its moment diagram, with a lap that can be dragged along it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from frpgui.evidence.zones import Zones, lap_length
from frpgui.figures.drawing import Disc, Shape
from frpgui.figures.span import SpanFigure
from frpgui.model.starting_values import round_length
from frpgui.ui.document import Document
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.painting import interface_ink, text_size


class SpanView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._zones: Zones | None = None
        self.figure: SpanFigure | None = None
        self._shapes: list[Shape] = []
        self._grip: float | None = None
        """In a drag, how far the pointer is past the start of the lap, in mm."""
        self.setAccessibleName("The member over its moment diagram")
        self.setAccessibleDescription("Drag the lap along the member, or move it with the arrow keys.")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(30 * text_size(), 19 * text_size())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.SizeHorCursor)

    def show_zones(self, zones: Zones | None) -> None:
        """Draw the design with these zones, or with None nothing."""
        self._zones, self.figure, self._shapes = zones, None, []
        if zones:
            basis, pen = self._document.design.basis, interface_ink().pen
            self.figure = SpanFigure(pen, basis, zones, self.width(), self.height(), text_size())
            self._shapes = self.figure.shapes + [Disc(h.x, h.y, 6, "accent", "paper", 2) for h in self.figure.handles]
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_zones(None if self._document.design.problems else self._zones)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), theme.color("paper"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            interface_ink().paint(painter, self._shapes)

    @property
    def _step(self) -> float:
        return round_length(self._document.project.units, 25, 1)

    def _move_to(self, start: float) -> None:
        """Put the lap at the nearest round position that is within the span."""
        design = self._document.design
        last = design.inputs.span - lap_length(design.basis)
        if last >= 0:
            place = min(max(round(start / self._step) * self._step, 0.0), last)
            self._document.drag(
                partial(self._document.set_splice, design.splice.replace(lap_position=place), "Move the lap")
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A press on the lap takes hold of it. A press anywhere else brings its middle there."""
        if self.figure and event.button() == Qt.MouseButton.LeftButton:
            design, at = self._document.design, self.figure.position(event.position().x())
            start, lap = design.inputs.lap_position, lap_length(design.basis)
            is_on_lap = start is not None and start <= at <= start + lap
            self._grip = at - start if is_on_lap else lap / 2
            self._document.start_drag()
            if not is_on_lap:
                self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.figure and self._grip is not None:
            self._move_to(self.figure.position(event.position().x()) - self._grip)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            self._grip = None
            self._document.end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        way = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key()))
        if way and self.figure:
            self._move_to((self._document.design.inputs.lap_position or 0) + 4 * way * self._step)
        else:
            event.ignore()
