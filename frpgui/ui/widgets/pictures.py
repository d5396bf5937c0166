"""Charts as a figure for a paper: on white, in the sheets' font, one or two columns wide."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from frpgui.figures.blocks import Typesetter
from frpgui.figures.chart import Chart, figure
from frpgui.figures.drawing import LIGHT
from frpgui.ui.widgets.painting import sheet_ink

_UNITS_PER_INCH = 216
"""Fine enough that rounding a font to whole units does not show."""
_COLUMN, _PLOT_HEIGHT, _MARGIN, _TEXT = 3.5, 2.8, 0.04, 8.6 / 72
"""In inches."""
_PNG_DOTS_PER_INCH = 600


def _written(write: Callable[[QBuffer], object]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def png(image: QImage) -> bytes:
    return _written(lambda buffer: image.save(buffer, "PNG"))  # type: ignore[call-overload]


class Picture:
    def __init__(self, charts: Sequence[Chart]) -> None:
        self._title, width = charts[0].title, _COLUMN * min(len(charts), 2)
        typesetter = Typesetter(sheet_ink().pen, (width - 2 * _MARGIN) * _UNITS_PER_INCH, _TEXT * _UNITS_PER_INCH)
        self._strip = figure(typesetter, charts, _PLOT_HEIGHT * _UNITS_PER_INCH, across=2)
        self.inches = QSizeF(width, self._strip.height / _UNITS_PER_INCH + 2 * _MARGIN)

    def _paint(self, device: QPaintDevice, dots_per_inch: float) -> None:
        with QPainter(device) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(dots_per_inch / _UNITS_PER_INCH, dots_per_inch / _UNITS_PER_INCH)
            margin = _MARGIN * _UNITS_PER_INCH
            sheet_ink().paint(painter, self._strip.shapes, LIGHT, margin, margin)

    def _dots(self, dots_per_inch: float) -> QSize:
        return (self.inches * dots_per_inch).toSize()

    def image(self, dots_per_inch: float = _PNG_DOTS_PER_INCH) -> QImage:
        image = QImage(self._dots(dots_per_inch), QImage.Format.Format_RGB32)
        image.fill(LIGHT["paper"])
        self._paint(image, dots_per_inch)
        image.setDotsPerMeterX(round(dots_per_inch / 0.0254))
        image.setDotsPerMeterY(round(dots_per_inch / 0.0254))
        return image

    def _svg(self, buffer: QBuffer) -> None:
        svg, size = QSvgGenerator(), self._dots(_UNITS_PER_INCH)
        svg.setOutputDevice(buffer)
        svg.setResolution(_UNITS_PER_INCH)
        svg.setSize(size)
        svg.setViewBox(QRectF(0, 0, size.width(), size.height()))
        svg.setTitle(self._title)
        self._paint(svg, _UNITS_PER_INCH)

    def _pdf(self, buffer: QBuffer) -> None:
        pdf = QPdfWriter(buffer)
        pdf.setPageSize(QPageSize(self.inches, QPageSize.Unit.Inch, matchPolicy=QPageSize.SizeMatchPolicy.ExactMatch))
        pdf.setPageMargins(QMarginsF())
        pdf.setResolution(_UNITS_PER_INCH)
        pdf.setTitle(self._title)
        self._paint(pdf, _UNITS_PER_INCH)

    def encoded(self, suffix: str) -> bytes:
        """As a file of this kind: ".svg", ".pdf" or ".png"."""
        return png(self.image()) if suffix == ".png" else _written(self._svg if suffix == ".svg" else self._pdf)
