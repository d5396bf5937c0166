"""Opens the file that a command was given, as its options ask."""

from argparse import Namespace

from frpgui.files.opening import Opened, open_file
from frpgui.files.tables.mapping import Mapping
from frpgui.model.problems import InputError


def mapping_of(args: Namespace) -> Mapping:
    for flag, texts, form in (("--column", args.column, "HEADING=input"), ("--set", args.values, "input=VALUE")):
        if odd := [text for text in texts if "=" not in text]:
            raise InputError(f"{flag} '{odd[0]}' must have the form {form}.")
    columns = {heading: name for heading, _, name in (text.rpartition("=") for text in args.column)}
    values = {name: value for name, _, value in (text.partition("=") for text in args.values)}
    return Mapping(args.sheet, columns, values)


def open_input(args: Namespace) -> Opened:
    return open_file(args.file, args.units, args.encoding, mapping_of(args))
