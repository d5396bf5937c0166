"""Saves or copies plots as a figure for a paper, or saves their numbers with the inputs behind them."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QApplication, QCheckBox, QWidget

from frpgui.analysis.design import Design
from frpgui.figures.chart import Chart, as_rows
from frpgui.files import atomic
from frpgui.files.tables.export import write_rows
from frpgui.model.inputs import SPECS
from frpgui.ui.dialogs.base import Dialog
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row
from frpgui.ui.widgets.pictures import Picture
from frpgui.ui.widgets.prompts import reporting, save_path

_PICTURES = {".svg": "SVG drawing", ".pdf": "PDF", ".png": "PNG picture"}
_PREVIEW = 780, 420


def _inputs(design: Design) -> list[tuple[str, str]]:
    inputs = design.inputs
    specs = (SPECS[name] for name in design.shown_inputs() if getattr(inputs, name) is not None)
    listed = [(inputs.label(spec), inputs.shown(spec, design.units)) for spec in specs]
    return [("Design basis", design.methods[0].name), *listed]


class SavePlotDialog(Dialog):
    def __init__(self, parent: QWidget, charts: Sequence[Chart], design: Design | None = None) -> None:
        super().__init__(parent, "Save plot")
        self._design = design
        each = [([chart], chart.title.replace("_", "")) for chart in charts]
        self._choices = [(charts, "Both plots" if len(charts) == 2 else "All plots"), *each] if len(each) > 1 else each
        self.which = Choice("Plot", enumerate(title for _, title in self._choices), lambda _: self._show())
        self.marks = QCheckBox("&Mark this design")
        self.marks.setChecked(True)
        self.marks.setEnabled(any(chart.marker for chart in charts))
        self.marks.toggled.connect(self._show)
        self.preview = named(label(), "Preview")
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setFixedSize(*_PREVIEW)
        top = row(label("&Plot", self.which), self.which, self.marks, grow=self.which)
        saves = button("&Copy picture", self.copy), button("&Save picture…", self.save_picture, "As SVG, PDF or PNG.")
        bottom = row(button("Save &numbers…", self.save_numbers), None, *saves, button("Close", self.reject))
        self.setLayout(column(top, self.preview, bottom, margin=10))
        self._show()

    @property
    def charts(self) -> list[Chart]:
        chosen = self._choices[self.which.value][0]
        return [chart if self.marks.isChecked() else chart.without_design() for chart in chosen]

    def _show(self) -> None:
        picture, ratio = Picture(self.charts), self.devicePixelRatioF()
        fit = min(_PREVIEW[0] / picture.inches.width(), _PREVIEW[1] / picture.inches.height())
        pixmap = QPixmap.fromImage(picture.image(fit * ratio))
        pixmap.setDevicePixelRatio(ratio)
        self.preview.setPixmap(pixmap)

    def copy(self) -> None:
        QApplication.clipboard().setImage(Picture(self.charts).image())
        self.accept()

    def save_picture(self) -> None:
        if path := save_path(self, "Save picture", "plot", _PICTURES):
            with reporting(self):
                atomic.write(path, Picture(self.charts).encoded(path.suffix.lower()))
                self.accept()

    def save_numbers(self) -> None:
        if path := save_path(self, "Save numbers", "plot", {".csv": "CSV", ".xlsx": "Workbook"}):
            with reporting(self):
                write_rows(path, as_rows(self.charts, _inputs(self._design) if self._design else ()), "Plot")
                self.accept()
