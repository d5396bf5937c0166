"""Edits to a project's splice, which also keep track of its sample values and of its other jobs."""

import dataclasses
import re
from collections.abc import Collection, Iterable
from functools import cache
from operator import attrgetter
from typing import Any

from frpgui.formula.units import System
from frpgui.model import bar_choice, bars, edits, starting_values
from frpgui.model.inputs import SLABS, SPECS
from frpgui.model.project import Entry, Project
from frpgui.model.regions import REGIONS
from frpgui.model.splice import Splice
from frpgui.model.task import TASKS

DOWEL = "dowel"
"""What the Calculation list calls the development length of a bar that runs through its member."""
OF_THE_BAR = (
    *bars.BAR_INPUTS, "material", "bar", "product", "bar_grade", "surface", "bar_stress", "other_bar",
    "other_bar_diameter", "other_bar_strength",
)  # fmt: skip
_SECTION = ("member", "width", "height", "bar_spacing", "clear_spacing", "cover", "side_cover", "bottom_cover")


def changed_inputs(old: Splice, new: Splice) -> list[str]:
    before, after = vars(old.inputs), vars(new.inputs)
    return [name for name in SPECS if before[name] != after[name]]


@cache
def _starting_values() -> frozenset[tuple[str, Any]]:
    """Every number that the program puts into an input of its own accord."""
    found: list[tuple[str, Any]] = []
    for units in ("si", "us"):
        for region in REGIONS.values():
            sample = starting_values.sample(units, region)
            found += [(name, getattr(sample.splice, name)) for name in sample.untouched]
        beam = starting_values.worked_case(units)
        found += [("tensile_strength", starting_values.usual_yield(units)), ("cover", beam.bottom_cover)]
        for values in (
            *(starting_values.starting_dimensions(units, slab) for slab in (True, False)),
            *(task.starting_values(units) for task in TASKS.values()),
            starting_values.usual_stirrups(beam, units),
        ):
            found += values.items()
    return frozenset((name, value) for name, value in found if SPECS[name].numeric)


def revised(entry: Entry, splice: Splice, touched: Collection[str] = ()) -> Entry:
    """The entry with another splice. An input that is `touched`, or has a new value, is now the user's."""
    left = (name for name in entry.untouched if name not in touched)
    untouched = tuple(name for name in left if getattr(splice, name) == getattr(entry.splice, name))
    drafts = tuple(draft for draft in entry.drafts if draft[0] not in touched)
    return dataclasses.replace(entry, splice=splice, drafts=drafts, untouched=untouched)


def filled(entry: Entry, splice: Splice, touched: Collection[str] = ()) -> Entry:
    """As `revised`, for a splice that the program filled in or brought back, and so may hold starting values."""
    changed = [name for name in changed_inputs(entry.splice, splice) if name not in touched]
    started = [name for name in changed if (name, getattr(splice, name)) in _starting_values()]
    if "bottom_cover" in entry.untouched and entry.splice.cover is None and splice.cover is not None:
        started.append("cover")
    if "cover" in entry.untouched and splice.cover is None:
        started += [name for name in ("side_cover", "bottom_cover") if getattr(splice, name) == entry.splice.cover]
    new = revised(entry, splice, touched)
    return dataclasses.replace(new, untouched=tuple(dict.fromkeys((*new.untouched, *started))))


def _as_dowel(entry: Entry, units: System) -> Entry:
    """A sample beam, or a member that is only a gap, becomes a footing thick enough for a dowel."""
    entry = _switched(entry, "development", units)
    if entry.splice.inputs.member == "gap" or "member" in entry.untouched:
        entry = with_input(entry, "member", "footing", units)
    if "height" in entry.untouched:
        thick = entry.splice.replace(height=starting_values.round_length(units, 1000, 40))
        entry = dataclasses.replace(entry, splice=thick)
    return with_input(entry, "bar_direction", "through", units)


def with_input(entry: Entry, name: str, value: Any, units: System) -> Entry:
    if name == "job" and value == DOWEL:
        return _as_dowel(entry, units)
    if name == "job":
        along = entry.splice.replace(bar_direction=None)
        return _switched(dataclasses.replace(entry, splice=along), value, units)
    splice = entry.splice
    if name == "member" and value in SLABS and "side_cover" in entry.untouched:
        splice = splice.replace(side_cover=splice.inputs.bottom_cover)  # A sample is no edge cover to keep.
    if name == "member" and "height" in entry.untouched and (value in SLABS) != splice.inputs.is_slab:
        splice = splice.replace(height=starting_values.starting_dimensions(units, value in SLABS)["height"])
    splice = edits.edited(splice, name, value, units)
    return (filled if SPECS[name].form == "choice" else revised)(entry, splice, (name,))


