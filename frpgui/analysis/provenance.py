"""Which provisions a result rests on, and how well each is sourced."""

from collections.abc import Iterable, Sequence
from itertools import chain

from frpgui.formula.calc import Heading
from frpgui.formula.provision import Provision, Status, cited
from frpgui.methods.calculation import Calculation
from frpgui.methods.sources import NOT_CHECKED


def used_provisions(calculations: Iterable[Calculation]) -> list[Provision]:
    items = (item for a in calculations for item in chain(*(calc.items for calc in a.calcs), a.listed_checks))
    return list(dict.fromkeys(item.source for item in items if not isinstance(item, Heading) and item.source))


def source_status(calculations: Sequence[Calculation]) -> str:
    doubts = [
        f"{cited(p)} {p.summary} ({p.status.value})"
        for p in used_provisions(calculations)
        if p.status is not Status.PRINTED
    ]
    return NOT_CHECKED + (f" Used here: {'; '.join(doubts)}." if doubts else "")
