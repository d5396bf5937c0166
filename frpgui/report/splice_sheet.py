"""The calc sheet of one splice."""

from collections.abc import Iterator, Sequence

from frpgui.analysis import wording
from frpgui.analysis.design import Design, differences
from frpgui.analysis.provenance import source_status, used_provisions
from frpgui.evidence.comparable import lap_beside
from frpgui.figures.blocks import Cell, Column, Setter, Strip, beside, stacked
from frpgui.figures.chart import figure
from frpgui.figures.design_charts import distribution_chart, study_charts
from frpgui.figures.drawing import Moved, box
from frpgui.figures.text import Verbatim
from frpgui.figures.working import working
from frpgui.files.tables.specimens import shipped
from frpgui.formula.numbers import quantity
from frpgui.formula.units import STRESS
from frpgui.jobs import job_of, sketch_of
from frpgui.jobs.summary import checks, result
from frpgui.methods.calculation import Calculation
from frpgui.methods.outputs import ALWAYS, OUTPUTS
from frpgui.methods.sources import cited_in
from frpgui.model.inputs import SPECS
from frpgui.model.problems import InputError
from frpgui.model.splice import origin


def _result(setter: Setter, a: Design) -> Strip:
    inner = setter.narrowed(setter.width - 16)
    basis = f"Design basis: {a.basis.name}" + ("" if a.basis.method.code else ", a research model and not a code")
    body = stacked([*inner.paragraph(basis, "bold"), *result(inner, a)])
    frame = box(0, 0, setter.width, body.height + 10)._replace(width=1.2)
    return Strip(body.height + 14, [frame, Moved(8, 6, body.shapes)])


def _inputs(setter: Setter, a: Design) -> Iterator[Strip]:
    rows: list[list[str]] = []
    for name in a.shown_inputs():
        spec, value = SPECS[name], getattr(a.inputs, name)
        if (
            name not in ("mark", "stress_source")
            and (value is not None or spec.blank)
            and not (spec.rare and value == spec.default)
        ):
            shown = a.inputs.shown(spec, a.units)
            symbol = "f_y" if name == "tensile_strength" and not a.inputs.is_frp else spec.symbol
            symbol += ",st" * (name.endswith("_cover") and a.inputs.cover_to == "stirrup")
            rows.append([spec.label, symbol, Verbatim(shown), origin(a.splice, name)])
    half = (len(rows) + 1) // 2
    rows += [[""] * 4] * (len(rows) % 2)
    columns = [Column("Input", 11), Column("", 3.1), Column("Value", 8.6), Column("Source", 7.7)]
    return setter.table(columns * 2, (left + right for left, right in zip(rows[:half], rows[half:], strict=True)), 0.88)


def _comparison(setter: Setter, calculations: Sequence[Calculation]) -> Iterator[Strip]:
    titles = ("f", "l_d", calculations[0].inputs.task.noun.capitalize(), "In d_b", "Bond u", "Develops", "Util.")
    columns = [
        Column("Method", 3.7),
        *(Column(title, 1.3 - 0.5 * (title == "Util."), True) for title in titles),
        Column("Result", 2.1),
    ]
    rows: list[list[str | Cell]] = [
        [
            Cell(a.name + ("" if a.method.code else " (mean fit)") + " ⚠" * bool(a.flags), "regular" if n else "bold"),
            a.stress,
            *(
                a.length(a.outputs[name]) if a.required else "–"
                for name in ("development_length", a.inputs.task.required)
            ),
            a.diameters(a.required) if a.required else "–",
            a.show("bond_strength", 3),
            a.show("developed_stress", 3),
            a.utilisation or "–",
            a.status,
        ]
        for n, a in enumerate(calculations)
    ]
    yield from setter.table(columns, rows, 0.86)
    yield from setter.paragraph(
        "Each length goes with its own stress f. Bond u is the mean strength over the length provided; Develops is the "
        "stress that the length equation gives there, with no lap factor. Only the design basis decides the result.",
        colour="muted",
        scale=0.88,
    )


