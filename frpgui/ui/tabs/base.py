"""What every tab is given."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from frpgui.methods.calculation import Calculation
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings

BAD_INPUT = "There is nothing to show until the marked input is corrected."


class Context(NamedTuple):
    document: Document
    settings: Settings
    selected: Callable[[], Calculation | None]
    """The method chosen in the comparison table."""
    notify: Callable[[list[str]], None]


class Tab(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self.document = context.document

    def refresh(self) -> None:
        raise NotImplementedError
