"""Plots side by side over one legend."""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from frpgui.figures.blocks import Strip, Typesetter
from frpgui.figures.chart import Chart, keys, legend
from frpgui.ui.widgets.controls import button, column, row, tooltip
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.plot import Plot


class Charts(QWidget):
    """Its owner places `save_button`. Unless `notes_in_view`, the charts' notes are the legend's tooltip."""

    drag_started = Signal()
    dragged = Signal(str, float)
    drag_ended = Signal()

    def __init__(self, save: Callable[[Sequence[Chart]], object], notes_in_view: bool = True) -> None:
        super().__init__()
        self.charts: Sequence[Chart] = ()
        self.plots: list[Plot] = []
        self.key = Page("Legend", most=8)
        self.key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._notes_in_view = notes_in_view
        self._shown: tuple[object, ...] = ()
        self._row = row(spacing=0)
        self.setLayout(column(self._row, self.key, grow=self._row, spacing=0))
        self.save_button = button("Save plot…", lambda: save(self.charts), "As SVG, PDF or PNG, or as numbers.")
        self.save_button.setFlat(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addAction("Save or copy plot…").triggered.connect(self.save_button.click)

    def set_charts(self, charts: Sequence[Chart], message: str = "", hold: bool = False) -> None:
        """Show these charts, on the axes that they have now if `hold`. With none, the message says why."""
        self.charts = charts
        self.save_button.setEnabled(bool(charts))
        while len(self.plots) < max(len(charts), 1):
            self.plots.append(plot := Plot())
            plot.drag_started.connect(self.drag_started)
            plot.dragged.connect(self.dragged)
            plot.drag_ended.connect(self.drag_ended)
            self._row.addWidget(plot, 1)
        for n, plot in enumerate(self.plots):
            plot.set_chart(charts[n] if n < len(charts) else None, hold)
            if charts and plot.isHidden() == (n < len(charts)):
                plot.setVisible(n < len(charts))
        if not hold:  # A legend that gained a row would move the plots.
            self._show_legend(message)

    def _show_legend(self, message: str) -> None:
        entries, notes = keys(self.charts), tuple(dict.fromkeys(chart.note for chart in self.charts if chart.note))
        if (entries, notes, message) == self._shown:
            return
        self._shown = entries, notes, message

        def content(typesetter: Typesetter) -> Iterator[Strip]:
            yield legend(typesetter.pen, entries, typesetter.width, typesetter.size - 1) if entries else Strip(0)
            for note in notes if self._notes_in_view else ():
                yield from typesetter.lines(note, 0, typesetter.width, typesetter.size - 1, color="muted")
            if message:
                yield from typesetter.paragraph(message, "bold")

        self.key.set_content(content)
        self.key.setToolTip(tooltip("\n".join(notes)))
