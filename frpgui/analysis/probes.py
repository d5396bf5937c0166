"""Fixed splices, in round numbers, that between them take every branch of the design codes.

They give each provision a worked example, and a digest that changes when its rule does.
"""

import hashlib
import math
from collections.abc import Iterator
from typing import Any

from frpgui.formula.calc import Decision, Heading, Step
from frpgui.formula.provision import Provision
from frpgui.formula.term import Term
from frpgui.formula.units import CONCRETE_STRESS, STRESS, System
from frpgui.methods import registry
from frpgui.methods.calculation import Calculation
from frpgui.methods.confirming import rule_key
from frpgui.methods.engine import work_out
from frpgui.methods.method import Method
from frpgui.model.inputs import SPEC
from frpgui.model.splice import Splice
from frpgui.model.validation import problems

_SECTION = {"width": 400, "height": 500, "spliced_bars": 2}
_TIES = {"stirrup_material": "steel", "stirrup_area": 100, "stirrup_spacing": 150, "stirrup_strength": 400}
_DEVELOPED = {"job": "development", "embedment": 250}
_JOBS: tuple[dict[str, Any], ...] = (
    {},
    _DEVELOPED,
    _DEVELOPED | {"end": "hook-90"},
    {"force": "compression"},
)
_CHANGES: tuple[dict[str, Any], ...] = (
    {},
    {"top_bar": True},
    {"splice_class": "A"},
    {"coating": "epoxy"},
    {"coating": "epoxy", "top_bar": True},
    {"coating": "epoxy", "cover": 100, "clear_spacing": 200},
    _TIES | {"cover": 25},
    _TIES | {"cover": 25, "stirrup_material": "GFRP", "stirrup_bend": 3, "tensile_strength": 600},
    *({"fc": fc} for fc in (15, 20, 21, 25, 50, 55, 65, 70, 95)),
    *({"bar_diameter": d_b} for d_b in (6, 10, 19, 20, 25, 32, 33, 36, 38, 43)),
    *({"cover": cover} for cover in (20, 60, 100)),
    *({"clear_spacing": gap} for gap in (20, 40, 130)),
    *({"tensile_strength": f} for f in (300, 410, 430, 530, 550, 560, 610, 690, 720, 1030, 1050, 1500)),
    *({"bar_stress": f} for f in (100, 300)),
    *({"density": word} for word in ("semi-low", "low")),
    *({"lap_offset": offset} for offset in (60, 70, 100, 200)),
    *({"bond_factor": k} for k in (0.5, 1)),
    {"other_bar_diameter": 20},
    {"other_bar_diameter": 30},
    {"modulus": 44000},
    {"height": 80},
)
_FRP_ONLY: tuple[dict[str, Any], ...] = (
    *(
        {"material": word, "exposure": where}
        for word in ("GFRP", "CFRP", "AFRP", "BFRP")
        for where in SPEC.exposure.choices
    ),
    *({"surface": word} for word in SPEC.surface.choices),
    *(_SECTION | {"stress_from": "section", "fc": fc} for fc in (25, 40, 70)),
    *(
        _SECTION | {"stress_from": "section", "height": height, "spliced_bars": 3, "clear_spacing": 50}
        for height in (150, 220)
    ),
    _SECTION | {"moment": 50},
    _SECTION | {"moment": 20, "splice_class": "A"},
    *(_SECTION | _DEVELOPED | {"develops_at": at, "shear": 100, "embedment": 600} for at in ("support", "inflection")),
    *(
        _SECTION | {"stress_from": "section", "section_code": code, "height": height}
        for code in ("aci", "csa")
        for height in (500, 150)
    ),
)


def _base(method: Method, units: System) -> Splice:
    steel = method.family == "steel"
    splice = Splice(
        material="steel" if steel else "GFRP",
        bar_diameter=16,
        bar_area=None,
        modulus=50000,
        fc=30,
        cover=40,
        clear_spacing=100,
        tensile_strength=420 if steel else 800,
        lap_length=1000,
    )
    if units == "si":
        return splice
    strength, fc = STRESS.stored(60 if steel else 100, units), CONCRETE_STRESS.stored(4000, units)
    return splice.replace(
        bar_diameter=15.875, fc=fc, cover=38.1, clear_spacing=101.6, tensile_strength=strength, lap_length=1016
    )


def probes(method: Method, units: System) -> Iterator[Calculation]:
    """The plainest first."""
    base = _base(method, units)
    changes = [job | change for change in _CHANGES for job in _JOBS]
    for change in (*changes, *(_FRP_ONLY if method.family == "frp" else ())):
        if not problems(inputs := base.replace(**change).inputs):
            yield work_out(method, inputs, units)


def _figure(value: Any) -> str:
    """Five figures, scaled so that a round number is never on the edge between two roundings."""
    return "" if value is None else f"{float(value) * math.e:.4e}"


def _form(term: Term) -> str:
    """Its operations and constants, without its names."""
    return _figure(term.value) if term.op == "const" else f"{term.op}({','.join(map(_form, term.args))})"


def shape(item: Step | Decision) -> str:
    """What a step or a test does, whatever the numbers put into it."""
    if isinstance(item, Step):
        return _form(item.term)
    return _form(item.comparison.left) + item.comparison.sign + _form(item.comparison.right)


def _applications(c: Calculation) -> Iterator[tuple[Provision, str]]:
    for calc in c.calcs:
        yield from ((provision, "") for provision in calc.provisions)
        for item in calc.items:
            if not isinstance(item, Heading) and item.source:
                yield item.source, shape(item) + (_figure(item.term.value) if isinstance(item, Step) else "")
    for check in c.checks:
        if check.source and check.listed and not check.of_length:
            yield check.source, f"{check.status}{_figure(check.required)}"


def rule_digests(method: Method) -> dict[Provision, str]:
    """Of everything that each provision does to the probes. One that only warns is known by its words."""
    done: dict[Provision, list[str]] = {provision: [] for provision in method.provisions}
    units: System
    for units in ("si", "us"):
        for n, c in enumerate(probes(method, units)):
            for provision, what in _applications(c):
                done.setdefault(provision, []).extend([f"{n}{what}"] if what else [])
    for limit in method.limits:
        done[limit.source].append(f"{limit.spec.name} {limit.low} {limit.high} {limit.laps_only}")
    return {
        provision: hashlib.sha256("|".join(trace or [provision.summary]).encode()).hexdigest()[:16]
        for provision, trace in done.items()
        if registry.can_confirm(provision)
    }


def all_digests() -> dict[str, dict[str, str]]:
    codes = (method for method in registry.METHODS.values() if method.code)
    return {m.id: {rule_key(provision): digest for provision, digest in rule_digests(m).items()} for m in codes}
