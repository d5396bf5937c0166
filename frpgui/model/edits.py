"""Edits that change several inputs together, and the worked cases that a new splice starts from."""

import itertools
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from frpgui.formula.calc import Calc
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, STRESS, System
from frpgui.model import bars
from frpgui.model.bars import Bar
from frpgui.model.geometry import COVER_RATIO, Geometry, cover_ratio, most_cover_ratio, scaled_covers
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.project import Entry, Project
from frpgui.model.regions import REGIONS, Region
from frpgui.model.splice import CLUES, Splice, from_library
from frpgui.model.task import TASKS
from frpgui.model.validation import problems

_BUILDABLE = {
    "mm": (1.0, 0.125),
    "mm²": (1.0, 0.01),
    "kN": (1.0, 0.1),
    "kN/m": (1.0, 0.1),
    "kN·m": (1.0, 1.0),
    "kN·m/m": (1.0, 0.1),
}
_LINKED = {
    *CLUES, "material", "bar", "bar_diameter", "bar_grade", "product", "other_bar", "other_bar_diameter", "force",
    "end", "develops_at", "stirrup_material", "stirrup_diameter",
}  # fmt: skip
"""Inputs whose every change may change another."""
_IMPLYING = {"stirrup_area", "stirrup_spacing", *CLUES["member"], *CLUES["stress_from"]}
"""Inputs that imply a choice by being given, as a job's clues do too."""
_FIRST_COMPARED = "rakhshanimehr-2018"


def nudge(name: str, units: System) -> float:
    """The smallest change worth making to an input, in display units."""
    spec = SPECS[name]
    if spec.form == "count":
        return 1.0
    if any(spec is task.provided for task in TASKS.values()):
        return 5.0 if units == "si" else 0.25
    if name in ("wrap_thickness", "rib_area"):
        return 0.001
    if spec.kind == CONCRETE_STRESS:
        return (1.0 if units == "si" else 100.0) / (10 if name == "fct" else 1)
    if spec.kind == STRESS:
        return (5.0 if units == "si" else 1.0) * (100 if spec.usual[0] > 10000 else 1)
    return _BUILDABLE.get(spec.kind.si, (0.01, 0.01))[units == "us"]


def tidy(name: str, value: float, units: System) -> float:
    """A dragged value, rounded to what someone would type and kept within the input's limits."""
    spec, step = SPECS[name], nudge(name, units)
    shown = round(round(spec.kind.shown(value, units) / step) * step, 9)
    return float(min(max(spec.kind.stored(shown, units), spec.limits[0]), spec.limits[1]))


def has_one_cover(splice: Splice) -> bool:
    return splice.cover is not None and splice.bottom_cover is None


def with_covers(splice: Splice, side: float | None, face: float) -> Splice:
    """The splice with other covers, still as one cover if it had one. A side cover of None stays as it is entered."""
    if side is not None and not (side == face and splice.side_cover is None and has_one_cover(splice)):
        splice = splice.replace(side_cover=side)
    return splice.replace(**{"cover" if has_one_cover(splice) else "bottom_cover": face})


def _with_cover_ratio(start: Splice, ratio: float, units: System) -> Splice:
    """Only the covers change, so C/d_b stops rising where the spacing governs."""
    v = start.inputs
    now, ratio = cover_ratio(v), min(ratio, most_cover_ratio(v))
    if abs(ratio - now) < 1e-9:
        return start
    g = Geometry(Calc(), v)
    covers = scaled_covers(v, ratio * g.d_b.value / min(g.c_x.value, g.c_y.value))
    side, face = (tidy(name, covers[name], units) for name in ("side_cover", "bottom_cover"))
    return with_covers(start, side, face)


def dragged(start: Splice, name: str, shown: float, units: System) -> Splice | None:
    """The splice with an input, or C/d_b, dragged to a value in display units. None if that is impossible."""
    if name == COVER_RATIO:
        moved = _with_cover_ratio(start, shown, units)
    else:
        value = tidy(name, SPECS[name].kind.stored(shown, units), units)
        moved = with_covers(start, None, value) if name == "bottom_cover" else start.replace(**{name: value})
    return None if problems(moved.inputs) else moved


