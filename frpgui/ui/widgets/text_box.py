"""The window's text box, from which every shortcut of the menus still works."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit


class TextBox(QLineEdit):
    """Leaves undo to the project, and starts a new undo step each time it gains focus or Enter is pressed."""

    def __init__(self, placeholder: str = "") -> None:
        super().__init__(placeholderText=placeholder)
        self.gesture = object()
        self.returnPressed.connect(self._new_step)

    def show_text(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(len(text) if self.hasFocus() else 0)

    def _new_step(self) -> None:
        self.gesture = object()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._new_step()
        super().focusInEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and _is_for_window(event):
            return False
        return super().event(event)


def _is_for_window(event: QKeyEvent) -> bool:
    """Whether a key goes to the window's menus. Of Ctrl and a letter, a box keeps only the clipboard and Select all."""
    keys = QKeySequence.StandardKey
    if any(event.matches(key) for key in (keys.Copy, keys.Cut, keys.Paste, keys.SelectAll)):
        return False
    with_control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    is_letter = Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
    return (
        (with_control and (is_letter or event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)))
        or event.matches(keys.Undo)
        or event.matches(keys.Redo)
    )
