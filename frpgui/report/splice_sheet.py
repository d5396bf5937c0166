"""The calc sheet of one splice: brief, on one page, or with all its working."""

from collections.abc import Iterator, Sequence

from frpgui.analysis import wording
from frpgui.analysis.design import Design
from frpgui.analysis.provenance import disclaimer, inputs_read, is_shortened, printed_steps
from frpgui.evidence.this_lap import evidence_for_lap
from frpgui.figures.blocks import Cell, Column, Strip, Typesetter
from frpgui.figures.content import (
    Beside,
    Block,
    Bullets,
    Figure,
    Framed,
    Heading,
    Paragraph,
    Space,
    TableBlock,
    Title,
    Working,
)
from frpgui.figures.design_charts import distribution_chart, study_charts
from frpgui.figures.text import Verbatim
from frpgui.figures.working import Detail
from frpgui.files.beam_tests import shipped
from frpgui.formula.checks import Verdict
from frpgui.formula.numbers import quantity
from frpgui.formula.steps import symbols_in
from frpgui.formula.units import MOMENT, STRESS
from frpgui.jobs import job_of, sketch_of
from frpgui.methods.calculation import Calculation
from frpgui.methods.outputs import ALWAYS, OUTPUTS
from frpgui.model import bars
from frpgui.model.inputs import SPEC
from frpgui.model.problems import InputError
from frpgui.model.spec import Spec
from frpgui.model.splice import from_library, origin
from frpgui.presentation import comparison as compared
from frpgui.presentation import summary
from frpgui.presentation.messages import facts
from frpgui.presentation.options import printed_options
from frpgui.presentation.placement import placement_blocks
from frpgui.report.document import TEXT_SIZE
from frpgui.report.sheets import plots

CHANGED = "Δ"
_SAID_ELSEWHERE = (SPEC.mark, SPEC.job, SPEC.stress_source, SPEC.cover, SPEC.bar_direction)
_IN_WORKING = (SPEC.stress_from, SPEC.section_code)
"""Choices whose default the working itself shows."""
_ROW_HEIGHT = 10.7


def sheet_name(design: Design) -> str:
    return Verbatim(f"{job_of(design.inputs).title(design.inputs)} {design.mark}")


def basis_line(design: Design) -> Paragraph:
    kind = "" if design.basis.method.code else ", a research model and not a code"
    return Paragraph(Verbatim(f"Design basis: {design.basis.name}{kind}"), "bold")


def verdict_lines(design: Design) -> Iterator[Block]:
    """The length and the verdict, with every condition and warning."""
    yield Paragraph(wording.lengths(design.basis, design.project.step), "bold", scale=1.25)
    headline, *conditions = summary.verdict(design.basis)
    if design.basis.verdict is Verdict.NOT_CHECKED:  # On paper there is nothing to enter.
        headline = Paragraph(f"Not checked, as no {design.inputs.task.noun} is given.", "bold")
    yield from (headline, *conditions)
    yield summary.cautions(design)


def input_source(design: Design, spec: Spec) -> str:
    """Where an input came from. ASTM's strength is held as kN over mm², which the inch sizes would not give."""
    v, source = design.inputs, origin(design.splice, spec.name, design.entry.untouched)
    name = {SPEC.tensile_strength.name: v.bar, SPEC.other_bar_strength.name: v.other_bar}.get(spec.name)
    bar = bars.find(name, v.material) if name and source == "ASTM minimum" else None
    if bar and bar.strength and bar.area and design.units == "us":
        return f"{source}, {bar.strength * bar.area / 1000:g}\u00a0kN/{bar.area:g}\u00a0mm²"
    return source


def _input_rows(design: Design, detail: Detail) -> Iterator[list[str]]:
    """The inputs that the design basis reads. A brief sheet omits a standard bar's values that no step uses."""
    v, brief = design.inputs, detail != "full"
    steps = printed_steps(design.basis.calcs, is_shortened(design.basis, brief))
    in_steps = set().union(*(symbols_in(item) for _, items in steps for item in items))
    for spec in inputs_read([design.basis.method], v):
        to_stirrup = spec in (SPEC.side_cover, SPEC.bottom_cover) and v.cover_to == "stirrup"
        value, symbol = getattr(v, spec.name), f"{spec.symbol},st" if to_stirrup else v.symbol(spec)
        if spec in _SAID_ELSEWHERE or value is None or (value == spec.default and (spec.rare or spec in _IN_WORKING)):
            continue
        if not brief or symbol in in_steps or not from_library(v, spec.name):
            source = input_source(design, spec)
            yield [f"{v.label(spec)} {symbol}".rstrip(), Verbatim(v.shown(spec, design.units)), source]


def sketch_figure(basis: Calculation, height: float) -> Figure:
    def draw(typesetter: Typesetter) -> Strip:
        tall = height * typesetter.size / TEXT_SIZE
        sketch = sketch_of(typesetter.pen, basis, typesetter.width - typesetter.size, tall, typesetter.size)
        return Strip(tall, sketch.shapes)

    return Figure(draw, "Sketch of the section and the bars")


