"""What a method is: its description, and a function that gives its lengths."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from frpgui.formula.numbers import quantity
from frpgui.formula.provision import Code, Provision, Status
from frpgui.formula.term import PI, Term
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, System, Value
from frpgui.methods.context import Context
from frpgui.model.inputs import Inputs
from frpgui.model.spec import Spec

MEAN_FIT = "A mean fit to tests, with no safety margin. It is not a code check."


@dataclass(frozen=True, kw_only=True)
class Lengths:
    """What a method gives for one bar. The two lengths are None if it can give none."""

    development: Term | None
    required: Term | None
    """The lap, or the development length again for a bar that is not lapped."""
    bond_strength: Callable[[Term], Term]
    """The mean bond strength u over a length l."""
    stress_developed: Callable[[Term, Term], Term]
    """The inverse of the length equation: the stress that a length l develops, given l and u.

    With a lap factor it is also called on l over that factor, so there u must not vary with l, or go unused.
    """
    lap_factor: Term | None = None
    minimum: Term | None = None
    """The least that the length required can be."""


def implied_bond(ctx: Context, f: Term, length: Term) -> Term:
    """The mean bond stress with which a length develops the stress f."""
    u = f * ctx.a_b / (PI * ctx.d_b * length)
    return ctx.calc.step("u", u, CONCRETE_STRESS, f"Bond stress implied by {length.name}")


def in_proportion(ctx: Context, for_bond: Term, *, development: Term, minimum: Term) -> Lengths:
    """The lengths of one bar, where `for_bond` develops the whole stress and a shorter length a share of it."""
    return Lengths(
        development=development,
        required=development,
        bond_strength=lambda l: implied_bond(ctx, ctx.stress, for_bond),
        stress_developed=ctx.stress_from_bond,
        minimum=minimum,
    )


def lapped(ctx: Context, one_bar: Lengths, factor: Term, source: Provision) -> Lengths:
    """The lengths of a lap that is a factor times the development length, its minimum included."""
    assert one_bar.required is not None and one_bar.minimum is not None
    lap = ctx.calc.step("l_s", factor * one_bar.required, LENGTH, "Lap required", source)
    return replace(one_bar, required=lap, lap_factor=factor, minimum=factor * one_bar.minimum)


@dataclass(frozen=True, kw_only=True)
class Limit:
    """The range of one input that a code covers, in mm and MPa. Beyond it the result is outside scope."""

    spec: Spec
    low: float | None = None
    high: float | None = None
    source: Provision
    laps_only: bool = False

    def text(self, units: System) -> str:
        edges = {"at least": self.low, "at most": self.high}
        sides = (f"{side} {quantity(edge, self.spec.kind, units, 4)}" for side, edge in edges.items() if edge)
        return f"{self.spec.label}: {' and '.join(sides)}" + (", in a lap" if self.laps_only else "")


class Gap(NamedTuple):
    """The least clear gap between bars: a length in each system of units, and so many diameters between laps."""

    mm: float
    inches: float | None
    lap_diameters: float
    source: Provision
    in_columns: Provision | None = None
    """Its provision for the wider gap of ACI in a column, if it has one."""


SPACING = Provision("Spacing", "Clear gap at least 25 mm (1 in) and d_b", Status.UNCONFIRMED)
USUAL_GAP = Gap(mm=25, inches=1, lap_diameters=1, source=SPACING)
COLUMN_GAP = "Clear gap in a column at least 40 mm (1.5 in) and 1.5 d_b"
OFFSET = Provision("Rule", "A lap's offset is at most a fifth of the lap and 150 mm (6 in), as in ACI 318", Status.OURS)


class Environment(NamedTuple):
    """A method's own environment factor C_E, for the section calculation."""

    factor: Callable[[Inputs], Value]
    source: Provision


