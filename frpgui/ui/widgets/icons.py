"""The toolbar's icons: line drawings from one file, in the colour of the theme's text."""

from functools import cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from frpgui.paths import RESOURCES

SIZE = 18


@cache
def _drawings(colour: str) -> QSvgRenderer:
    text = (RESOURCES / "icons" / "toolbar.svg").read_text(encoding="utf-8")
    return QSvgRenderer(text.replace("currentColor", colour).encode())


def icon(name: str, colour: str) -> QIcon:
    made = QIcon()
    for pixels in {round(SIZE * screen.devicePixelRatio()) for screen in QGuiApplication.screens()}:
        pixmap = QPixmap(pixels, pixels)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            _drawings(colour).render(painter, name, QRectF(pixmap.rect()))
        made.addPixmap(pixmap)
    return made
