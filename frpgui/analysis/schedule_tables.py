"""The lap schedule for the engineer: what it assumes, what to act on, and a row for each bar and concrete."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from frpgui.analysis.provenance import disclaimer, source_status, unconfirmed
from frpgui.analysis.schedule import (
    Case,
    LapSchedule,
    Row,
    bars_in_title,
    lap_schedule,
    stated_inputs,
    status,
    tables_for_other_bars,
)
from frpgui.analysis.wording import ASTM_MINIMUM, sample_remark, strength_remark
from frpgui.formula.checks import Verdict
from frpgui.formula.numbers import in_units, quantity
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, STRESS
from frpgui.methods.checks.cautions import CHECK_POSITION
from frpgui.methods.method import MEAN_FIT
from frpgui.methods.steel.eurocode_detailing import is_eurocode
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.labels import in_labels
from frpgui.model.project import Project

Cell = float | str
_MOST_SHORTFALLS = 12
_USUAL_GOES_UNSAID = (SPEC.arrangement, SPEC.density, SPEC.stirrup_material)


class LapTable(NamedTuple):
    """The schedule with a row for each bar and concrete. Scripts read its columns, so they must not change."""

    title: str
    header: list[str]
    rows: list[list[Cell]]
    """Numbers are in the project's units."""
    assumptions: list[str]
    warnings: list[str]
    """Numbered from 1, as the rows' last cells refer to them."""


def table_title(s: LapSchedule) -> str:
    return f"Lap schedule: {bars_in_title(s.inputs.inputs)} to {s.method.name}"


def _warnings(row: Row, cases: Iterable[Case]) -> list[str]:
    if row.problem:
        return [f"{SPECS[row.problem.field].label}: {in_labels(row.problem.cause)}"]
    return [flag.text for case in cases for flag in row.worked[case].flags if flag.tag != CHECK_POSITION]


def _listed(texts: list[str]) -> str:
    more = len(texts) - _MOST_SHORTFALLS
    return "; ".join(texts[:_MOST_SHORTFALLS]) + (f"; and {more:,} more" if more > 0 else "")


def shortfall(s: LapSchedule) -> str:
    """Names the splices that need more than the schedule gives, if any do."""
    units, texts = s.project.units, []
    needs = [(f"{each.mark} needs {quantity(each.required, LENGTH, units)}", each.given) for each in s.shortfalls]
    if short := [f"{text}, not {quantity(given, LENGTH, units)}" for text, given in needs if given]:
        texts.append(f"The schedule is too short for some splices in this project: {_listed(short)}.")
    if missing := [text for text, given in needs if not given]:
        texts.append(f"The schedule has no length for some splices in this project: {_listed(missing)}.")
    return " ".join(texts)


def shortfalls(project: Project, schedules: Sequence[LapSchedule]) -> list[str]:
    """Where the schedule does not serve the project's own splices. The texts name them, so they hold users' text."""
    untabled = tables_for_other_bars(project) if project.schedule.inputs else ()
    return [
        *filter(None, map(shortfall, schedules)),
        *(f"The schedule has no table for {kind} bars." for kind in untabled),
    ]


def shortfall_by_splice(schedules: Sequence[LapSchedule]) -> dict[int, str]:
    """A warning for each splice that the schedule does not serve, by its index in the project."""
    texts = {}
    for s in schedules:
        for each in s.shortfalls:
            required = quantity(each.required, LENGTH, s.project.units)
            given = f"only {quantity(each.given, LENGTH, s.project.units)}" if each.given else "no length"
            texts[each.entry] = (
                f"{each.mark} needs {required}, and the lap schedule gives it {given}. Show its length on the drawings."
            )
    return texts


def _sample_warning(s: LapSchedule) -> list[str]:
    """A warning if the table's bar strength or modulus is still that of a sample splice."""
    untouched = [
        name
        for entry in s.project.entries
        for name in entry.untouched
        if getattr(entry.splice, name, None) == getattr(s.inputs, name, None)
    ]
    return [text for result in s.calculations[:1] if (text := sample_remark(untouched, result))]


def cautions(s: LapSchedule) -> list[str]:
    """Each reason for a length that is left out or marked, and each warning, after the sizes that it is for."""
    sizes: dict[str, dict[str, None]] = {}
    for row in s.rows:
        for text in _warnings(row, row.worked):
            sizes.setdefault(text, {})[row.bar.name] = None
    texts = [text if len(names) == len(s.sizes) else f"{', '.join(names)}: {text}" for text, names in sizes.items()]
    return [*_sample_warning(s), *texts]


def unconfirmed_notice(schedules: Sequence[LapSchedule]) -> list[str]:
    """For the engineer who saves notes that rest on provisions which nobody has compared with the code."""
    results = [result for s in schedules for result in s.calculations]
    lead = "Confirm the provisions behind these lengths before issuing them."
    return [f"{lead} {disclaimer(results, marks=False)}"] if any(map(unconfirmed, results)) else []


