"""The beam tests that ship with the program.

The file is already in stored units and the program's own words, so the window reads it at every start without the
general table reader. A test holds the two to the same result.
"""

import csv
from functools import cache
from typing import Any

from frpgui.evidence.statistics import Evidence
from frpgui.model.inputs import SPECS
from frpgui.model.project import Specimen
from frpgui.model.splice import Splice
from frpgui.paths import RESOURCES

SHIPPED = RESOURCES / "data" / "frp-lap-tests.csv"


def _value(name: str, text: str) -> Any:
    spec = SPECS[name]
    if spec.numeric:
        return float(text)
    return text == "yes" if spec.form == "flag" else text


def _specimen(row: dict[str, str]) -> Specimen:
    cells = {heading.partition(" (")[0]: text for heading, text in row.items()}
    splice = Splice(**{name: _value(name, text) for name, text in cells.items() if text and name in SPECS})
    ending = cells["failure"] or "not stated"
    return Specimen(splice, float(cells["test_bond_strength"]), ending, cells["programme"], cells["repeat_of"])


@cache
def shipped() -> Evidence:
    with SHIPPED.open(encoding="utf-8", newline="") as file:
        return Evidence([_specimen(row) for row in csv.DictReader(file)])
