"""Inputs that the user has set and that leave the design basis's length as it is, each with a method that uses it."""

from collections.abc import Iterator
from typing import Any

from frpgui.analysis.design import Design
from frpgui.formula.units import System
from frpgui.methods.engine import run
from frpgui.methods.method import Method
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.splice import from_library

_OPTIONAL = [spec for spec in SPECS.values() if spec.selective or spec.must_be_read or spec is SPEC.stirrup_material]


def _other_values(design: Design) -> Iterator[tuple[str, Any]]:
    """Each input that only some methods read and that the user has set, with another value to try."""
    inputs = design.inputs
    for spec in _OPTIONAL:
        if inputs.is_set(spec) and spec.applies(inputs):
            yield spec.name, spec.default
    if inputs.is_frp and not (from_library(inputs, "modulus") or "modulus" in design.entry.untouched):
        yield "modulus", 0.8 * inputs.modulus


def _changes_length(method: Method, inputs: Inputs, trial: Inputs, units: System) -> bool:
    first, second = (run(method, each, units, lap_moment=False, checks=False).required for each in (inputs, trial))
    return first != second


def unused_inputs(design: Design) -> dict[str, Method]:
    """By input: the first other method whose length it changes, with design codes before research models."""
    if design.problems or design.basis.required is None:
        return {}
    # Stirrups that lack only their strength are not unused, and have a warning of their own.
    inputs = design.inputs.replace(stirrup_strength=design.inputs.stirrup_strength or SPEC.stirrup_strength.usual[1])
    units, found = design.units, {}
    for name, value in _other_values(design):
        trial = inputs.replace(**{name: value})
        is_said = name.startswith("stirrup") and "stirrup_material" in found
        if is_said or _changes_length(design.methods[0], inputs, trial, units):
            continue
        methods = sorted(design.catalog.applicable(inputs), key=lambda method: not method.code)
        readers = (method for method in methods if name in method.uses or not SPECS[name].selective)
        if other := next((method for method in readers if _changes_length(method, inputs, trial, units)), None):
            found[name] = other
    return found
