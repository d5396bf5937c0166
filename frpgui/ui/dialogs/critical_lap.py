"""Fits a critical lap to one bar's tests."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from frpgui.evidence import critical_lap
from frpgui.figures.content import Bullets, Working, warning_list
from frpgui.figures.evidence_charts import fit_chart
from frpgui.formula.steps import MessageKind
from frpgui.model.problems import InputError
from frpgui.model.project import Project, Specimen
from frpgui.ui.dialogs.base import Dialog, run
from frpgui.ui.dialogs.save_plot import SavePlotDialog
from frpgui.ui.widgets.charts import Charts
from frpgui.ui.widgets.controls import Choice, button, column, label, row
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.painting import sheet_ink
from frpgui.ui.widgets.prompts import reporting, save_path, tell


class CriticalLapDialog(Dialog):
    def __init__(self, parent: QWidget, project: Project, specimens: Sequence[Specimen]) -> None:
        super().__init__(parent, "Critical lap from tests", size=(860, 640))
        self._project = project
        self._groups = critical_lap.by_bar(specimens, project.units)
        rated = sorted(self._groups, key=lambda name: not self._groups[name][0].splice.inputs.tensile_strength)
        self.bar = Choice("Bar", [(name, name) for name in rated], lambda _: self._show())
        self.charts, self.page = Charts(lambda charts: run(SavePlotDialog(self, charts))), Page("Working", sheet_ink())
        self._save = button("Save sheet…", self.save)
        buttons = self.charts.save_button, self._save, button("Close", self.accept)
        top = row(label("&Bar", self.bar), self.bar, *buttons, grow=self.bar)
        self.setLayout(column(top, self.charts, self.page, grow={self.charts: 3, self.page: 2}, margin=8))
        self._show()

    def _show(self) -> None:
        try:
            fit = critical_lap.fit(self._groups[self.bar.value], self._project.units)
        except InputError as error:
            self.charts.set_charts([], str(error))
            self.page.set_blocks([])
        else:
            self.charts.set_charts([fit_chart(fit, self._project.units)])
            warnings = warning_list(fit.calc.messages(MessageKind.ACTION))
            self.page.set_blocks([Working([fit.calc]), warnings, Bullets(fit.calc.messages(MessageKind.BACKGROUND))])
        self._save.setEnabled(bool(self.charts.charts))

    def save(self) -> None:
        from frpgui.report.sheets import write_fits

        if path := save_path(self, "Save the sheet", "critical lap", {".pdf": "PDF"}):
            with reporting(self):
                if notices := write_fits(self._project, {self.bar.value: self._groups[self.bar.value]}, path):
                    tell(self, "\n".join(notices))
