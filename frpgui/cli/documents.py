"""The commands that write a file: `report`, `schedule`, `sketch`, `export` and `template`."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from frpgui.analysis.design import require_workable, with_bases
from frpgui.analysis.general_notes import GeneralNotes, general_notes
from frpgui.analysis.schedule import inputs_from, lap_schedules
from frpgui.analysis.schedule_tables import lap_table
from frpgui.cli.output import notify, print_table
from frpgui.cli.reading import open_input
from frpgui.files.opening import is_project
from frpgui.files.saving import save_with_backup
from frpgui.files.tables.export import grid_rows, schedule_rows, splice_rows, write_rows, write_template
from frpgui.model.inputs import SPEC
from frpgui.model.problems import InputError
from frpgui.model.project import Project
from frpgui.report.schedule import for_the_engineer, rows_notice, write_schedule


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
    require_workable(project)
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
    project = project.with_title(**{name: getattr(args, name) for name in fields if getattr(args, name) is not None})
    options = Options.saved_in(project)._replace(
        splices=_indices(project, args.mark) if args.mark else None,
        working=args.working,
        front_matter=project.package.front_matter and not args.no_cover,
        **{part: True for part in ("seal", "schedule", "evidence", "comparison") if getattr(args, part)},
    )
    if not args.mark and (left_out := len(project.entries) - len(project.included)):
        notify([f"The project leaves {left_out} of its {len(project.entries)} splices out of the package."])
    notify(write_package(project, args.output, options))
    return 0


def sketch(args: Namespace) -> int:
    from frpgui.report.dxf import write_sketch

    project = _project(args)
    if args.mark is None and len(project.entries) > 1:
        raise InputError(f"{args.file} has {len(project.entries)} splices. Name one with --mark.")
    write_sketch(project, _indices(project, [] if args.mark is None else [args.mark])[0], args.output)
    return 0


def _print_notes(notes: GeneralNotes) -> None:
    print(notes.title)
    for grid in notes.grids:
        header, *rows = grid_rows(grid)
        print(f"\n{grid.title}")
        print_table(header, rows)
    print("", *notes.notes, "", sep="\n")


def schedule(args: Namespace) -> int:
    project = _project(args)
    try:
        strengths = tuple(SPEC.fc.number(text, SPEC.fc.kind.unit(project.units)) for text in args.fc)
    except ValueError as error:
        raise InputError(f"--fc: {error}.") from None
    if args.feet and project.units != "us":
        raise InputError("--feet needs US units. Add --units us.")
    if args.compression and args.layout == "rows":
        raise InputError("--compression needs the notes layout, as the rows have only tension lengths.")
    saved = project.schedule
    project = project.with_schedule(
        bars=tuple(args.bar) or saved.bars,
        strengths=strengths or saved.strengths,
        classes=tuple(sorted(set(args.classes))) or saved.classes,
        feet=args.feet or saved.feet,
        compression=args.compression or saved.compression,
    )
    if args.mark:
        splice = project.entries[_indices(project, [args.mark])[0]].splice
        project = project.with_schedule(inputs=inputs_from(splice), further=())
    elif saved.inputs is None and len(project.entries) > 1:
        mark = project.mark(project.schedule_source)
        notify([f"The schedule takes its covers, spacing and materials from {mark}. Name another splice with --mark."])
    as_notes = args.layout == "notes" or args.compression or (args.feet and args.layout is None)
    if args.output:
        notify(write_schedule(project, args.output, as_notes))
    elif as_notes:
        schedules = lap_schedules(project)
        notify(for_the_engineer(project, schedules))
        for each in schedules:
            _print_notes(general_notes(each))
    else:
        notify(rows_notice(lap_schedules(project)))
        table = lap_table(project)
        print_table(table.header, table.rows)
        print("\n".join(str(row[0]) if row else "" for row in schedule_rows(table)[len(table.rows) + 1 :]))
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
