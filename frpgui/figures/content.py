"""What a document says, apart from how it is set. The window and the PDF set it as strips; Word takes it as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from frpgui.figures.blocks import Cell, Column, Setter, Strip, beside, stacked
from frpgui.figures.drawing import Moved, Picture, Style, box
from frpgui.figures.working import Detail, working
from frpgui.formula.calc import Calc

GUTTER = 10.0
_TALLEST = 400.0
"""A frame is never split between pages, so content taller than this goes without one."""


class Title(NamedTuple):
    text: str
    scale: float = 1.55


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    style: Style = "regular"
    colour: str = "ink"
    scale: float = 1
    keep: bool = False
    """Stay on the same page as what follows."""


class Bullets(NamedTuple):
    texts: Sequence[str]
    sign: str = "•"
    colour: str = "ink"


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[str | Cell]]
    scale: float = 1
    groups: Sequence[tuple[str, int]] = ()
    """An upper row of headings, each over so many columns. With it, the table is ruled between the groups."""


class Working(NamedTuple):
    calcs: Sequence[Calc]
    detail: Detail = "full"


class Figure(NamedTuple):
    draw: Callable[[Setter], Strip]
    description: str


class Logo(NamedTuple):
    image: bytes
    width: float
    height: float


class Space(NamedTuple):
    height: float


class Framed(NamedTuple):
    blocks: Sequence[Block]


class Beside(NamedTuple):
    left: Sequence[Block]
    right: Sequence[Block]
    share: float
    """That of the width which the left side takes."""


Block: TypeAlias = Title | Heading | Paragraph | Bullets | Table | Working | Figure | Logo | Space | Framed | Beside


def _framed(setter: Setter, block: Framed) -> Iterator[Strip]:
    body = stacked(strips(setter.narrowed(setter.width - 12), block.blocks))
    if body.height > _TALLEST:
        yield from strips(setter, block.blocks)
        return
    frame = box(0, 0, setter.width, body.height + 4)._replace(width=1.2)
    yield Strip(body.height + 9, [frame, Moved(6, 3, body.shapes)])


def _beside(setter: Setter, block: Beside) -> Iterator[Strip]:
    at = setter.width * block.share + GUTTER
    left = stacked(strips(setter.narrowed(at - GUTTER), block.left))
    right = stacked(strips(setter.narrowed(setter.width - at), block.right))
    if max(left.height, right.height) > _TALLEST:
        yield from strips(setter, [*block.left, *block.right])
    else:
        yield beside(left, right, at)


def strips(setter: Setter, blocks: Iterable[Block]) -> Iterator[Strip]:
    for block in blocks:
        match block:
            case Title(text, scale):
                yield from setter.title(text, scale)
            case Heading(text):
                yield from setter.heading(text)
            case Paragraph(text, style, colour, scale, keep):
                lines = setter.paragraph(text, style, colour, scale)
                yield from (strip._replace(keep=True) for strip in lines) if keep else lines
            case Bullets(texts, sign, colour):
                yield from setter.bullets(texts, sign, colour=colour)
            case Table(columns, rows, scale, groups):
                yield from setter.table(columns, rows, scale, groups)
            case Working(calcs, detail):
                yield from working(setter, calcs, detail)
            case Figure(draw):
                yield draw(setter)
            case Logo(image, width, height):
                yield Strip(height, [Picture(0, 0, width, height, image)])
            case Space(height):
                yield Strip(height)
            case Framed():
                yield from _framed(setter, block)
            case Beside():
                yield from _beside(setter, block)
