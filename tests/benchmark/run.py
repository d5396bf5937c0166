"""Measures speed and memory, each beside its baseline in the same run. See docs/performance.md.

python tests/benchmark/run.py [edit] [release] [drag] [start] [growth] [api] [check] [brief] [package] [list] [tables]
"""

import os
import platform
import sys
import tempfile

import processes
from rows import Row


def main(wanted):
    def lazily(module, name):
        return lambda: getattr(__import__(module), name)()

    measures = {
        "start": lazily("start", "start"),
        "check": processes.check,
        "brief": processes.brief,
        "package": processes.package,
        "tables": lazily("tables", "tables"),
        "growth": lazily("window", "growth"),  # Before the others free memory in which a leak could hide.
        "api": lazily("library", "api"),
        "edit": lazily("window", "edit"),
        "release": lazily("window", "against_release"),
        "drag": lazily("window", "drag"),
        "list": lazily("window", "long_list"),
    }
    if unknown := set(wanted) - set(measures):
        sys.exit(f"Unknown measures: {', '.join(unknown)}. Choose from {', '.join(measures)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | frpgui | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as home:
        os.environ["FRPGUI_HOME"] = home
        for name, measure in measures.items():
            if name in wanted or not wanted:
                for row in measure():
                    print(Row(*row), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
