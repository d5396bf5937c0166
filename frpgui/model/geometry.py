"""The inputs as symbols, and the covers, spacing and areas that follow from them."""

from functools import cached_property
from typing import Any

import numpy as np

from frpgui.formula.calc import Calc
from frpgui.formula.term import PI, Term, Value, is_many, minimum, sqrt, symbol
from frpgui.formula.units import AREA, LENGTH
from frpgui.model.spec import Values
from frpgui.model.splice import SPECS, has_stirrups, is_lap, is_lone, is_slab

COVER_RATIO = "cover_ratio"
"""The name of C/d_b where it stands in for an input."""


class Geometry:
    """Each property adds its step to the calculation on first use, so a sheet shows only what was used.

    `cover_scale` multiplies C_x, C_y and (C_s + d_b)/2 alike, for the plot against C/d_b.
    """

    def __init__(self, calc: Calc, values: Values, cover_scale: Value = 1.0) -> None:
        self.calc = calc
        self.values = values
        self.lone = is_lone(values)
        self.stirrups = has_stirrups(values)
        self.two_high = bool(values["arrangement"] == "stacked") and is_lap(values)
        self._scale = cover_scale if is_many(cover_scale) or cover_scale != 1 else None
        self._symbols: dict[str, Term] = {}

    def input(self, name: str, shown_as: str = "") -> Term:
        if name not in self._symbols:
            spec = SPECS[name]
            self._symbols[name] = self.calc.given(shown_as or spec.symbol, self.values[name], spec.kind)
        return self._symbols[name]

    @cached_property
    def d_b(self) -> Term:
        return self.input("bar_diameter")

    @cached_property
    def n(self) -> Term:
        return self.input("spliced_bars")

    @cached_property
    def a_b(self) -> Term:
        if self.values["bar_area"] is not None:
            return self.input("bar_area")
        return self.calc.step("A_b", PI * self.d_b**2 / 4, AREA, "Bar area")

    @cached_property
    def d_t(self) -> Term:
        if self.values["stirrup_diameter"] is not None:
            return self.input("stirrup_diameter")
        return self.calc.step("d_t", sqrt(4 * self.input("stirrup_area") / PI), LENGTH, "Stirrup diameter")

    def _cover(self, name: str) -> Term:
        if not (self.stirrups and self.values["cover_to"] == "stirrup"):
            return self.input(name)
        spec = SPECS[name]
        to_stirrup = self.input(name, f"{spec.symbol},st")
        return self.calc.step(spec.symbol, to_stirrup + self.d_t, LENGTH, f"{spec.label} to the bar")

    @cached_property
    def _side(self) -> Term:
        return self._cover("side_cover")

    @cached_property
    def _face(self) -> Term:
        return self._cover("bottom_cover")

    @cached_property
    def c_x(self) -> Term:
        return self._side if self._scale is None else symbol("C_x", self._side.value * self._scale)

    @cached_property
    def c_y(self) -> Term:
        return self._face if self._scale is None else symbol("C_y", self._face.value * self._scale)

    @property
    def splice_width(self) -> Term:
        return 2 * self.d_b if is_lap(self.values) and not self.two_high else self.d_b

    @cached_property
    def c_s(self) -> Term:
        """The clear gap between splices. A lone splice has none."""
        text = "Clear gap between " + ("splices" if is_lap(self.values) else "bars")
        if self.values["member"] == "gap":
            gap = self.input("clear_spacing")
        elif is_slab(self.values):
            gap = self.calc.step("C_s", self.input("bar_spacing") - self.splice_width, LENGTH, text)
        else:
            gap = self.calc.step("C_s", self.spare_width / (self.n - 1), LENGTH, text)
        if self._scale is None:
            return gap
        return symbol("C_s", (gap.value + self.d_b.value) * self._scale - self.d_b.value)

    @property
    def spare_width(self) -> Term:
        """The width of a beam that covers and bars leave free."""
        return self.input("width") - 2 * self._side - self.n * self.splice_width

    @property
    def layer_width(self) -> Value:
        """The width that the splices take, with their gaps and side covers."""
        gaps = 0 if self.lone else (self.n.value - 1) * self.c_s.value
        return 2 * self.c_x.value + self.n.value * self.splice_width.value + gaps

    @property
    def outer_centre(self) -> Term:
        """The effective depth that the height allows."""
        return self.input("height") - self._face - self.d_b / 2

    @cached_property
    def d(self) -> Term:
        """Of two stacked bars, the one with more stress: the outer at a given strain, the inner under a moment."""
        if self.values["effective_depth"] is not None:
            return self.input("effective_depth")
        if self.two_high and self.values["stress_from"] == "moment":
            return self.calc.step("d", self.outer_centre - self.d_b, LENGTH, "Effective depth, to the inner bar")
        return self.calc.step("d", self.outer_centre, LENGTH, "Effective depth" + ", to the outer bar" * self.two_high)

    def splitting_paths(self) -> dict[str, Term]:
        """The three distances whose least is C, by the name of the input dimension behind each."""
        paths = {"side cover": self.c_x, "face cover": self.c_y}
        return paths if self.lone else paths | {"bar spacing": (self.c_s + self.d_b) / 2}


def cover_ratio(values: Values) -> Value:
    """C/d_b, by Rakhshanimehr's measure."""
    g = Geometry(Calc(), values)
    return (minimum(*g.splitting_paths().values()) / g.d_b).value


def scaled_covers(values: Values, factor: Value) -> dict[str, Any]:
    """The inputs that multiply C_x, C_y and (C_s + d_b)/2 by a factor. A beam's width follows from them."""
    g = Geometry(Calc(), values, factor)
    inset = g.d_t.value if values["cover_to"] == "stirrup" else 0.0
    changes = {"side_cover": g.c_x.value - inset, "bottom_cover": g.c_y.value - inset}
    wide = g.splice_width.value
    if is_slab(values):
        changes["bar_spacing"] = g.c_s.value + wide
    elif values["member"] == "gap":
        changes |= {} if g.lone else {"clear_spacing": g.c_s.value}
    if SPECS["width"].applies(values):
        derived = values["member"] == "beam" and not g.lone
        changes["width"] = g.layer_width if derived else np.maximum(values["width"], g.layer_width + 2)
    return changes
