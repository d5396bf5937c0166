"""Two windows on one project or one bar library."""

import multiprocessing
import os

import pytest
from cases import REFERENCE, project_of

from frpgui.files import atomic
from frpgui.files.projects import load_project, save_project
from frpgui.model.bars import Bar
from frpgui.ui.settings import Settings


@pytest.fixture
def job(user, tmp_path):
    (tmp_path / "share").mkdir()
    save_project(project_of(REFERENCE), path := tmp_path / "share" / "job.frp")
    user.window.filing.open(path)
    return path


def marked(folder):
    return sorted(path.name[1:].partition("~")[0] for path in folder.glob(".*"))


def test_a_second_window_is_told_that_the_project_is_open(user, job):
    user.window.filing.open(job)
    assert not user.window.notices.isVisible()
    user.start()
    user.window.filing.open(job)
    assert "job.frp is also open in another window" in user.window.notices.text.text()
    for window in user.windows:
        window.filing.close()
    assert os.listdir(job.parent) == ["job.frp"]


def test_the_mark_follows_the_open_project(user, job):
    assert marked(job.parent) == ["job.frp"]
    user.paths.append(job.with_name("other.frp"))
    user.menu("Save as")
    assert marked(job.parent) == ["other.frp"]
    user.window.filing.open(job, as_copy=True)
    assert marked(job.parent) == []


def test_a_change_made_while_waiting_for_the_lock_is_noticed(user, job, monkeypatch):
    def after_a_colleague(path, locked=atomic.locked):
        save_project(project_of(REFERENCE.replace(fc=55)), path)
        return locked(path)

    user.type("fc", "40")
    monkeypatch.setattr(atomic, "locked", after_a_colleague)
    user.answers.append("Cancel")
    user.menu("Save")
    assert (load_project(job).entries[0].splice.fc, user.window.isWindowModified()) == (55, True)


@pytest.mark.skipif(os.name != "posix", reason="needs fork")
def test_bars_added_by_two_processes_at_once_are_all_kept():
    context, settings = multiprocessing.get_context("fork"), Settings()
    together = context.Barrier(2, timeout=30)

    def add(letter):
        for number in range(20):
            together.wait()
            settings.change_bars(add=[Bar(f"Own {letter}{number}", "GFRP", 16)])

    processes = [context.Process(target=add, args=(letter,)) for letter in "AB"]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    assert ([process.exitcode for process in processes], len(Settings().bars)) == ([0, 0], 40)
