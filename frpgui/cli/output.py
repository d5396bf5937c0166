"""Notices, and rows as an aligned text table."""

import re
import sys
from collections.abc import Sequence

from frpgui.formula.numbers import significant


def notify(notices: Sequence[str]) -> None:
    for notice in notices:
        print(f"Note: {notice}", file=sys.stderr)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str | float]]) -> None:
    cells = [
        [re.sub("[\x00-\x1f\x7f]", " ", c) if isinstance(c, str) else significant(c, 6) for c in row]
        for row in (header, *rows)
    ]
    columns = list(zip(*cells, strict=True))
    widths = [max(map(len, column)) for column in columns]
    numeric = [
        all(cell in ("", "-", "–") or cell.replace(".", "").isdigit() for cell in column[1:]) for column in columns
    ]
    cells.insert(1, ["-" * width for width in widths])
    print(
        "\n".join(
            "  ".join(
                c.rjust(w) if right else c.ljust(w) for c, w, right in zip(row, widths, numeric, strict=True)
            ).rstrip()
            for row in cells
        )
    )
