"""The working of a calculation: clause, description, symbols, numbers and result. Screen, paper and Word share it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from frpgui.analysis.provenance import in_a_list, printed_steps, reference_of
from frpgui.figures.blocks import Strip, Typesetter, kept, stacked
from frpgui.figures.drawing import Moved, Shape, line
from frpgui.figures.equations import Box, row, typeset, words
from frpgui.figures.printed_steps import (
    finds_a_moment,
    is_conversion,
    parts_of,
    results_of,
    with_nominal_sizes,
    without_restatements,
)
from frpgui.figures.text import Verbatim
from frpgui.formula.calc import Calc
from frpgui.formula.numbers import fixed, plain_number, quantity, significant
from frpgui.formula.printing import Node, comparison, equation, on_one_line
from frpgui.formula.provision import Code
from frpgui.formula.steps import Decision, Heading, Item, Role, Step, symbols_in
from frpgui.formula.units import LENGTH

Detail = Literal["full", "brief", "tight", "outline", "last part", "results"]
"""Each takes less room than the one before. Brief has only the steps that decide, and tight has no stacked fractions.
An outline gives only the results of flexure. The next works only the part that finds the length, and the last none.
"""
_SMALLEST = 0.85
"""An equation may be set at this share of the text size to keep it in its column."""
_SAID_WITH_THE_RESULT = (Role.SPLITTING, Role.LIMIT)
"""The sentences under the verdict say which cover or limit sets the length, so the steps do not."""


class Caption(NamedTuple):
    text: str
    values: str
    """The inputs as the equations take them."""


class Form(NamedTuple):
    """One side of an equation, after the sign that joins it to the one before."""

    sign: str
    node: Node
    is_result: bool = False


class Line(NamedTuple):
    clause: str
    text: str
    forms: list[Form]


def _chain(nodes: Sequence[Node], unit: str, lead: str = "") -> list[Form]:
    *working, last = nodes
    signs = [lead, *("=" for _ in working)]
    result = Form(signs[-1], Node("number", f"{last.text} {unit}".rstrip()), is_result=True)
    return [*(Form(sign, node) for sign, node in zip(signs, working, strict=False)), result]


def _in_whole_units(node: Node) -> Node:
    """A number of five whole digits, such as a stress in psi, is written with no decimals."""
    if node.kind == "number" and len(node.text.partition(".")[0]) >= 5 and node.text[0].isdigit():
        return node._replace(text=fixed(float(node.text), 0))
    return node._replace(parts=tuple(map(_in_whole_units, node.parts)))


def _line(item: Step | Decision, brief: bool, code: Code | None) -> Line:
    clause = Verbatim(reference_of(item, code))
    if isinstance(item, Decision):
        left, sign, right = comparison(item)
        forms = _chain(left, item.unit) + _chain(right, item.unit, sign)
        return Line(clause, f"{item.text}: {item.outcome}", forms)
    text = item.text
    if named := [each.name for each in item.governs if each.role not in _SAID_WITH_THE_RESULT]:
        text += f" ({in_a_list(named)} {'governs' if len(named) == 1 else 'govern'})"
    return Line(clause, text, _chain(list(map(_in_whole_units, equation(item, brief))), item.unit))


def _values_used(calc: Calc, items: Sequence[Item], brief: bool, nominal_sizes: bool) -> str:
    """The sentence that lists a calculation's inputs. If `brief`, only those that its equations take differently."""
    parts, in_working = [], set().union(*map(symbols_in, items))
    converted = calc.system != calc.shown
    for name, value, kind, nominal in dict.fromkeys(each for each in calc.inputs if each.symbol in in_working):
        unit, own = kind.working_unit(calc.system), kind.shown(value, calc.shown)
        if nominal_sizes and kind is LENGTH:
            own = nominal or own
        forms = [f"{plain_number(nominal or own)} {kind.unit(calc.shown)}".rstrip()]
        if converted:
            forms.append(f"{significant(value / kind.size(unit), 5)} {unit}" if unit else forms[0])
        elif nominal and significant(own) != significant(nominal):
            forms = [quantity(value, kind, "si"), quantity(value, kind, "us")]
        if len(set(forms)) > 1 or not brief:
            parts.append(" = ".join(dict.fromkeys((name, *forms))).replace(" ", "\u00a0"))
    system = "SI" if calc.system == "si" else "inch-pound"
    lead = f"The equations are in {system} units, with" if converted else "With"
    return f"{lead} {';  '.join(parts)}." if parts else ""


def _outlined(items: Sequence[Item], detail: Detail, is_last: bool, whole: bool) -> dict[Heading, Caption]:
    """The results to give in place of a part's steps. Every part of a section calculation counts as flexure."""
    parts, captions = parts_of(items), {}
    for part in parts if detail in ("outline", "last part", "results") else ():
        is_flexure = finds_a_moment(part) or finds_a_moment(parts[0])
        comes_before = not is_last or (whole and part is not parts[-1])
        is_outlined = is_flexure or detail == "results" or (detail == "last part" and comes_before)
        if isinstance(part[0], Heading) and part[1:] and is_outlined:
            captions[part[0]] = Caption(Verbatim(f"{part[0].text} (results only)"), results_of(part))
    return captions


