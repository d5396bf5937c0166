"""A calculation's steps as a checker would write them: with nominal bar sizes, and with nothing said twice."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile

import numpy as np

from frpgui.analysis.provenance import in_a_list
from frpgui.formula.calc import Calc
from frpgui.formula.numbers import plain_number, significant
from frpgui.formula.steps import Decision, Heading, Input, Item, Role, Step, symbols_in
from frpgui.formula.term import OPERATIONS, Comparison, Term, symbol
from frpgui.formula.units import AREA, LENGTH, MOMENT
from frpgui.model import bars
from frpgui.model.inputs import SPEC

_ROUNDING = 5e-4
"""Results this close differ only as working to four figures makes them."""


def is_conversion(item: Item) -> bool:
    """Whether a step only gives an earlier result in the user's unit."""
    if not isinstance(item, Step) or item.source is not None or item.term.op != "/":
        return False
    return item.term.args[0].name == item.symbol and item.term.args[1].op == "const"


def _rebuilt(term: Term, leaf: Callable[[Term], Term]) -> Term:
    """The term with each symbol and constant passed through `leaf`, and worked out again if any has changed."""
    if not term.args:
        return leaf(term)
    args = tuple(_rebuilt(arg, leaf) for arg in term.args)
    if all(new is old for new, old in zip(args, term.args, strict=True)):
        return term
    with np.errstate(all="ignore"):
        value = float(OPERATIONS[term.op](*(np.float64(arg.value) for arg in args)))
    return Term(term.op, value, args, term.name, term.kind, term.tolerance)


def _rebuilt_item(item: Item, leaf: Callable[[Term], Term]) -> Item:
    if isinstance(item, Decision):
        test = item.comparison
        return item._replace(comparison=Comparison(_rebuilt(test.left, leaf), test.sign, _rebuilt(test.right, leaf)))
    return item._replace(term=_rebuilt(item.term, leaf)) if isinstance(item, Step) else item


def _restated(step: Step, brief: bool) -> Term | None:
    """The symbol that a step only renames. On a brief sheet, so does a fixed limit that is not reached."""
    term = step.term
    if term.op == "symbol" and term.name != step.symbol and step.source is None:
        return term
    if brief and [option.role for option in step.options] == [Role.NONE, Role.LIMIT] and not step.governs:
        value, limit = term.args
        return value if value.op == "symbol" and value.name != step.symbol and not symbols_in(limit) else None
    return None


def without_restatements(items: Sequence[Item], brief: bool) -> Iterator[Item]:
    """Leaves out a step such as f = f_y, and writes f_y for f in those that follow."""
    renamed: dict[str, Term] = {}

    def leaf(term: Term) -> Term:
        return renamed.get(term.name, term) if term.op == "symbol" else term

    for item in items:
        if isinstance(item, Step) and is_conversion(item) and item.symbol in renamed:
            continue
        item = _rebuilt_item(item, leaf) if renamed else item
        if isinstance(item, Step):
            renamed.pop(item.symbol, None)
            if (original := _restated(item, brief)) is not None and original.name:
                renamed[item.symbol] = original
                continue
        yield item


def _nominal_ratio(given: Input) -> float:
    """The value on a US drawing over the value used, which a bar's standard lists in metric units.

    An area stays as listed, because its nominal value differs by enough to change a moment.
    """
    if given.kind is AREA:
        return 1.0
    used = float(given.kind.shown(given.value, "us"))
    nominal = float(plain_number(used)) if given.symbol == SPEC.modulus.symbol else given.nominal
    return nominal / used if nominal and abs(nominal / used - 1) > 1e-9 else 1.0


def _nominal_limit(term: Term) -> Term:
    """A limit on the bar size is written so as to take in the listed diameter: 0.752 in stands for a #6 bar."""
    for bar in bars.standard() if term.kind is LENGTH else ():
        if bar.inch_diameter and term.value == round(LENGTH.shown(bar.diameter, "us"), 3):
            return Term("const", bar.inch_diameter, kind=LENGTH, tolerance=bar.rounding)
    return term


def _is_result(step: Step, following: Sequence[Item]) -> bool:
    """Whether a step is an end in itself: it is converted for the user, or no later step in its part reads it."""
    part = list(takewhile(lambda item: not isinstance(item, Heading), following))
    return any(map(is_conversion, part[:1])) or not any(step.symbol in symbols_in(item) for item in part)


def with_nominal_sizes(calc: Calc, items: Sequence[Item]) -> list[Item] | None:
    """Inch-pound steps worked again with a US bar's nominal size, such as 0.75 in for the listed 19.1 mm.

    Where that moves a result, a further step gives the result itself, and the working goes on from there. Returns
    None if the nominal size would change a decision.
    """
    if (calc.system, calc.shown) != ("us", "us"):
        return None
    read = set().union(*map(symbols_in, items))
    listed = [given for given in dict.fromkeys(calc.inputs) if given.symbol in read and _nominal_ratio(given) != 1]
    ratios = {given.symbol: _nominal_ratio(given) for given in listed}
    names = in_a_list(ratios) if ratios else ""

    def nominal(term: Term) -> Term:
        if term.op == "const" or ratios.get(term.name, 1) == 1:
            return term
        return Term("symbol", term.value * ratios[term.name], (), term.name, term.kind, term.tolerance)

    printed: list[Item] = []
    for index, item in enumerate(items):
        new = _rebuilt_item(item, nominal)
        if isinstance(item, Decision) and isinstance(new, Decision):
            test = new.comparison
            if test.right.op == "const" and test.left.name == SPEC.bar_diameter.symbol:
                new = new._replace(comparison=Comparison(test.left, test.sign, _nominal_limit(test.right)))
            if new.comparison.holds != item.comparison.holds:
                return None
        printed.append(new)
        if not isinstance(item, Step) or not isinstance(new, Step) or is_conversion(item):
            continue
        ratios[item.symbol] = new.term.value / item.term.value if item.term.value else 1.0
        if listed and _is_result(item, items[index + 1 :]):
            ratios[item.symbol] = 1.0
            if not math.isclose(new.term.value, item.term.value, rel_tol=_ROUNDING):
                text = f"Result used, with {names} unrounded from the bar's metric listing"
                printed.append(Step(item.symbol, symbol(item.symbol, item.term.value), item.unit, text, None))
    return printed


def parts_of(items: Sequence[Item]) -> list[list[Item]]:
    """The items, divided before each heading."""
    parts: list[list[Item]] = []
    for item in items:
        if isinstance(item, Heading) or not parts:
            parts.append([])
        parts[-1].append(item)
    return parts


def finds_a_moment(part: Sequence[Item]) -> bool:
    last = next((item for item in reversed(part) if isinstance(item, Step)), None)
    return last is not None and last.unit in (MOMENT.si, MOMENT.us)


def results_of(part: Sequence[Item]) -> str:
    """A part of the working in a sentence or two: what it decides, and the value of each quantity that has a unit."""
    outcomes = [f"{item.text}: {item.outcome}." for item in part if isinstance(item, Decision)]
    steps = {item.symbol: item for item in part if isinstance(item, Step) and item.unit}
    values = [f"{name} = {significant(s.term.value)} {s.unit}".replace(" ", "\u00a0") for name, s in steps.items()]
    return " ".join([*outcomes, f"{';  '.join(values)}."] if values else outcomes)
