"""Nothing is lost: real processes are killed in the middle of an edit and of a save."""

import subprocess
import sys
from pathlib import Path

import pytest
from cases import REFERENCE, project_of

from frpgui.files.projects import load_project, save_project
from frpgui.ui.app import ErrorReporter
from frpgui.ui.recovery import abandoned

CHILD = """
import os, sys, time
from pathlib import Path
from PySide6.QtWidgets import QApplication
from frpgui.files.home import home
from frpgui.ui.settings import Settings
from frpgui.ui.window import Window

app = QApplication([])
window = Window(Settings())
window.filing.open(Path(sys.argv[1]))
window.document.type_number("fc", "47")
window.document.type_number("lap_length", "1,25x")
deadline = time.monotonic() + 60
while not list(home().glob("recovery/*.frp")) and time.monotonic() < deadline:
    app.processEvents()
    time.sleep(0.01)

def wait(*_):
    print("ready", flush=True)
    time.sleep(60)

if sys.argv[2] == "save":
    os.fsync = wait  # The new content is written, but not yet in place.
    window.filing.save()
wait()
"""


@pytest.mark.parametrize("during", ["edit", "save"])
def test_work_is_recovered_after_the_process_is_killed(user, tmp_path, during):
    save_project(project_of(REFERENCE), path := tmp_path / "job.frp")
    command = [sys.executable, "-c", CHILD, str(path), during]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=Path(__file__).parents[2]) as child:
        try:
            assert child.stdout.readline() == "ready\n"
            assert list(abandoned()) == []  # A running window's copy is not offered to another.
        finally:
            child.kill()
    assert load_project(path) == project_of(REFERENCE)

    user.answers += ["Not now", "Recover"]
    for _ in range(2):
        user.window.filing.offer_recovery()
    assert "job.frp" in user.messages[-1]
    assert (user.splice.fc, user.field("lap_length").editor.text(), user.window.isWindowModified()) == (
        47,
        "1,25x",
        True,
    )
    user.menu("Save")
    assert load_project(path).entries[0].splice.fc == 47
    assert list((tmp_path / "home" / "recovery").iterdir()) == []


def test_an_unexpected_error_is_shown_and_logged_and_the_work_survives(user, home, qtbot, monkeypatch):
    user.type("fc", "40")
    with monkeypatch.context() as broken, qtbot.captureExceptions() as caught:
        broken.setattr(user.window.sketch, "refresh", lambda: 1 / 0)
        user.document.type_number("fc", "45")
    assert not user.window.results.isVisible()
    ErrorReporter(user.window)(*caught[0])
    user.settle()
    assert "has been autosaved" in user.messages[-1]
    assert "ZeroDivisionError" in (home / "frpgui.log").read_text()
    assert load_project(next(home.glob("recovery/*.frp"))).entries[0].splice.fc == 45
    user.menu("Undo")
    assert (user.splice.fc, user.window.results.isVisible()) == (40, True)
