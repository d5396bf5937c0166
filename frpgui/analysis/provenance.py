"""Which inputs and provisions a result rests on, and how well each provision is sourced."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from frpgui.formula.calc import Calc, Heading, Item, Step
from frpgui.formula.numbers import in_units
from frpgui.formula.provision import Provision, Status, cited
from frpgui.methods.calculation import Calculation
from frpgui.methods.method import Method
from frpgui.methods.sources import NOT_CHECKED, cited_in
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.spec import Spec

_UTILISATION = "U"


def inputs_read(methods: Iterable[Method], v: Inputs) -> list[Spec]:
    """The inputs that bear on these methods, in the order of the form."""
    used = {name for method in methods for name in method.uses}
    if v.needs_section:
        used.add(SPEC.environment_factor.name)
    if v.density != SPEC.density.default:  # A method with no factor for it makes it a condition or a warning.
        used.add(SPEC.density.name)
    return [spec for name, spec in SPECS.items() if (not spec.selective or name in used) and spec.applies(v)]


def printed_steps(calcs: Sequence[Calc], brief: bool) -> Iterator[tuple[Calc, list[Item]]]:
    """Brief working stops short of the utilisation, which is among the checks. What follows that is information."""
    decided = False
    for calc in calcs:
        items = calc.items
        ends = [n for n, item in enumerate(items) if isinstance(item, Step) and item.symbol == _UTILISATION]
        if brief and ends and any(check.of_length for check in calc.checks):
            decided = True
            yield calc, items[: ends[-1] - isinstance(items[ends[-1] - 1], Heading)]
        elif calc.checks or not decided:
            yield calc, items


def is_shortened(c: Calculation, brief: bool) -> bool:
    """A job that judges more than its length keeps all its working, even on a brief sheet."""
    return brief and c.inputs.task.length_decides


def used_provisions(calculations: Iterable[Calculation], brief: bool = False) -> list[Provision]:
    found: dict[Provision | None, None] = {}
    for c in calculations:
        steps = (item for _, items in printed_steps(c.calcs, is_shortened(c, brief)) for item in items)
        found.update((item.source, None) for item in chain(steps, c.listed_checks) if not isinstance(item, Heading))
    return list(filter(None, found))


def disclaimer(provisions: Sequence[Provision]) -> str:
    """What every document says of how far these provisions have been checked."""
    return NOT_CHECKED


def source_status(calculations: Sequence[Calculation]) -> str:
    """The disclaimer, and each provision used that no source paper prints."""
    provisions = used_provisions(calculations)
    doubts = [
        f"{cited(p)}: {in_units(p.summary, calculations[0].units)} ({p.status.value})"
        for p in provisions
        if p.status is not Status.PRINTED
    ]
    return disclaimer(provisions) + (f" Used here: {'; '.join(doubts)}." if doubts else "")


def references(methods: Iterable[Method], provisions: Iterable[Provision]) -> list[str]:
    """The papers that these methods and provisions name, in full."""
    return cited_in([*(method.source for method in methods), *(f"{cited(p)} {p.summary}" for p in provisions)])
