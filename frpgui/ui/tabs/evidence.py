"""How each method has done against beam tests, shipped and the user's own."""

from collections.abc import Iterator
from functools import partial

from frpgui.evidence.comparable import lap_from_tests
from frpgui.evidence.statistics import (
    AXES,
    FILTERS,
    LEAST_FOR_FRACTILE,
    QUESTIONS,
    Evidence,
    Mask,
    described,
    statistics_cells,
)
from frpgui.evidence.this_lap import evidence_for_lap
from frpgui.figures.blocks import Column
from frpgui.figures.content import Block, Paragraph, TableBlock
from frpgui.figures.evidence_charts import evidence_charts
from frpgui.figures.text import Verbatim
from frpgui.files.beam_tests import shipped
from frpgui.files.tables.formats import sources
from frpgui.files.tables.specimens import read_tests
from frpgui.methods.method import Method
from frpgui.model.project import Specimen
from frpgui.ui.dialogs.base import run
from frpgui.ui.dialogs.critical_lap import CriticalLapDialog
from frpgui.ui.dialogs.import_table import ImportDialog
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.charts import Charts
from frpgui.ui.widgets.controls import Choice, button, column, row
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.prompts import TABLES, open_path

_AXIS_NAMES = {"length_ratio": "lap length", "cover_ratio": "cover", "fc": "concrete", "modulus": "modulus"}


class EvidenceTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._cached: tuple[object, Evidence] | None = None

        def again(_: object) -> None:
            self.refresh()

        self.method = Choice("Method", chosen=again)
        self.tests = Choice("Tests", chosen=again)
        axes = [(name, f"Ratio against {_AXIS_NAMES[name]}") for name in AXES]
        self.axis = Choice("Plot the ratio against", axes, again)
        self.filters = {name: Choice(title, chosen=again) for name, title in FILTERS.items()}
        self.charts, self.page = Charts(self.save_plots), Page("Statistics")
        self.tools = [self.charts.save_button]
        self.page.setFixedWidth(30 * text_size())
        self._remove = button("Remove mine", lambda: self._set_tests(()))
        buttons = button("Import tests…", self._import), self._remove, button("Critical lap…", self._fit)
        choices, filters = (self.method, self.tests, self.axis), self.filters.values()
        first = row(*choices, *buttons, grow=dict.fromkeys(choices, 1))
        second = row(button("Like my design", self.like_design), *filters, grow=dict.fromkeys(filters, 1))
        body = row(self.charts, self.page, grow=self.charts)
        self.setLayout(column(first, second, body, grow=body, margin=4))

    def _set_tests(self, tests: tuple[Specimen, ...]) -> None:
        self.document.commit(self.document.project.replace(tests=tests), "Change beam tests")

    def _import(self) -> None:
        if path := open_path(self, "Import beam tests", TABLES):
            project, opener = self.document.project, partial(sources.from_file, path)
            dialog = ImportDialog(self, self.context.settings, opener, read_tests, project.units, None)
            if dialog.settle() and dialog.table:
                self._set_tests(tuple(dict.fromkeys((*project.tests, *dialog.table.specimens))))
                self.context.notify(dialog.table.notices)
                self.tests.pick("both")
                self.refresh()

    def _fit(self) -> None:
        project = self.document.project
        run(CriticalLapDialog(self, project, project.tests or shipped().specimens))

    def like_design(self) -> None:
        wanted = described(self.document.design.inputs, ("stirrups", "material", "position"))
        for name, choice in self.filters.items():
            choice.pick(wanted.get(name))
        self.refresh()

    def _evidence(self) -> Evidence:
        own = self.document.project.tests
        with_own = [("own", "My tests"), ("both", "Shipped and mine")] if own else []
        self.tests.offer([("shipped", "Shipped tests"), *with_own])
        self._remove.setVisible(bool(own))
        if self.tests.value == "shipped":
            return shipped()
        if self._cached is None or self._cached[0] != (self.tests.value, own):
            specimens = own if self.tests.value == "own" else shipped().specimens + own
            self._cached = (self.tests.value, own), Evidence(specimens)
        return self._cached[1]

    def refresh(self) -> None:
        design, evidence = self.document.design, self._evidence()
        materials = set(evidence.labels["material"].tolist())
        kinds = {"steel" if material == "steel" else "frp" for material in materials}
        methods = [method for method in design.catalog if method.families & kinds]
        follow = [(None, f"Design basis: {design.methods[0].name}")] if design.methods[0] in methods else []
        self.method.offer(follow + [(method.id, method.label) for method in methods])
        method = design.catalog.find(self.method.value) if self.method.value else design.methods[0]
        for name, choice in self.filters.items():
            words = dict.fromkeys(evidence.labels[name].tolist())
            if name == "material":
                words[design.inputs.material] = None
            title = FILTERS[name]
            options = [(word, word if name == "programme" else f"{title}: {word}") for word in words]
            choice.offer([(None, f"{title}: all"), *options])
        among = evidence.matching({name: choice.value for name, choice in self.filters.items() if choice.value})
        listed = [m for m in dict.fromkeys((method, *design.methods)) if evidence.statistics(m, among).tests]
        if method in listed:
            self.charts.set_charts(evidence_charts(evidence, method, among, [self.axis.value], design.units))
        else:
            self.charts.set_charts([], "No bond failure matches these filters for this method.")
        self.page.set_blocks(self._statistics(evidence, among, method, listed))

    def _statistics(self, evidence: Evidence, among: Mask, method: Method, listed: list[Method]) -> Iterator[Block]:
        design = self.document.design
        if method not in listed:
            yield Paragraph("No statistics: widen the filters.", "bold")
            return
        if not method.applies(design.inputs):
            yield Paragraph("These tests and methods do not apply to the selected splice.", "bold", "caution")
        s = evidence.statistics(method, among)
        yield Paragraph(
            f"On {s.tests} bond failures, beams reached on average {s.mean:.2f} of the strength that {method.name} "
            f"predicts. With no load or resistance factors, its full rule would have accepted {s.accepted} of them.",
            "bold",
            scale=0.88,
        )
        cells = {m: statistics_cells(evidence.statistics(m, among)) for m in listed}
        numbers = [Column(title, 1.25, right=True) for title in ("Mean", "SD", "COV", "5%")]
        columns = [Column("Method", 3.3), Column("n", 1, right=True), *numbers]
        yield TableBlock(columns, [[m.name, *row[:5]] for m, row in cells.items()], 0.85)
        columns = [Column("Method", 1), Column("Failed laps accepted", 1, True)]
        yield TableBlock(columns, [[m.name, row[5]] for m, row in cells.items()], 0.85)
        notes = [QUESTIONS]
        if s.tests < LEAST_FOR_FRACTILE:
            notes.insert(0, f"Few tests: an SD needs 2, and a 5% fractile {LEAST_FOR_FRACTILE}.")
        if s.outside_range:
            notes.append(f"{s.outside_range} of these {s.tests} tests are outside the range of the method.")
        notes.append(
            f"{s.fitted} of these tests are among those that the method was fitted to."
            if method.fitted_to
            else "The source papers do not say which tests this method was fitted to."
        )
        if tested := evidence_for_lap(shipped(), design):
            lap = lap_from_tests(shipped(), design.inputs, design.basis.outputs["stress"], design.units)
            notes += [tested.text, f"Test-based lap: {lap.text}"]
        notes.append(Verbatim(f"Tests by: {'; '.join(dict.fromkeys(evidence.labels['programme'][among].tolist()))}."))
        for note in notes:
            yield Paragraph(note, color="muted", scale=0.9)
