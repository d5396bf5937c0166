"""A design code's provisions, set out for an engineer to compare with their own copy."""

from collections.abc import Sequence
from typing import NamedTuple

from frpgui.analysis.probes import probes, shape
from frpgui.formula.calc import Calc, Heading
from frpgui.formula.checks import Check
from frpgui.formula.provision import Provision
from frpgui.formula.units import System
from frpgui.methods import registry
from frpgui.methods.calculation import Calculation
from frpgui.methods.confirming import digests, rule_key
from frpgui.methods.engine import work_out
from frpgui.methods.method import Limit


class Item(NamedTuple):
    provision: Provision
    rule: str
    used: bool
    """Whether the splice on screen uses it."""
    examples: list[Calc]
    """Each holds only the steps that cite it."""
    checks: list[Check]
    limits: list[Limit]


def _examples(provision: Provision, worked: Sequence[Calculation]) -> tuple[list[Calc], list[Check]]:
    """The first splice that shows it, and then each that shows it otherwise, as a top bar does."""
    calcs: list[Calc] = []
    checks: dict[str, Check] = {}
    seen: set[str] = set()
    for c in worked:
        for check in c.checks:
            if check.source == provision and not check.of_length and not check.met:
                checks.setdefault(check.why, check)
        for calc in c.calcs:
            items = {shape(i): i for i in calc.items if not isinstance(i, Heading) and i.source == provision}
            if new := [item for key, item in items.items() if key not in seen]:
                seen.update(items)
                example = Calc(calc.system, calc.shown, record=True)
                example.inputs = calc.inputs
                example.items = [Heading("Another case" if calcs else "A case to try"), *new]
                calcs.append(example)
    return calcs, list(checks.values())


def checklist(basis: Calculation | None, method_id: str, units: System) -> list[Item]:
    """Those that this result uses come first."""
    method, rules = registry.METHODS[method_id], digests().get(method_id, {})
    used = work_out(method, basis.inputs, units).provisions if basis else []
    worked = list(probes(method, units))
    every = dict.fromkeys((*used, *method.provisions, *(p for c in worked for p in c.provisions)))
    return [
        Item(
            p,
            rules[rule_key(p)],
            p in used,
            *_examples(p, worked),
            [limit for limit in method.limits if limit.source == p],
        )
        for p in every
        if rule_key(p) in rules
    ]
