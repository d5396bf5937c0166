"""The cover, contents and summary of a package."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from frpgui.analysis.design import Design
from frpgui.analysis.revisions import RevisionStatus, summarized
from frpgui.analysis.wording import justification, sample_remark, with_feet
from frpgui.figures.blocks import Cell, Column, Strip, Typesetter
from frpgui.figures.content import Block, Bullets, Figure, Heading, Logo, Paragraph, Space, TableBlock, Title
from frpgui.figures.drawing import Style, box
from frpgui.figures.text import Verbatim
from frpgui.formula.checks import Verdict
from frpgui.jobs import job_of
from frpgui.methods.calculation import Calculation
from frpgui.model.inputs import SPEC
from frpgui.model.project import Project, TitleBlock
from frpgui.presentation.summary import VERDICT_COLORS
from frpgui.report.splice_sheet import CHANGED


def anchor_of(design: Design) -> str:
    return f"splice-{design.index}"


def _seal(typesetter: Typesetter) -> Strip:
    left = typesetter.width - 171
    caption = typesetter.pen.place(left + 5, 37, "Seal and signature", typesetter.size, color="muted")
    return Strip(196, [box(left, 25, 170, 170), *caption])


def _revisions(project: Project, status: RevisionStatus) -> Iterator[Block]:
    rows = [(r.name, r.date, r.description, summarized(r.changes)) for r in project.revisions]
    if rows and not status.issued:
        rows.append(("–", "–", "Not yet issued", summarized(status.pending)))
    if rows:
        yield Heading("Revisions")
        columns = [Column("Revision", 1), Column("Date", 1.3), Column("Description", 3.2), Column("What changed", 4)]
        yield TableBlock(columns, [list(map(Verbatim, row)) for row in rows], 1.1)


def cover(
    project: Project, title: TitleBlock, status: RevisionStatus, count: int, unchecked: Sequence[str], seal: bool
) -> Iterator[Block]:
    """The cover page. `unchecked` names what has changed since the checker saw it."""
    yield Space(70)
    if title.logo:
        yield Logo(title.logo, 200, 60)
        yield Space(15)
    yield Paragraph("Structural calculations", color="muted", scale=1.5)
    yield Title(Verbatim(title.project or "Lap splices and anchorage"), 2.7)
    yield Paragraph(Verbatim(title.subject), scale=1.5)
    yield Space(20)
    facts = {
        "Company": title.company,
        "Job number": title.job_number,
        "Revision": title.revision,
        "Calculated by": title.by,
        "Date": title.by_date,
        "Checked by": ", ".join(filter(None, (title.checked, title.checked_date))),
    }
    if unchecked:
        facts["Changed since checking"] = ", ".join(unchecked)
    facts["Items in this package"] = str(count)
    yield TableBlock([Column("", 1), Column("", 2.3)], [[label, Verbatim(text)] for label, text in facts.items()], 1.3)
    yield from _revisions(project, status)
    if seal:
        yield Figure(_seal, "Box for the seal and signature")


def contents(names: dict[str, str]) -> Iterator[Block]:
    """The contents page, from the name of the section at each anchor."""
    yield Title("Contents")
    rows = [[Cell(Verbatim(name)), Cell("", anchor=anchor)] for anchor, name in names.items()]
    yield TableBlock([Column("Section", 8), Column("Sheet", 1, True)], rows, 1.1)


def _counts(designs: Sequence[Design]) -> str:
    verdicts = Counter(design.basis.verdict for design in designs)
    others = {
        Verdict.OUTSIDE_SCOPE: "Outside the scope",
        Verdict.CONDITIONAL: "Conditional",
        Verdict.NOT_CHECKED: "With no length provided",
    }
    counts = f"Items: {len(designs)}. Failing: {verdicts[Verdict.FAIL]}."
    return counts + "".join(f" {text}: {verdicts[each]}." for each, text in others.items() if verdicts[each])


def _provided(result: Calculation) -> str:
    if result.provided is None:
        return "–"
    place = "center of support" if result.inputs.develops_at == "support" else "point of inflection"
    return result.length(result.provided) + (f" past the {place}" if result.inputs.at_support else "")


def _at_support(design: Design) -> str:
    """Where a bar has no length to specify, the two lengths that give its utilization."""
    basis = design.basis
    if not (design.inputs.at_support and basis.required and basis.available):
        return ""
    needs, has = basis.length(basis.required), basis.length(basis.available)
    return Verbatim(f"{design.mark} needs a development length of {needs}. Mr/Vu plus its embedment gives {has}.")


def _summary_cells(design: Design, changed: bool, shortfall: str, warnings: dict[str, int]) -> dict[str, str | Cell]:
    """A splice's cells in the summary, by column title. Its warnings are numbered and added to `warnings`."""
    basis, v = design.basis, design.inputs
    cautions = [Verbatim(shortfall), sample_remark(design.entry.untouched, basis), *(flag.text for flag in basis.flags)]
    if basis.unmet(Verdict.CONDITIONAL) and justification(basis):
        cautions.append(Verbatim(f"{design.mark}. {justification(basis)}"))
    numbers = sorted(warnings.setdefault(text, len(warnings) + 1) for text in cautions if text)
    size = v.bar or SPEC.bar_diameter.show(v.bar_diameter, design.units)
    bar = ", ".join(filter(None, (f"{size} {v.material}", "top" if v.top_bar else "", job_of(v).tag(v))))
    style: Style = "regular" if basis.verdict in (Verdict.PASS, Verdict.MEETS_MODEL) else "bold"
    return {
        "Mark": Cell(Verbatim(f"{CHANGED} {design.mark}"), "bold") if changed else Verbatim(design.mark),
        "Bar": Verbatim(bar),
        "f'c": SPEC.fc.show(v.fc, design.units),
        "Basis": basis.name,
        "f": basis.stress or "–",
        "Specify": with_feet(basis, design.project.step) or "–",
        "Provided": _provided(basis),
        "Util.": basis.utilisation or "–",
        "Result": Cell(" ".join([basis.status, *(f"W{n}" for n in numbers)]), style, VERDICT_COLORS[basis.verdict]),
        "Sheet": Cell("", anchor=anchor_of(design)),
    }


