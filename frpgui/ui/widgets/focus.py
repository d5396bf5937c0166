"""A ring around whichever control the keyboard has reached."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QTabBar, QWidget
from shiboken6 import isValid

from frpgui.ui.widgets import theme
from frpgui.ui.widgets.painting import stroke


class _Ring(QWidget):
    def __init__(self, control: QWidget) -> None:
        super().__init__(control)
        self._control = control
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(control.screen().virtualSize())  # Its control clips it, at any size.
        self.show()

    def paintEvent(self, event: QPaintEvent) -> None:
        control = self._control
        around = control.tabRect(control.currentIndex()) if isinstance(control, QTabBar) else control.rect()
        with QPainter(self) as painter:
            painter.setPen(stroke(theme.colors["accent"], 2))
            painter.drawRect(around.adjusted(1, 1, -1, -1))


class FocusRing(QObject):
    """A text box needs none, as it has its own outline and cursor. Nor does a control that was just clicked."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.ring: _Ring | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def _follow(self, _: QWidget | None, control: QWidget | None) -> None:
        if self.ring and isValid(self.ring):
            self.ring.hide()
            self.ring.deleteLater()
        by_keyboard = QApplication.mouseButtons() == Qt.MouseButton.NoButton
        self.ring = _Ring(control) if control and by_keyboard and not isinstance(control, QLineEdit) else None
