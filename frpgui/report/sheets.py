"""The sheets on beam tests: the evidence page of a package, and the critical-lap fit."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from frpgui.evidence import critical_lap
from frpgui.evidence.statistics import AXES, QUESTIONS, STATISTICS_HEADER, Evidence, statistics_cells
from frpgui.figures.blocks import Column
from frpgui.figures.chart import Chart, figure
from frpgui.figures.content import Block, Bullets, Figure, Heading, Paragraph, TableBlock, Title, Working
from frpgui.figures.evidence_charts import evidence_charts, fit_chart
from frpgui.figures.text import Verbatim
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.steps import MessageKind
from frpgui.formula.units import LENGTH
from frpgui.methods import registry
from frpgui.methods.sources import listed
from frpgui.model.project import Project, Specimen
from frpgui.report.document import Section, frame_of
from frpgui.report.pages import write_pdf


def plots(charts: Sequence[Chart], height: float) -> Figure:
    return Figure(lambda typesetter: figure(typesetter, charts, height), "; ".join(chart.title for chart in charts))


def evidence_sheet(evidence: Evidence, project: Project) -> Iterator[Block]:
    chosen = map(registry.of(project).find, dict.fromkeys((project.frp_basis, *project.compared)))
    methods = [method for method in chosen if "frp" in method.families]
    yield Title("Evidence from beam tests")
    yield Paragraph(
        f"Of {len(evidence.specimens)} lap-spliced beams, the statistics use the {evidence.counted.sum()} that "
        f"failed in bond and are not repeats. {QUESTIONS}"
    )
    columns = [Column("Method", 2.4), *(Column(title, 1 + (len(title) > 12), True) for title in STATISTICS_HEADER)]
    yield TableBlock(columns, [[m.name, *statistics_cells(evidence.statistics(m))] for m in methods], 0.92)
    every = np.ones(len(evidence.specimens), bool)
    yield plots(evidence_charts(evidence, methods[0], every, list(AXES), project.units), 160)
    yield Heading("Test programs")
    programs = dict.fromkeys(evidence.labels["programme"].tolist())
    yield Paragraph(Verbatim("; ".join(programs) + "."))
    yield Paragraph(
        "The shipped tests are as compiled in these papers. Casting position, failure mode, repeats and some covers "
        "are model-labeled from their text and printed ratios."
    )
    yield Bullets(listed("RHE"))


def _fit_sheet(project: Project, name: str, specimens: Sequence[Specimen]) -> Iterator[Block]:
    units = project.units
    fit = critical_lap.fit(specimens, units)
    yield Title(Verbatim(f"Critical lap: {name}"))
    yield Paragraph(f"The line reaches the rupture strain at {quantity(fit.length, LENGTH, units)}.", "bold", scale=1.3)
    yield Bullets(fit.calc.messages(MessageKind.ACTION), "⚠")
    yield Heading("Tests")
    rows = []
    for s in specimens:
        length, strain = critical_lap.point(s)
        ending = Verbatim(f"repeats {s.repeat_of}" if s.repeat_of else s.failure)
        rows.append([Verbatim(s.splice.mark or ""), quantity(length, LENGTH, units), significant(strain), ending])
    columns = [Column("Beam", 2), Column("Lap", 1, True), Column("Strain", 1, True), Column("Ended by", 2)]
    yield TableBlock(columns, rows)
    yield Working([fit.calc])
    yield plots([fit_chart(fit, units)], 230)
    yield Heading("Assumptions and references")
    yield Bullets([*fit.calc.messages(MessageKind.BACKGROUND), *listed("EH")])


def write_fits(project: Project, groups: dict[str, list[Specimen]], path: Path) -> list[str]:
    sections = (
        Section(f"Critical lap: {name}", f"fit-{n}", _fit_sheet(project, name, specimens))
        for n, (name, specimens) in enumerate(groups.items())
    )
    return write_pdf(path, frame_of(project), sections)