def with_bar(splice: Splice, bar: Bar, units: System) -> Splice:
    """The splice with another bar.

    A standard size holds only minimums, so a higher modulus or strength that the user entered is kept.
    """
    v = splice.inputs
    changes: dict[str, Any] = {name: getattr(v, name) for name in ("modulus", "tensile_strength") if v.is_frp}
    minimums = {value for each in bars.standard() for value in (each.modulus, each.strength)}
    filled = bar.inputs(v.material, units)
    if bar in bars.standard():
        changes = {name: None if from_library(v, name) or v.product else value for name, value in changes.items()}
        if v.bar_grade:
            filled = {name: value for name, value in filled.items() if name not in ("modulus", "tensile_strength")}
    else:
        changes["bar_grade"] = None
    for name, value in filled.items():
        entered = changes.get(name)
        if not (entered and entered not in minimums and entered > value and bar in bars.standard()):
            changes[name] = value
    if v.product != (bar.product or None):
        changes["other_bar_strength"] = None
    return splice.replace(**{"bar": bar.name, "bar_area": None, "product": bar.product or None} | changes)


def with_other_bar(splice: Splice, bar: Bar | None, units: System) -> Splice:
    """The splice lapped to another size, or with None to its own. A standard size leaves its strength to be implied."""
    filled = bar.inputs(splice.inputs.material, units) if bar else {}
    strength = None if bar in bars.standard() else filled.get("tensile_strength")
    return splice.replace(
        other_bar=bar and bar.name, other_bar_diameter=filled.get("bar_diameter"), other_bar_strength=strength
    )


def with_product(splice: Splice, sizes: Sequence[Bar], units: System) -> Splice | None:
    """The splice with a product's figures for its own sizes, or None if it lacks one or would swap steel and FRP."""
    v = splice.inputs

    def size(diameter: float | None) -> Bar | None:
        return next((bar for bar in sizes if diameter and abs(bar.diameter / diameter - 1) < 0.02), None)

    first, second = size(v.bar_diameter), size(v.other_bar_diameter)
    if first is None or (first.material == "steel") == v.is_frp or (v.two_sizes and second is None):
        return None
    splice = with_bar(edited(splice, "material", first.material, units), first, units)
    return with_other_bar(splice, second, units) if v.two_sizes else splice


def with_default_product(splice: Splice, project: Project) -> Splice:
    """The splice with the nearest size of the project's usual product, if there is one."""
    sizes = bars.of_product(project.product, project.bars)
    if not sizes:
        return splice
    bar = min(sizes, key=lambda size: abs(size.diameter - splice.inputs.bar_diameter))
    return with_bar(edited(splice, "material", bar.material, project.units), bar, project.units)


def as_bar(splice: Splice, name: str) -> Bar:
    v = splice.inputs
    surface = v.surface if v.is_frp else None
    return Bar(name, v.material, v.bar_diameter, v.bar_area, v.modulus, v.tensile_strength, surface)


def usual_yield(units: System) -> float:
    return 420.0 if units == "si" else float(STRESS.stored(60.0, "us"))


def round_length(units: System, si: float, us: float) -> float:
    return si if units == "si" else float(LENGTH.stored(us, "us"))


def usual_stirrups(splice: Splice, units: System) -> dict[str, Any]:
    """No. 3 stirrups: steel with steel bars, else the library's GFRP bar with C_E = 0.85, bent to three diameters."""
    bar = bars.find("#3", "GFRP")
    assert bar is not None and bar.strength is not None
    common = {"stirrup_area": bar.area, "stirrup_spacing": round_length(units, 200, 8)}
    if not splice.inputs.is_frp:
        return common | {"stirrup_material": "steel", "stirrup_strength": usual_yield(units)}
    return common | {"stirrup_material": "GFRP", "stirrup_strength": 0.85 * bar.strength, "stirrup_bend": 3.0}


