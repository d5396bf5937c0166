"""What the tests say about one design: the most similar beams, and the stress that they support in its lap."""

import math
from collections import Counter
from functools import cached_property, lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpgui.evidence.statistics import Evidence, Mask, described, stirrup_ratio
from frpgui.formula.calc import Calc
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.term import Floats
from frpgui.formula.units import LENGTH, STRESS, System, Value
from frpgui.methods.frp import rakhshanimehr
from frpgui.model.geometry import Geometry, cover_ratio
from frpgui.model.inputs import Inputs

MOST_SIMILAR = 12
_WITHIN = {"bar_diameter": 1.3, "fc": 1.5, "cover_ratio": 1.5}
SIMILAR_RULE = (
    f"Similar tests: up to {MOST_SIMILAR}, alike in fiber and stirrups, within ×1.3 on d_b and ×1.5 on f'c and "
    "C/d_b; scaled at their own l/d_b by Rakhshanimehr's Eq. 12."
)
LEAST_TESTS, LEAST_PROGRAMS = 15, 3
_RANGES = {"bar_diameter": "d_b", "fc": "f'c", "cover_ratio": "C/d_b", "modulus": "E_f"}
_MARGIN = 1.05
_MOST_COVER_SPREAD = 2.4
"""The greatest C_med/C among the tests behind Eq. 12."""


class Similar(NamedTuple):
    rows: NDArray[np.intp]
    length: Floats
    strength: Floats


@lru_cache(maxsize=4)
def _test_over_reference(evidence: Evidence) -> Floats:
    """Each FRP test's bond strength over Eq. 12, which carries it to another section whatever the design basis."""
    predicted = np.full(evidence.batch.size, np.nan)
    for rows, v in evidence.batch.groups:
        if v.is_frp:
            predicted[rows] = rakhshanimehr.bond_strength(v, v.lap_length)
    ratios: Floats = evidence.strength / predicted
    return ratios


def _features(inputs: Inputs) -> dict[str, float]:
    features = {name: float(getattr(inputs, name)) for name in ("bar_diameter", "fc", "modulus")}
    return features | {"cover_ratio": float(cover_ratio(inputs))}


def similar(evidence: Evidence, inputs: Inputs) -> Similar:
    here, numbers = _features(inputs), evidence.numbers
    distances = np.array([np.log(numbers[name] / here[name]) / math.log(factor) for name, factor in _WITHIN.items()])
    kind = described(inputs, ("material", "stirrups"))
    near = np.flatnonzero(evidence.counted & evidence.matching(kind) & (abs(distances) <= 1).all(axis=0))
    rows = near[np.argsort((distances[:, near] ** 2).sum(axis=0), kind="stable")[:MOST_SIMILAR]]
    lengths = numbers["length_ratio"][rows] * here["bar_diameter"]
    return Similar(rows, lengths, _test_over_reference(evidence)[rows] * rakhshanimehr.bond_strength(inputs, lengths))


def student_95(freedom: int) -> float:
    """The one-sided 95% point of Student's t, by its series in 1/freedom; good to 0.001 from 10 upwards."""
    z = NormalDist().inv_cdf(0.95)
    return z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)


class ComparableTests:
    """The beam tests with, or without, stirrups: the range of their inputs, and their lower bound."""

    def __init__(self, evidence: Evidence, tests: Mask, kind: str) -> None:
        self.kind, self.size = kind, int(tests.sum())
        self.least = {name: column[tests].min(initial=np.inf) for name, column in evidence.numbers.items()}
        self.most = {name: column[tests].max(initial=0) for name, column in evidence.numbers.items()}
        self._materials = Counter(evidence.labels["material"][tests].tolist())
        self._programmes = len(set(evidence.labels["programme"][tests]))
        self._x = np.log(evidence.numbers["length_ratio"][tests])
        self._y = np.log(_test_over_reference(evidence)[tests])

    def outside(self, inputs: Inputs) -> str:
        """Why these tests cannot speak for a design, or nothing if they can."""
        varied = self.most["length_ratio"] - self.least["length_ratio"] >= 10
        if self.size < LEAST_TESTS or self._programmes < LEAST_PROGRAMS or not varied:
            return f"it takes {LEAST_TESTS} tests of varied length from {LEAST_PROGRAMS} test programs"
        if self._materials[inputs.material] < LEAST_TESTS:
            return f"there are too few {inputs.material} tests"
        if inputs.density != "normal":
            return "the tests do not cover low-density concrete"
        for name, value in _features(inputs).items():
            if value < self.least[name] / _MARGIN:
                return f"{_RANGES[name]} is below that of the tests"
        if inputs.bar_diameter > self.most["bar_diameter"] * _MARGIN:
            return "the bar is larger than any tested"
        return ""

    @cached_property
    def _slope(self) -> float:
        """Of the line through ln(test over Eq. 12) against ln(l/d_b). A rising trend is never relied on."""
        x, y = self._x - self._x.mean(), self._y - self._y.mean()
        return float(min(x @ y / (x @ x), 0.0))

    def mean_ratio(self, length_ratio: Value) -> Value:
        """Test over Eq. 12 along that line, which about half of the tests exceed."""
        return np.exp(self._y.mean() + self._slope * (np.log(length_ratio) - self._x.mean()))

    def lower_ratio(self, length_ratio: Value) -> Value:
        """The 95% lower prediction bound on test over Eq. 12."""
        n, x, y = self.size, self._x - self._x.mean(), self._y - self._y.mean()
        scatter = math.sqrt(((y - self._slope * x) ** 2).sum() / (n - 2))
        at = np.log(length_ratio) - self._x.mean()
        margin = student_95(n - 2) * scatter * np.sqrt(1 + 1 / n + at**2 / (x @ x))
        return self.mean_ratio(length_ratio) * np.exp(-margin)

    @cached_property
    def bound(self) -> tuple[Floats, Floats]:
        """Values of l/d_b across the tests, and the lower ratio at each."""
        ratios = np.linspace(self.least["length_ratio"], self.most["length_ratio"], 120)
        return ratios, self.lower_ratio(ratios)

    def no_better_than_tested(self, inputs: Inputs) -> Inputs:
        """The design with no credit for cover, concrete or modulus beyond the tests'."""
        least, middle = sorted(path.value for path in Geometry(Calc(), inputs).splitting_paths().values())[:2]
        c = min(least, self.most["cover_ratio"] * inputs.bar_diameter)
        c_med = c * min(middle / least, _MOST_COVER_SPREAD)
        lone = {"member": "gap", "spliced_bars": 1, "clear_spacing": None, "height": None}
        tested = {"fc": min(inputs.fc, self.most["fc"]), "modulus": min(inputs.modulus, self.most["modulus"])}
        return inputs.replace(**lone, cover_to="bar", bottom_cover=c, side_cover=c_med, **tested)


