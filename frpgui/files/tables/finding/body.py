"""The rows and columns of the table that will be read, and an account of those that will not."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Any

from frpgui.files import raw
from frpgui.files.tables.finding.header import NUMBER, choose_sheet, find_header, inputs_named, is_enough, row_texts
from frpgui.files.tables.finding.rows import find_notes, find_unlapped
from frpgui.files.tables.formats.grid import GUIDE_SHEET, MOST_ROWS, Shown, cell_text, letters
from frpgui.files.tables.formats.sources import Source
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.mapping.columns import map_columns
from frpgui.files.tables.table import Column, Table, distinct, is_blank, row_text, short_list
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, heading, is_remark
from frpgui.formula.parsing import find_unit
from frpgui.model.batch import Batch
from frpgui.model.problems import InputError, Problem

NO_HEADER = "has no header row that names the inputs, such as bar, fc, cover and lap_length."
_MOST_COLUMNS = 1000
_SAMPLED_ROWS = 2000


def _is_unit_row(row: list[Any]) -> bool:
    cells = [text for cell in row if not is_blank(text := str(cell).strip(" ()[]"))]
    return 2 * sum(find_unit(cell) is not None for cell in cells) > len(cells)


class Body:
    """Finds a table and maps its columns. `table` has their cells, and is yet to be given its values."""

    def __init__(self, source: Source, mapping: Mapping, tests: bool) -> None:
        head, self._other_tables = choose_sheet(source, mapping)
        self.grid, self._mapping = source.whole(head), mapping
        self._top, self._header, _ = find_header(self.grid, mapping)
        if not self._top:
            raise InputError(f"{head.place} {NO_HEADER}{source.listed_sheets}")
        read = ("", head.sheet, GUIDE_SHEET, *(other.sheet for other in self._other_tables))
        self.note_sheets = [] if mapping.sheet else [other for other in source.heads if other.sheet not in read]
        self._rows, self._units = self._rows_beneath()
        self._notes: dict[int, str] = {}
        self._unlapped: list[int] = []
        self._unmerge(across=False)
        columns = self._columns(_SAMPLED_ROWS)
        self.known = is_enough(columns, len(mapping.values))
        if self.known:
            self._keep_splices(columns, tests)
        self.text_rows = [*(n for n in range(1, self._top) if n in self.grid.rows), *self._notes]
        self._refuse_second_header()
        if len(self._rows) > MOST_ROWS:
            raise InputError(f"{head.place} is over the limit of {MOST_ROWS:,} rows.")
        if not self._rows:
            fault = "has only laps of 0." if self._unlapped else "has a header but no rows beneath it."
            raise InputError(f"{head.place} {fault if self.known else NO_HEADER}{source.listed_sheets}")
        columns = self._columns(MOST_ROWS)  # They are judged again, by the splices alone.
        self.table = Table(head.place, columns, list(self._rows), Batch(len(self._rows), {}), head.sheet, self._top)
        self._describe()

    def _rows_beneath(self) -> tuple[dict[int, list[Any]], list[Any]]:
        """The rows beneath the header that neither are blank nor repeat it, and apart from them any row of units."""
        header = self.grid.rows[self._top]
        rows = {n: row for n, row in sorted(self.grid.rows.items()) if n > self._top and row != header[: len(row)]}
        rows = {n: row for n, row in rows.items() if not all(map(is_blank, row))}
        units = first if _is_unit_row(first := next(iter(rows.values()), [])) else []
        return {n: row for n, row in rows.items() if row != units}, units

    def _keep_splices(self, columns: list[Column], tests: bool) -> None:
        is_export = bool(self.grid.results)  # Its marks may be any text, and its laps are as they were entered.
        for number in find_notes(self._rows, columns, tests, is_export):
            self._notes[number] = row_text(self._rows.pop(number)).replace("\t", ", ")
        self._unmerge(across=True)
        self._unlapped = [] if tests or is_export else find_unlapped(self._rows, columns)
        for number in self._unlapped:
            del self._rows[number]

    def _has_numbers(self, row: int) -> bool:
        """Whether a row holds several numbers, as a splice would."""
        return sum(bool(NUMBER.fullmatch(cell_text(cell))) for cell in self.grid.rows.get(row, ())) >= 3

    def _refuse_second_header(self) -> None:
        for row in sorted({*self.text_rows, *self._rows} - {self._top - 1}):
            cells = self.grid.rows[row]
            if sum(not isinstance(cell, str) or cell[:1].isdigit() for cell in cells) > 2:
                continue
            headings = map(heading, row_texts(self.grid, row)[:200])
            if inputs_named(each for each in headings if self._has_numbers(row + 1) or not each.guessed) >= 4:
                rows = " and ".join(map(str, sorted((row, self._top))))
                raise InputError(f"{self.grid.place} has different headers in rows {rows}. Use one for all.")

    def _unmerge(self, across: bool) -> None:
        """A merged range below the header gives its value to all its cells, which would otherwise take a default."""
        rows, numbers, width = self._rows, list(self._rows), len(self._header)
        for top, left, bottom, right in self.grid.merged:
            if top > self._top and left < width and (not across or right > left):
                values = [self.grid.cell(top, left)] * (min(right + 1, width) - left if across else 1)
                for n in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                    rows[n] = rows[n][:left] + [""] * (left - len(rows[n])) + values + rows[n][left + len(values) :]

    def _columns(self, most_rows: int) -> list[Column]:
        place, rows = self.grid.place, list(islice(self._rows.values(), most_rows))
        if any(column.name for column in self._header[_MOST_COLUMNS:]):
            raise InputError(f"{place} has an input beyond the limit of {_MOST_COLUMNS:,} columns.")
        width = max(index + 1 for index, column in enumerate(self._header[:_MOST_COLUMNS]) if column.text or not index)
        if self.grid.sheet:  # In a workbook, cells beside the table are columns without headings.
            width = max([width, *(len(row) for row in rows if len(row) <= width + 20)])
        columns = [replace(column) for column in (self._header + [Column("")] * width)[:width]]
        for column, *cells in islice(zip_longest(columns, *rows, fillvalue=""), width):
            column.cells, column.samples = cells, list(map(cell_text, distinct(cells[:50])[:3]))
        self._mapping.apply(columns, place)
        title = " ".join(text for row in range(1, self._top) for text in row_texts(self.grid, row))
        map_columns(columns, self._mapping.supplied(), title, " ".join(self._notes.values()))
        for column, cell in zip(columns, self._units, strict=False):
            unit = PATTERNS["unit_by_unit"].sub("", str(cell).strip(" ()[]"))
            if is_blank(unit) or not (column.name and READABLE[column.name].numeric) or (column.chosen and column.unit):
                continue
            if column.unit and find_unit(column.unit) != find_unit(unit):
                raise InputError(f"{place}, column {column.text}: the row beneath it gives another unit, '{unit}'.")
            if not (is_remark(unit) and (column.chosen or unit.casefold() in VOCABULARY["harmless_remarks"])):
                column.unit = unit
        return columns

    def _describe(self) -> None:
        """Says in the table's summary which sheets and rows were read and which were not."""
        table, grid, top, width = self.table, self.grid, self._top, len(self.table.columns)
        table.summary += [raw.NOT_UTF8] if grid.encoding_assumed else []
        table.summary += [f"Sheet '{grid.sheet}' is hidden, and was read."] if grid.hidden else []
        others = (f"'{other.sheet}'" + (" (hidden)" if other.hidden else "") for other in self._other_tables)
        table.note(f"Only sheet '{grid.sheet}' was read. These also look like tables", others)
        cells = {other.sheet: (cell for row in other.rows.values() for cell in row) for other in self.note_sheets}
        data = (f"'{sheet}'" for sheet in cells if any(isinstance(cell, float | Shown) for cell in cells[sheet]))
        table.note("These sheets hold numbers, and were not read", data)
        quoted = [f"row {n} ('{text[:30]}')" for n, text in islice(self._notes.items(), 2)]
        table.note("Not splices", [*quoted, *list(self._notes)[2:]])
        table.note("Rows with a lap of 0 were skipped", self._unlapped)
        table.note("Rows of numbers above the header were not read", (n for n in range(top) if self._has_numbers(n)))
        read = {n: f"{letters(n)} ('{column.text}')" for n, column in enumerate(table.columns) if column.name}
        table.note("Hidden columns were read with the rest", (read[n] for n in read if n in grid.hidden_columns))
        table.note("Hidden rows were read with the rest", sorted(grid.hidden_rows.intersection(table.rows)))
        if stale := short_list(read[n] for n in read if n in grid.stale_columns):
            advice = "Open the workbook, recalculate it and save it."
            table.warnings.append(f"the stored results of the formulas in column {stale} may be out of date. {advice}")
        beyond = [n for n, row in self._rows.items() if len(row) > width and distinct(row[width:])]
        if grid.sheet:
            table.note("Cells far beside the table were ignored in these rows", beyond)
        else:
            cause = "this row has more cells than the header. Look for an unquoted comma, as in 1,250 or 15,9."
            table.problems += [Problem(str(width + 1), cause, n, f"{table.name}, row {n}") for n in beyond]
