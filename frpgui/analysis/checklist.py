"""A design code's provisions, set out for an engineer to compare with their own copy."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from frpgui.analysis.probes import probe_splices
from frpgui.formula.calc import Calc
from frpgui.formula.checks import Check
from frpgui.formula.provision import Provision
from frpgui.formula.steps import Decision, Heading, Step, symbols_in
from frpgui.formula.term import Term
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, STRESS, System
from frpgui.methods import registry
from frpgui.methods.calculation import Calculation
from frpgui.methods.confirming import digests, rule_key
from frpgui.methods.engine import work_out
from frpgui.methods.method import Limit, Method
from frpgui.model.inputs import SPECS
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.model.validation import problems

_MEASURES = [spec for spec in SPECS.values() if spec.kind.si != spec.kind.us]


class Item(NamedTuple):
    provision: Provision
    rule: str
    used: bool
    """Whether the splice on screen uses it."""
    examples: list[Calc]
    """Between them they show every form and every factor that a finding vouches for."""
    checks: list[Check]
    limits: list[Limit]


def _form(term: Term) -> str:
    """A term's operations and constants, without its names."""
    return f"{term.value:.5g}" if term.op == "const" else f"{term.op}({','.join(map(_form, term.args))})"


def _case(item: Step | Decision) -> tuple[str, ...]:
    """What tells one case of a provision from another, whatever the numbers put into it."""
    if isinstance(item, Step):
        return item.text, item.symbol, _form(item.term)
    return item.text, item.outcome, _form(item.comparison.left), _form(item.comparison.right)


def _cases(provision: Provision, calc: Calc) -> dict[tuple[str, ...], Step | Decision]:
    """The steps that cite a provision, and the plain arithmetic that feeds them."""
    items = [item for item in calc.items if not isinstance(item, Heading)]
    read = set().union(*(symbols_in(item) for item in items if isinstance(item, Step) and item.source == provision))

    def feeds(item: Step | Decision) -> bool:
        return isinstance(item, Step) and item.source is None and item.symbol in read

    for item in reversed(items):
        if feeds(item):
            read |= symbols_in(item)
    return {_case(item): item for item in items if item.source == provision or feeds(item)}


def _examples(provision: Provision, worked: Sequence[Calculation]) -> tuple[list[Calc], list[Check]]:
    """The first splice that shows a provision, and each that shows it otherwise, as a top bar or other units do."""
    calcs: list[Calc] = []
    checks: dict[str, Check] = {}
    seen: set[tuple[str, ...]] = set()
    for c in worked:
        for check in c.checks:
            if check.source == provision and not check.of_length and not check.met and c.units == worked[0].units:
                checks.setdefault(check.why, check)
        for calc in (calc for calc in c.calcs if provision in calc.provisions):
            new = {key: item for key, item in _cases(provision, calc).items() if key not in seen}
            if any(item.source for item in new.values()):
                seen.update(new)
                title = "Another case" if calcs else "A case to try"
                if calcs and calc.system != calcs[0].system:
                    title += ", in SI units" if calc.system == "si" else ", in inch-pound units"
                example = Calc(calc.system, calc.shown, record=True)
                example.inputs, example.items = calc.inputs, [Heading(title), *new.values()]
                calcs.append(example)
    return calcs, list(checks.values())


def _round_us(spec: Spec, value: float) -> float:
    """The nearest value that a designer in US units would use."""
    shown = spec.kind.shown(value, "us")
    if "diameter" in spec.name:
        step = 0.125
    elif spec.kind == LENGTH:
        step = 0.25 if shown < 4 else 1
    elif spec.kind in (STRESS, CONCRETE_STRESS):
        step = 500 if shown > 1000 else 5
    else:
        return float(spec.kind.stored(float(f"{shown:.2g}"), "us"))
    return float(spec.kind.stored(round(shown / step) * step, "us"))


def _in_round_inches(splice: Splice) -> Splice:
    given = [spec for spec in _MEASURES if getattr(splice, spec.name) is not None]
    return splice.replace(**{spec.name: _round_us(spec, getattr(splice, spec.name)) for spec in given})


@lru_cache(maxsize=2)
def _worked(method: Method, units: System) -> list[Calculation]:
    """The probe splices, in round numbers of these units."""
    splices = [_in_round_inches(splice) if units == "us" else splice for splice in probe_splices(method, units)]
    return [work_out(method, splice.inputs, units) for splice in splices if not problems(splice.inputs)]


def checklist(basis: Calculation | None, method_id: str, units: System) -> list[Item]:
    """The provisions of a code that can be confirmed. Those that the result `basis` uses come first."""
    method, rules = registry.METHODS[method_id], digests().get(method_id, {})
    used = work_out(method, basis.inputs, units).provisions if basis else []
    worked = _worked(method, units)
    if method.inch_pound:  # It has other forms in the other system.
        worked = [*worked, *_worked(method, "us" if units == "si" else "si")]
    every = dict.fromkeys((*used, *method.provisions, *(p for c in worked for p in c.provisions)))
    items = []
    for p in every:
        if rule_key(p) in rules:
            limits = [limit for limit in method.limits if limit.source == p]
            items.append(Item(p, rules[rule_key(p)], p in used, *_examples(p, worked), limits))
    return items
