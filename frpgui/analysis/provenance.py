"""Which provisions a result rests on, and how well each is sourced."""

from collections.abc import Iterable, Sequence

from frpgui.formula.calc import Heading
from frpgui.formula.provision import Provision, Status
from frpgui.methods.calculation import Calculation
from frpgui.methods.sources import NOT_CHECKED

MARKS = {Status.SECOND_HAND: " †", Status.UNCONFIRMED: " ‡"}


def cited(source: Provision | None) -> str:
    return "" if source is None else source.ref + MARKS.get(source.status, "")


def used_provisions(calculations: Iterable[Calculation]) -> list[Provision]:
    items = (item for a in calculations for calc in a.calcs for item in calc.items)
    return list(dict.fromkeys(item.source for item in items if not isinstance(item, Heading) and item.source))


def source_status(calculations: Sequence[Calculation]) -> str:
    doubts = [
        f"{cited(p)} {p.summary} ({p.status.value})"
        for p in used_provisions(calculations)
        if p.status is not Status.PRINTED
    ]
    return NOT_CHECKED + (f" Used here: {'; '.join(doubts)}." if doubts else "")