def _strengths(s: LapSchedule) -> Iterator[str]:
    v = s.inputs.inputs
    if v.product:
        yield "Each size has the product's own guaranteed strength."
    elif v.is_frp and s.inputs.tensile_strength is not None:
        yield "The bar strength given is used for every size, or the size's own where that is higher."
    if sizes := list(dict.fromkeys(str(result.inputs.bar) for result in s.calculations if strength_remark(result))):
        yield ASTM_MINIMUM if len(sizes) == len(s.sizes) else f"{', '.join(sizes)}: {ASTM_MINIMUM}"


def _stress(s: LapSchedule, rows: Iterable[Row]) -> float:
    """The design strength that these rows' bar develops, in the project's units."""
    stresses = (result.outputs.get("stress", 0) for row in rows for result in row.worked.values())
    return round(float(STRESS.shown(max(stresses, default=0), s.project.units)), 1)


def _design_strengths(s: LapSchedule) -> Iterator[str]:
    unit = STRESS.unit(s.project.units)
    stresses = {size[0].bar.name: f"{f:g} {unit}" for size in s.sizes if (f := _stress(s, size))}
    if len(distinct := set(stresses.values())) == 1:
        yield f"Each bar develops its design strength of {distinct.pop()}."
    elif stresses:
        yield f"Each bar develops its design strength: {', '.join(f'{f} for {bar}' for bar, f in stresses.items())}."


def _in_a_sentence(value: str) -> str:
    return value.lower() if value == value.capitalize() else value


def _member(s: LapSchedule) -> str:
    """The member that every row is calculated for. The title and the design strength describe the bars."""
    project, v = s.project, s.inputs.inputs
    said = [SPEC.member, SPEC.material, SPEC.coating, *([] if v.is_frp else [SPEC.bar_grade])]
    details = []
    for spec in stated_inputs(project, v):
        value = getattr(s.inputs if spec in (SPEC.modulus, SPEC.tensile_strength) else v, spec.name)
        is_usual = value == spec.default and (spec.rare or spec in _USUAL_GOES_UNSAID)
        if value is not None and spec not in said and not is_usual:
            details.append(f"{v.label(spec).lower()}: {_in_a_sentence(v.shown(spec, project.units))}")
    member = "member" if v.member == "gap" else v.member
    stirrups = "" if v.has_stirrups else " with no stirrups"
    return f"The lengths are calculated for a {member}{stirrups} ({'; '.join(details)})."


def _background(s: LapSchedule) -> Iterator[str]:
    """The method's own notes, such as a cap on the concrete strength."""
    of_straight_bars = {note for result in s.calculations if not result.inputs.hooked for note in result.notes}
    for note in dict.fromkeys(note for result in s.calculations for note in result.notes):
        if note != MEAN_FIT:
            yield note if note in of_straight_bars else f"Hooks: {note}"


def assumptions(s: LapSchedule) -> list[str]:
    project = s.project
    texts = [
        "" if s.method.code else f"{s.method.name} is a mean fit to tests, and not a code check.",
        _member(s),
        *_design_strengths(s),
        *_strengths(s),
        *_background(s),
        f"Each length is rounded up to the next {quantity(project.step, LENGTH, project.units)}. Laps come from the "
        "unrounded development length.",
    ]
    if project.schedule.hooks and s.calculations and not any(result.inputs.hooked for result in s.calculations):
        texts.append(f"No hook lengths are given. Take them from {s.method.name}.")
    return list(filter(None, texts))


def lap_table(project: Project) -> LapTable:
    """The schedule's first table, in tension and with no hooks."""
    s, units = lap_schedule(project.with_schedule(hooks=False, compression=False)), project.units
    laps = [f"Class {name} lap" for name in s.classes] if s.method.has_classes else ["Lap"]
    header = ["Bar", f"f ({STRESS.unit(units)})", f"f'c ({CONCRETE_STRESS.unit(units)})"]
    cases = []
    for top, where in ((False, "other bars"), (True, "top bars")):
        header += [f"{what}, {where} ({LENGTH.unit(units)})" for what in ("l_d", *laps)]
        cases += [Case("development", top), *(Case("lap", top, name) for name in s.classes)]
    warnings: dict[str, int] = {}
    rows: list[list[Cell]] = []
    for row in s.rows:
        fc = round(float(CONCRETE_STRESS.shown(row.fc, units)), 1)
        found = {warnings.setdefault(text, len(warnings) + 1) for text in _warnings(row, cases)}
        numbers = ", ".join(f"W{n}" for n in sorted(found))
        if row.problem:
            rows.append([row.bar.name, "", fc, *("–" for _ in cases), numbers])
            continue
        lengths = (s.length(row, case) for case in cases)
        cells: list[Cell] = ["none" if each is None else round(float(LENGTH.shown(each, units)), 6) for each in lengths]
        worst = max(map(status, row.worked.values()))
        remark = numbers if worst is Verdict.PASS else f"{worst.label} {numbers}".strip()
        rows.append([row.bar.name, _stress(s, [row]), fc, *cells, remark])
    depth = in_units("250 mm (10 in)" if is_eurocode(s.method) else "300 mm (12 in)", units)
    top_bars = f"Top bars have more than {depth} of concrete cast below."
    notes = [*assumptions(s), top_bars, source_status(s.calculations, marks=False), shortfall(s)]
    return LapTable(table_title(s), [*header, "Warnings"], rows, list(filter(None, notes)), list(warnings))
