"""Lap splices and bond of FRP bars in concrete. The names exported here are the whole public API."""

import frpgui.jobs  # noqa: F401  # Registers the jobs with the layers beneath them.
from frpgui.analysis.columns import Result
from frpgui.api import calculate, calculate_many, list_methods, load_method, read_splices, write_report
from frpgui.model.problems import InputError
from frpgui.model.splice import Splice
from frpgui.version import __version__

__all__ = [
    "InputError",
    "Result",
    "Splice",
    "__version__",
    "calculate",
    "calculate_many",
    "list_methods",
    "load_method",
    "read_splices",
    "write_report",
]
