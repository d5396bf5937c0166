"""Arguments, exit status and error reporting. Only opening the window imports Qt."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from frpgui.cli.output import guarded_streams
from frpgui.model.problems import InputError
from frpgui.version import __version__

BAD_INPUT = 2
_TABLE = "a project (.frp) or a table (.csv, .tsv, .txt, .xlsx, .xlsm, .xls, .ods)"


def _add_list(parser: argparse.ArgumentParser, flag: str, help: str, **options: Any) -> None:
    parser.add_argument(flag, action="append", default=[], help=f"{help}; may be repeated", **options)


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="frpgui",
        usage="frpgui [FILE]\n       frpgui COMMAND ...",
        description=f"Lap splices and bond of FRP bars. With no command, opens the window. FILE is {_TABLE}.",
    )
    parser.add_argument("--version", action="version", version=f"frpgui {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="frpgui", required=True)

    def command(name: str, module: str, help: str, file: str = "", output: str = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=help, description=help)
        sub.set_defaults(module=module)
        if file:
            sub.add_argument("file", type=Path, metavar="FILE", nargs="?" if name == "validate" else None, help=file)
            sub.add_argument("--encoding", help="of a text table that is not UTF-8 or UTF-16, such as cp1251")
            sub.add_argument("--sheet", metavar="NAME", help="the worksheet to read")
            column = "read a column as an input, as in 'LS=lap_length (in)', or 'Hook=ignore'"
            _add_list(sub, "--column", column, metavar="HEADING=INPUT")
            value = "a value for every row that has none, as in 'cover=40 mm'"
            _add_list(sub, "--set", value, dest="values", metavar="INPUT=VALUE")
            word = "read a word in a column of choices, as in 'member:Ftg=footing'"
            _add_list(sub, "--word", word, metavar="INPUT:WORD=CHOICE")
        if file or name == "template":
            sub.add_argument("--units", choices=("si", "us"), type=str.lower, help="default: si, or the project's")
        if output:
            needed = name in ("report", "sketch", "export", "template")
            sub.add_argument("-o", "--output", type=Path, metavar="OUT", required=needed, help=output)
        if name in ("check", "validate", "report", "schedule", "sketch", "export"):
            text = "may be repeated; default: all that apply" if name in ("check", "validate") else "the design basis"
            sub.add_argument("--method", action="append", default=[], metavar="ID", help=text)
            _add_list(sub, "--method-file", "add a method of your own (.toml)", type=Path, metavar="FILE")
        if name in ("check", "validate"):
            sub.add_argument("--format", choices=("table", "csv", "json"), default="table")
        if name in ("report", "schedule", "fit", "verify", "confirmed"):
            sub.add_argument("--paper", choices=("A4", "Letter"), type=str.capitalize, help="default: A4 for SI")
        return sub

    check = command("check", "check", "Results for every splice.", _TABLE)
    strict = "exit 1 if a splice fails or is outside the scope of the method"
    check.add_argument("--strict", action="store_true", help=strict)
    report = command("report", "documents", "Write the calc package.", _TABLE, ".pdf or .docx")
    _add_list(report, "--mark", "only this splice")
    working = "no sheets, one page a splice, the design basis's full working (default), or every compared method's"
    report.add_argument("--working", choices=("summary", "brief", "basis", "all"), default="basis", help=working)
    report.add_argument("--comparison", action="store_true", help="add the compared methods and plots to brief sheets")
    report.add_argument("--no-cover", action="store_true", help="leave out the cover, contents, criteria and summary")
    report.add_argument("--seal", action="store_true", help="put a box for a seal on the cover")
    report.add_argument("--schedule", action="store_true", help="add the lap schedule")
    report.add_argument("--evidence", action="store_true", help="add the page on beam tests")
    for field in ("project", "job-number", "subject", "by", "revision", "company"):
        report.add_argument(f"--{field}", metavar="TEXT", help="for the title block")
    kinds = ".pdf, .dxf, .docx, .xlsx or .csv"
    schedule = command("schedule", "documents", "A lap table for the general notes.", _TABLE, kinds)
    schedule.add_argument("--mark", help="take the covers, spacing and materials from this splice")
    _add_list(schedule, "--bar", "such as '#5'")
    _add_list(schedule, "--fc", "such as '30 MPa'")
    schedule.add_argument("--class", dest="classes", action="append", default=[], choices=("A", "B"))
    layout = "of a table: a row for each bar and concrete (default), or bars down and strengths across"
    schedule.add_argument("--layout", choices=("rows", "notes"), help=layout)
    schedule.add_argument("--feet", action="store_true", help="lengths in feet and inches, in the notes layout")
    schedule.add_argument("--compression", action="store_true", help="add steel's compression lengths to the notes")
    sketch = command("sketch", "documents", "Write a splice's sketch for a drawing.", _TABLE, "the .dxf")
    sketch.add_argument("--mark", help="the splice, if there is more than one")
    command("export", "documents", "Write inputs and results as a table, or a project.", _TABLE, ".xlsx, .csv or .frp")
    command("template", "documents", "Write a table to start from.", output=".xlsx or .csv")
    tests = "a table with a test_bond_strength column"
    command("validate", "evidence", "Test over predicted bond strength.", f"{tests}; default: the shipped tests")
    command("fit", "evidence", "Fit a critical lap to your own tests.", f"{tests}, or test_strain", "a PDF sheet")
    command("verify", "evidence", "Rerun the published examples.", output="a one-page PDF record")
    record = command("confirmed", "confirmed", "The office's record of confirmed provisions.", output=".pdf or .json")
    record.add_argument("--import", dest="source", type=Path, metavar="FILE", help="add the findings in a record first")
    command("methods", "check", "Identifiers, sources and ranges.")
    return parser, list(commands.choices)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    parser, commands = _parser()
    try:
        if not arguments or (len(arguments) == 1 and _is_file(arguments[0], commands)):
            from frpgui.cli.window import open_window

            return open_window(Path(arguments[0]) if arguments else None)
        with guarded_streams():
            args = parser.parse_args(arguments)
            status: int = getattr(importlib.import_module(f"frpgui.cli.{args.module}"), args.command)(args)
        return status
    except InputError as error:
        with guarded_streams():
            print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130


def _is_file(word: str, commands: Sequence[str]) -> bool:
    """Whether an argument names a file to open. A mistyped command has no suffix, so it gets the usage message."""
    return word not in commands and not word.startswith("-") and bool(Path(word).suffix or Path(word).exists())