def stands_alone(splices: Iterable[Splice], name: str, value: Any) -> bool:
    """Whether, in all of these splices, an input can take this value with no other input changing."""
    if value is None or name in _LINKED:
        return False
    if name in bars.BAR_INPUTS:
        return not any(s.bar_grade or s.product or s.other_bar or s.other_bar_diameter for s in splices)
    implies = name in _IMPLYING or name in CLUES["job"]
    return not implies or all(getattr(splice, name) is not None for splice in splices)


def edited(splice: Splice, name: str, value: Any, units: System) -> Splice:
    """The splice with one input changed, and with what that change needs so that it still makes sense."""
    old, new = splice.inputs, splice.replace(**{name: value})
    # Choices that were only implied by other inputs are written down, so that an edit cannot flip them.
    settled = {key: getattr(old, key) for key in (*CLUES, "stirrup_material") if key != name}
    if flipped := {key: word for key, word in settled.items() if getattr(new.inputs, key) != word}:
        new = new.replace(**flipped)
    if name in (*bars.BAR_INPUTS, "bar", "material"):
        grade = bars.GRADES.get(old.bar_grade)
        if grade and (name == grade.sets or grade.steel == new.inputs.is_frp):
            new = new.replace(bar_grade=None)
        new = new.replace(product=None)
    if name == "bar_grade":
        return _other_grade(splice, new)
    if name == "other_bar_diameter":
        return new.replace(other_bar=None, other_bar_strength=None if value is None else new.other_bar_strength)
    if name == "force" and value == "compression" and old.from_section:
        return new.replace(stress_from="bar")
    if name == "bar" or (name == "bar_diameter" and new.bar):
        kept = {key: getattr(old, key) for key in ("modulus", "tensile_strength") if old.is_frp}
        size = (
            {key: getattr(old, key) for key in ("bar_diameter", "bar_area")}
            if name == "bar"
            else {"bar": None, "bar_area": None}
        )
        return new.replace(**kept, **size)
    if name == "material" and value != old.material:
        return _other_material(splice, new, units)
    if name == "job":
        task = new.inputs.task
        if old.kind not in task.families:
            new = _other_material(splice, new.replace(material="steel" if old.is_frp else "GFRP"), units)
        new = new.replace(**{p.field: None for p in task.conflicts(new.inputs) if SPECS[p.field].by_job})
        if task.member and old.member != task.member:
            new = new.replace(member=task.member)
    if new.inputs.is_slab != old.is_slab:
        new = _other_covers(new)
    if name == "member" and value == "gap" and not new.inputs.needs_section:
        new = new.replace(width=None)
    if name == "stirrup_material":
        if value == "none":
            return new.replace(cover_to=None)
        if not old.has_stirrups and new.stirrup_area is None:
            return new.replace(**{key: usual_stirrups(new, units)[key] for key in ("stirrup_area", "stirrup_spacing")})
    return _started(splice, new, units) if name in (*CLUES, "develops_at") else new


def _other_covers(splice: Splice) -> Splice:
    """A slab has one cover, and keeps an edge cover only if that differs. Any other member has two."""
    side, face = splice.inputs.side_cover, splice.inputs.bottom_cover
    if splice.inputs.is_slab:
        return splice.replace(cover=face, bottom_cover=None, side_cover=None if side == face else side)
    return splice.replace(cover=None, bottom_cover=face, side_cover=side)


def _other_grade(old: Splice, new: Splice) -> Splice:
    v = old.inputs
    if (grade := bars.GRADES.get(new.inputs.bar_grade)) is None:
        return new.replace(tensile_strength=v.tensile_strength, modulus=v.modulus if v.is_frp else None)
    if from_library(v, "tensile_strength"):
        new = new.replace(tensile_strength=None)
    return new.replace(product=None, **{grade.sets: None})


def _other_material(old: Splice, new: Splice, units: System) -> Splice:
    """Library properties belong to one material, so they are never carried to another."""
    v = old.inputs
    crossing = v.is_frp != new.inputs.is_frp
    blanked = {key: None for key in ("modulus", "tensile_strength") if crossing or from_library(old.inputs, key)}
    new = new.replace(bar_diameter=v.bar_diameter, bar_area=v.bar_area, **blanked)
    new = new.replace(other_bar_strength=None)
    if not crossing:
        return new
    if v.other_bar and not bars.find(v.other_bar, new.inputs.material):
        new = new.replace(other_bar=None, other_bar_diameter=v.other_bar_diameter)
    new = new.replace(bar_stress=None, bar=new.bar if new.bar and bars.find(new.bar, new.inputs.material) else None)
    if new.inputs.kind not in new.inputs.task.families:
        new = new.replace(job=SPEC.job.default)
    return new if new.inputs.is_frp else new.replace(tensile_strength=usual_yield(units))


