"""Bar sizes: the standard ones that ship with the program, and users' own."""

import csv
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from frpgui.formula.term import Value, is_many
from frpgui.formula.units import LENGTH, System
from frpgui.paths import RESOURCES

STEEL_MODULUS = 200000.0
BAR_INPUTS = ("bar_diameter", "bar_area", "modulus", "tensile_strength")


@dataclass(frozen=True)
class Bar:
    name: str
    material: str
    diameter: float
    area: float | None = None
    modulus: float | None = None
    strength: float | None = None
    surface: str | None = None
    inch_diameter: float | None = None
    """The nominal diameter in inches, where the standard gives one that is not an exact conversion."""
    alias: str = ""

    @property
    def series(self) -> str:
        """How it is named: "us" for #5, "canada" for 15M, "metric" for Ø16, or nothing."""
        patterns = {"us": r"#\d+", "canada": r"\d+M", "metric": r"Ø\d+"}
        return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, self.name)), "")

    def inputs(self, material: str, system: System = "si") -> dict[str, float | str]:
        """What this bar fills in. For another fibre it gives only its size, never its strength or modulus."""
        diameter = LENGTH.stored(self.inch_diameter, "us") if system == "us" and self.inch_diameter else self.diameter
        filled = {"bar_diameter": diameter, "bar_area": self.area}
        if material == self.material:
            filled |= {"modulus": self.modulus, "tensile_strength": self.strength, "surface": self.surface}
        return {name: value for name, value in filled.items() if value is not None}

    def area_for(self, diameter: Value) -> Value:
        """The area to go with an entered diameter: this bar's if it is this size, else that of a circle."""
        circle = math.pi * diameter**2 / 4
        area = np.where(abs(diameter / self.diameter - 1) < 0.01, self.area or circle, circle)
        return area if is_many(area) else float(area)


@cache
def standard() -> tuple[Bar, ...]:
    with (RESOURCES / "data" / "bars.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Bar(
                name=row["name"],
                alias=row["alias"],
                material=row["material"],
                diameter=float(row["diameter_mm"]),
                inch_diameter=float(row["diameter_in"]) if row["diameter_in"] else None,
                area=float(row["area_mm2"]) if row["area_mm2"] else None,
                modulus=float(row["modulus_mpa"]) if row["modulus_mpa"] else None,
                strength=1000 * float(row["force_kn"]) / float(row["area_mm2"]) if row["force_kn"] else None,
            )
            for row in csv.DictReader(file)
        )


@cache
def _astm_minimums() -> tuple[list[float], list[float]]:
    rated = [(bar.diameter, bar.strength) for bar in standard() if bar.strength]
    return [diameter for diameter, _ in rated], [strength for _, strength in rated]


def astm_strength(diameter: Value) -> Value:
    """The ASTM D7957 minimum, interpolated between sizes."""
    return np.interp(diameter, *_astm_minimums())


def has_astm_strength(name: str | None, material: str, strength: Value) -> Value:
    """Whether a strength is that which the library gives this standard size."""
    bar = find(name, material) if name and strength is not None else None
    if bar is None or bar.strength is None or bar.material != material:
        return False
    return abs(strength / bar.strength - 1) < 1e-4


def available(material: str, own: Iterable[Bar] = ()) -> list[Bar]:
    """The user's bars of this material, then the standard sizes."""
    sizes = [bar for bar in standard() if (bar.material == "steel") == (material == "steel")]
    return [bar for bar in own if bar.material == material] + sizes


def series_of(name: str | None, material: str, own: Iterable[Bar] = ()) -> list[Bar]:
    """The standard sizes that are named as this bar is; US ones unless it is Canadian or metric."""
    bar = find(name, material, own) if name else None
    series = (bar and bar.series) or "us"
    return [size for size in available(material) if size.series == series]


def merged(old: Iterable[Bar], new: Iterable[Bar]) -> tuple[Bar, ...]:
    return tuple({(_key(bar.name), bar.material): bar for bar in (*old, *new)}.values())


def _key(name: str) -> str:
    """A name without case or spaces, and with one spelling for "No. 5" and for "⌀16" or "16 mm"."""
    key = re.sub(r"^no\.?(?=\d)", "#", name.casefold().replace(" ", ""))
    return re.sub(r"^(?:[⌀∅φϕ](\d+)(?:mm)?|ø?(\d+)mm)$", r"ø\1\2", key)


def find(name: str, material: str, own: Iterable[Bar] = ()) -> Bar | None:
    key = _key(name)
    return next((bar for bar in available(material, own) if key and key in (_key(bar.name), _key(bar.alias))), None)
