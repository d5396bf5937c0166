"""A calculation as an ordered list of named steps, with the warnings that they raise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from frpgui.formula.checks import Check, Verdict
from frpgui.formula.numbers import quantity
from frpgui.formula.provision import Provision
from frpgui.formula.term import Comparison, Operand, Term, Value, anywhere, lift, maximum, minimum, symbol
from frpgui.formula.units import NUMBER, Kind, System

T = TypeVar("T")


class Heading(NamedTuple):
    text: str


class Input(NamedTuple):
    """A value taken into the calculation, in stored units."""

    symbol: str
    value: float
    kind: Kind
    nominal: float | None = None
    """What the size is called in the user's units, where that is not quite its value."""


class Role(Enum):
    """What it means for the design when an option of a least-of or greatest-of step governs."""

    NONE = auto()
    SPLITTING = auto()
    MODE = auto()
    MINIMUM = auto()
    LIMIT = auto()
    UTILISATION = auto()

    __hash__ = object.__hash__  # Enum's own is written in Python, and options are keys in every edit.


class Option(NamedTuple):
    name: str
    role: Role = Role.NONE


UNNAMED = Option("")
_LIMIT = Option("the limit", Role.LIMIT)


def floor(size: str) -> Option:
    return Option(f"the {size} minimum", Role.MINIMUM)


class Step(NamedTuple):
    symbol: str
    term: Term
    unit: str
    text: str
    source: Provision | None
    options: tuple[Option, ...] = ()
    """What stands for the arguments of a least-of or greatest-of step."""

    @property
    def governs(self) -> tuple[Option, ...]:
        """The named options that gave the result; more than one if they tie."""
        pairs = zip(self.options, self.term.args, strict=False)
        return tuple(
            each for each, arg in pairs if each.name and abs(arg.value - self.term.value) <= 1e-9 * abs(arg.value)
        )


class Decision(NamedTuple):
    """A comparison in the working, and what follows from it."""

    comparison: Comparison
    unit: str
    text: str
    outcome: str
    source: Provision | None


Item: TypeAlias = Heading | Step | Decision
Scope: TypeAlias = Literal["length", "bond", "all"]


class Flag(NamedTuple):
    """A warning, the rows that it holds for, and whether it concerns the required length or the lap provided."""

    tag: str
    text: str
    rows: Value
    scope: Scope
    untested: bool
    checked: bool = False
    """True if it only repeats a check that is not met."""


class Cap(NamedTuple):
    """A limit in force, and the inputs whose further change it makes useless."""

    topics: tuple[str, ...]
    text: str