def starting_dimensions(units: System, slab: bool) -> dict[str, float]:
    return {
        "width": round_length(units, 350, 14),
        "height": round_length(units, 200, 8) if slab else round_length(units, 500, 20),
        "bar_spacing": round_length(units, 150, 6),
        "clear_spacing": round_length(units, 100, 4),
    }


def _started(old: Splice, new: Splice, units: System) -> Splice:
    """Give dimensions that a choice has just made necessary a starting value, so that a result stays on screen."""
    start = starting_dimensions(units, new.inputs.is_slab) | new.inputs.task.starting_values(units)
    if not problems(old.inputs) and not (g := Geometry(Calc(), old.inputs)).lone:
        start["clear_spacing"] = tidy("clear_spacing", g.c_s.value, units)
        if not old.inputs.is_slab:
            start["width"] = tidy("width", g.layer_width, units)
    needed = {problem.field for problem in problems(new.inputs) if getattr(new.inputs, problem.field) is None}
    return new.replace(**{name: value for name, value in start.items() if name in needed})


def next_marks(likes: Iterable[str], taken: Collection[str | None]) -> list[str]:
    """For each mark, a later and free one in its series."""
    last: dict[str, int] = {}
    marks: dict[str, None] = {}
    for like in likes:
        stem = like.rstrip("0123456789")
        digits = like[len(stem) :][-9:]
        for n in itertools.count(max(int(digits or 2), last.get(stem, 0))):
            if (mark := f"{stem}{n:0{len(digits)}}") not in taken and mark not in marks:
                last[stem], marks[mark] = n, None
                break
    return list(marks)


def worked_case(units: System = "si", mark: str = "B1") -> Splice:
    bar = bars.find("#5", "GFRP")
    assert bar is not None
    beam = Splice(
        mark=mark,
        member="beam",
        width=round_length(units, 350, 14),
        height=round_length(units, 500, 20),
        spliced_bars=3,
        side_cover=round_length(units, 40, 1.5),
        bottom_cover=round_length(units, 40, 1.5),
        fc=35.0 if units == "si" else CONCRETE_STRESS.stored(5000.0, "us"),
        lap_length=round_length(units, 1100, 44),
    )
    return with_bar(beam, bar, units)


def sample(units: System, region: Region, mark: str = "B1") -> Entry:
    """The worked beam in a region's bars. It has no lap, so that no design fails on a length that nobody chose."""
    bar = bars.find(region.bar, "GFRP")
    assert bar is not None
    splice = with_bar(worked_case(units, mark), bar, units).replace(lap_length=None)
    untouched: tuple[str, ...] = (
        "member",
        "width",
        "height",
        "spliced_bars",
        "side_cover",
        "bottom_cover",
        "fc",
        "bar",
    )
    if region.sample_figures:
        figures = dict(zip(("modulus", "tensile_strength"), region.sample_figures, strict=True))
        splice, untouched = splice.replace(**figures), (*untouched, *figures)
    return Entry(splice, untouched=untouched)


def region_like(splice: Splice) -> Region:
    """The region that names its bars as this splice does."""
    bar = bars.find(splice.bar or "", splice.inputs.material)
    return next((region for region in REGIONS.values() if bar and bar.series in region.series), REGIONS["us"])


def new_project(units: System = "si", region: Region | None = None) -> Project:
    """The worked case, or else a region's sample under its codes."""
    project = Project((Entry(worked_case(units)),), units, compared=(_FIRST_COMPARED,))
    if region is None:
        return project
    return project.replace(
        entries=(sample(units, region),), frp_basis=region.frp_basis, steel_basis=region.steel_basis, paper=region.paper
    )
