"""Checks as data, and the one function that turns them into a verdict."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from frpgui.formula.provision import Provision
from frpgui.formula.term import Value
from frpgui.formula.units import NUMBER, Kind

ROUNDING = 1 + 1e-12
"""Forgives floating-point noise when what is provided is exactly what is required."""


class Verdict(IntEnum):
    """The highest that applies is the one given."""

    PASS = 0
    MEETS_MODEL = 2
    NOT_CHECKED = 3
    FAIL = 4

    @property
    def passes(self) -> bool | None:
        return None if self is Verdict.NOT_CHECKED else self < Verdict.NOT_CHECKED


class Check(NamedTuple):
    """Something that a design must meet. For many splices, `met` and the numbers are arrays."""

    name: str
    met: Value
    breach: Verdict = Verdict.FAIL
    """Its status where it is not met."""
    why: str = ""
    """What a breach means, where the numbers do not say. It is also given as a warning."""
    source: Provision | None = None
    required: Value = None
    provided: Value = None
    kind: Kind = NUMBER
    of_length: bool = False
    """Whether it judges the length provided. Until one does, the design is not checked."""


def verdict(checks: Iterable[Check], code: bool) -> Value:
    """The number of the Verdict, for one splice or for each of an array. Only a design code can pass."""
    worst: Value = Verdict.PASS.value if code else Verdict.MEETS_MODEL.value
    checked = False
    for check in checks:
        checked |= check.of_length
        if check.met is not True:
            worst = np.maximum(worst, np.logical_not(check.met) * np.int8(check.breach))
    return worst if checked else np.maximum(worst, np.int8(Verdict.NOT_CHECKED))
