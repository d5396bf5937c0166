"""Which system of units a table's bare numbers are in."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from frpgui.files.tables.headings import READABLE
from frpgui.formula.units import System

_US = {"in", "ft", "in²", "psi", "ksi", "Msi", "kip", "lb", "kip·ft", "kip·in", "kip·ft/ft"}
_EITHER = {"", "%", "µε"}
_CLEARLY = math.log(5)
_COVERS = ("cover", "side_cover", "bottom_cover")
_THICKEST_COVER_INCHES = 8


def system_of(units: Iterable[str]) -> System | None:
    """The system that these units agree on, if they do."""
    found: set[System] = {"us" if unit in _US else "si" for unit in units if unit not in _EITHER}
    return found.pop() if len(found) == 1 else None


def _oddness(name: str, numbers: Any, system: System) -> float:
    """How far bare numbers would be from everyday ones in this system, as the logarithm of a ratio."""
    spec = READABLE[name]
    usable = numbers[np.isfinite(numbers) & (numbers > 0)]
    if not usable.size:
        return 0
    middle = math.sqrt(max(spec.usual[0], spec.usual[1] / 10) * spec.usual[1])
    return abs(float(np.log(usable).mean()) + math.log(spec.kind.size(spec.kind.unit(system)) / middle))


def bare_systems(bare: Mapping[str, Any], stated: System | None, asked: System) -> dict[str, System | None]:
    """The system of each column of bare numbers, or None where it is in doubt.

    They follow the table's own headings, unless those of one dimension are clearly everyday only as `asked`.
    """
    if stated in (None, asked):
        return dict.fromkeys(bare, asked)
    assert stated is not None
    found: dict[str, System | None] = {}
    for name in bare:
        alike = [other for other in bare if READABLE[other].kind.si == READABLE[name].kind.si]
        lead = sum(_oddness(other, bare[other], stated) - _oddness(other, bare[other], asked) for other in alike)
        if lead <= 0:
            found[name] = stated
        else:
            found[name] = asked if lead > _CLEARLY else None
    return found


def only_possible(bare: Mapping[str, Any]) -> System | None:
    """The system that a bare concrete strength must be in, if the bare covers agree with it."""
    strengths = bare.get("fc", np.empty(0))
    strengths = strengths[np.isfinite(strengths)]
    covers = np.concatenate([np.empty(0), *(bare[name] for name in _COVERS if name in bare)])
    inches = covers[np.isfinite(covers)] <= _THICKEST_COVER_INCHES
    if not strengths.size:
        return None
    if (strengths > READABLE["fc"].limits[1]).all() and inches.all():
        return "us"
    return "si" if (strengths <= READABLE["fc"].limits[1]).all() and not inches.any() else None