class Calc:
    """Collects steps. `system` is that of the equations and `shown` that of the user."""

    def __init__(
        self,
        system: System = "si",
        shown: System = "si",
        record: bool = False,
        cite: Callable[[Provision], Provision] | None = None,
    ) -> None:
        self.system = system
        self.shown = shown
        self.record = record
        self.as_found = cite
        self.provisions: dict[Provision, None] = {}
        """Those that it has applied. They are kept only with the steps, or where the user has confirmed any."""
        self.inputs: list[Input] = []
        self.items: list[Item] = []
        self.flags: list[Flag] = []
        self.notes: list[str] = []
        self.omissions: list[str] = []
        """What a checker might expect of this calculation that it does not check."""
        self.caps: list[Cap] = []
        self.checks: list[Check] = []
        self._sources: dict[str, Provision | None] = {}

    def quiet(self) -> Calc:
        """A calculation that keeps nothing, for the trials of an iteration."""
        return Calc(self.system, self.shown)

    def cite(self, source: Provision | None) -> Provision | None:
        """Note that a provision is applied, and return it as the user found it in their copy of the code."""
        if source and (self.record or self.as_found):
            source = self.as_found(source) if self.as_found and source.finding is None else source
            self.provisions[source] = None
        return source

    def pick(self, si: T, inch_pound: T) -> T:
        return si if self.system == "si" else inch_pound

    def given(self, name: str, value: Value, kind: Kind = NUMBER, nominal: float | None = None) -> Term:
        """A stored value as a symbol in the units of the equations."""
        if self.record:
            self.inputs.append(Input(name, value, kind, nominal))
        return Term("symbol", value if self.system == "si" else self.working(value, kind), (), name)

    def working(self, value: Value, kind: Kind) -> Value:
        return value if self.system == "si" else value / kind.size(kind.inch_pound)

    def stored(self, term: Term, kind: Kind) -> Value:
        return term.value if self.system == "si" else term.value * kind.size(kind.inch_pound)

    def heading(self, text: str) -> None:
        if self.record:
            self.items.append(Heading(text))

    def step(
        self, name: str, term: Operand, kind: Kind, text: str, source: Provision | None = None, *options: Option
    ) -> Term:
        term = term if isinstance(term, Term) else lift(term)
        if source and (self.record or self.as_found):
            source = self.cite(source)
        self._sources[name] = source
        if self.record:
            self.items.append(Step(name, term, kind.working_unit(self.system), text, source, options))
        return Term("symbol", term.value, (), name)

    def found(self, name: str, value: Value, kind: Kind, text: str, source: Provision | None = None) -> Term:
        """A value from iteration or integration. The steps after it substitute it back."""
        return self.step(name, symbol(name, value), kind, text, source)

    def least(
        self, name: str, options: Mapping[Option, Operand], kind: Kind, text: str, source: Provision | None = None
    ) -> Term:
        return self.step(name, minimum(*options.values()), kind, text, source, *options)

    def greatest(
        self, name: str, options: Mapping[Option, Operand], kind: Kind, text: str, source: Provision | None = None
    ) -> Term:
        return self.step(name, maximum(*options.values()), kind, text, source, *options)

    def capped(self, name: str, term: Term, limit: Operand, kind: Kind, cap: Cap, source: Provision | None) -> Term:
        """The lesser of a term and its upper limit, noting when the limit is in force."""
        if self.record and (term >= limit).holds:
            self.caps.append(cap)
        return self.least(name, {UNNAMED: term, _LIMIT: limit}, kind, cap.text, source)

    def decide(
        self, test: Comparison, kind: Kind, text: str, yes: str, no: str, source: Provision | None = None
    ) -> Value:
        source = self.cite(source)
        if self.record:
            self.items.append(Decision(test, kind.working_unit(self.system), text, yes if test.holds else no, source))
        return test.holds

    def require(self, check: Check, tag: str = "", scope: Scope = "all") -> None:
        source = self.cite(check.source)
        self.checks.append(check if source is check.source else check._replace(source=source))
        if check.why and anywhere(unmet := check.met ^ True):
            self.flags.append(
                Flag(tag or check.name.lower(), check.why, unmet, scope, check.breach >= Verdict.FAIL, checked=True)
            )

    def source_of(self, term: Term) -> Provision | None:
        """The provision behind the step that a named result came from."""
        return self._sources.get(term.name)

    def result(self, term: Term, kind: Kind) -> Value:
        """The stored value of a named result, with a step that converts it if the user works in another unit."""
        value = self.stored(term, kind)
        working, shown = kind.working_unit(self.system), kind.unit(self.shown)
        if self.record and working != shown and all(term.name != given.symbol for given in self.inputs):
            factor = float(f"{kind.size(shown) / kind.size(working):.7g}")
            self.items.append(Step(term.name, term / factor, shown, f"Converted from {working} to {shown}", None))
        return value

    def warn(self, rows: Value, tag: str, text: str, scope: Scope = "all", untested: bool = True) -> None:
        """`untested` is False for a caution that is no breach of a range, so that plots stay solid."""
        if anywhere(rows):
            self.flags.append(Flag(tag, text, rows, scope, untested))

    def tested(
        self, label: str, value: Value, low: float, high: float, kind: Kind = NUMBER, scope: Scope = "all"
    ) -> None:
        """Warn where a stored value is outside the range of the tests behind a method."""
        rows = (value < low * (1 - 1e-9)) | (value > high * (1 + 1e-9))
        if anywhere(rows):
            span = f"{quantity(low, kind, self.shown, 3)} to {quantity(high, kind, self.shown, 3)}"
            self.warn(rows, f"{label} untested", f"{label} is outside the tested range of {span}.", scope)

    def note(self, text: str) -> None:
        """An assumption, printed with the working."""
        if self.record and text not in self.notes:
            self.notes.append(text)
