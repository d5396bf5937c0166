"""Reads a table of splices, stage by stage. Every bad cell is reported, with its row and column."""

from collections.abc import Sequence
from pathlib import Path

from frpgui.files.tables.finding import notes
from frpgui.files.tables.finding.body import NO_HEADER, Body
from frpgui.files.tables.formats.sources import Source, from_file
from frpgui.files.tables.mapping import unread
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.mapping.lengths import mark_repeated_rows, one_length_a_row
from frpgui.files.tables.table import Column, Table
from frpgui.files.tables.values import bars, implied, steel, validation
from frpgui.files.tables.values.columns import gather, read_columns
from frpgui.files.tables.values.design_data import DesignData
from frpgui.files.tables.vocabulary import READABLE, TEST_SPECS
from frpgui.formula.units import System
from frpgui.model.bars import Bar
from frpgui.model.problems import Problem


def read(
    source: Source,
    units: System = "si",
    own: Sequence[Bar] = (),
    mapping: Mapping | None = None,
    tests: bool = False,
    product: str = "",
) -> Table:
    """`units` is for numbers that have none. Raises InputError only if there is no table to be found.

    The rows of a table of `tests` are left for its reader to validate. `product` is the project's usual one.
    """
    mapping = Mapping() if mapping is None else mapping
    body = Body(source, mapping, tests)
    table, supplied = body.table, mapping.supplied()
    if not body.known:
        advice = " Say which column is which, in the preview or with --column."
        table.problems.append(Problem("", f"{table.name} {NO_HEADER}{advice}{source.listed_sheets}"))
        return table
    by_hand = not (tests or body.grid.results)  # Tests and exports have a column for everything.

    # Each input gets a cell for each row: from its column, the row's own text, the user, and the text around it.
    cases = one_length_a_row(table, supplied) if by_hand else {}
    gather(table, mapping.words_by_input())
    table.inputs |= {name: Column(READABLE[name].label, name, cells=texts) for name, texts in cases.items()}
    passages = [*notes.around(body), *(notes.in_columns(table) if by_hand else ())]
    if by_hand and "material" not in supplied:
        steel.imply_material(table, passages, mapping.steel_method)
    design_data = DesignData(table, passages, supplied)
    design_data.take()
    table.note("Supplied for every row that has none", (f"{READABLE[n].label} {text}" for n, text in supplied.items()))
    steel.rate_lettered_bars(table)
    implied.from_wording(table, passages)

    # The cells become values, and those give the values that follow from them.
    read_columns(table, units, body.grid.delimiter)
    columns_read, system = not table.problems, table.system or units
    table.test_columns = {name: table.batch.columns.pop(name) for name in TEST_SPECS if name in table.batch.columns}
    implied.by_position(table)
    implied.length_by_job(table)
    bars.from_callouts(table, system, own)
    implied.member_by_dimensions(table)
    given = unread.inputs_given(table, supplied)
    steel.from_yield_strength(table)
    blanks = validation.blank_rows(table, given) if by_hand else {}
    bars.from_library(table, system, own, product)
    implied.stirrup_area(table)
    mark_repeated_rows(table, cases)

    # Whatever was not read is accounted for, and the splices are checked.
    unread.ask_about_columns(table, given | {"tensile_strength", "embedment"} if tests else given)
    design_data.account(system)
    unread.describe_columns(table)
    if columns_read and not tests:
        bad_cells = {problem.row for problem in table.row_problems}  # What else their rows lack follows from them.
        table.row_problems += [each for each in table.batch.problems(system, table.units) if each.row not in bad_cells]
        if not table.row_problems:
            validation.note_unused(table)
            validation.note_defaults(table, blanks, system)
    validation.refuse_rows(table, table.row_problems)
    return table


def read_table(
    path: Path,
    units: System = "si",
    own: Sequence[Bar] = (),
    encoding: str | None = None,
    mapping: Mapping | None = None,
) -> Table:
    return read(from_file(path, encoding), units, own, mapping)
