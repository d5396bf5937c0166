"""Draws shapes with Qt, and measures text for laying them out."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontDatabase, QFontInfo, QFontMetricsF, QPainter, QPen, QStaticText
from PySide6.QtWidgets import QApplication

from frpgui.figures.drawing import FONT_FILES, Disc, Moved, Path, Shape, Style, Text
from frpgui.figures.text import Pen
from frpgui.paths import RESOURCES
from frpgui.ui.widgets import theme


@cache
def text_size() -> int:
    """The height of the interface font in pixels. Figures on screen scale with it."""
    return QFontInfo(QApplication.font()).pixelSize()


@lru_cache(maxsize=512)
def stroke(color: str | None, width: float = 1, dashed: bool = False) -> QPen:
    if color is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(QColor(color), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.MiterJoin)
    if dashed:
        pen.setDashPattern([3.5, 2.5] if width != 1 else [6, 4])
    return pen


@cache
def _fill(color: str | None) -> QBrush:
    return QBrush(QColor(color)) if color else QBrush()


class Ink:
    """A font family, with the pen that lays text out in it and the means to paint the result."""

    def __init__(self, font: QFont) -> None:
        self._base = font
        self._font = cache(self._make_font)
        self._static = lru_cache(maxsize=1024)(self._make_static)
        self.pen = Pen(lru_cache(maxsize=4096)(self._measure))

    def _make_font(self, pixels: int, style: Style) -> tuple[QFont, QFontMetricsF]:
        font = QFont(self._base)
        font.setPixelSize(max(pixels, 1))
        font.setBold(style == "bold")
        font.setItalic(style == "italic")
        return font, QFontMetricsF(font)

    def _measure(self, text: str, size: float, style: Style) -> float:
        return self._font(round(size), style)[1].horizontalAdvance(text)

    def _make_static(self, text: str, size: float, style: Style) -> tuple[QFont, QStaticText, float]:
        font, metrics = self._font(round(size), style)
        static = QStaticText(text)
        static.setTextFormat(Qt.TextFormat.PlainText)
        return font, static, metrics.ascent()

    def paint(
        self,
        painter: QPainter,
        shapes: Iterable[Shape],
        colors: Mapping[str, str] = theme.colors,
        dx: float = 0,
        dy: float = 0,
    ) -> None:
        for shape in shapes:
            if isinstance(shape, Text):
                font, static, ascent = self._static(shape.text, shape.size, shape.style)
                painter.setFont(font)
                painter.setPen(stroke(colors[shape.color]))
                if shape.upright:
                    painter.save()
                    painter.translate(shape.x + dx, shape.y + dy)
                    painter.rotate(-90)
                    painter.drawText(0, 0, shape.text)
                    painter.restore()
                else:
                    painter.drawStaticText(QPointF(shape.x + dx, round(shape.y + dy) - ascent), static)
            elif isinstance(shape, Moved):
                self.paint(painter, shape.shapes, colors, dx + shape.x, dy + shape.y)
            elif isinstance(shape, Path | Disc):
                dashed = isinstance(shape, Path) and shape.dashed
                painter.setPen(stroke(shape.stroke and colors[shape.stroke], max(round(shape.width, 1), 0.7), dashed))
                painter.setBrush(_fill(shape.fill and colors[shape.fill]))
                if isinstance(shape, Disc):
                    painter.drawEllipse(QPointF(shape.x + dx, shape.y + dy), shape.radius, shape.radius)
                elif len(shape.points) == 2:
                    (x1, y1), (x2, y2) = shape.points
                    painter.drawLine(QLineF(x1 + dx, y1 + dy, x2 + dx, y2 + dy))
                elif shape.closed:
                    painter.drawPolygon([QPointF(x + dx, y + dy) for x, y in shape.points])
                else:
                    painter.drawPolyline([QPointF(x + dx, y + dy) for x, y in shape.points])


@cache
def interface_ink() -> Ink:
    return Ink(QApplication.font())


@cache
def sheet_ink() -> Ink:
    """The bundled font of the sheets, for equations and exported pictures."""
    for name in FONT_FILES.values():
        QFontDatabase.addApplicationFont(str(RESOURCES / "fonts" / name))
    font = QFont("DejaVu Sans")
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return Ink(font)
