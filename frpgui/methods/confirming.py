"""A method as an engineer has found it in their own copy of the code.

A finding is tied to the digest of a provision's rule in `resources/data/rules.json`. A test holds that file to what the
code does, so a release that changes a rule changes its digest, and the finding lapses.
"""

import dataclasses
import json
from collections.abc import Iterable
from functools import cache

from frpgui.formula.calc import Calc
from frpgui.formula.checks import Check, Verdict
from frpgui.formula.provision import Provision, Status
from frpgui.methods.method import Method
from frpgui.model.own import Confirmation, latest
from frpgui.paths import RESOURCES

RULES = RESOURCES / "data" / "rules.json"


def rule_key(provision: Provision) -> str:
    return f"{provision.ref}: {provision.summary}"


@cache
def digests() -> dict[str, dict[str, str]]:
    """For each design code, the digest of each provision that can be confirmed, by its key."""
    found: dict[str, dict[str, str]] = json.loads(RULES.read_text(encoding="utf-8"))
    return found


def findings(method: Method, records: Iterable[Confirmation]) -> dict[str, Confirmation]:
    """Those that still hold, by the key of their provision."""
    held = {each.rule: each for each in latest(records) if each.method == method.id and each.finding != "withdrawn"}
    return {key: held[digest] for key, digest in digests().get(method.id, {}).items() if digest in held}


def lapsed(records: Iterable[Confirmation]) -> list[Confirmation]:
    return [
        c for c in latest(records) if c.finding != "withdrawn" and c.rule not in digests().get(c.method, {}).values()
    ]


def as_confirmed(method: Method, records: Iterable[Confirmation]) -> Method:
    found = findings(method, records)

    def cite(provision: Provision) -> Provision:
        if (record := found.get(rule_key(provision))) is None:
            return provision
        if record.finding == "agrees":
            return provision._replace(ref=record.clause.strip(), status=Status.CONFIRMED, finding=record)
        return provision._replace(status=Status.DIFFERS, finding=record)

    return dataclasses.replace(method, cite=cite)


def check_differences(calcs: list[Calc]) -> None:
    """A provision that the engineer's copy gives differently makes any result that uses it conditional."""
    for provision in dict.fromkeys(p for calc in calcs for p in calc.provisions if p.status is Status.DIFFERS):
        record = provision.finding
        why = f'{record.initials} found that {record.edition} differs on "{provision.summary}": '
        why += f"{record.note.rstrip('.')}."
        calcs[-1].require(Check("Provision differs", False, Verdict.CONDITIONAL, why, provision), "code differs")
