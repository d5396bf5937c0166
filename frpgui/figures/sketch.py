"""To-scale, dimensioned sketches: the cross-section, the elevation and the strain diagram."""

from __future__ import annotations

import math
from typing import NamedTuple

from frpgui.analysis.assessment import Assessment
from frpgui.figures.drawing import Disc, Path, Point, Shape, box, line
from frpgui.figures.text import Pen
from frpgui.formula.calc import Calc
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.units import LENGTH, MOMENT
from frpgui.model.geometry import Geometry
from frpgui.model.splice import SPECS, from_section, is_lap, is_slab, is_wrap

_MOST_STIRRUPS = 400


class Handle(NamedTuple):
    """A point that can be dragged to change an input, by so many millimetres for each unit moved in x and y."""

    name: str
    x: float
    y: float
    per_x: float
    per_y: float


class Sketch:
    """`shapes` fill a rectangle of the given size. The governing dimensions are bold, and marked with a star."""

    def __init__(self, pen: Pen, a: Assessment, width: float, height: float, size: float) -> None:
        self.shapes: list[Shape] = []
        self.handles: list[Handle] = []
        self._pen, self._a, self._size = pen, a, size
        self._v = a.values
        self._g = Geometry(Calc(), a.values)
        self._hair = size / 12
        split = height * (0.6 if is_lap(a.values) else 0.5)
        strain = from_section(a.values)
        self._section(width * (0.62 if strain else 1), split)
        if strain:
            self._strain(width * 0.62, width * 0.38, split)
        (self._lap if is_lap(a.values) else self._support)(split, width, height - split)

    def _number(self, length: float) -> str:
        return significant(LENGTH.shown(length, self._a.units), 4 if self._a.units == "us" or length >= 1000 else 3)

    def _text(self, x: float, y: float, text: str, align: float = 0.5, colour: str = "ink", bold: bool = False) -> None:
        self.shapes += self._pen.place(x, y, text, self._size, "bold" if bold else "regular", colour, align)

    def _dimension(
        self, start: Point, end: Point, label: str, at: Point, align: float = 0.5, governs: bool = False
    ) -> None:
        colour, weight = ("governs", 2.2) if governs else ("muted", 1)
        tick = 0.3 * self._size
        dx, dy = (0, tick) if start[1] == end[1] else (tick, 0)
        self.shapes.append(line(*start, *end, colour, self._hair * weight))
        self.shapes += [line(x - dx, y - dy, x + dx, y + dy, colour, self._hair) for x, y in (start, end)]
        self._text(*at, label + " ★" * governs, align, "governs" if governs else "ink", governs)

    def _concrete(self, x: float, y: float, w: float, h: float, cut: str) -> None:
        """A block of concrete. `cut` names the sides (left, top, right, bottom) where it continues."""
        self.shapes.append(box(x, y, w, h, None, "concrete"))
        corners = ((x, y + h), (x, y), (x + w, y), (x + w, y + h), (x, y + h))
        for n, side in enumerate("ltrb"):
            open_ = side in cut
            self.shapes.append(Path(corners[n : n + 2], "rule" if open_ else "ink", self._hair, dashed=open_))

    def _section(self, width: float, height: float) -> None:
        g, v, size, governing = self._g, self._v, self._size, self._a.splitting
        d_b, c_x, c_y, wide = g.d_b.value, g.c_x.value, g.c_y.value, g.splice_width.value
        gap = 0.0 if g.lone else g.c_s.value
        count = 3 if is_slab(v) else int(v["spliced_bars"])
        b = (
            c_x + count * (wide + gap) - gap / 2
            if is_slab(v)
            else v["width"]
            if v["member"] == "beam"
            else g.layer_width
        )
        h = v["height"] if SPECS["height"].applies(v) else None
        room_x, room_y = width - 9.5 * size, height - 4.9 * size
        least = min(h or math.inf, max(c_y + 4 * d_b, 0.3 * b))
        scale = max(min(room_x / b, room_y / least), 1e-6)
        shown = min(h or least, room_y / scale)
        whole, top = shown == h, bool(v["top_bar"]) and is_lap(v)
        w, tall = b * scale, shown * scale
        x0, y0 = 2.2 * size + (room_x - w) / 2, 2.9 * size if top else height - 3.1 * size - tall
        face, inward = (y0, 1) if top else (y0 + tall, -1)
        self._concrete(x0, y0, w, tall, ("r" if is_slab(v) else "") + ("" if whole else "b" if top else "t"))

        def depth(mm: float) -> float:
            return face + inward * mm * scale

        if g.stirrups and not is_slab(v):
            d_t = g.d_t.value
            left, right = x0 + (c_x - d_t / 2) * scale, x0 + w - (c_x - d_t / 2) * scale
            far = depth(shown - c_y + d_t / 2 if whole else shown)
            near = depth(c_y - d_t / 2)
            loop = ((left, far), (left, near), (right, near), (right, far))
            self.shapes.append(Path(loop, "muted", max(d_t * scale, self._hair), closed=whole))
        if is_wrap(v):
            loop = ((x0, depth(shown)), (x0, face), (x0 + w, face), (x0 + w, depth(shown)))
            self.shapes.append(Path(loop, "ink", 3.5 * self._hair, closed=whole))
        radius = max(d_b * scale / 2, self._hair)
        for n in range(count):
            x = x0 + (c_x + n * (wide + gap) + d_b / 2) * scale
            self.shapes.append(Disc(x, depth(c_y + d_b / 2), radius, "accent", "accent", self._hair))
            if is_lap(v):
                at = (x, depth(c_y + 1.5 * d_b)) if g.two_high else (x + d_b * scale, depth(c_y + d_b / 2))
                self.shapes.append(Disc(*at, radius, "accent", "paper", 1.5 * self._hair))

        outside = face - inward * 0.9 * size
        label_y = outside + (1.4 * size if not top else -0.7 * size)
        bar_edge = x0 + c_x * scale
        gap_start = bar_edge + ((count - 2) * (wide + gap) + wide) * scale
        edges = [bar_edge] + ([] if g.lone else [gap_start, gap_start + gap * scale])
        self.shapes += [line(x, depth(c_y), x, outside, "rule", self._hair * 0.7) for x in edges]
        label = f"C_x {self._number(c_x)}"
        self._dimension(
            (x0, outside), (bar_edge, outside), label, (x0 - 2 * size, label_y), 0, "side cover" in governing
        )
        if not g.lone:
            clear = x0 - 2 * size + self._pen.width(label + " ★  ", size, "bold")
            label = f"C_s {self._number(gap)}"
            start = max(clear, (edges[1] + edges[2] - self._pen.width(label, size)) / 2)
            self._dimension(
                (edges[1], outside), (edges[2], outside), label, (start, label_y), 0, "bar spacing" in governing
            )
        side = x0 + w + 0.8 * size
        last_bar = bar_edge + (count * (wide + gap) - gap) * scale
        self.shapes.append(line(last_bar, depth(c_y), side, depth(c_y), "rule", self._hair * 0.7))
        at = (side + 0.6 * size, depth(c_y / 2) + 0.35 * size)
        self._dimension((side, face), (side, depth(c_y)), f"C_y {self._number(c_y)}", at, 0, "face cover" in governing)

        unit, bar = LENGTH.unit(self._a.units), f"d_b {self._number(d_b)}"
        if is_slab(v):
            caption = f"{bar} at {self._number(v['bar_spacing'])}" + (f", h {self._number(h)}" if h else "")
        else:
            caption = f"{self._number(b)} × {self._number(h)}, " if h else f"b {self._number(b)}, "
            caption = f"{caption * (v['member'] == 'beam' or bool(h))}{count} × {bar}"
        caption = f"{caption} ({unit})"
        start = max(x0 + (w - self._pen.width(caption, size)) / 2, size / 3)
        self._text(start, y0 + tall + 1.3 * size if top else y0 - 0.5 * size, caption, 0, "muted")
        self.handles += [
            Handle("side_cover", bar_edge, outside, 1 / scale, 0),
            Handle("bottom_cover", side, depth(c_y), 0, inward / scale),
        ]

    def _lap(self, y0: float, width: float, height: float) -> None:
        a, g, size = self._a, self._g, self._size
        required, provided = a.required, a.provided
        lap = provided or required or 40 * g.d_b.value
        x0, w, top = size, width - 2 * size, bool(self._v["top_bar"])
        y, tall = y0 + 2.1 * size, height - 4.6 * size
        scale = min(w / (1.3 * max(lap, required or 0)), tall / (g.c_y.value + 2.5 * g.d_b.value))
        if whole := bool(SPECS["height"].applies(self._v) and 0 < (self._v["height"] or 0) * scale <= tall):
            y, tall = y + (tall - self._v["height"] * scale) / 2, self._v["height"] * scale
        self._concrete(x0, y, w, tall, "lr" + ("" if whole else "b" if top else "t"))
        face, inward = (y, 1) if top else (y + tall, -1)
        start = x0 + (w - max(lap, required or 0) * scale) / 2
        end = start + lap * scale
        thick = max(g.d_b.value * scale, 1.5 * self._hair)
        first = face + inward * (g.c_y.value + g.d_b.value / 2) * scale
        if g.stirrups and (pitch := self._v["stirrup_spacing"] * scale) * _MOST_STIRRUPS > w:
            x = x0 + (start - x0 + pitch / 2) % pitch
            far = face + inward * (tall - (g.c_y.value * scale if whole else 0))
            while x < x0 + w:
                self.shapes.append(line(x, first - inward * thick, x, far, "muted", self._hair))
                x += pitch
        if is_wrap(self._v):
            coverage = self._v["wrap_coverage"]
            strips = 1 if coverage == 1 else 4
            each = (end - start) / strips
            for n in range(strips):
                self.shapes.append(
                    box(start + each * (n + (1 - coverage) / 2), y, each * coverage, tall, "ink", "rule")
                )
        second = first + inward * (thick + self._hair)
        self.shapes += [
            line(x0, first, end, first, "accent", thick),
            line(start, second, x0 + w, second, "accent", thick),
        ]

        above, below = y - 0.6 * size, y + tall + 0.7 * size
        words = min(start, x0 + 0.12 * w)
        if provided:
            label = f"Lap provided {a.length(provided)}"
            self._dimension((start, above), (end, above), label, (words, above - 0.45 * size), 0)
            self.shapes.append(line(end, above, end, first, "rule", self._hair * 0.7))
        if required:
            label = f"Lap required {a.length(required)}"
            self._dimension((start, below), (start + required * scale, below), label, (words, below + 1.3 * size), 0)
        if a.splitting:
            self._text(x0 + w, below + 1.3 * size, "★ governs", 1, "governs")
        self.handles.append(Handle("lap_length", end, above if provided else below, 1 / scale, 0))

    def _support(self, y0: float, width: float, height: float) -> None:
        g, v, size = self._g, self._v, self._size
        span, extension, d = v["shear_span"], v["extension"], g.d.value
        h = v["height"] or d + g.c_y.value + g.d_b.value / 2
        overhang = max(extension, 0.3 * d) + g.c_y.value
        scale = max(min((width - 8 * size) / (overhang + 1.15 * span), (height - 5.2 * size) / h), 1e-6)
        w, tall, y = (overhang + 1.15 * span) * scale, h * scale, y0 + 1.9 * size
        x0 = (width - w) / 2
        support, bottom, bar = x0 + overhang * scale, y + tall, y + d * scale
        load, end = support + span * scale, support - extension * scale
        self._concrete(x0, y, w, tall, "r")
        if g.stirrups and span / v["stirrup_spacing"] < _MOST_STIRRUPS:
            places = (support + n * v["stirrup_spacing"] * scale for n in range(int(span / v["stirrup_spacing"]) + 1))
            self.shapes += [line(x, y + 2 * self._hair, x, bar, "muted", self._hair) for x in places]
        self.shapes += [
            Path(
                ((support + d * scale * 0.15, bottom), (support + d * scale, y + 0.1 * tall)),
                "muted",
                self._hair,
                dashed=True,
            ),
            line(end, bar, x0 + w, bar, "accent", max(g.d_b.value * scale, 1.5 * self._hair)),
            Path(
                (
                    (support, bottom),
                    (support - size / 2, bottom + 0.8 * size),
                    (support + size / 2, bottom + 0.8 * size),
                ),
                fill="ink",
                closed=True,
            ),
            line(load, y - 1.6 * size, load, y - 0.5 * size, "ink", 1.5 * self._hair),
            Path(
                ((load, y), (load - size / 4, y - 0.7 * size), (load + size / 4, y - 0.7 * size)),
                fill="ink",
                closed=True,
            ),
        ]
        below = bottom + 1.3 * size
        self._dimension(
            (end, below),
            (support, below),
            f"L_b {self._number(extension)}",
            (support - 0.3 * size, below + 1.3 * size),
            1,
        )
        self._dimension(
            (support, below), (load, below), f"a {self._number(span)}", ((support + load) / 2, below + 1.3 * size)
        )
        side = x0 + w + 0.6 * size
        self._dimension((side, y), (side, bar), f"d {self._number(d)}", (side + 0.5 * size, (y + bar) / 2), 0)
        self.handles.append(Handle("extension", end, below, -1 / scale, 0))

    def _strain(self, x0: float, width: float, height: float) -> None:
        out, size, units = self._a.outputs, self._size, self._a.units
        concrete, bar = out["concrete_strain"], out["nominal_stress"] / self._v["modulus"]
        top, bottom = 2.8 * size, height - 4.2 * size
        scale = (width - 3 * size) / (concrete + bar)
        axis = x0 + size + bar * scale
        share = out["neutral_axis"] / self._g.d.value
        pushed, pulled = (bottom, top) if self._v["top_bar"] else (top, bottom)
        neutral = pushed + (pulled - pushed) * share
        self.shapes += [
            Path(
                ((axis, pushed), (axis + concrete * scale, pushed), (axis, neutral)),
                "ink",
                self._hair,
                "rule",
                closed=True,
            ),
            Path(((axis, pulled), (axis - bar * scale, pulled), (axis, neutral)), "accent", self._hair, closed=True),
        ]
        rupture = out["reinforcement_ratio"] < out["balanced_ratio"]
        title = "Strain, balanced" if rupture and concrete == 0.003 else "Strain at M_n"
        self._text(x0 + width / 2, 1.1 * size, title, colour="muted")
        for y, text, x, align in (
            (pushed, f"ε_c {significant(concrete, 2)}", x0 + width - size, 1),
            (pulled, f"ε_f {significant(bar, 3)}", x0 + size, 0),
        ):
            self._text(x, y - 0.4 * size if y == top else y + 1.2 * size, text, align)
        moments = f"M_n {quantity(out['nominal_moment'], MOMENT, units, 3)}, c {self._number(out['neutral_axis'])}"
        self._text(x0 + width / 2, bottom + 2.7 * size, moments)