def with_product(entry: Entry, splice: Splice, chosen: bool = False) -> Entry:
    """As `revised`, for a splice that may have taken a product, whose figures are never the sample's."""
    touched = (*bars.BAR_INPUTS, "bar") if chosen else bars.BAR_INPUTS
    return revised(entry, splice, touched if splice.product else ())


def _copied(entry: Entry, **changes: Any) -> Entry:
    """As `dataclasses.replace`, but many times faster."""
    new = object.__new__(Entry)
    new.__dict__.update(entry.__dict__, **changes)
    return new


def with_plain_input(entries: Iterable[Entry], name: str, value: Any) -> list[Entry]:
    """`with_input` for entries in which this input stands alone, fast enough for thousands at each keystroke."""
    made = []
    for entry in entries:
        splice = entry.splice.replace(**{name: value})
        if entry.drafts or entry.untouched:
            made.append(revised(entry, splice, (name,)))
        else:
            made.append(_copied(entry, splice=splice))
    return made


def _with_bar(entry: Entry, bar: bars.Bar, project: Project) -> Entry:
    splice = entry.splice
    if (splice.inputs.material == "steel") != (bar.material == "steel"):
        return entry
    is_own = any(own.name == splice.bar and not own.product for own in project.bars)
    if is_own and splice.inputs.material == bar.material != "steel":
        splice = splice.replace(modulus=None, tensile_strength=None)  # They were another product's.
    splice = bar_choice.with_bar(splice, bar, project.units)
    new = revised(entry, splice, ("bar",) if bar in bars.standard() else ("bar", *bars.BAR_INPUTS))
    return dataclasses.replace(new, drafts=tuple(draft for draft in entry.drafts if draft[0] not in bars.BAR_INPUTS))


def with_bar(entries: Iterable[Entry], bar: bars.Bar, project: Project) -> tuple[list[Entry], list[Entry]]:
    """The entries with another bar, and one of them for each bar that they had. Steel and FRP never swap.

    The change is worked out once for each bar that they had, which keeps it quick for thousands.
    """
    bar_of, made = attrgetter(*OF_THE_BAR), []
    worked_out: dict[object, tuple[Entry, dict[str, Any]]] = {}
    for entry in entries:
        if (had := (bar_of(entry.splice), entry.drafts, entry.untouched)) not in worked_out:
            first = _with_bar(entry, bar, project)
            worked_out[had] = first, dict(zip(OF_THE_BAR, bar_of(first.splice), strict=True))
        first, values = worked_out[had]
        made.append(
            _copied(entry, splice=entry.splice.replace(**values), drafts=first.drafts, untouched=first.untouched)
        )
    return made, [first for first, _ in worked_out.values()]


def _forced(splice: Splice, switched: Splice) -> set[str]:
    """What a switch of job changed. A bar or a section is taken whole, since its parts make sense only together."""
    names = set(changed_inputs(splice, switched)) - {"job"}
    return names.union(OF_THE_BAR if "material" in names else (), _SECTION if "member" in names else ())


def _copy_inputs(splice: Splice, names: Iterable[str], source: Splice) -> Splice:
    return splice.replace(**{name: getattr(source, name) for name in names})


def _switched(entry: Entry, job: str, units: System) -> Entry:
    """What the present job forced on the splice is undone, and what the next one needs is as it was last time.

    Whatever else the user has changed meanwhile is kept. The last of `earlier` is the splice before it was forced.
    """
    now, leaving = entry.splice, entry.splice.inputs.task.word
    if job == now.inputs.job:
        return entry
    free = now
    if entry.earlier:
        before = entry.earlier[-1]
        forced = _forced(before, edits.edited(before, "job", leaving, units))
        free = _copy_inputs(now, forced, before).replace(job=leaving)
    splice = edits.edited(free, "job", job, units)
    if known := next((each for each in entry.earlier if each.inputs.job == job), None):
        splice = _copy_inputs(splice, _forced(free, splice), known)
    earlier = (*(each for each in entry.earlier if each.inputs.job != leaving), *dict.fromkeys((now, free)))
    return dataclasses.replace(filled(entry, splice, ("job",)), earlier=earlier)


def is_sample(entry: Entry) -> bool:
    """Whether an entry is still the untouched sample. A product that it has taken does not count as a change."""
    splice = entry.splice
    if not entry.untouched or entry.pins or entry.studies or entry.drafts or entry.earlier:
        return False
    given = {"mark", *entry.untouched, *(OF_THE_BAR if splice.product else ())}
    if "bar" in entry.untouched and (bar := bars.find(splice.bar or "", "GFRP")):
        library = [bar.inputs("GFRP", units) for units in ("si", "us")]
        given.update(name for each in library for name, value in each.items() if getattr(splice, name) == value)
    unnamed = re.fullmatch(r"B\d+", splice.mark or "B1")
    return bool(unnamed) and all(name in given for name in SPECS if getattr(splice, name) is not None)
