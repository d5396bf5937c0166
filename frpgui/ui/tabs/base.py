"""What every tab is given."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from frpgui.figures.chart import Chart
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings

BAD_INPUT = "There is nothing to show until the marked input is corrected."


class Context(NamedTuple):
    document: Document
    settings: Settings
    go_to: Callable[[str], object]
    """Opens the tab with this title."""
    notify: Callable[[list[str]], None]


class Tab(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self.document = context.document
        self.tools: list[QWidget] = []
        """Buttons that stand at the end of the tab bar while this tab is open."""

    def save_plots(self, charts: Sequence[Chart]) -> None:
        from frpgui.ui.dialogs.base import run
        from frpgui.ui.dialogs.save_plot import SavePlotDialog

        run(SavePlotDialog(self, charts, self.document.design))

    def refresh(self) -> None:
        raise NotImplementedError