def lines_of(calcs: Sequence[Calc], detail: Detail = "full", whole: bool = False) -> list[Caption | Line]:
    """The captions and equations of the working. Brief working gives a step that calculations share only once.

    It stops at the length required, unless the `whole` of it is wanted.
    """
    brief = detail != "full"
    lines: list[Caption | Line] = []
    latest: dict[str, tuple[Line, int]] = {}
    printed = list(printed_steps(calcs, brief and not whole))
    for calc, recorded in printed:
        outlined = _outlined(recorded, detail, calc is printed[-1][0], whole)
        in_full = (
            part[:1] if isinstance(part[0], Heading) and part[0] in outlined else part for part in parts_of(recorded)
        )
        items = list(without_restatements([item for part in in_full for item in part], brief))
        nominal = with_nominal_sizes(calc, items)
        for n, item in enumerate(nominal or items):
            if isinstance(item, Heading):
                values = "" if n else _values_used(calc, items, brief, nominal is not None)
                caption = Caption(item.text if n else Verbatim(item.text), values)  # The first names the method.
                lines.append(outlined.get(item, caption))
                continue
            made = _line(item, brief, calc.code)
            if detail not in ("full", "brief"):
                made = made._replace(forms=[form._replace(node=on_one_line(form.node)) for form in made.forms])
            if isinstance(item, Step):
                earlier, at = latest.get(item.symbol, (None, 0))
                if brief and made == earlier:
                    continue
                if earlier and is_conversion(item):
                    lines[at] = earlier._replace(forms=[*earlier.forms, made.forms[-1]])
                    continue
                latest[item.symbol] = made, len(lines)
            lines.append(made)
    return lines


def _pieces(typesetter: Typesetter, forms: Sequence[Form], size: float) -> list[Box]:
    pen, boxes = typesetter.pen, []
    for sign, node, is_result in forms:
        body = words(pen, node.text, size, bold=True) if is_result else typeset(pen, node, size)
        boxes.append(row([words(pen, sign, size, margin=0.35), body]) if sign else body)
    return boxes


def _breaks(pieces: Sequence[Box], width: float, indent: float) -> list[slice]:
    """Pieces on as few lines as fit, breaking only before an equals sign."""
    starts, used = [0], 0.0
    for n, piece in enumerate(pieces):
        if n and used + piece.width > width and (n > 1 or pieces[0].width > indent):
            starts.append(n)
            used = indent
        used += piece.width
    return [slice(start, end) for start, end in pairwise([*starts, len(pieces)])]


def form_lines(typesetter: Typesetter, forms: Sequence[Form]) -> tuple[list[Sequence[Form]], float]:
    """For a program that sets each line itself: an equation's lines, and the width of its widest unbreakable part."""
    pieces = _pieces(typesetter, forms, typesetter.size)
    indent = 4 * typesetter.size
    return [forms[part] for part in _breaks(pieces, typesetter.width, indent)], max(p.width for p in pieces) + indent


def _set(typesetter: Typesetter, item: Line, text_at: float, math_at: float, small: float) -> Strip:
    """Typeset one step in three columns: its clause, its description and its equation, all on one baseline."""
    size, room = typesetter.size, typesetter.width - math_at
    gap, pad = (0.12 * size, 0.07 * size) if typesetter.close else (0.3 * size, 0.25 * size)
    pieces = _pieces(typesetter, item.forms, size)
    indent = min(pieces[0].width, 4 * size)
    needed = max(piece.width for piece in pieces) + indent
    beneath = needed * _SMALLEST > room  # Too wide for its column, so it goes under its description.
    if beneath:
        math_at = max(typesetter.width - needed, 0)
        room = typesetter.width - math_at
    if needed > room:
        pieces, indent = _pieces(typesetter, item.forms, size * room / needed), indent * room / needed
    math = [row(pieces[part]) for part in _breaks(pieces, room + 0.01, indent)]
    text_width = (typesetter.width if beneath else math_at) - text_at - 0.9 * small
    clause = stacked(typesetter.lines(item.clause, 0, text_at - small / 2, small, color="muted"))
    text = stacked(typesetter.lines(item.text, text_at, text_width, small))
    words_height, rise = max(clause.height, text.height), max(gap / 2, 0.17 * size)
    math_height = sum(each.ascent + each.descent + gap for each in math)
    drop = 0 if beneath else max(min(math[0].ascent + rise - small, math_height - words_height), 0)
    shapes: list[Shape] = [Moved(0, pad + drop, [*clause.shapes, *text.shapes])]
    y = pad + (words_height if beneath else 0)
    for n, each in enumerate(math):
        each.draw(math_at + (indent if n else 0), y + each.ascent + rise, shapes)
        y += each.ascent + each.descent + gap
    height = max(y, pad + words_height) + pad
    return Strip(height, [*shapes, line(0, height, typesetter.width, height, "grid", 0.4)])


def working(
    typesetter: Typesetter, calcs: Sequence[Calc], detail: Detail = "full", whole: bool = False
) -> Iterator[Strip]:
    items, small = lines_of(calcs, detail, whole), typesetter.size * (1 if typesetter.close else 0.88)
    clauses = [typesetter.pen.width(item.clause, small) for item in items if isinstance(item, Line)]
    text_at = min(max(clauses, default=0) + small, 0.22 * typesetter.width)
    math_at = text_at + 0.34 * (typesetter.width - text_at)
    for item in items:
        if isinstance(item, Line):
            yield _set(typesetter, item, text_at, math_at, small)
            continue
        lines = [Strip(0.4 * typesetter.size), *typesetter.bold(item.text, 1.05)]
        if item.values:
            lines += typesetter.lines(item.values, 0, typesetter.width, small, color="muted")
        yield from kept([*lines, Strip(0.25 * typesetter.size)])
