"""Opens the file that a command was given, as its options ask."""

import dataclasses
import re
from argparse import Namespace

from frpgui.analysis.own_methods import with_methods
from frpgui.files.confirmations import with_office_record
from frpgui.files.opening import Opened, open_file
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.methods import registry
from frpgui.model.problems import InputError
from frpgui.model.project import Project


def mapping_of(args: Namespace) -> Mapping:
    for flag, texts, form in (("--column", args.column, "HEADING=input"), ("--set", args.values, "input=VALUE")):
        if odd := [text for text in texts if "=" not in text]:
            raise InputError(f"{flag} '{odd[0]}' must have the form {form}.")
    columns = {heading: name for heading, _, name in (text.rpartition("=") for text in args.column)}
    values = {name: value for name, _, value in (text.partition("=") for text in args.values)}
    words: dict[str, dict[str, str]] = {}
    for text in args.word:
        if not (found := re.fullmatch(r"([^:]+):(.+)=(.+)", text)):
            raise InputError(f"--word '{text}' must have the form input:WORD=CHOICE.")
        words.setdefault(found[1], {})[found[2]] = found[3]
    return Mapping(args.sheet, columns, values, words)


def with_method_files(project: Project, args: Namespace) -> Project:
    """The project with the methods of --method-file added, and listed among its compared methods."""
    if not args.method_file:
        return project
    from frpgui.files.methods import load_method

    added = [load_method(path) for path in args.method_file]
    compared = tuple(dict.fromkeys((*project.compared, *(own.id for own in added))))
    return with_methods(project, added).replace(compared=compared)


def _checks_only_steel(args: Namespace) -> bool:
    """Only `check` requires its methods to suit every splice. Elsewhere a method is the basis of its own material."""
    named = [registry.METHODS.get(id.strip().lower()) for id in args.method] if args.command == "check" else []
    return bool(named) and all(method and method.families == {"steel"} for method in named)


def open_input(args: Namespace) -> Opened:
    mapping = dataclasses.replace(mapping_of(args), steel_method=_checks_only_steel(args))
    opened = open_file(args.file, args.units, args.encoding, mapping)
    project, notices = with_office_record(with_method_files(opened.settings, args))
    lines = [line for notice in opened.notices for line in notice.split("\n")]
    return opened._replace(settings=project, notices=lines + notices)
