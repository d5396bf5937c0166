"""Opens the file that a command was given, as its options ask."""

from argparse import Namespace

from frpgui.files.opening import Opened, open_file


def open_input(args: Namespace) -> Opened:
    return open_file(args.file, args.units, args.encoding)
