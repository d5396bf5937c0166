"""Release 1.1.0's own window, in a process of its own, as the baseline for an edit."""

import io
import json
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

COMMIT = "ac13633"
_TAKE_TURNS = """
import json, sys, time
import window

frame = window._editing(*window._window())
for line in sys.stdin:
    start, count = json.loads(line)
    frame.holder.raise_()
    window._settle()
    frame(start + count // 2)
    times = []
    for n in range(start, start + count):
        started = time.perf_counter()
        frame(n)
        times.append(1000 * (time.perf_counter() - started))
    print(json.dumps(times), flush=True)
"""


class Released:
    """It is taken from this checkout's git history, and edited by its own benchmark's code."""

    def __init__(self):
        self._folder = tempfile.TemporaryDirectory()
        archive = subprocess.run(
            ["git", "archive", COMMIT], cwd=Path(__file__).parents[2], capture_output=True, check=True
        )
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(self._folder.name, filter="data")
        script = "import sys; sys.path[:0] = ['.', 'tests/benchmark']\n" + _TAKE_TURNS
        self._process = subprocess.Popen(
            [sys.executable, "-c", script],
            cwd=self._folder.name,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.turn(0, 1)

    def turn(self, start, count):
        print(json.dumps([start, count]), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())

    def close(self):
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()
