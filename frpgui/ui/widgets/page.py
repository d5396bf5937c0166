"""A scrolling widget that shows typeset strips, laid out again whenever its width changes."""

import math
from collections.abc import Callable, Iterable, Iterator

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QFrame

from frpgui.figures.blocks import Strip, Typesetter
from frpgui.figures.content import Block, strips
from frpgui.figures.drawing import Moved, Shape, Text
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.painting import Ink, interface_ink, text_size

Content = Callable[[Typesetter], Iterable[Strip]]
_SHRINK_MS = 400


def _texts(shapes: Iterable[Shape]) -> Iterator[str]:
    for shape in shapes:
        if isinstance(shape, Moved):
            yield from _texts(shape.shapes)
            yield " "
        elif isinstance(shape, Text):
            yield shape.text


class Page(QAbstractScrollArea):
    """With `most` set, it grows to fit its content, from `least` up to that many text heights.

    It shrinks only once the content has been still for a moment, so that nothing jumps about during a drag.
    """

    def __init__(self, name: str, ink: Ink | None = None, margin: int = 8, most: float = 0, least: float = 0) -> None:
        super().__init__()
        self._ink, self._margin, self._most, self._least = ink or interface_ink(), margin, most, least
        self._content: Content = lambda typesetter: ()
        self._strips: list[Strip] = []
        self._wanted = 0
        self._shrink = QTimer(self, singleShot=True, interval=_SHRINK_MS)
        self._shrink.timeout.connect(lambda: self.setFixedHeight(self._wanted))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        copy = self.addAction("Copy text")
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(lambda: QApplication.clipboard().setText(self.text()))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def text(self) -> str:
        return " ".join(" ".join("".join(_texts(strip.shapes)) for strip in self._strips).split())

    def set_content(self, content: Content) -> None:
        self._content = content
        self._lay_out()

    def set_blocks(self, blocks: Iterable[Block]) -> None:
        kept = list(blocks)
        self.set_content(lambda typesetter: strips(typesetter, kept))

    def _lay_out(self, fit: bool = True) -> None:
        size, bar = text_size(), self.verticalScrollBar()
        # Room is always left for the scroll bar, so that its coming and going cannot reflow the text.
        width = max(self.width() - 2 * self._margin - bar.sizeHint().width(), 16 * size)
        laid_out = list(self._content(Typesetter(self._ink.pen, width, size)))
        if laid_out != self._strips:
            self._strips = laid_out
            self.setAccessibleDescription(self.text())
            self.viewport().update()
        height = math.ceil(sum(strip.height for strip in laid_out)) + self._margin if laid_out else 0
        if fit and self._most:
            self._fit(round(min(max(height, self._least * size), self._most * size)))
        bar.setRange(0, max(height - self.height(), 0))
        bar.setPageStep(self.height())
        bar.setSingleStep(2 * size)

    def _fit(self, height: int) -> None:
        self._wanted = height
        if height < self.minimumHeight() and self.isVisible():
            self._shrink.start()
        elif height != self.maximumHeight():
            self.setFixedHeight(height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out(fit=False)
        if self._most:  # A scroll area mislays its viewport if its height is set while it is being resized.
            QTimer.singleShot(0, self, self._lay_out)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), theme.color("paper"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            y, bottom = self._margin / 2 - self.verticalScrollBar().value(), self.height()
            for strip in self._strips:
                if -strip.height < y < bottom:
                    self._ink.paint(painter, strip.shapes, dx=self._margin, dy=y)
                y += strip.height