def _pins(setter: Setter, a: Design) -> Iterator[Strip]:
    rows = [
        [
            Verbatim(pin.name),
            Verbatim("; ".join(differences(pin.splice, a.splice, a.units)) or "None"),
            "–" if pinned.required is None else pinned.length(pinned.required),
            pinned.utilisation,
            "; ".join([pinned.status, *wording.tags(pinned)]),
        ]
        for pin, pinned in zip(a.entry.pins, a.pinned, strict=True)
    ]
    columns = [
        Column("Pin", 2),
        Column("From the pin to this design", 6),
        Column("Required", 1.4, True),
        Column("Util.", 0.9, True),
        Column("Result", 2),
    ]
    return setter.table(columns, rows)


def references(setter: Setter, calculations: Sequence[Calculation]) -> Iterator[Strip]:
    sources = list(dict.fromkeys(a.method.source for a in calculations))
    texts = [
        *sources,
        *(p.ref for p in used_provisions(calculations)),
        *(f.text for a in calculations for f in a.flags),
    ]
    yield from setter.paragraph("; ".join(sources) + ".", scale=0.88)
    yield from setter.bullets(cited_in(texts), "", 0.88)


def splice_sheet(setter: Setter, a: Design, every_method: bool, pins: bool, alone: bool = True) -> Iterator[Strip]:
    if not pins:
        a = Design(a.project.with_entry(a.index, pins=()), a.index)
    basis, job = a.basis, job_of(a.inputs)
    worked = a.calculations if every_method else [basis]
    yield from setter.title(Verbatim(f"{job.label} {a.mark}"))
    yield _result(setter, a)
    yield from setter.heading("Checks")
    yield from checks(setter, basis)
    yield from setter.heading("Inputs")
    yield from _inputs(setter, a)

    yield from setter.heading("Sketch")
    extras = [
        [out.label, basis.show(name)] for name, out in OUTPUTS.items() if name not in ALWAYS and name in basis.outputs
    ]
    wide = setter.width * (0.62 if extras else 0.75)
    sketch = Strip(200, sketch_of(setter.pen, basis, wide, 200, 7).shapes)
    if extras:
        side = setter.narrowed(setter.width - wide - 8)
        yield beside(sketch, stacked(side.table([Column("", 3), Column("", 1.7, True)], extras, 0.86)), wide + 8)
    else:
        yield beside(Strip(0), sketch, (setter.width - wide) / 2)

    yield from setter.heading("Calculation")
    for each in worked:
        yield from working(setter, each.calcs)
    if job.length_decides:
        yield from setter.heading("Comparison of methods")
        yield from _comparison(setter, a.calculations)
    if tested := lap_beside(shipped(), a):
        yield from setter.paragraph(tested.text, scale=0.92)

    yield from setter.heading("Plots")
    charts = job.charts(a, shipped())
    yield figure(setter, charts, 185)
    if every_method and (along := distribution_chart(basis)):
        yield figure(setter, [along], 130)
    if a.entry.pins:
        yield from setter.heading("Pinned designs")
        yield from _pins(setter, a)
    for n, study in enumerate(a.entry.studies, 1):
        yield from setter.heading(f"Sweep {n}")
        try:
            yield figure(setter, study_charts(a, study), 200)
        except InputError as error:
            yield from setter.paragraph(f"This sweep no longer applies. {error}")

    yield from setter.heading("Warnings")
    warnings = [f"{each.name}: {flag.text}" for each in a.calculations for flag in each.flags]
    yield from setter.bullets(warnings, "⚠", 0.92) if warnings else setter.paragraph("None.")
    yield from setter.heading("Assumptions")
    general = job.assumptions(a.inputs)
    if a.steel_yield:
        general.append(
            f"The steel, stirrups too, is the same size, with f_y = {quantity(a.steel_yield, STRESS, a.units)}."
        )
    if alone and basis.method.doubted:
        general.append(shipped().doubt(basis.method))
    notes = [f"{each.name}: {note}" if len(worked) > 1 else note for each in worked for note in each.notes]
    yield from setter.bullets([*general, *notes, source_status(worked)], scale=0.92)
    yield from setter.heading("References")
    yield stacked(references(setter, a.calculations))
