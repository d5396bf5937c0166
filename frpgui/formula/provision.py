"""Where a rule comes from."""

import re
from collections.abc import Mapping
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple


class Status(Enum):
    """How well a provision is sourced. The program's authors have checked none against the standard itself."""

    PRINTED = "printed in a source paper"
    SECOND_HAND = "second-hand"
    UNCONFIRMED = "unconfirmed"
    OURS = "this program's own rule"
    OWN = "the user's own method"
    CONFIRMED = "confirmed by the user"
    DIFFERS = "differs, by the user's check"

    __hash__ = object.__hash__  # Enum's own is written in Python, and provisions are keys in every edit.


class Provision(NamedTuple):
    """One rule of a code, a paper or this program, which steps and checks cite."""

    ref: str
    """Where it was read: a standard, with any clause as in "ACI §25.4.2", or a place in a paper, as in "[H] Eq. 1"."""
    summary: str
    """A limit that has a value in each system of units is written "300 mm (12 in)"."""
    status: Status = Status.PRINTED
    research: bool = False
    """True for what a design code's working takes from research, so that no clause could confirm it."""
    finding: Any = None
    """The user's Confirmation of it, if there is one."""


class Code(NamedTuple):
    """A design code's edition, as its working cites it."""

    name: str
    clauses: Mapping[Provision, str]
    """Clause numbers known for this edition, where a provision's `ref` has none."""


AUTHORS = {
    "R": "Rakhshanimehr 2018",
    "H": "Hussain 2024",
    "E": "Eltantawi 2020",
    "G": "Garcia 2015",
    "K": "Thamrin and Kaku",
}
_STANDARDS = ("ACI", "AASHTO", "CSA", "AS", "Eurocode")
_MARKS = {Status.SECOND_HAND: " †", Status.UNCONFIRMED: " ‡", Status.DIFFERS: " (differs)"}
_LETTER = re.compile(rf"\[([{''.join(AUTHORS)}])\]( (?=\d))?")


@lru_cache(maxsize=1024)
def by_author(text: str) -> str:
    """The text with each paper's letter spelled out: "[H] 2.3" becomes "Hussain 2024 §2.3"."""
    return _LETTER.sub(lambda found: AUTHORS[found[1]] + (" §" if found[2] else ""), text)


def cited(source: Provision | None, code: Code | None = None) -> str:
    """The reference beside a step or a check. Under a design code it is to that code, not to the paper reporting it."""
    if source is None:
        return ""
    if source.status in (Status.OWN, Status.CONFIRMED):
        return source.ref  # The user's own words.
    if source.status is Status.OURS:
        return "Assumed rule"
    if code is None or source.research:
        return by_author(source.ref) + _MARKS.get(source.status, "")
    standard, _, clause = source.ref.partition(" §")
    if not standard.startswith(_STANDARDS) or code.name.startswith(standard):
        standard, clause = code.name, clause or code.clauses.get(source, "")
    if clause[:1].isdigit():
        clause = f"§{clause}"
    return f"{standard} {clause}".rstrip() + _MARKS.get(source.status, " †")
