"""What a workbook's number format adds to the meaning of a number: a unit, a percentage or a date."""

import datetime
import re
from typing import Any, NamedTuple

from frpgui.files.tables.grid import Shown

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|E[+-]|.', re.IGNORECASE | re.DOTALL)
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(_DATES, "yyyy")


class Format(NamedTuple):
    before: str = ""
    after: str = ""
    scale: float = 1
    date: bool = False

    def applied(self, number: float, epoch: datetime.datetime = datetime.datetime(1899, 12, 30)) -> Any:
        if self.date:
            moment = epoch + datetime.timedelta(days=min(max(number, 0), 2_900_000))
            return moment if number % 1 else moment.date()
        return Shown(float(f"{number * self.scale:.15g}"), self.before, self.after)


def worded(before: str, after: str, scale: float = 1) -> Format | None:
    """None if the words are only spaces and brackets."""
    return Format(before, after, scale) if (before + after).strip(" \xa0()+-") else None


def text_format(code: str) -> str:
    """The words that an XLSX format code adds to text."""
    tokens = _TOKEN.findall(code)
    last = tokens[max((n + 1 for n, token in enumerate(tokens) if token == ";"), default=0) :]
    return "".join(token.strip('"\\') for token in last if token[0] in '"\\').strip() if "@" in last else ""


def number_format(code: str) -> Format | None:
    """The format of positive numbers in an XLSX format code, or None if it only rounds them."""
    words, scale, digits, last = ["", ""], 1.0, False, ""
    tokens = _TOKEN.findall(code)
    for token in tokens[: tokens.index(";")] if ";" in tokens else tokens:
        if token.casefold() in ("0", "#", "?", "general"):
            if last == ",":
                scale = 1  # The comma grouped the digits. Only a trailing one divides by 1,000.
            digits, words[1] = True, ""
        elif re.fullmatch(r"[ymdhs]|\[[hms]+\]", token, re.IGNORECASE):
            return Format(date=True)
        elif token == "," and digits:
            scale /= 1000
        elif token[0] in '"\\':
            words[digits] += token[1:-1] if token[0] == '"' else token[1]
        elif token == "%":
            scale, words[digits] = scale * 100, words[digits] + token
        elif len(token) == 1 and token not in "./@123456789":
            words[digits] += token
        last = token
    return worded(words[0], words[1], scale) if digits else None
