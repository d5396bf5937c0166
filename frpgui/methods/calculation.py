"""What the engine returns: the numbers, checks and steps of one method."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from frpgui.formula.calc import Calc, Cap, Flag, Option, Role, Step
from frpgui.formula.checks import Check, Verdict, verdict
from frpgui.formula.numbers import fixed, quantity, ratio, round_up, significant
from frpgui.formula.term import Value
from frpgui.formula.units import LENGTH, System
from frpgui.methods.method import Method
from frpgui.methods.outputs import OUTPUTS
from frpgui.model.inputs import Inputs

_STATUS = {
    Verdict.PASS: "PASS",
    Verdict.MEETS_MODEL: "Meets model",
    Verdict.NOT_CHECKED: "Not checked",
    Verdict.FAIL: "FAIL",
}


@dataclass(frozen=True, eq=False)
class Calculation:
    """Only `numbers`, `flags` and `checks` make sense for an array of splices."""

    method: Method
    inputs: Inputs
    units: System
    calcs: list[Calc]
    numbers: dict[str, Value]
    """By the names in OUTPUTS, in stored units. In an array, NaN marks a row that has no value."""
    name: str
    needs_justification: bool

    @cached_property
    def flags(self) -> list[Flag]:
        return [flag for calc in self.calcs for flag in calc.flags]

    @cached_property
    def checks(self) -> list[Check]:
        return [check for calc in self.calcs for check in calc.checks]

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(verdict(self.checks, self.method.code))

    @cached_property
    def outputs(self) -> dict[str, float]:
        return {name: float(value) for name, value in self.numbers.items() if math.isfinite(value)}

    @property
    def required(self) -> float | None:
        return self.outputs.get(self.inputs.task.required)

    @property
    def provided(self) -> float | None:
        length: float | None = self.inputs.provided
        return length

    @property
    def passes(self) -> bool | None:
        return self.verdict.passes

    @property
    def notes(self) -> list[str]:
        return [note for calc in self.calcs for note in calc.notes]

    @property
    def caps(self) -> list[Cap]:
        return [cap for calc in self.calcs for cap in calc.caps if cap.topics]

    @cached_property
    def _governing(self) -> list[Option]:
        steps = [item for calc in self.calcs for item in calc.items if type(item) is Step and item.options]
        return list(dict.fromkeys(option for step in steps for option in step.governs))

    def governing(self, role: Role) -> list[Option]:
        return [option for option in self._governing if option.role is role]

    @property
    def status(self) -> str:
        """The verdict in a word."""
        return _STATUS[self.verdict]

    @property
    def headline(self) -> str:
        if self.passes is None:
            return "No lap provided, so nothing is checked."
        failures = [check.why for check in self.checks if check.why and not check.met]
        if failures or self.required is None or self.provided is None:
            return f"FAIL. {' '.join(failures)}"
        provided = f"the {self.length(self.provided)} provided"
        if self.passes:
            return f"PASS: {provided} is enough." if self.method.code else "Meets the model; not a code check."
        if self.provided >= self.required:
            return "FAIL: the bond strength is reached."
        return f"FAIL: {provided} is {quantity(self.required - self.provided, LENGTH, self.units, 3)} short."

    @property
    def utilisation(self) -> str:
        return ratio(self.outputs["utilisation"]) if "utilisation" in self.outputs else ""

    @property
    def stress(self) -> str:
        return self.show("stress", 3) if "stress" in self.outputs else ""

    @property
    def stress_origin(self) -> str:
        if self.inputs.from_section:
            if self.inputs.stress_from == "moment":
                return "under the given moment"
            crushes = self.outputs["reinforcement_ratio"] >= self.outputs["balanced_ratio"]
            return "from the section: " + ("the concrete crushes first" if crushes else "the bars rupture first")
        if self.inputs.bar_stress is None:
            return "design strength"
        return "entered; needs your justification" if self.needs_justification else "entered"

    def show(self, output: str, figures: int = 4) -> str:
        if output not in self.outputs:
            return "–"
        return quantity(self.outputs[output], OUTPUTS[output].kind, self.units, figures)

    def length(self, value: float) -> str:
        places = 1 if self.units == "si" else 2
        return f"{fixed(LENGTH.shown(value, self.units), places)} {LENGTH.unit(self.units)}"

    def rounded(self, step: float) -> float | None:
        return None if self.required is None else round_up(self.required, step)

    def diameters(self, length: float) -> str:
        return significant(length / self.inputs.bar_diameter, 3)