@lru_cache(maxsize=16)
def _pools(evidence: Evidence, without: str) -> tuple[ComparableTests, ComparableTests]:
    usable = evidence.counted & (evidence.labels["material"] != "steel") & (evidence.labels["programme"] != without)
    confined = evidence.numbers["stirrup_ratio"] > 0
    with_stirrups = ComparableTests(evidence, usable & confined, "with stirrups")
    return with_stirrups, ComparableTests(evidence, usable & ~confined, "without stirrups")


def comparable(evidence: Evidence, inputs: Inputs, without: str = "") -> ComparableTests:
    """The FRP bond failures with stirrups if they cover this design, and otherwise the weaker ones without.

    `without` names a test program to leave out.
    """
    confined, plain = _pools(evidence, without)
    covered = inputs.has_stirrups and not confined.outside(inputs)
    return confined if covered and stirrup_ratio(inputs) >= confined.least["stirrup_ratio"] * (1 - 1e-9) else plain


class SupportedStress:
    """The stress that about 95% of a pool's tests would have developed in a section, or their mean, by length."""

    def __init__(self, pool: ComparableTests, inputs: Inputs, mean: bool = False) -> None:
        g = Geometry(Calc(), inputs)
        ratios, lower = pool.bound
        self.pool, self.lengths = pool, ratios * g.d_b.value
        share = pool.mean_ratio(ratios) if mean else lower
        bond = share * rakhshanimehr.bond_strength(pool.no_better_than_tested(inputs), self.lengths)
        self.stresses = np.maximum.accumulate(math.pi * g.d_b.value / g.a_b.value * self.lengths * bond)

    def stress(self, length: float) -> float:
        """A lap earns nothing for being longer than any tested, and none that is shorter than all is supported."""
        return float(min(np.interp(length, self.lengths, self.stresses, left=0), self.pool.most["bar_stress"]))

    def length(self, stress: float) -> float | None:
        return None if stress > self.stress(math.inf) else float(np.interp(stress, self.stresses, self.lengths))


class LapFromTests(NamedTuple):
    length: float | None
    tests: int
    text: str


def lap_from_tests(
    evidence: Evidence, inputs: Inputs, stress: float, units: System = "si", without: str = ""
) -> LapFromTests:
    """The length at which about 95% of comparable tests would have developed the stress, or why there is none."""
    pool = comparable(evidence, inputs, without)
    tests = f"{pool.size} tests {pool.kind}"
    if reason := pool.outside(inputs):
        return LapFromTests(None, pool.size, f"The {tests} say nothing of this lap: {reason}.")
    capacity = SupportedStress(pool, inputs)
    if (length := capacity.length(stress)) is None:
        most = quantity(capacity.stress(math.inf), STRESS, units, 3)
        text = f"Up to {pool.most['length_ratio']:.0f} d_b, the {tests} support only {most}."
    else:
        shown = f"{quantity(length, LENGTH, units, 3)} ({significant(length / inputs.bar_diameter, 2)} d_b)"
        text = f"At {shown}, about 95% of the {tests} would have developed {quantity(stress, STRESS, units, 3)}."
    return LapFromTests(length, pool.size, text)


class Coverage(NamedTuple):
    programme: str
    tests: int
    above_bound: int
    """Tests at or above the 95% bound fitted without their test program."""
    given: int
    """Tests for which a lap was given, not withheld, at their failure stress."""
    safe: int
    """Of those, tests whose own lap was no longer than the lap given."""


def coverage(evidence: Evidence) -> list[Coverage]:
    """Leave out one test program at a time, and see how its tests fare against the others' bound."""
    found = []
    programmes, ratios = evidence.labels["programme"], _test_over_reference(evidence)
    for programme in dict.fromkeys(programmes[evidence.counted].tolist()):
        above = given = safe = 0
        rows = np.flatnonzero(evidence.counted & (programmes == programme))
        for row in rows:
            v = evidence.specimens[row].splice.inputs
            bound = comparable(evidence, v, programme).lower_ratio(evidence.numbers["length_ratio"][row])
            above += bool(ratios[row] >= bound)
            if (length := lap_from_tests(evidence, v, v.bar_stress, without=programme).length) is not None:
                given += 1
                safe += length >= v.lap_length * (1 - 1e-9)
        found.append(Coverage(programme, len(rows), above, given, safe))
    return found
