"""Nothing is lost: real processes are killed in the middle of an edit and of a save."""

import subprocess
import sys
import threading
from pathlib import Path

import pytest
from cases import REFERENCE, project_of
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QProgressDialog

from frpgui.files import raw
from frpgui.files.projects import load_project, save_project
from frpgui.model.problems import InputError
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
        broken.setattr(user.window.views.sketch, "refresh", lambda: 1 / 0)
        user.document.type_number("fc", "45")
    assert not user.window.views.isVisible()
    ErrorReporter(user.window)(*caught[0])
    user.settle()
    assert "has been autosaved" in user.messages[-1]
    assert "ZeroDivisionError" in (home / "frpgui.log").read_text()
    assert load_project(next(home.glob("recovery/*.frp"))).entries[0].splice.fc == 45
    user.menu("Undo")
    assert (user.splice.fc, user.window.views.isVisible()) == (40, True)


def fc_in(path):
    return load_project(path).entries[0].splice.fc


@pytest.fixture
def job(user, tmp_path):
    """A project that is open and edited here."""
    save_project(project_of(REFERENCE), path := tmp_path / "job.frp")
    user.window.filing.open(path)
    user.type("fc", "40")
    return path


def test_saving_never_overwrites_another_version_unasked(user, job, tmp_path):
    save_project(project_of(REFERENCE.replace(fc=55)), job)
    user.answers += ["Cancel", "Save as"]
    user.paths.append(tmp_path / "mine.frp")
    user.menu("Save")
    assert user.window.isWindowModified()
    user.menu("Save")
    assert (fc_in(job), fc_in(tmp_path / "mine.frp")) == (55, 40)


def test_an_overwritten_version_outlives_later_saves(user, job):
    save_project(project_of(REFERENCE.replace(fc=55)), job)
    user.answers.append("Overwrite")
    user.menu("Save")
    user.type("fc", "41")
    user.menu("Save")
    assert (fc_in(job), sorted(map(fc_in, job.parent.glob("job.frp*.bak")))) == (41, [40, 55])


@pytest.mark.parametrize("lock", [b"", b"4242\npython\nanother-machine\n"])
def test_work_with_an_odd_lock_is_offered_and_does_not_overwrite_later_work(user, job, home, lock):
    user.window.filing.autosave.save()
    for path in list((home / "recovery").iterdir()):
        path.with_stem("left").write_bytes(lock if path.suffix == ".lock" else path.read_bytes())
    save_project(project_of(REFERENCE.replace(fc=55)), job)
    user.start()
    user.answers += ["Recover", "Cancel"]
    user.window.filing.offer_recovery()
    user.menu("Save")
    assert (user.splice.fc, fc_in(job)) == (40, 55)


def test_saving_during_a_rename_keeps_the_new_name(user, job):
    user.menu("Add splice")
    user.menu("Rename")
    user.type(QApplication.focusWidget(), "Ramp")
    user.menu("Save")
    assert load_project(job).mark(1) == "Ramp"


def test_a_file_sent_during_a_dialog_waits_for_it(user, job, tmp_path, monkeypatch, qtbot):
    save_project(project_of(REFERENCE.replace(fc=55)), other := tmp_path / "other.frp")
    user.menu("Save")

    def chooser(*_):
        user.window.filing.open(other)
        return str(tmp_path / "copy.frp"), ""

    monkeypatch.setattr(QFileDialog, "getSaveFileName", chooser)
    user.menu("Save as")
    qtbot.waitUntil(lambda: user.document.path == other)
    assert (fc_in(tmp_path / "copy.frp"), user.splice.fc) == (40, 55)


def test_cancelling_an_export_at_its_very_end_replaces_nothing(user, tmp_path, monkeypatch):
    canceled = threading.Event()

    def write(path, *_, **__):
        canceled.wait(30)
        path.write_bytes(b"new")

    (path := tmp_path / "out.xlsx").write_bytes(b"old")
    monkeypatch.setattr("frpgui.ui.exporting.splice_rows", lambda *_, **__: [])
    monkeypatch.setattr("frpgui.ui.exporting.write_rows", write)
    user.paths.append(path)
    QTimer.singleShot(0, lambda: (user.window.findChild(QProgressDialog).canceled.emit(), canceled.set()))
    user.menu("Export inputs and results")
    assert path.read_bytes() == b"old"


def test_an_overflowing_strength_never_reaches_the_project(user, job):
    tab = user.open("Lap schedule")
    user.type(tab.strengths, "1e308 ksi")
    user.menu("Save")
    assert fc_in(job) == 40


def test_a_slow_autosave_does_not_delay_that_of_the_next_project(user, job, home, monkeypatch, qtbot):
    with monkeypatch.context() as slow:
        slow.setattr("frpgui.ui.recovery.time.monotonic", iter([0, 1]).__next__)
        user.window.filing.autosave.save()
    user.answers.append("Discard")
    user.menu("New")
    user.type("fc", "41")
    qtbot.waitUntil(lambda: bool(list(home.glob("recovery/*.frp"))), timeout=20_000)
    assert fc_in(next(home.glob("recovery/*.frp"))) == 41


def test_a_project_that_cannot_be_read_is_not_overwritten(user, job, monkeypatch):
    def held(path):
        raise InputError("Another program has it open.")

    save_project(project_of(REFERENCE.replace(fc=55)), job)
    user.answers.append("Overwrite")
    with monkeypatch.context() as patch:
        patch.setattr(raw, "read_bytes", held)
        user.menu("Save")
    assert "cannot be read just now" in user.messages[0]
    assert (fc_in(job), user.window.isWindowModified()) == (55, True)