class Variant(NamedTuple):
    """A method's rule for a hook or for a bar in compression."""

    calculate: Callable[[Context], Lengths | None]
    ends: tuple[str, ...] = ("hook-90", "hook-180")
    inch_pound_only: bool = False
    unaffected_by: tuple[Spec, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Method:
    id: str
    name: str
    family: str
    """"frp", "steel", "wrap" or "anchorage". Each job names the families that it takes."""
    code: bool
    """True for a design code or guide, False for a research model."""
    source: str
    scope: str
    provisions: tuple[Provision, ...]
    calculate: Callable[[Context], Lengths | None]
    """The rule for a straight bar in tension."""
    clauses: Mapping[Any, str] = field(default_factory=dict)
    """Clause numbers, by provision. A provision paired with a symbol gives that one length a clause of its own."""
    unaffected_by: tuple[Spec, ...] = ()
    """Inputs that make no difference in its source. Any other that it leaves unread is a condition."""
    uses: tuple[str, ...] = ()
    """The inputs marked `selective` that it reads, so that the form shows them."""
    hook: Variant | None = None
    compression: Variant | None = None
    """For steel. FRP bars in compression take the tension lengths."""
    epoxy: bool = False
    two_sizes: Provision | None = None
    """Its provision for a lap between two sizes, if the rule is not just this program's."""
    offset_rule: Provision | None = OFFSET
    """What limits the offset of a non-contact lap. None if the lap grows with the offset instead."""
    own_checks: Callable[[Context], None] = lambda ctx: None
    """What it checks of any bar, straight or not, once the stress is known. Checking an input is not reading it."""
    limits: tuple[Limit, ...] = ()
    gap: Gap = USUAL_GAP
    aci_cover: Provision | None = None
    """Its provision for ACI's table of covers, if it has one. Otherwise only a minimum cover entered is checked."""
    doubted: bool = False
    """Whether the beam tests are so far below it that a design based on it should be told."""
    own: bool = False
    """True for a user's own method."""
    other_family: str = ""
    """A user's method may be for both FRP and steel."""
    as_confirmed: Callable[[Provision], Provision] | None = None
    """Gives a provision as the user found it in their own copy of the code."""
    always: tuple[str, ...] = ()
    """Outputs that its JSON records hold even when they are null."""
    inch_pound: bool = False
    """Whether a project in US units is worked in the method's inch-pound equations."""
    section_code: Literal["aci", "csa"] = "aci"
    environment: Environment | None = None
    fitted_to: tuple[str, ...] = ()
    """Test programs among the shipped beams that its sources say it was fitted to."""
    fitted_stirrups: bool | None = None
    """Whether the fit used only those programs' beams with stirrups, only those without, or (None) both."""

    @property
    def label(self) -> str:
        return self.name + ("" if self.code else " (research)")

    @property
    def has_classes(self) -> bool:
        """Whether it tells Class A laps from Class B."""
        return "splice_class" in self.uses

    @property
    def cited_code(self) -> Code | None:
        """What its working cites. A research model cites papers, and a user's method the user's own clauses."""
        return Code(self.name, self.clauses) if self.code and not self.own else None

    def lacks(self, inputs: Inputs) -> str:
        """What these inputs need a rule for that the method does not have here, such as "hooks"; or nothing."""
        if inputs.compressed and not inputs.is_frp:
            return "" if self.compression else "bars in compression"
        if inputs.hooked and not (self.hook and inputs.end in self.hook.ends):
            return "a 180° hook" if self.hook else "hooks"
        return "epoxy-coated bars" if inputs.epoxy and not self.epoxy else ""

    def variant(self, inputs: Inputs) -> Variant:
        """The rule that applies to these inputs: straight, hooked or in compression."""
        special = self.hook if inputs.hooked else None
        if inputs.compressed and not inputs.is_frp:
            special = self.compression
        return special or Variant(self.calculate)

    @property
    def families(self) -> set[str]:
        return {self.family, self.other_family or self.family}

    def applies(self, inputs: Inputs) -> bool:
        return not self.families.isdisjoint(inputs.families)
