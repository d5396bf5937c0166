"""The working of a calculation: clause, description, symbols, numbers and result. Screen and paper share it."""

from collections.abc import Iterator, Sequence

from frpgui.figures.blocks import LEADING, Setter, Strip, stacked
from frpgui.figures.drawing import Moved, Shape, line
from frpgui.figures.equations import Box, row, typeset, words
from frpgui.formula.calc import Calc, Decision, Heading, Role, Step
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.printing import Node, comparison, equation
from frpgui.formula.provision import cited


def _chain(setter: Setter, forms: Sequence[Node], unit: str, size: float, lead: str = "") -> list[Box]:
    pen = setter.pen
    boxes = []
    for n, form in enumerate(forms):
        last = n == len(forms) - 1
        body = words(pen, f"{form.text} {unit}".rstrip(), size, bold=True) if last else typeset(pen, form, size)
        sign = "=" if n else lead
        boxes.append(row([words(pen, sign, size, before=0.35, after=0.35), body]) if sign else body)
    return boxes


def _pieces(setter: Setter, item: Step | Decision, size: float) -> list[Box]:
    if isinstance(item, Step):
        return _chain(setter, equation(item), item.unit, size)
    left, sign, right = comparison(item)
    return _chain(setter, left, item.unit, size) + _chain(setter, right, item.unit, size, sign)


def _flow(pieces: Sequence[Box], width: float, size: float) -> Strip:
    """Pieces on as few lines as fit, breaking only before an equals sign and lining those up."""
    indent = min(pieces[0].width, 4 * size)
    lines: list[list[Box]] = [[]]
    used = 0.0
    for n, piece in enumerate(pieces):
        if n and used + piece.width > width and (n > 1 or pieces[0].width > indent):
            lines.append([])
            used = indent
        lines[-1].append(piece)
        used += piece.width
    shapes: list[Shape] = []
    y = 0.0
    for n, boxes in enumerate(lines):
        whole = row(boxes)
        whole.draw(indent if n else 0, y + whole.ascent + 0.15 * size, shapes)
        y += whole.ascent + whole.descent + 0.3 * size
    return Strip(y, shapes)


def _item(setter: Setter, item: Step | Decision) -> Strip:
    size, small = setter.size, setter.size * 0.88
    clause_width, text_width = 8.2 * size, 0.27 * setter.width
    text = item.text
    if isinstance(item, Decision):
        text += f": {item.outcome}"
    elif item.options and (named := [each.name for each in item.governs if each.role is not Role.LIMIT]):
        text += f" ({' and '.join(named)} govern{'s' * (len(named) == 1)})"
    elif item.governs:
        text += " (the limit governs)"

    pieces = _pieces(setter, item, size)
    needed = max(piece.width for piece in pieces) + 4 * size
    start = clause_width + text_width
    if under := needed > setter.width - start:
        start, text_width = clause_width, setter.width - clause_width
        if needed > setter.width - start:
            size *= (setter.width - start) / needed
            pieces = _pieces(setter, item, size)
    clause = stacked(setter.lines(cited(item.source), 0, clause_width - small / 2, small, colour="muted"))
    described = stacked(setter.lines(text, clause_width, text_width - small, small))
    maths = _flow(pieces, setter.width - start, size)
    drop, pad = described.height if under else 0, 0.25 * setter.size
    height = max(clause.height, described.height, drop + maths.height) + 2 * pad
    shapes = [Moved(0, pad, [*clause.shapes, *described.shapes]), Moved(start, pad + drop, maths.shapes)]
    return Strip(height, [*shapes, line(0, height, setter.width, height, "grid", 0.4)])


def _values_used(calc: Calc) -> str:
    parts = []
    for name, value, kind, nominal in dict.fromkeys(calc.inputs):
        unit, shown = kind.working_unit(calc.system), quantity(value, kind, calc.shown, 6)
        used = f"{significant(value / kind.size(unit), 4 if nominal else 6)} {unit}".rstrip()
        if nominal:
            shown = f"{significant(nominal)} {kind.us}"
        text = (
            f"{name} = {shown} ({used} used)"
            if nominal and used != shown
            else " = ".join(dict.fromkeys((name, shown, used)))
        )
        parts.append(text.replace(" ", "\u00a0"))
    system = "SI" if calc.system == "si" else "inch-pound"
    converted = (
        f" These equations are in {system} units, so the inputs are converted." if calc.system != calc.shown else ""
    )
    return f"With {';  '.join(parts)}.{converted}"


def working(setter: Setter, calcs: Sequence[Calc]) -> Iterator[Strip]:
    for calc in calcs:
        for n, item in enumerate(calc.items):
            if not isinstance(item, Heading):
                yield _item(setter, item)
                continue
            yield Strip(0.45 * setter.size * LEADING, keep=True)
            lines = setter.paragraph(item.text, "bold")
            if n == 0:
                lines += setter.paragraph(_values_used(calc), colour="muted", scale=0.9)
            yield from (strip._replace(keep=True) for strip in lines)
