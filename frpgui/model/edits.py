"""Changing one input of a splice, together with the others that must change for it to make sense."""

from collections.abc import Iterable, Sequence
from typing import Any

from frpgui.formula.calc import Calc
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.bar_choice import with_bar, with_other_bar
from frpgui.model.bars import Bar
from frpgui.model.dragging import round_input
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.project import Project
from frpgui.model.span_edits import seen_from_other_face
from frpgui.model.splice import CLUES, Splice, from_library
from frpgui.model.starting_values import starting_dimensions, usual_stirrups, usual_yield
from frpgui.model.validation import problems

_LINKED = {
    *CLUES, "material", "bar", "bar_diameter", "bar_grade", "product", "other_bar", "other_bar_diameter", "force",
    "end", "develops_at", "bar_direction", "stirrup_material", "stirrup_diameter",
}  # fmt: skip
"""Inputs whose every change may change another."""
_IMPLYING = {"stirrup_area", "stirrup_spacing", *CLUES["member"], *CLUES["stress_from"]}
"""Inputs that imply a choice by being given, as a job's clues do too."""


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


def changes_no_other(splices: Iterable[Splice], name: str, value: Any) -> bool:
    """Whether, in all of these splices, an input can take this value with no other input changing."""
    if value is None or name in _LINKED:
        return False
    if name in ("top_bar", "slab_mat"):
        return all(splice.span is None for splice in splices)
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
    if new.inputs.on_top != old.on_top and name in ("top_bar", "slab_mat", "member"):
        new = seen_from_other_face(new)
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
        if name == "bar":
            return new.replace(**kept, bar_diameter=old.bar_diameter, bar_area=old.bar_area)
        return new.replace(**kept, bar=None, bar_area=None)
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
    if name == "member":  # A dimension left over from another kind of member would contradict this one's.
        leftovers = (SPEC.bar_spacing, SPEC.clear_spacing, SPEC.slab_mat)
        new = new.replace(**{spec.name: None for spec in leftovers if not spec.applies(new.inputs)})
        if value == "gap" and not new.inputs.needs_section:
            new = new.replace(width=None)
    if name == "stirrup_material":
        if value == "none":
            return new.replace(cover_to=None)
        if not old.has_stirrups and new.stirrup_area is None:
            return new.replace(**{key: usual_stirrups(new, units)[key] for key in ("stirrup_area", "stirrup_spacing")})
    return _with_starting_values(splice, new, units) if name in (*CLUES, "develops_at", "bar_direction") else new


def _other_covers(splice: Splice) -> Splice:
    """Convert the covers on a change of member: a slab has one, plus an edge cover if that differs; others have two."""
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
    """Finish a change of bar material, dropping the library properties of the old one."""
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


def _with_starting_values(old: Splice, new: Splice, units: System) -> Splice:
    """Give dimensions that a choice has just made necessary a starting value, so that a result stays on screen."""
    start = starting_dimensions(units, new.inputs.is_slab) | new.inputs.task.starting_values(units)
    if not problems(old.inputs) and not (g := Geometry(Calc(), old.inputs)).lone:
        start["clear_spacing"] = round_input("clear_spacing", g.c_s.value, units)
        if not old.inputs.is_slab:
            start["width"] = round_input("width", g.layer_width, units)
    needed = {problem.field for problem in problems(new.inputs) if getattr(new.inputs, problem.field) is None}
    return new.replace(**{name: value for name, value in start.items() if name in needed})
