"""Saving where others share the folder, and output that cannot all be written."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from cases import REFERENCE, project_of

from frpgui import InputError
from frpgui.files import atomic
from frpgui.files.projects import load_project
from frpgui.files.saving import save_with_backup

posix = pytest.mark.skipif(os.name != "posix", reason="needs groups and /dev/full")


def refuse(*_):
    raise PermissionError


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.frp").write_bytes(b"old and long")
    return tmp_path / "a.frp"


@pytest.fixture
def group(path):
    others = [4321] if os.geteuid() == 0 else [gid for gid in os.getgroups() if gid != path.stat().st_gid]
    if not others:
        pytest.skip("needs a second group")
    os.chown(path, -1, others[0])
    path.chmod(0o660)
    return others[0]


def test_the_previous_version_is_kept(path):
    for fc in (30, 40, 40):
        save_with_backup(project_of(REFERENCE.replace(fc=fc)), path)
    assert load_project(path.with_name("a.frp.bak")).entries[0].splice.fc == 30


def test_a_backup_that_cannot_be_written_does_not_stop_the_save(path):
    path.with_name("a.frp.bak").mkdir()
    assert "was not kept" in save_with_backup(project_of(REFERENCE), path).notices[0]
    assert load_project(path) == project_of(REFERENCE)


@posix
def test_a_file_and_its_backup_keep_the_group_and_permissions(path, group):
    save_with_backup(project_of(REFERENCE), path)
    assert {(p.stat().st_gid, p.stat().st_mode & 0o777) for p in path.parent.glob("a.frp*")} == {(group, 0o660)}


@posix
def test_a_group_that_cannot_be_given_is_kept_by_writing_in_place(path, group, monkeypatch):
    monkeypatch.setattr(os, "chown", refuse)
    atomic.write(path, b"new")
    assert (path.read_bytes(), path.stat().st_gid) == (b"new", group)


def test_saving_where_chmod_is_refused(path, monkeypatch):
    monkeypatch.setattr(Path, "chmod", refuse)
    atomic.write(path, b"new")
    assert path.read_bytes() == b"new"


def test_a_file_that_is_held_for_a_moment_is_tried_again(path, monkeypatch):
    tries = iter([refuse, refuse, os.replace])
    monkeypatch.setattr(atomic.time, "sleep", lambda _: None)
    monkeypatch.setattr(os, "replace", lambda *paths: next(tries, refuse)(*paths))
    atomic.write(path, b"new")
    with pytest.raises(InputError, match="open in another program"):
        atomic.write(path, b"newer")
    assert path.read_bytes() == b"new"


def check(tmp_path, output):
    (table := tmp_path / "t.csv").write_text("bar,fc (MPa),cover (mm),cs (mm),lap (mm)\n" + "#5,30,40,99,300\n" * 500)
    command = [sys.executable, "-m", "frpgui", "check", table, "--strict", "--format", "csv"]
    return subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, cwd=Path(__file__).parents[2])


@posix
def test_strict_keeps_its_status_when_the_reader_leaves(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as output:
        done = check(tmp_path, output)
    assert (done.returncode, "Error" in done.stderr) == (1, False)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_not_taken_for_a_failing_lap(tmp_path):
    with open("/dev/full", "w") as output:
        done = check(tmp_path, output)
    assert (done.returncode, done.stderr.splitlines()[-1]) == (2, "Cannot write the output: no space left on device.")
