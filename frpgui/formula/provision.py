"""Where a rule comes from."""

from enum import Enum
from typing import NamedTuple


class Status(Enum):
    """How well a provision is sourced. None has been checked against the standard itself."""

    PRINTED = "printed in a source paper"
    SECOND_HAND = "second-hand"
    UNCONFIRMED = "unconfirmed"
    OURS = "this program's own rule"


class Provision(NamedTuple):
    ref: str
    summary: str
    status: Status = Status.PRINTED


_MARKS = {Status.SECOND_HAND: " †", Status.UNCONFIRMED: " ‡"}


def cited(source: Provision | None) -> str:
    return "" if source is None else source.ref + _MARKS.get(source.status, "")
