"""A project's splice under its design criteria: the design basis, the compared methods and the pins."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from frpgui.formula.checks import Verdict
from frpgui.formula.parsing import parse
from frpgui.formula.steps import Step
from frpgui.formula.units import System
from frpgui.methods import registry
from frpgui.methods.calculation import Calculation
from frpgui.methods.engine import work_out
from frpgui.methods.method import Method
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.problems import InputError, Problem
from frpgui.model.project import Entry, Project
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.model.validation import problems


def basis_for(project: Project, inputs: Inputs) -> Method:
    id = project.bases.get(inputs.families[0])
    methods = registry.of(project)
    return methods.find(id) if id else methods.applicable(inputs)[0]


def with_basis(project: Project, method: Method, inputs: Inputs) -> Project:
    """The project with this method as the design basis for splices of the same kind as this one."""
    family = inputs.families[0]
    return project.replace(**{f"{family}_basis": method.id}) if family in project.bases else project


def with_bases(project: Project, ids: Sequence[str]) -> Project:
    """The project with each of these methods as the design basis for its own kind of splice."""
    kinds = {entry.splice.inputs.families[0]: entry.splice.inputs for entry in project.entries if ids}
    for method in map(registry.of(project).find, ids):
        suited = [inputs for inputs in kinds.values() if method.applies(inputs)]
        if not suited:
            raise InputError(f"{method.id} does not apply to any of these splices.")
        for inputs in [kinds[family] for family in method.families & kinds.keys()] or suited[:1]:
            project = with_basis(project, method, inputs)
    return project


def entry_problems(entry: Entry, units: System) -> list[Problem]:
    found = []
    for name, text in entry.drafts:
        kind = SPECS[name].kind
        try:
            parse(text, kind, kind.unit(units))
            found.append(Problem(name, f"'{text}' was left unfinished; type it again."))
        except ValueError as error:
            found.append(Problem(name, f"{error}."))
    unfinished = {problem.field for problem in found}
    return found + [problem for problem in problems(entry.splice.inputs, units) if problem.field not in unfinished]


def as_steel(splice: Splice, yield_strength: float) -> Splice:
    """The same lap, and any stirrups, in steel of the same size, developing its yield strength."""
    v = splice.inputs
    if v.stirrup_material.endswith("FRP"):
        splice = splice.replace(stirrup_material="steel", stirrup_strength=yield_strength)
    return splice.replace(
        material="steel",
        bar=None,
        bar_diameter=v.bar_diameter,
        bar_area=v.bar_area,
        modulus=None,
        tensile_strength=yield_strength,
        bar_stress=None,
        span=None,
        moment=None,
        slab_moment=None,
        bar_grade=None,
        product=None,
        other_bar=None,
        other_bar_diameter=v.other_bar_diameter,
        other_bar_strength=None,
    )


class Compared(NamedTuple):
    """A method and what it is to calculate, under the name that its row and its curves carry."""

    method: Method
    inputs: Inputs
    name: str


class Design:
    """A project's splice: its problems, or else its results under the design basis and the compared methods."""

    def __init__(self, project: Project, index: int) -> None:
        self.project = project
        self.index = index
        self.entry = project.entries[index]
        self.splice = self.entry.splice
        self.inputs = self.splice.inputs
        self.units = project.units
        self.catalog = registry.of(project)
        self.mark = project.mark(index)
        self.problems = entry_problems(self.entry, self.units)

    @property
    def steel_yield(self) -> float | None:
        """The yield strength of the steel bar set beside this one, if there is such a comparison."""
        return self.project.steel_yield if self.inputs.is_frp_lap else None

    @cached_property
    def methods(self) -> list[Method]:
        """The design basis, then the compared methods that apply."""
        basis = basis_for(self.project, self.inputs)
        compared = map(self.catalog.find, self.project.compared)
        return [basis, *(method for method in compared if method is not basis and method.applies(self.inputs))]

    @cached_property
    def basis(self) -> Calculation:
        assert not self.problems, "bad input has no result"
        return work_out(self.methods[0], self.inputs, self.units)

    @cached_property
    def compared(self) -> list[Compared]:
        """The design basis, the compared methods and any steel bar, not yet calculated."""
        found = [Compared(method, self.inputs, method.name) for method in self.methods]
        if self.steel_yield:
            method = self.catalog.find(self.project.steel_basis)
            steel = as_steel(self.splice, self.steel_yield).inputs
            found.append(Compared(method, steel, f"Steel bar, {method.name}"))
        return found

    @cached_property
    def calculations(self) -> list[Calculation]:
        others = (work_out(each.method, each.inputs, self.units, each.name) for each in self.compared[1:])
        return [self.basis, *others]

    @cached_property
    def pinned(self) -> list[Calculation]:
        """The options that were kept, each under the basis that now applies to it."""
        return [
            work_out(basis_for(self.project, pin.splice.inputs), pin.splice.inputs, self.units, pin.name)
            for pin in self.entry.pins
        ]

    def option_series(self, option: int) -> int:
        """The number of an option's color and symbol on the plots, after those of the other curves."""
        return max(len(self.methods) + bool(self.steel_yield), self.inputs.task.own_curves) + option

    def taken(self, spec: Spec) -> float | None:
        """What the first method that reads a blank factor, such as C_E, takes for it."""
        if self.problems:
            return None
        readers = (self.basis,) if spec.name in self.methods[0].uses else self.calculations
        steps = (item for each in readers for calc in each.calcs for item in calc.items if isinstance(item, Step))
        return next((s.term.value for s in steps if (s.symbol, s.text) == (spec.symbol, spec.label)), None)

    def shown_inputs(self) -> list[str]:
        """The inputs that matter to the chosen methods. One that is at fault or set by the user is never hidden."""
        used = {name for method in self.methods for name in method.uses}
        if self.inputs.needs_section:
            used.add("environment_factor")
        if self.steel_yield:
            used.update(self.catalog.find(self.project.steel_basis).uses)
        wanted = {problem.field for problem in self.problems}
        if not self.problems:
            wanted.update(name for calc in self.basis.calcs for name in calc.unread)
            if self.basis.unmet(Verdict.CONDITIONAL):
                wanted.add(SPEC.stress_source.name)
        v = self.inputs
        return [
            name
            for name, spec in SPECS.items()
            if name in wanted
            or ((not spec.selective or name in used or getattr(v, name) != spec.default) and spec.applies(v))
        ]


def require_workable(project: Project) -> None:
    """Refuse, as bad input, splices for which a user's method that is the design basis has no answer."""
    designs = (Design(project, index) for index in range(len(project.entries)) if project.methods)
    found = [
        Problem("method", check.why, design.index, f"Splice {design.mark}")
        for design in designs
        if design.methods[0].own and not design.problems
        for check in design.basis.checks
        if check.is_error
    ]
    if found:
        raise InputError(found)


def differences(old: Splice, new: Splice, units: System, besides: Collection[str] = ()) -> list[str]:
    """The inputs that differ, as "label old → new"."""
    before, after = old.inputs, new.inputs
    # Two covers that only follow the one cover are not news.
    followers = [n for n in ("side_cover", "bottom_cover") if getattr(old, n) is None and getattr(new, n) is None]
    if (old.cover is None) != (new.cover is None):
        followers.append("cover")
    return [
        f"{after.label(spec)} {before.shown(spec, units) or 'blank'} → {after.shown(spec, units) or 'blank'}"
        for name, spec in SPECS.items()
        if getattr(before, name) != getattr(after, name)
        and name not in ("mark", *followers, *besides)
        and (spec.applies(before) or spec.applies(after))
    ]
