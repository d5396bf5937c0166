"""What a method is: its description, and a function from the inputs to a rule."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from frpgui.formula.provision import Provision
from frpgui.formula.term import Term
from frpgui.methods.given import Given
from frpgui.model.inputs import Inputs

MEAN_FIT = "A mean fit to tests, with no safety margin. It is not a code check."


class Rule(NamedTuple):
    """A method's lengths, and what it says of any lap l. Lengths are None if no lap reaches the stress."""

    development_length: Term | None
    lap: Term | None
    bond: Callable[[Term], Term]
    """The mean bond strength over l."""
    develops: Callable[[Term, Term], Term]
    """The stress that the length equation develops in l, given l and the bond strength over it.

    With a lap factor it is also called on l over that factor, so there u must not vary with l, or go unused.
    """
    lap_factor: Term | None = None
    shortest_lap: Term | None = None


@dataclass(frozen=True)
class Method:
    id: str
    name: str
    family: str
    """Each job names the families of methods that it takes."""
    code: bool
    """True for a design code or guide, False for a research model."""
    source: str
    scope: str
    provisions: tuple[Provision, ...]
    calculate: Callable[[Given], Rule | None]
    uses: tuple[str, ...] = ()
    """The selective inputs that it reads."""
    always: tuple[str, ...] = ()
    """Outputs that its records hold even when they are null."""
    inch_pound: bool = False
    section_code: Literal["aci", "csa"] = "aci"
    environment: Callable[[Inputs], float] | None = None
    """Its own C_E, for the section calculation."""
    fitted_to: tuple[str, ...] = ()
    """Programmes among the shipped tests that its sources say it was fitted to."""
    fitted_stirrups: bool | None = None
    """Whether the fit used only those programmes' beams with stirrups, only those without, or (None) both."""

    @property
    def label(self) -> str:
        return self.name + ("" if self.code else " (research)")

    def applies(self, inputs: Inputs) -> bool:
        return self.family in inputs.families
