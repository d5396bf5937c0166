"""The sheets that stand alone or join a package: lap schedule, evidence and critical-lap fit."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from frpgui.analysis.schedule import LapTable
from frpgui.evidence import critical_lap
from frpgui.evidence.statistics import AXES, QUESTIONS, STATISTICS_HEADER, Evidence, statistics_cells
from frpgui.figures.blocks import Column, Setter, Strip
from frpgui.figures.chart import figure
from frpgui.figures.evidence_charts import evidence_charts, fit_chart
from frpgui.figures.lap_table import schedule_sheet
from frpgui.figures.text import Verbatim
from frpgui.figures.working import working
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.units import LENGTH
from frpgui.methods import registry
from frpgui.methods.sources import listed
from frpgui.model.project import Project, Specimen
from frpgui.report.pages import document


def evidence_sheet(setter: Setter, evidence: Evidence, project: Project) -> Iterator[Strip]:
    methods = [
        m for m in map(registry.find, dict.fromkeys((project.frp_basis, *project.compared))) if m.family == "frp"
    ]
    yield from setter.title("Evidence from beam tests")
    yield from setter.paragraph(
        f"Of {len(evidence.specimens)} lap-spliced beams, the statistics use the {evidence.counted.sum()} that "
        f"failed in bond and are not repeats. {QUESTIONS}"
    )
    columns = [Column("Method", 2.4), *(Column(title, 1 + (len(title) > 12), True) for title in STATISTICS_HEADER)]
    yield from setter.table(columns, ([m.name, *statistics_cells(evidence.statistics(m))] for m in methods))
    charts = evidence_charts(evidence, methods[0], np.ones(len(evidence.specimens), bool), list(AXES), project.units)
    yield figure(setter, charts, 160)
    yield from setter.heading("Test programmes")
    programmes = dict.fromkeys(evidence.labels["programme"].tolist())
    yield from setter.paragraph(Verbatim("; ".join(programmes) + "."))
    yield from setter.paragraph(
        "The shipped tests are as compiled in these papers. Casting position, failure mode, repeats and some covers "
        "are model-labelled from their text and printed ratios."
    )
    yield from setter.bullets(listed("RHE"), "", 0.88)


def write_schedule(project: Project, table: LapTable, path: Path) -> list[str]:
    with document(path, project.title, project.paper_size) as pages:
        pages.section("Lap schedule", "schedule", schedule_sheet(pages.setter, table))
    return pages.notices


def _fit_sheet(setter: Setter, project: Project, name: str, specimens: Sequence[Specimen]) -> Iterator[Strip]:
    units = project.units
    fit = critical_lap.fit(specimens, units)
    yield from setter.title(Verbatim(f"Critical lap: {name}"), 1.5)
    yield from setter.paragraph(
        f"The line reaches the rupture strain at {quantity(fit.length, LENGTH, units)}.", "bold", scale=1.3
    )
    yield from setter.bullets((flag.text for flag in fit.calc.flags), "⚠")
    yield from setter.heading("Tests")
    rows = (
        [
            Verbatim(s.splice.mark or ""),
            quantity(length, LENGTH, units),
            significant(strain),
            Verbatim(f"repeats {s.repeat_of}" if s.repeat_of else s.failure),
        ]
        for s in specimens
        for length, strain in [critical_lap.point(s)]
    )
    yield from setter.table(
        [Column("Beam", 2), Column("Lap", 1, True), Column("Strain", 1, True), Column("Ended by", 2)], rows
    )
    yield from working(setter, [fit.calc])
    yield figure(setter, [fit_chart(fit, units)], 230)
    yield from setter.heading("Assumptions and references")
    yield from setter.bullets([*fit.calc.notes, *listed("EH")], scale=0.92)


def write_fits(project: Project, groups: dict[str, list[Specimen]], path: Path) -> list[str]:
    with document(path, project.title, project.paper_size) as pages:
        for n, (name, specimens) in enumerate(groups.items()):
            pages.section(f"Critical lap: {name}", f"fit-{n}", _fit_sheet(pages.setter, project, name, specimens))
    return pages.notices
