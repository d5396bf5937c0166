"""Expressions that hold both their value and their structure.

A term is evaluated as it is built, on floats or numpy arrays alike, and keeps its operands, so the
number and the printed working cannot differ.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Value: TypeAlias = Any
"""A float for one splice, or a numpy array for many."""
Floats = NDArray[np.float64]

OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "sqrt": np.sqrt,
    "cosh": np.cosh,
    "exp": np.exp,
    "ln": np.log,
    "atan": np.arctan,
    "ceil": np.ceil,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "median": lambda a, b, c: np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c)),
}
_FOR_FLOATS: dict[str, Callable[..., float]] = {"sqrt": math.sqrt, "min": min, "max": max}
"""The commonest of those without numpy, which takes ten times as long over a single number."""


class Term:
    """A node of an expression. `op` is "const", "symbol" or a key of OPERATIONS."""

    __slots__ = ("args", "name", "op", "value")
    __array_ufunc__ = None  # Makes array * term a term, not an array of terms.

    def __init__(self, op: str, value: Value, args: tuple[Term, ...] = (), name: str = "") -> None:
        self.op = op
        self.value = value
        self.args = args
        self.name = name

    def __add__(self, other: Operand) -> Term:
        if not isinstance(other, Term):
            other = Term("const", other)
        return Term("+", self.value + other.value, (self, other))

    def __sub__(self, other: Operand) -> Term:
        if not isinstance(other, Term):
            other = Term("const", other)
        return Term("-", self.value - other.value, (self, other))

    def __mul__(self, other: Operand) -> Term:
        if not isinstance(other, Term):
            other = Term("const", other)
        return Term("*", self.value * other.value, (self, other))

    def __truediv__(self, other: Operand) -> Term:
        if not isinstance(other, Term):
            other = Term("const", other)
        return Term("/", self.value / other.value, (self, other))

    def __pow__(self, other: Operand) -> Term:
        if not isinstance(other, Term):
            other = Term("const", other)
        return Term("^", self.value**other.value, (self, other))

    def __radd__(self, other: float) -> Term:
        return Term("+", other + self.value, (Term("const", other), self))

    def __rsub__(self, other: float) -> Term:
        return lift(other) - self

    def __rmul__(self, other: float) -> Term:
        return Term("*", other * self.value, (Term("const", other), self))

    def __rtruediv__(self, other: float) -> Term:
        return Term("/", other / self.value, (Term("const", other), self))

    def __le__(self, other: Operand) -> Comparison:
        other = lift(other)
        return Comparison(self, "≤", other, self.value <= other.value)

    def __ge__(self, other: Operand) -> Comparison:
        other = lift(other)
        return Comparison(self, "≥", other, self.value >= other.value)


Operand: TypeAlias = Term | float


class Comparison(NamedTuple):
    left: Term
    sign: str
    right: Term
    holds: Value


def lift(operand: Operand) -> Term:
    """The operand as a term; a plain number becomes a constant, which prints exactly."""
    return operand if isinstance(operand, Term) else Term("const", operand)


def symbol(name: str, value: Value) -> Term:
    return Term("symbol", value, (), name)


PI = Term("const", math.pi, name="π")


def fraction(top: int, bottom: int) -> Term:
    return lift(top) / bottom


def _apply(op: str, *operands: Operand) -> Term:
    args, values, floats = [], [], op in _FOR_FLOATS
    for each in operands:  # One plain loop, as this runs hundreds of times in every edit.
        if not isinstance(each, Term):
            each = Term("const", each)
        args.append(each)
        values.append(each.value)
        floats = floats and type(each.value) is not np.ndarray
    return Term(op, (_FOR_FLOATS if floats else OPERATIONS)[op](*values), tuple(args))


def sqrt(x: Operand) -> Term:
    return _apply("sqrt", x)


def cosh(x: Operand) -> Term:
    return _apply("cosh", x)


def ln(x: Operand) -> Term:
    return _apply("ln", x)


def atan(x: Operand) -> Term:
    return _apply("atan", x)


def ceil(x: Operand) -> Term:
    return _apply("ceil", x)


def minimum(*operands: Operand) -> Term:
    return _apply("min", *operands)


def maximum(*operands: Operand) -> Term:
    return _apply("max", *operands)


def median(a: Operand, b: Operand, c: Operand) -> Term:
    return _apply("median", a, b, c)


def is_many(value: Value) -> bool:
    return isinstance(value, np.ndarray) and value.ndim > 0


def anywhere(mask: Value) -> bool:
    """Whether a flag, or any of an array of flags, is set."""
    if mask is True or mask is False:
        return mask
    return bool(np.count_nonzero(mask)) if isinstance(mask, np.ndarray) else bool(mask)


def where(holds: Value, yes: Operand, no: Operand) -> Term:
    """One of two terms. For a single splice it is the term itself, so only the branch taken is printed."""
    if is_many(holds):
        return symbol("", np.where(holds, lift(yes).value, lift(no).value))
    return lift(yes if holds else no)
