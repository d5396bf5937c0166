"""Charts of methods against beam tests, and of the critical-lap fit."""

import numpy as np

from frpgui.evidence.critical_lap import Fit
from frpgui.evidence.statistics import AXES, Evidence, Mask
from frpgui.evidence.this_lap import LapEvidence
from frpgui.figures.chart import Chart, Guide, Points, Series, styled, up_to
from frpgui.figures.design_charts import BASIS_WEIGHT, HoverTexts, titled
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, STRESS, System
from frpgui.methods.method import Method


def evidence_charts(evidence: Evidence, method: Method, among: Mask, axes: list[str], units: System) -> list[Chart]:
    """Test against predicted, then the ratio against each of `axes`. Some test must be among those chosen."""
    compared = evidence.compare(method)
    shown = among & np.isfinite(compared.ratio)
    counted = shown & evidence.counted
    kinds = (
        ("Bond failure", counted & ~compared.fitted, "series0", 0, True),
        ("Bond failure that the method was fitted to", counted & compared.fitted, "series1", 2, True),
        ("Not counted: a repeat, or no bond failure", shown & ~evidence.counted, "muted", 1, False),
    )
    details = [HoverTexts(evidence, np.flatnonzero(kind[1]).tolist(), units) for kind in kinds]

    def points(x: np.ndarray, y: np.ndarray) -> list[Points]:
        return [
            Points(label, x[rows], y[rows], color, symbol, filled, texts)
            for (label, rows, color, symbol, filled), texts in zip(kinds, details, strict=True)
        ]

    predicted, tested = (CONCRETE_STRESS.shown(u, units) for u in (compared.predicted, evidence.strength))
    both = up_to(predicted[shown], tested[shown])
    x_label, y_label = (titled(f"{which} bond strength", CONCRETE_STRESS, units) for which in ("Predicted", "Test"))
    equal = Guide("test = predicted", ((0, 0), (both[1], both[1])))
    note = "Points under the line are beams that were weaker than predicted."
    beams = points(predicted, tested)
    charts = [Chart(method.name, x_label, y_label, both, both, points=beams, guides=[equal], note=note)]
    ratios = up_to(compared.ratio[shown], 1.1)
    for name in axes:
        symbol, kind = AXES[name]
        x = kind.shown(evidence.numbers[name], units)
        span = up_to(x[shown])
        frame = Chart(f"Ratio against {symbol}", titled(symbol, kind, units), "Test / predicted", span, ratios)
        charts.append(frame._replace(points=points(x, compared.ratio), guides=[Guide("", ((0, 1), (span[1], 1)))]))
    return charts


def fit_chart(fit: Fit, units: System) -> Chart:
    def points(label: str, pairs: list[tuple[float, float]], symbol: int, filled: bool) -> Points:
        lengths, strains = np.array(pairs).reshape(-1, 2).T
        return Points(label, LENGTH.shown(lengths, units), 100 * strains, "series1", symbol, filled)

    failed = points("Bond failure", fit.points, 0, True)
    ruptured = points("Rupture, not fitted", fit.ruptures, 1, False)
    critical, limit = LENGTH.shown(fit.length, units), 100 * fit.rupture_strain
    x = np.linspace(0, critical, 56)
    span = up_to(critical, failed.x, ruptured.x)
    rupture = Guide("Rupture strain", ((0, limit), (span[1], limit)))
    return Chart(
        "Strain at failure against lap length",
        titled("Lap length", LENGTH, units),
        "Strain (%)",
        span,
        up_to(1.1 * limit, failed.y, ruptured.y),
        [styled("Line through the origin", x, limit * x / critical, x > failed.x.max(), 0)._replace(marked=False)],
        [failed, ruptured],
        [rupture, Guide("critical lap", ((critical, 0), (critical, limit)))],
    )


def supported_stress_chart(found: LapEvidence) -> Chart:
    """The stress asked of a lap, against the tests' mean and lower bound at each length."""
    units, tested = found.design.units, found.lower_bound.lengths
    span = up_to(LENGTH.shown(max(1.1 * found.lap, tested[-1]), units))
    lengths = np.append(tested, LENGTH.stored(span[1], units))

    def series(label: str, stresses: list[float], index: int, weight: float = 1.0) -> Series:
        x, y = LENGTH.shown(lengths, units), STRESS.shown(np.array(stresses), units)
        return styled(label, x, y, (lengths > tested[-1]) & bool(index), index, weight)._replace(marked=False)

    curves = [
        series(f"Stress that {found.design.basis.name} asks of the lap", [found.asked] * len(lengths), 0, BASIS_WEIGHT),
        series("Mean of the tests", [found.mean.stress(length) for length in lengths], 2),
        series("Lower bound of the tests", [found.lower_bound.stress(length) for length in lengths], 1, BASIS_WEIGHT),
    ]
    here, stresses = LENGTH.shown(found.lap, units), up_to(*(1.05 * curve.y for curve in curves))
    return Chart(
        "Bar stress that a lap like this reached in beam tests",
        titled("Lap length", LENGTH, units),
        titled("Bar stress", STRESS, units),
        span,
        stresses,
        curves,
        guides=[Guide("This lap", ((here, 0), (here, stresses[1])), at_top=True)],
        marker=(here, STRESS.shown(found.supported, units)),
        marker_label=found.stress(found.supported),
    )
