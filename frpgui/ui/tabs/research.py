"""Two pictures of one FRP lap: its stress against the beam tests, and its bond stress from end to end."""

from frpgui.evidence.this_lap import evidence_for_lap
from frpgui.figures.design_charts import distribution_chart
from frpgui.figures.evidence_charts import supported_stress_chart
from frpgui.files.beam_tests import shipped
from frpgui.presentation.beam_tests import explanation
from frpgui.ui.places import SPAN
from frpgui.ui.tabs.base import BAD_INPUT, Context, Tab
from frpgui.ui.widgets.charts import Charts
from frpgui.ui.widgets.controls import button, column, row
from frpgui.ui.widgets.page import Page

_NO_TESTS = (
    "The beam tests are of FRP laps in tension, between bars of one size that are in contact, so they cannot speak for "
    "this one. Long laps among them failed at less stress than the codes assume, as All beam tests shows."
)


class ThisLapTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.charts, self.page = Charts(self.save_plots), Page("What the beam tests mean for this lap", margin=14)
        self.tools = [self.charts.save_button]
        self.place = button("Find where in the span the lap can go", lambda: context.go_to(SPAN))
        words = column(self.page, self.place, grow=self.page, margin=6)
        self.setLayout(row(self.charts, words, grow={self.charts: 3, words: 2}, spacing=0))

    def refresh(self) -> None:
        design = self.document.design
        found = evidence_for_lap(shipped(), design)
        if found and not found.outside:
            self.charts.set_charts([supported_stress_chart(found)], hold=self.document.is_dragging)
        else:
            self.charts.set_charts([], BAD_INPUT if design.problems else "" if found else _NO_TESTS)
        self.page.set_blocks(explanation(found) if found else [])
        self.place.setEnabled(design.inputs.can_be_placed)


class AlongTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.charts = Charts(self.save_plots)
        self.tools = [self.charts.save_button]
        self.setLayout(column(self.charts))

    def refresh(self) -> None:
        design = self.document.design
        if chart := not design.problems and distribution_chart(design.basis):
            self.charts.set_charts([chart], hold=self.document.is_dragging)
        else:
            self.charts.set_charts([], BAD_INPUT if design.problems else "This distribution is for FRP laps only.")
