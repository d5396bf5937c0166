"""The user's own choices of how to read a table."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from frpgui.files.tables.formats.grid import letters
from frpgui.files.tables.table import Column
from frpgui.files.tables.vocabulary import READABLE, heading, is_remark
from frpgui.model.problems import InputError
from frpgui.model.spec import spelling

IGNORE = "ignore"


@dataclass(frozen=True)
class Mapping:
    sheet: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """A heading or a column's letter, to an input with or without a unit, such as "lap_length (in)", or to IGNORE."""
    values: dict[str, str] = field(default_factory=dict)
    """An input, to its value in every row that has none."""
    words: dict[str, dict[str, str]] = field(default_factory=dict)
    """An input, to the table's own words for its choices, as in {"member": {"Ftg": "footing"}}."""
    steel_method: bool = False
    """Whether the table is to be checked only by methods for steel."""

    def __bool__(self) -> bool:
        return bool(self.sheet) or self.has_choices

    @property
    def has_choices(self) -> bool:
        """Whether it says anything but which sheet to read."""
        return bool(self.columns or self.values or self.words)

    def adds(self, column: Column) -> bool:
        """Whether it knows a heading that the vocabulary does not."""
        return not column.name and any(_is_called(column, key) for key in self.columns)

    def supplied(self) -> dict[str, str]:
        """The values by the names of their inputs, each with its unit."""
        given = ((_named_input(key), text) for key, text in self.values.items() if text.strip())
        return {name: f"{text} {unit}".strip() for (name, unit), text in given}

    def apply(self, columns: Sequence[Column], place: str) -> None:
        """Gives the columns their keys, and the inputs that the user chose for them."""
        counts = Counter(column.text.casefold() for column in columns)
        for index, column in enumerate(columns):
            column.key = column.text if column.text and counts[column.text.casefold()] == 1 else letters(index)
        for key, wanted in self.columns.items():
            column = _column_of(key, columns, place)
            name, unit = (None, "") if wanted.strip().casefold() in (IGNORE, "") else _named_input(wanted)
            if not unit and name and READABLE[name].numeric and not is_remark(column.unit):
                unit = column.unit
            column.name, column.unit, column.guessed, column.chosen = name, unit, False, True
        for column in columns:
            if not column.chosen and any(other.chosen and other.name == column.name for other in columns):
                column.name = None

    def words_by_input(self) -> dict[str, dict[str, str]]:
        found = {_named_input(key)[0]: words for key, words in self.words.items()}
        for name, word, choice in ((name, *pair) for name, words in found.items() for pair in words.items()):
            if READABLE[name].form not in ("choice", "flag"):
                raise InputError(f"'{word}' cannot be mapped, as {READABLE[name].label} is not a choice.")
            try:
                READABLE[name].word(choice)
            except ValueError as error:
                raise InputError(f"'{word}' cannot be mapped, as {error}.") from None
        return found


def _named_input(text: str) -> tuple[str, str]:
    """The input and the unit of text such as "lap_length (in)"."""
    bare = text.partition("(")[0].strip()
    if not (name := bare if bare in READABLE else heading(text).name):
        raise InputError(f"'{text}' is not an input. Use a name such as lap_length, or a label such as 'Lap provided'.")
    return name, heading(text).unit


def _is_called(column: Column, key: str) -> bool:
    names = (column.text, column.text.replace("[", "(").partition("(")[0], f"{column.group} {column.text}")
    return spelling(key) in set(map(spelling, names)) - {""}


def _column_of(key: str, columns: Sequence[Column], place: str) -> Column:
    found = [n for n, column in enumerate(columns) if key.casefold().split() == column.key.casefold().split()]
    found = found or [n for n, column in enumerate(columns) if _is_called(column, key)]
    found = found or [n for n in range(len(columns)) if key.strip().upper() == letters(n)]
    found = found or [n for n, column in enumerate(columns) if column.text.endswith(f" {key}")]  # A lower tier.
    if len(found) > 1:
        raise InputError(f"{place} has more than one column '{key}'. Name it by letter, as in {letters(found[0])}.")
    if not found:
        listed = ", ".join(f"'{column.text}'" for column in columns if column.text)
        raise InputError(f"{place} has no column '{key}'. Its columns are {listed}.")
    return columns[found[0]]
