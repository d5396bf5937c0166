"""The commands that write a file: `report`, `schedule`, `export` and `template`."""

import dataclasses
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from frpgui.analysis.design import with_bases
from frpgui.analysis.schedule import lap_table
from frpgui.cli.output import notify, print_table
from frpgui.cli.reading import open_input
from frpgui.files.opening import is_project
from frpgui.files.saving import save_with_backup
from frpgui.files.tables.export import schedule_rows, splice_rows, write_rows, write_template
from frpgui.model.inputs import SPEC
from frpgui.model.problems import InputError
from frpgui.model.project import Project


def protect_input(source: Path, output: Path | None) -> None:
    if output and output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"{output} is the input file. Choose another name for the output.")


def _project(args: Namespace, check_size: Callable[[int], None] | None = None) -> Project:
    protect_input(args.file, args.output)
    opened = open_input(args)
    if check_size:
        check_size(opened.batch.size)
    notify(opened.notices)
    project = with_bases(opened.project(), args.method)
    return project.replace(paper=getattr(args, "paper", None) or project.paper)


def _indices(project: Project, marks: list[str]) -> list[int]:
    known = [project.mark(index) for index in range(len(project.entries))]
    if missing := [mark for mark in marks if mark not in known]:
        raise InputError(f"There is no splice marked '{missing[0]}'.")
    return [index for index, mark in enumerate(known) if not marks or mark in marks]


def report(args: Namespace) -> int:
    from frpgui.report.package import Options, check_size, write_package

    project = _project(args, None if args.mark else check_size)
    fields = ("project", "job_number", "subject", "by", "revision", "company")
    typed = {name: getattr(args, name) for name in fields if getattr(args, name) is not None}
    project = project.replace(title=dataclasses.replace(project.title, **typed))
    options = Options(
        _indices(project, args.mark), args.working, not args.no_cover, args.seal, True, args.schedule, args.evidence
    )
    notify(write_package(project, args.output, options))
    return 0


def schedule(args: Namespace) -> int:
    project = _project(args)
    try:
        strengths = tuple(SPEC.fc.number(text, SPEC.fc.kind.unit(project.units)) for text in args.fc)
    except ValueError as error:
        raise InputError(f"--fc: {error}.") from None
    saved = project.schedule
    wanted = dataclasses.replace(
        saved,
        bars=tuple(args.bar) or saved.bars,
        strengths=strengths or saved.strengths,
        classes=tuple(sorted(set(args.classes))) or saved.classes,
    )
    project = project.replace(schedule=wanted)
    if args.mark:
        project = project.with_schedule_source(_indices(project, [args.mark])[0])
    table = lap_table(project)
    if args.output is None:
        print_table(table.header, table.rows)
        print("\n".join(str(row[0]) if row else "" for row in schedule_rows(table)[len(table.rows) + 1 :]))
    elif args.output.suffix.lower() == ".pdf":
        from frpgui.report.sheets import write_schedule

        notify(write_schedule(project, table, args.output))
    else:
        write_rows(args.output, schedule_rows(table), "Lap schedule")
    return 0


def export(args: Namespace) -> int:
    project = _project(args)
    if is_project(args.output):
        notify(save_with_backup(project, args.output).notices)
    else:
        write_rows(args.output, splice_rows(project))
    return 0


def template(args: Namespace) -> int:
    write_template(args.output, args.units or "si")
    return 0
