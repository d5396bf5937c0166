"""The shapes that every figure is made of. Coordinates are points or pixels, with y downwards."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

Style: TypeAlias = Literal["regular", "bold", "italic"]
Measure: TypeAlias = Callable[[str, float, Style], float]
"""The width of a text at a size, from whichever toolkit will draw it."""
Point: TypeAlias = tuple[float, float]

FONT_FILES: dict[Style, str] = {
    "regular": "DejaVuSans.ttf",
    "bold": "DejaVuSans-Bold.ttf",
    "italic": "DejaVuSans-Oblique.ttf",
}
FALLBACK_FONT_FILE = "wqy-microhei.ttc"

# Colors are named by role. The series follow Okabe and Ito's color-blind-safe set, then Tol's.
LIGHT = {
    "paper": "#ffffff", "ink": "#1b1f24", "muted": "#555d66", "rule": "#b8bec5", "grid": "#e4e7ea", "band": "#f1f3f5",
    "concrete": "#e6e4df", "accent": "#0072b2", "governs": "#c24e00", "good": "#0a6b47", "bad": "#b3261e",
    "caution": "#8a5a00", "refused": "#fbd9d6",
}  # fmt: skip
DARK = {
    "paper": "#1e2226", "ink": "#e8eaed", "muted": "#aab2bb", "rule": "#5b636c", "grid": "#333940", "band": "#2a2f35",
    "concrete": "#3a3d40", "accent": "#56b4e9", "governs": "#ff9a4d", "good": "#5fd3a0", "bad": "#ff8a80",
    "caution": "#f2c14e", "refused": "#5c2622",
}  # fmt: skip
_SERIES = (
    ("#0072b2", "#56b4e9"), ("#d55e00", "#ff8c42"), ("#009e73", "#2fd3a0"), ("#cc79a7", "#e79cc6"),
    ("#c98a00", "#f0e442"), ("#332288", "#a89cff"), ("#3d9fd6", "#b5e3ff"), ("#882255", "#ff7096"),
    ("#7d7d29", "#c5c55c"), ("#444444", "#d0d0d0"),
)  # fmt: skip
LIGHT |= {f"series{n}": pair[0] for n, pair in enumerate(_SERIES)}
DARK |= {f"series{n}": pair[1] for n, pair in enumerate(_SERIES)}


def series_color(index: int) -> str:
    return f"series{index % len(_SERIES)}"


class Path(NamedTuple):
    points: Sequence[Point]
    stroke: str | None = "ink"
    width: float = 0.6
    fill: str | None = None
    dashed: bool = False
    closed: bool = False

    @property
    def dashes(self) -> tuple[float, float]:
        """The lengths of a dash and of a gap."""
        return 2 + 2 * self.width, 1.5 + self.width


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    stroke: str | None = "ink"
    fill: str | None = None
    width: float = 0.6


class Text(NamedTuple):
    """Plain text, never markup, whose baseline starts at (x, y)."""

    x: float
    y: float
    text: str
    size: float
    style: Style = "regular"
    color: str = "ink"
    upright: bool = False
    """Reads from the bottom up."""


class Picture(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    image: bytes


class SheetNumber(NamedTuple):
    """The number of the sheet that holds an anchor, ending at x."""

    x: float
    y: float
    anchor: str
    size: float


class Moved(NamedTuple):
    x: float
    y: float
    shapes: Sequence[Shape]


Shape: TypeAlias = Path | Disc | Text | Picture | SheetNumber | Moved


def flattened(shapes: Sequence[Shape], dx: float = 0, dy: float = 0) -> Iterator[Path | Disc | Text]:
    """The lines, discs and texts of a figure, each at its place in the whole."""
    for shape in shapes:
        if isinstance(shape, Moved):
            yield from flattened(shape.shapes, dx + shape.x, dy + shape.y)
        elif isinstance(shape, Path):
            yield shape._replace(points=[(x + dx, y + dy) for x, y in shape.points])
        elif isinstance(shape, Disc | Text):
            yield shape._replace(x=shape.x + dx, y=shape.y + dy)


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = "ink", width: float = 0.6) -> Path:
    return Path(((x1, y1), (x2, y2)), stroke, width)


def box(x: float, y: float, w: float, h: float, stroke: str | None = "ink", fill: str | None = None) -> Path:
    return Path(((x, y), (x + w, y), (x + w, y + h), (x, y + h)), stroke, 0.6, fill, closed=True)


_OUTLINES: tuple[Sequence[Point] | None, ...] = (
    None,
    ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    ((0, -1.25), (1.15, 0.85), (-1.15, 0.85)),
    ((0, -1.3), (1.1, 0), (0, 1.3), (-1.1, 0)),
    ((0, 1.25), (1.15, -0.85), (-1.15, -0.85)),
    ((1.25, 0), (-0.85, 1.15), (-0.85, -1.15)),
    ((-1.25, 0), (0.85, 1.15), (0.85, -1.15)),
)


CROSS = -1
"""The symbol of test results on a design's plots. No curve has it."""


def glyph(index: int, x: float, y: float, radius: float, color: str, filled: bool | None = None) -> Shape:
    """The symbol that tells a series apart without its color: seven outlines, solid and then hollow."""
    if index == CROSS:
        arms = ((-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1))
        return Path([(x + radius * dx, y + radius * dy) for dx, dy in arms], color, radius / 2.6)
    solid = index // len(_OUTLINES) % 2 == 0 if filled is None else filled
    outline, fill, width = _OUTLINES[index % len(_OUTLINES)], color if solid else "paper", radius / 3.2
    if outline is None:
        return Disc(x, y, radius, color, fill, width)
    return Path([(x + radius * dx, y + radius * dy) for dx, dy in outline], color, width, fill, closed=True)
