"""What text plainly states fills the blanks of its rows. Anything else that it states must agree with what is used."""

import contextlib
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from frpgui.files.tables.finding.notes import KINDS, Passage
from frpgui.files.tables.table import Table, offer, row_text
from frpgui.files.tables.text.statements import Statement, stated_in
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, is_given
from frpgui.formula.units import System
from frpgui.model.problems import Problem


def _is_adverse(statement: Statement) -> bool:
    return (statement.name, statement.value) in VOCABULARY["adverse"].items()


def _precedence(found: tuple[Statement, Passage]) -> tuple[bool, int, bool]:
    """The material comes first, since it decides which rows the rest are for."""
    statement, passage = found
    return statement.name != "material", KINDS.index(passage.kind), not _is_adverse(statement)


class DesignData:
    """`take` comes before the table's cells are read, and `account` once its batch is complete."""

    def __init__(self, table: Table, passages: Sequence[Passage], supplied: Mapping[str, str]) -> None:
        self._table, self._supplied, self._in_columns = table, supplied, set(table.inputs)
        self._titles = " ".join(passage.text for passage in passages if passage.kind == "title")
        from_user = Passage("", "", range(len(table.rows)), "user")
        found = [(each, passage) for passage in passages for each in stated_in(passage.text, passage.kind)]
        found = [(each, at) for each, at in found if not (at.column and at.column.name == each.name)]
        found += [(Statement(name, text), from_user) for name, text in supplied.items()]
        self._found = sorted(found, key=_precedence)
        self._left: list[tuple[Statement, Passage]] = []

    def _is_shallow(self, row: int) -> bool:
        cells = (f"{column} = {column.cells[row]}" for column in self._table.columns)
        return bool(PATTERNS["shallow"].search(row_text([self._titles, *cells])))

    def _rows(self, name: str, passage: Passage) -> Sequence[int]:
        """The rows that a passage's value for an input is for."""
        table, rows = self._table, passage.rows
        if passage.kind == "subheading":  # It ends where another gives the same input. Only that ends a position.
            starts = (at.rows[0] for each, at in self._found if at.kind == "subheading" and each.name == name)
            end = len(table.rows) if name == "top_bar" else rows[-1] + 1
            rows = range(rows[0], min([end, *(start for start in starts if start > rows[0])]))
        if name == "top_bar" and PATTERNS["top_mat"].search(passage.text):
            return [row for row in rows if not self._is_shallow(row)]
        if name in VOCABULARY["steel_only"]:
            return list(filter(table.is_steel, rows))
        if name in VOCABULARY["frp_only"]:  # Where all are steel, it must be meant for steel.
            return [row for row in rows if not table.is_steel(row)] or rows
        return rows

    def _may_take(self, statement: Statement, passage: Passage) -> bool:
        name, value, plain = statement
        if name not in VOCABULARY["design_data"] or is_given(name, self._table.inputs.keys() - {name}):
            return False
        if (_is_adverse(statement) or name == "top_bar") and passage.kind in ("row", "subheading"):
            return True  # Its rows are known, so a limit does not matter.
        is_marked = name in self._in_columns and value in {str(cell).casefold() for cell in self._table.cells(name)}
        if is_marked and not PATTERNS["for_all"].search(passage.text):
            return False  # It only explains the rows that a column marks so.
        return plain and passage.sure

    def take(self) -> None:
        table, taken = self._table, defaultdict[tuple[str, str, str], list[int]](list)
        for statement, passage in self._found:
            name, value, _ = statement
            if passage.kind == "user":
                table.fill(name, value)
                continue
            rows = self._rows(name, passage)
            filled = table.fill(name, value, rows) if value and rows and self._may_take(statement, passage) else []
            if filled:
                table.stated.setdefault(name, passage.place)
                taken[name, value, passage.place] += filled
            if not rows and name in VOCABULARY["steel_only"] and value != "none":  # The bars may be meant as steel.
                self._left.append((Statement(name, ""), passage))
            elif len(filled) < (len(rows) if passage.kind == "row" else min(len(rows), 1)):
                self._left.append((statement, passage._replace(rows=rows)))
        self._describe(taken)

    def _describe(self, taken: Mapping[tuple[str, str, str], list[int]]) -> None:
        """`taken` has the rows that each input, value and place filled."""
        table, tops, rest = self._table, list[str](), list[str]()
        for (name, value, place), rows in taken.items():
            where = f"{'every row' if len(rows) == len(table.rows) else table.listed_rows(rows)} ({place})"
            if (name, value) == ("top_bar", "yes") and name not in self._supplied:
                tops.append(where)
            else:
                rest.append(f"{READABLE[name].label} {READABLE[name].choices.get(value, value)} in {where}")
        table.note("Taken from the text", rest)
        table.note("The text speaks of top bars, so these were read as such", tops)

    def _is_entered(self, name: str) -> bool:
        return is_given(name, {*self._in_columns, *self._supplied})

    def _is_settled(self, statement: Statement, passage: Passage, system: System) -> bool:
        """Whether what was not taken is outranked by a column, or agrees with the values that are used."""
        name, value, _ = statement
        if not value:
            return self._is_entered(name) if passage.column else is_given(name, self._table.inputs.keys())
        is_loose = name == "top_bar" and "top bar" not in passage.text.casefold()  # Any upper mat may be called top.
        if name == "member":  # It yields to the dimensions.
            return True
        if is_given(name, self._in_columns) and (passage.kind != "row" or is_loose):
            return True
        spec, used = READABLE[name], self._table.used(name)[passage.rows]
        with contextlib.suppress(ValueError):
            if spec.numeric:
                return bool(np.allclose(used.astype(float), spec.number(value, spec.kind.unit(system)), rtol=0.02))
            return set(used) == {value if spec.form == "text" else spec.word(value)}
        return False

    def account(self, system: System) -> None:
        """Of what was not taken, refuses what could lengthen a lap and points out what else differs, once an input."""
        reported = set()
        for statement, passage in self._left:
            kind = statement.name, bool(statement.value)  # A mere mention must not hide a value that is refused.
            if kind not in reported and not self._is_settled(statement, passage, system):
                reported.add(kind)
                self._report(statement.name, statement.value, passage)

    def _report(self, name: str, value: str, passage: Passage) -> None:
        table, quoted = self._table, " ".join(passage.text.split())[:60]
        unread = passage.column if passage.column and passage.column.unread else None
        mappable = name if passage.sure else ""  # Remarks cannot be read as an input.
        if not value:
            said = f"speaks of {VOCABULARY['subjects'].get(name) or READABLE[name].label}."
            if unread and (passage.sure or name in VOCABULARY["asked_in_remarks"]):
                return table.ask(unread, f"is not read, but '{quoted}' {said}", mappable)
            return table.warnings.append(f"{passage.place} ('{quoted}') {said} Allow for it if it applies.")
        label = READABLE[name].label
        said = f"'{quoted}' gives {'an' if label[0] in 'AEIOU' else 'a'} {label} of {value}"
        offered, caution = offer(name, passage.text)
        is_entered = self._is_entered(name) or offered in self._supplied
        if name not in VOCABULARY["never_passed_over"] or (is_entered and (name == "top_bar" or not unread)):
            advice = "" if is_entered else " Give it a column or a value if it applies."
            return table.warnings.append(f"in {passage.place}, {said}, which was not read.{advice}")
        if unread:
            return table.ask(unread, f"{said}, but not every row that it may be for has that value.", mappable)
        values = dict.fromkeys(each.value for each, _ in self._found if each.name == name and each.value)
        flags = " or ".join(f'--set "{offered}={each}"' for each in values)
        cause = f"{said}, but not plainly for every row.{caution} Give it a column, or one value for all ({flags})."
        table.lacking.append(offered)
        return table.problems.append(Problem(name, cause, place=f"{table.name}, {passage.place}"))