def summary(
    designs: Sequence[Design], status: RevisionStatus, sheets: bool, shortfalls: Mapping[int, str]
) -> Iterator[Block]:
    """`shortfalls` has a warning for each splice that the package's lap schedule does not serve, by its index."""
    bases = list(dict.fromkeys(design.basis.name for design in designs))
    columns = [Column("Mark", 9.6), Column("Bar", 7.2), Column("f'c", 4.7, True)]
    if len(bases) > 1:
        columns.append(Column("Basis", 7.4))
    columns += [Column("f", 4.9, True), Column("Specify", 7.2, True), Column("Provided", 6.6, True)]
    columns += [Column("Util.", 3.2, True), Column("Result", 8.2)]
    if sheets:
        columns.append(Column("Sheet", 3.7, True))
    warnings: dict[str, int] = {}
    cells = [
        _summary_cells(design, bool(status.note(design.index)), shortfalls.get(design.index, ""), warnings)
        for design in designs
    ]
    rows = [[row[column.title] for column in columns] for row in cells]
    changes = [Verbatim(f"{design.mark}. {note}") for design in designs if (note := status.note(design.index))]
    yield Title("Summary")
    yield Paragraph(_counts(designs) + ("" if len(bases) > 1 else f" Design basis: {bases[0]}."), "bold")
    if shortfalls:
        text = f"The lap schedule is too short, or has no length, for {len(shortfalls)} of them. See the warnings."
        yield Paragraph(text, "bold", "bad")
    yield TableBlock(columns, rows, 0.88 if len(bases) > 1 else 1)
    yield Bullets([type(text)(f"W{n}: {text}") for text, n in warnings.items()], "⚠")
    yield Bullets(list(filter(None, map(_at_support, designs))))
    yield Bullets(changes, CHANGED)