def _inputs_and_sketch(design: Design, detail: Detail) -> Beside:
    """The table of inputs beside the sketch. A long table is continued under the sketch."""
    height = 200 if detail == "full" else 155
    rows, sketch = list(_input_rows(design, detail)), sketch_figure(design.basis, height)
    columns = [Column("Input", 10.2), Column("Value", 7.5), Column("Source", 7.6)]
    beneath = (len(rows) - round(height / _ROW_HEIGHT)) // 2
    if beneath < 3:
        return Beside([TableBlock(columns, rows)], [sketch], 0.5)
    return Beside([TableBlock(columns, rows[:-beneath])], [sketch, TableBlock(columns, rows[-beneath:])], 0.5)


def _other_result(result: Calculation, name: str) -> str:
    slab_moment = OUTPUTS[name].kind is MOMENT and result.inputs.is_slab
    return f"{OUTPUTS[name].label}: {wording.moment(result, name) if slab_moment else result.show(name)}."


def main_sheet(design: Design, worked: Sequence[Calculation], detail: Detail, change: str = "") -> Iterator[Block]:
    """The verdict, inputs, sketch, working and checks. `change` says how it differs from the last issue."""
    basis = design.basis
    yield Title(sheet_name(design))
    if change:
        yield Paragraph(Verbatim(f"{CHANGED} {change}"), "bold")
    sentences = " ".join(facts(basis))
    yield Framed([basis_line(design), *verdict_lines(design), *([Paragraph(sentences)] if sentences else [])])
    yield _inputs_and_sketch(design, detail)
    for each in worked:
        calcs = [calc for calc in each.calcs if not calc.about_the_span]
        yield Working(calcs, detail, whole=not is_shortened(each, brief=True))
    extras = [_other_result(basis, name) for name in OUTPUTS if name not in ALWAYS and name in basis.outputs]
    if extras and detail == "full":
        yield Heading("Other results")
        yield Paragraph(" ".join(extras))
    yield Space(4)
    yield from summary.checks_table(basis, shares=(3.2, 1.7, 1.5, 1.9, 3.3))


def span_sheet(design: Design, detail: Detail) -> Iterator[Block]:
    """The moment diagram with the zones, and the working for the lap's place. Only a splice with a span has this."""
    yield Title(Verbatim(f"{sheet_name(design)}: where the lap can go"))
    yield from placement_blocks(design, shipped())
    yield Working([calc for calc in design.basis.calcs if calc.about_the_span], detail, whole=True)


def _methods_table(calculations: Sequence[Calculation]) -> Iterator[Block]:
    basis, *others = map(compared.cells, calculations)
    rows: list[Sequence[str | Cell]] = [[Cell(basis[0], "bold"), *basis[1:]], *others]
    yield TableBlock(compared.columns(calculations[0].inputs.task), rows, 0.94)
    yield Paragraph(compared.KEY, color="muted")


def comparison(design: Design, along_the_lap: bool = False) -> Iterator[Block]:
    """The compared methods, with the plots and those methods' warnings."""
    v, others = design.inputs, design.calculations[1:]
    job, own = job_of(v), inputs_read([design.basis.method], v)
    if job.length_decides:
        yield from _methods_table(design.calculations)
    if theirs := [s for s in inputs_read(design.methods, v) if s not in own and getattr(v, s.name) != s.default]:
        listed = "; ".join(f"{spec.label.lower()}: {v.shown(spec, design.units)}" for spec in theirs)
        yield Paragraph(f"The compared methods also read {listed}.")
    if design.steel_yield:
        strength = quantity(design.steel_yield, STRESS, design.units)
        yield Paragraph(f"The steel, stirrups too, is the same size, with f_y = {strength}.")
    if codes := [each for each in others if each.method.cited_code]:
        yield Paragraph(Verbatim(f"For the compared codes: {disclaimer(codes, marks=False)}"))
    if tested := evidence_for_lap(shipped(), design):
        yield Paragraph(tested.text)
    yield plots(job.charts(design, shipped()), 200)
    if along_the_lap and (along := distribution_chart(design.basis)):
        yield plots([along], 130)
    if warnings := [f"{each.name}: {flag.text}" for each in others for flag in each.flags]:
        yield Heading("Warnings on the compared methods")
        yield Bullets(warnings, "⚠")


def studies(design: Design) -> Iterator[Block]:
    """The options and the sweeps that the user added to the package."""
    if design.entry.pins:
        yield from printed_options(design)
    for n, study in enumerate(design.entry.studies, 1):
        yield Heading(f"Sweep {n}")
        try:
            yield plots(study_charts(design, study), 200)
        except InputError as error:
            yield Paragraph(f"This sweep no longer applies. {error}")
