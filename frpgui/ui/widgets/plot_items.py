"""The pyqtgraph item that paints a chart's grid, curves, points and marker."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap, QPolygonF, QTransform

from frpgui.figures.chart import Chart, guide_shapes, marker_shapes, ticks
from frpgui.figures.drawing import glyph
from frpgui.formula.term import Floats
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.painting import interface_ink, stroke, text_size

_SPRITE = 14


@lru_cache(maxsize=256)
def _sprite(symbol: int, colour: str, filled: bool | None, ratio: float, paper: str) -> QPixmap:
    """A symbol, drawn once for each screen scale and theme (`paper`)."""
    pixmap = QPixmap(round(_SPRITE * ratio), round(_SPRITE * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        interface_ink().paint(painter, [glyph(symbol, _SPRITE / 2, _SPRITE / 2, 3.4, colour, filled)])
    return pixmap


def _corners(x: Floats, y: Floats) -> QPolygonF:
    """A line of pixel positions without the points along its straight stretches, which cost time to stroke."""
    dx, dy = x[1:] - x[:-1], y[1:] - y[:-1]
    keep = np.ones(len(x), bool)
    keep[1:-1] = abs(dx[:-1] * dy[1:] - dy[:-1] * dx[1:]) > 1e-6
    return pg.functions.arrayToQPolygonF(x[keep], y[keep])  # type: ignore[no-any-return]


class Curves(pg.GraphicsObject):  # type: ignore[misc]
    """One item for the whole chart, painted in pixels: an item for each curve costs more than the drawing does."""

    def __init__(self) -> None:
        super().__init__()
        self._chart: Chart | None = None
        self._bounds = QRectF()

    def set_chart(self, chart: Chart | None) -> None:
        self._chart = chart
        if chart:
            (x0, x1), (y0, y1) = chart.x_range, chart.y_range
            if (bounds := QRectF(x0, y0, x1 - x0, y1 - y0)) != self._bounds:
                self.prepareGeometryChange()
                self._bounds = bounds
        self.update()

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: Any) -> None:
        if (chart := self._chart) is None:
            return
        t, ink, size = painter.transform(), interface_ink(), text_size()
        sx, sy, dx, dy = t.m11(), t.m22(), t.dx(), t.dy()
        painter.setTransform(QTransform())

        def at(x: Any, y: Any) -> tuple[Any, Any]:
            return x * sx + dx, y * sy + dy

        (left, bottom), (right, top) = at(chart.x_range[0], chart.y_range[0]), at(chart.x_range[1], chart.y_range[1])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(stroke(theme.colours["grid"]))
        lines = [QLineF(x, top, x, bottom) for x in (tick * sx + dx for tick in ticks(*chart.x_range))]
        painter.drawLines(
            lines + [QLineF(left, y, right, y) for y in (tick * sy + dy for tick in ticks(*chart.y_range))]
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        ink.paint(painter, [shape for guide in chart.guides for shape in guide_shapes(ink.pen, guide, at, size)])

        ratio, paper = painter.device().devicePixelRatioF(), theme.colours["paper"]

        def stamp(sprite: QPixmap, points: Any) -> None:
            for x, y in points:
                painter.drawPixmap(QPointF(x * sx + dx - _SPRITE / 2, y * sy + dy - _SPRITE / 2), sprite)

        for p in chart.points:
            stamp(_sprite(p.symbol, p.colour, p.filled, ratio, paper), zip(p.x.tolist(), p.y.tolist(), strict=True))
        for s in reversed(chart.series):
            x, y = at(s.x, s.y)
            for first, last, dashed in s.runs():
                painter.setPen(stroke(theme.colours[s.colour], round(1.6 * s.weight, 1), dashed))
                painter.drawPolyline(_corners(x[first : last + 1], y[first : last + 1]))
            stamp(_sprite(s.symbol, s.colour, None, ratio, paper), s.symbol_points(chart.y_range[1]))
        if chart.marker:
            ink.paint(painter, marker_shapes(*at(*chart.marker), size))
