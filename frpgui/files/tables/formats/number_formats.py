"""What a workbook's number format adds to the meaning of a cell: a unit, a percentage or a date."""

import datetime
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from frpgui.files.tables.formats.grid import Fault, Grid, Shown

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|E[+-]|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"0(?:.*0)?,*", re.DOTALL)
_ONE_NUMBER = re.compile(r"[0,./ \xa0]*(?:['’]000[0.]*)*")
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(_DATES, "yyyy")


def _printed(token: str) -> str:
    """What a token of a format code prints, with 0 for any digit."""
    if token[0] in '"\\':
        return (token[1:-1] if token[0] == '"' else token[1]).replace("0", "\uff10")
    if token.isdigit() or token.casefold() in ("#", "?", "general"):
        return "0"
    return token if len(token) == 1 and token != "@" else ""


@lru_cache(1024)
def _number_format(code: str) -> Callable[[float], Any]:
    """What makes a cell of a positive number with this format code."""
    tokens = _TOKEN.findall(code)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    if any(re.fullmatch(r"[ymdhs]|\[[hms]+\]", token, re.IGNORECASE) for token in tokens):
        return lambda days: datetime.date(1899, 12, 30) + datetime.timedelta(min(max(0, days), 2_900_000))
    printed = "".join(map(_printed, tokens))
    if not (digits := _DIGITS.search(printed)):
        return float
    before, after = (part.replace("\uff10", "0") for part in (printed[: digits.start()], printed[digits.end() :]))
    before, after = before.removesuffix("."), after.removeprefix(".")
    thousands = len(digits[0]) - len(digits[0].rstrip(","))
    plain = not (before + after).strip(" \xa0()+-") and not thousands
    conditional = any(re.match(r"\[[<>=]", token) for token in tokens)
    if not _ONE_NUMBER.fullmatch(digits[0]) or (conditional and not plain):  # As 0'-00" shows 106 as 1'-06".
        return lambda n: Fault(f"{n:g}", f"its format shows {n:g} as something else. Type it as it should read")
    scale = 100 ** tokens.count("%") / 1000**thousands
    return float if plain else lambda number: Shown(float(f"{number * scale:.15g}"), before, after)


def shown(value: Any, code: str, grid: Grid, row: int) -> Any:
    """A stored value as a cell of the grid. Words that its format code adds to text become an annotation."""
    if "@" in code and value != "":
        for_text = re.findall(r'"([^"]*)"|\\(.)', code.rpartition(";")[2])
        grid.annotations.setdefault("".join(map("".join, for_text)).strip(), f"the format of a cell in row {row}")
    return _number_format(code)(value) if isinstance(value, float) else value
