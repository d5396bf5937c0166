"""Measures of whole processes: start-up, `check` and `report`."""

import compileall
import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from rows import columns

ROOT = Path(__file__).resolve().parents[2]
FRPGUI = [sys.executable, "-m", "frpgui"]
BARE = """
import os, numpy as np, pyqtgraph as pg
from PySide6 import QtCore, QtWidgets
app = QtWidgets.QApplication([])
pg.setConfigOptions(antialias=True)
class Plot(pg.PlotWidget):
    def paintEvent(self, event):
        super().paintEvent(event)
        QtCore.QTimer.singleShot(0, lambda: os._exit(0))
window = QtWidgets.QWidget()
layout = QtWidgets.QHBoxLayout(window)
for _ in range(2):
    layout.addWidget(plot := Plot())
    plot.plot(np.arange(56.0), np.sqrt(np.arange(56.0)))
window.resize(1366, 738)
window.show()
app.exec()
"""
# A child starts as a copy of its parent, and that copy counts towards its peak memory, so a small parent starts it.
LAUNCHER = """
import os, subprocess, sys, time
started = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(status, 1000 * (time.perf_counter() - started), usage.ru_maxrss / 1024)
"""


def _measure(commands, repeats):
    """The median milliseconds and peak megabytes of each command, run in turns."""
    compileall.compile_dir(ROOT / "frpgui", quiet=1)
    environment = os.environ | {"FRPGUI_QUIT_AFTER_PAINT": "1"}
    runs = [[] for _ in commands]
    for _ in range(repeats):
        for command, kept in zip(commands, runs, strict=True):
            output = subprocess.check_output([sys.executable, "-c", LAUNCHER, *command], env=environment, cwd=ROOT)
            status, *figures = map(float, output.split())
            assert status == 0, command
            kept.append(figures)
    return [tuple(map(median, zip(*kept, strict=True))) for kept in runs]


def _table(folder, size):
    data, path = columns(size), Path(folder) / f"{size}.csv"
    with path.open("w", newline="") as file:
        rows = zip((f"S{n}" for n in range(size)), *(column.tolist() for column in data.values()), strict=True)
        csv.writer(file).writerows([["mark", *data], *rows])
    return str(path)


def check():
    with tempfile.TemporaryDirectory() as folder:
        options = ["--format", "csv", "--method", "aci-440.11-22"]
        one, some, many = _measure([[*FRPGUI, "check", _table(folder, n), *options] for n in (1, 10_000, 100_000)], 5)
    yield "`check`, 10,000 rows against one", some[0], one[0], "ms", 4
    yield "`check`, 100,000 rows against 10,000", many[0], some[0], "ms", 12


def _package(working, most):
    with tempfile.TemporaryDirectory() as folder:
        options = ["--working", working, "-o", f"{folder}/out.pdf"]
        commands = [[*FRPGUI, "report", _table(folder, n), *options] for n in (1, 100, 1000)]
        one, hundred, thousand = _measure(commands, 5)
    name = f"`report --working {working}`"
    yield f"{name}, 100 splices against one", hundred[0], one[0], "ms", most
    for index, (what, unit) in enumerate((("time", "ms"), ("memory", "MB"))):
        each = [(run[index] - one[index]) / (size - 1) for run, size in ((thousand, 1000), (hundred, 100))]
        yield f"{name}, {what} for each further splice at 1,000 against 100", *each, unit, 1.2


def brief():
    return _package("brief", 4)


def package():
    return _package("basis", 15)
