"""The one question of the first run. It is a bar and not a dialog, so that nothing waits for the answer."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame

from frpgui.model.regions import REGIONS
from frpgui.ui.widgets.controls import button, rich_label, row


class Welcome(QFrame):
    def __init__(self, choose: Callable[[str], None]) -> None:
        super().__init__()
        self.setAccessibleName("Where do you design?")
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Highlight)
        question = rich_label("<b>Where do you design?</b> It sets the units, code and bar sizes of new projects.")
        question.setForegroundRole(QPalette.ColorRole.HighlightedText)
        question.setWordWrap(False)
        self.buttons = {
            key: button(region.name, partial(choose, key), region.summary) for key, region in REGIONS.items()
        }
        self.setLayout(row(None, question, *self.buttons.values(), None, margin=4, spacing=10))
