"""A scrolling form that keeps the control in use where it is, while other rows come and go."""

import contextlib
from collections.abc import Iterator

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QApplication, QGraphicsOpacityEffect, QScrollArea, QSlider, QWidget


class SteadyForm(QScrollArea):
    def __init__(self, name: str, body: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self._body = body
        self.setAccessibleName(name)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setWidget(body)
        bar, fading = self.verticalScrollBar(), QGraphicsOpacityEffect(self, opacity=0)
        bar.setGraphicsEffect(fading)  # It keeps its room when it is not needed, so that the rows keep their width.
        bar.rangeChanged.connect(lambda least, most: fading.setEnabled(least == most))

    def _in_use(self) -> QWidget | None:
        """The slider that is held, or else the control under the pointer or with the focus."""
        held = next((each for each in self._body.findChildren(QSlider) if each.isSliderDown()), None)
        pointed = self._body.childAt(self._body.mapFromGlobal(QCursor.pos())) if self._is_pointed_at() else None
        focused = QApplication.focusWidget()
        return held or (focused if focused and self._body.isAncestorOf(focused) else pointed)

    def _is_pointed_at(self) -> bool:
        return self.rect().contains(self.mapFromGlobal(QCursor.pos()))

    def _lay_out(self) -> None:
        layout = self._body.layout()
        assert layout is not None
        layout.activate()
        self._body.resize(self.viewport().width(), max(layout.sizeHint().height(), self.viewport().height()))
        layout.setGeometry(self._body.rect())

    @contextlib.contextmanager
    def holding_still(self) -> Iterator[None]:
        """Show and hide rows within this. Where scrolling cannot make up for it, a gap stays until the pointer goes."""
        control, bar = self._in_use(), self.verticalScrollBar()
        on_screen = control.y() - bar.value() if control else 0
        yield
        if control is None or not control.isVisible():
            return
        self._body.setContentsMargins(0, 0, 0, 0)
        self._lay_out()
        scroll = control.y() - on_screen
        if self._is_pointed_at():
            below = scroll + self.viewport().height() - self._body.sizeHint().height() if scroll > 0 else 0
            self._body.setContentsMargins(0, max(-scroll, 0), 0, max(below, 0))
            self._lay_out()
        bar.setValue(max(scroll, 0))

    def leaveEvent(self, event: QEvent) -> None:
        if not (self._is_pointed_at() or QApplication.activePopupWidget()):
            self._body.setContentsMargins(0, 0, 0, 0)
