"""The calc package: cover, contents, design criteria, summary, then each splice on a new page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from frpgui.analysis.design import Design, basis_for
from frpgui.analysis.schedule import lap_table
from frpgui.analysis.wording import justification
from frpgui.evidence.statistics import Evidence
from frpgui.figures.blocks import Cell, Column, Setter, Strip
from frpgui.figures.drawing import Picture, box
from frpgui.figures.lap_table import schedule_sheet
from frpgui.figures.text import Verbatim
from frpgui.files.opening import project_problems
from frpgui.files.tables.specimens import shipped
from frpgui.formula.checks import Verdict
from frpgui.formula.numbers import quantity
from frpgui.formula.provision import cited
from frpgui.formula.units import LENGTH
from frpgui.jobs import job_of
from frpgui.jobs.summary import VERDICT_COLOURS
from frpgui.methods import registry
from frpgui.methods.method import Method
from frpgui.methods.sources import NOT_CHECKED, cited_in
from frpgui.model.inputs import SPEC
from frpgui.model.problems import InputError
from frpgui.model.project import Project, TitleBlock
from frpgui.report.pages import document
from frpgui.report.sheets import evidence_sheet
from frpgui.report.splice_sheet import splice_sheet

MOST_SPLICES = 2000


class Options(NamedTuple):
    splices: Sequence[int] | None = None
    """Indices; None for all."""
    working: Literal["summary", "basis", "all"] = "basis"
    """No sheets, the working of the design basis, or that of every compared method too."""
    front_matter: bool = True
    seal: bool = False
    pins: bool = True
    schedule: bool = False
    evidence: bool = False


Progress = Callable[[int, int], None]
"""Called with the splices done and the total. It may raise to cancel."""


def _cover(setter: Setter, title: TitleBlock, count: int, seal: bool) -> Iterator[Strip]:
    yield Strip(90)
    if title.logo:
        yield Strip(75, [Picture(0, 0, 200, 60, title.logo)])
    yield from setter.paragraph("Structural calculations", colour="muted", scale=1.5)
    yield from setter.title(Verbatim(title.project or "Lap splices and anchorage"), 2.7)
    yield from setter.paragraph(Verbatim(title.subject), scale=1.5)
    yield Strip(20)
    facts = {
        "Company": title.company,
        "Job number": title.job_number,
        "Revision": title.revision,
        "Calculated by": "   ".join((title.by, title.by_date)),
        "Checked by": "   ".join((title.checked, title.checked_date)),
        "Items in this package": str(count),
    }
    yield from setter.table([Column("", 1), Column("", 2.5)], ([k, Verbatim(v)] for k, v in facts.items()), 1.25)
    if seal:
        left = setter.width - 170
        yield Strip(
            200, [box(left, 25, 170, 170), *setter.pen.place(left + 5, 36, "Seal and signature", 7, colour="muted")]
        )


def _criteria(setter: Setter, project: Project, indices: Sequence[int], bases: Sequence[Method]) -> Iterator[Strip]:
    values = [project.entries[index].splice.inputs for index in indices]
    kinds = {(v.material, v.job): v for v in values}.values()
    compared = [m for m in map(registry.find, project.compared) if m not in bases and any(map(m.applies, kinds))]
    yield from setter.title("Design criteria")
    rows = [
        ["Design basis", "; ".join(m.source + ("" if m.code else " (a research model, not a code)") for m in bases)],
        ["Compared, for information", ", ".join(method.name for method in compared) or "None"],
        ["Units", "SI" if project.units == "si" else "US customary. Equations published only in SI are worked in SI."],
        ["Rounding", f"Required lengths are rounded up to the next {quantity(project.step, LENGTH, project.units)}."],
        ["Utilisation", "Required over provided, unrounded, for the check that governs. Above 1 fails."],
        ["Top bar", SPEC.top_bar.help],
    ]
    rows += [["Beam tests", shipped().doubt(method)] for method in bases if method.doubted]
    yield from setter.table([Column("", 1), Column("", 3)], rows, 1)
    groups = {f"{method.name}. Scope: {method.scope}": method.provisions for method in bases}
    if any(v.needs_section for v in values):
        groups["Flexure"] = registry.SECTION
    groups["Common to the methods"] = registry.COMMON
    yield from setter.heading("Provisions and their sources")
    yield from setter.paragraph(NOT_CHECKED)
    for name, provisions in groups.items():
        yield from (strip._replace(keep=True) for strip in setter.paragraph(name, "bold"))
        columns = [Column("Reference", 1.2), Column("Provision", 4.5), Column("Status", 1.9)]
        yield from setter.table(columns, ([cited(p), p.summary, p.status.value] for p in provisions))
    yield from setter.heading("References")
    cites = [m.source for m in (*bases, *compared)] + [p.ref + p.summary for ps in groups.values() for p in ps]
    yield from setter.bullets(cited_in(cites), "", 0.92)


def _summary(setter: Setter, project: Project, indices: Sequence[int], sheets: bool) -> Iterator[Strip]:
    warnings: dict[str, int] = {}
    rows: list[list[str | Cell]] = []
    verdicts: Counter[Verdict] = Counter()
    for index in indices:
        a = Design(project, index)
        basis, v, units = a.basis, a.inputs, project.units
        rounded = basis.rounded(project.step)
        cautions = [flag.text for flag in basis.flags]
        if basis.unmet(Verdict.CONDITIONAL) and v.stress_source:
            cautions.append(Verbatim(f"{a.mark}. {justification(basis)}"))
        numbers = sorted(warnings.setdefault(text, len(warnings) + 1) for text in cautions)
        verdicts[basis.verdict] += 1
        size = v.bar or SPEC.bar_diameter.show(v.bar_diameter, units)
        rows.append(
            [
                Cell(Verbatim(a.mark), "bold"),
                Verbatim(
                    ", ".join(filter(None, (f"{size} {v.material}", "top" if v.top_bar else "", job_of(v).tag(v))))
                ),
                SPEC.fc.show(v.fc, units),
                basis.name,
                basis.stress or "–",
                "–" if rounded is None else basis.length(rounded),
                "–" if basis.available is None else basis.length(basis.available),
                basis.utilisation or "–",
                Cell(
                    " ".join([basis.status, *(f"W{n}" for n in numbers)]),
                    "regular" if basis.verdict in (Verdict.PASS, Verdict.MEETS_MODEL) else "bold",
                    VERDICT_COLOURS[basis.verdict],
                ),
                *[Cell("", anchor=f"splice-{index}")] * sheets,
            ]
        )
    yield from setter.title("Summary")
    others = {
        Verdict.OUTSIDE_SCOPE: "Outside the scope",
        Verdict.CONDITIONAL: "Conditional",
        Verdict.NOT_CHECKED: "With no length provided",
    }
    counts = f"Items: {len(indices)}. Failing: {verdicts[Verdict.FAIL]}."
    counts += "".join(f" {text}: {verdicts[each]}." for each, text in others.items() if verdicts[each])
    yield from setter.paragraph(counts, "bold")
    columns = [
        Column("Mark", 2.5),
        Column("Bar", 1.7),
        Column("f'c", 1.15, True),
        Column("Basis", 2.1),
        Column("f", 1.2, True),
        Column("Specify", 1.35, True),
        Column("Provided", 1.35, True),
        Column("Util.", 0.85, True),
        Column("Result", 2.1),
        *[Column("Sheet", 0.9, True)] * sheets,
    ]
    yield from setter.table(columns, rows, 0.86)
    yield from setter.bullets((type(text)(f"W{n}: {text}") for text, n in warnings.items()), "⚠", 0.92)


def check_size(count: int) -> None:
    if count > MOST_SPLICES:
        raise InputError(f"A PDF is limited to {MOST_SPLICES:,} splices, and this has {count:,}.")


def chosen_splices(project: Project, options: Options) -> Sequence[int]:
    """Their indices, if they can be printed."""
    indices = range(len(project.entries)) if options.splices is None else options.splices
    if not indices:
        raise InputError("Choose at least one splice.")
    check_size(len(indices))
    if found := project_problems(project, indices):
        raise InputError(found)
    return indices


def write_package(
    project: Project, path: Path, options: Options, progress: Progress = lambda done, total: None
) -> list[str]:
    """Write the PDF, and return any notices for the user. Bad input in a chosen splice stops it."""
    indices = chosen_splices(project, options)
    bases = list({(m := basis_for(project, project.entries[i].splice.inputs)).id: m for i in indices}.values())
    sheets = options.working != "summary"
    names = {f"splice-{i}": f"{project.entries[i].splice.inputs.task.label} {project.mark(i)}" for i in indices}

    with document(path, project.title, project.paper_size) as pages:
        setter = pages.setter
        front = (
            {"criteria": ("Design criteria", _criteria(setter, project, indices, bases))}
            if options.front_matter
            else {}
        )
        if options.front_matter or not sheets:
            front["summary"] = ("Summary", _summary(setter, project, indices, sheets))
        back = {"schedule": ("Lap schedule", schedule_sheet(setter, lap_table(project)))} if options.schedule else {}
        if options.evidence:
            tests = Evidence(shipped().specimens + project.tests) if project.tests else shipped()
            back["evidence"] = ("Evidence from beam tests", evidence_sheet(setter, tests, project))
        if options.front_matter:
            pages.section("Cover", "cover", _cover(setter, pages.title, len(indices), options.seal))
            listed = (
                {k: v[0] for k, v in front.items()} | (names if sheets else {}) | {k: v[0] for k, v in back.items()}
            )
            rows = ([Cell(Verbatim(name)), Cell("", anchor=anchor)] for anchor, name in listed.items())
            table = setter.table([Column("Section", 8), Column("Sheet", 1, True)], rows, 1)
            pages.section("Contents", "contents", [*setter.title("Contents"), *table])
        for anchor, (name, strips) in front.items():
            pages.section(name, anchor, strips)
        for done, index in enumerate(indices if sheets else ()):
            progress(done, len(indices))
            strips = splice_sheet(
                setter,
                Design(project, index),
                options.working == "all",
                options.pins,
                not options.front_matter and not done,
            )
            pages.section(names[f"splice-{index}"], f"splice-{index}", strips)
        for anchor, (name, strips) in back.items():
            pages.section(name, anchor, strips)
        progress(len(indices), len(indices))
    return pages.notices
