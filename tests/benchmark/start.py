"""Start-up to the whole window, and to the first result, each beside a bare two-plot window in the same run."""

import shutil
import sys

import processes


def start():
    whole = [shutil.which("env"), "FRPGUI_QUIT_AFTER_PAINT=plots", *processes.FRPGUI]
    first, plots, bare = processes._measure([processes.FRPGUI, whole, [sys.executable, "-c", processes.BARE]], 41)
    yield "Start to first painted result, against a bare two-plot window", first[0], bare[0], "ms", 1.0
    yield "Start to the whole window, plots painted, against that window", plots[0], bare[0], "ms", 1.4
    yield "Peak memory of the whole window, against that window", plots[1], bare[1], "MB", 1.5
