"""Saving where others share the folder, and output that cannot all be written."""

import contextlib
import errno
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import filelock
import pytest
from cases import REFERENCE, project_of

from frpgui import InputError
from frpgui.files import atomic, confirmations, presence
from frpgui.files.locks import Lock
from frpgui.files.projects import load_project, save_confirmations
from frpgui.files.saving import Changed, fingerprint, save_with_backup
from frpgui.model.own import Confirmation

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


def names(folder):
    return sorted(os.listdir(folder))


def version(fc):
    return project_of(REFERENCE.replace(fc=fc))


def versions(folder):
    return sorted(load_project(each).entries[0].splice.fc for each in folder.glob("*.frp*") if each.name[0] != ".")


def become(user):
    """As root, a process takes on another user, of one group with the rest, whose new files are private."""
    if os.geteuid() == 0:
        os.setgroups([])
        os.setgid(4321)
        os.setuid(5000 + user)
        os.umask(0o077)


def in_processes(work, count=2):
    """What `work(number, together)` returns in each of some real processes. `together()` releases them at once."""
    context = multiprocessing.get_context("fork")
    barrier, results = context.Barrier(count, timeout=30), context.Queue()

    def run(number):
        try:
            results.put((number, work(number, barrier.wait)))
        except Exception as error:
            results.put((number, repr(error)))

    processes = [context.Process(target=run, args=(number,)) for number in range(count)]
    for process in processes:
        process.start()
    found = dict(results.get(timeout=60) for _ in processes)
    for process in processes:
        process.join()
    return [found[number] for number in range(count)]


@pytest.fixture
def shared():
    """A project in a folder that other users can reach."""
    with tempfile.TemporaryDirectory() as folder:
        save_with_backup(version(20), path := Path(folder) / "a.frp")
        for each, mode in ((path.parent, 0o777), (path, 0o666)):
            if os.geteuid() == 0:
                os.chown(each, -1, 4321)
            each.chmod(mode)
        yield path


@posix
@pytest.mark.parametrize(("checked", "mode"), [(True, 0o777), (False, 0o777), (True, 0o1777)])
def test_two_users_who_save_at_once_lose_nothing(shared, checked, mode):
    shared.parent.chmod(mode)

    def work(number, together):
        become(number)
        outcomes = []
        for round in range(20):
            known, fc = fingerprint(shared) if checked else None, 21 + 2 * round + number
            together()
            try:
                notices = save_with_backup(version(fc), shared, known).notices
            except Changed:
                notices = None
            together()
            outcomes.append("refused" if notices is None else "kept" if fc in versions(shared.parent) else "lost")
            assert not notices
        return outcomes

    rounds = [sorted(pair) for pair in zip(*in_processes(work), strict=True)]
    assert rounds == [["kept", "refused" if checked else "kept"]] * 20
    assert names(shared.parent) == ["a.frp", "a.frp.bak"]


@posix
def test_findings_that_are_kept_and_imported_at_once_are_all_recorded(tmp_path, home):
    def work(number, together):
        for round in range(20):
            found = [Confirmation("m", f"{number}-{round}", "", "agrees", "1st", "1.1", "AB", "2026-12-01")]
            save_confirmations(found, source := tmp_path / f"{number}.json")
            together()
            confirmations.import_record(source) if number else confirmations.keep(found)

    assert in_processes(work) == [None, None]
    assert (len(confirmations.office_record()), names(home)) == (40, ["confirmations.json"])


def test_versions_overwritten_in_the_same_second_are_all_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(time, "strftime", lambda _: "20261201-120000")
    for fc in (30, 31, 32):
        save_with_backup(version(fc), tmp_path / "a.frp", theirs=True)
    assert versions(tmp_path) == [30, 31, 32]


def test_a_writer_who_is_stuck_gets_a_save_refused_but_not_an_export(path, monkeypatch):
    monkeypatch.setattr(atomic, "PATIENCE", 0.05)
    lock = Lock(path.with_name(atomic.LOCK_NAME))
    with pytest.raises(InputError, match="someone else is saving"):
        save_with_backup(version(30), path)
    atomic.write(path.with_name("a.pdf"), b"sheet")
    lock.release()
    assert (path.read_bytes(), names(path.parent)) == (b"old and long", ["a.frp", "a.pdf"])


def test_saving_and_opening_where_the_system_has_no_locks(path, monkeypatch):
    def unsupported(*_, **__):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(filelock, "lock_descriptor", unsupported)
    save_with_backup(version(30), path)
    assert presence.enter(path) == (None, [])
    assert (load_project(path), names(path.parent)) == (version(30), ["a.frp", "a.frp.bak"])


def test_saving_where_the_lock_file_cannot_be_made(path):
    path.with_name(atomic.LOCK_NAME).mkdir()
    save_with_backup(version(30), path)
    assert load_project(path) == version(30)


@contextlib.contextmanager
def colleague_saving(path):
    """Another user has the project open and is in the middle of saving it, until they are killed."""
    context = multiprocessing.get_context("fork")
    ready = context.Event()

    def work():
        become(0)
        os.environ["LOGNAME"] = "ana"
        mark, _ = presence.enter(path)
        os.fsync = lambda _: (ready.set(), time.sleep(60))
        save_with_backup(version(99), path)
        mark.release()

    (process := context.Process(target=work)).start()
    try:
        assert ready.wait(30)
        yield
    finally:
        process.kill()
        process.join()


def opened_by_another_user(path):
    def work(*_):
        become(1)
        mark, notices = presence.enter(path)
        mark.release()
        return notices

    return in_processes(work, 1)[0]


@posix
def test_a_live_colleague_is_named_and_left_alone_and_a_dead_one_is_cleared(shared, monkeypatch):
    monkeypatch.setattr(presence, "_SECONDS", 0)
    monkeypatch.setattr(presence.socket, "gethostname", lambda: "desk-7.office.example")
    with colleague_saving(shared):
        theirs = names(shared.parent)
        assert "a.frp is also open in another window, by ana on desk-7." in opened_by_another_user(shared)[0]
        assert opened_by_another_user(shared.with_name("b.frp")) == []
        assert (len(theirs), names(shared.parent)) == (4, theirs)
    assert opened_by_another_user(shared) == []
    assert (names(shared.parent), versions(shared.parent)) == (["a.frp"], [20])


@posix
def test_a_save_clears_what_a_killed_one_left(shared):
    with colleague_saving(shared):
        assert len(list(shared.parent.glob("*.tmp"))) == 1
    save_with_backup(version(30), shared)
    assert [name for name in names(shared.parent) if "~ana@" not in name] == ["a.frp", "a.frp.bak"]


def test_a_temporary_file_made_without_the_lock_is_cleared_after_a_day(path):
    old, others, recent = ".a.frp.0123abcd.tmp", ".plan.dwg.0123abcd.tmp", ".a.frp.4567abcd.tmp"
    for name, hours in ((old, 25), (others, 25), (recent, 23)):
        path.with_name(name).touch()
        os.utime(path.with_name(name), (time.time() - 3600 * hours,) * 2)
    atomic.write(path, b"new")
    assert names(path.parent) == [recent, others, "a.frp"]


@pytest.fixture
def no_deleting(monkeypatch):
    def denied(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(atomic, "_replace", denied)
    monkeypatch.setattr(Path, "unlink", denied)


def test_a_folder_that_forbids_deleting_is_saved_in_and_does_not_fill_up(tmp_path, no_deleting):
    for fc in (30, 31.125, 32, 33):
        assert save_with_backup(version(fc), tmp_path / "a.frp").notices == []
    assert versions(tmp_path) == [32, 33]
    assert [each.stat().st_size for each in tmp_path.glob(".*")] == [0, 0, 0]


def test_a_failure_in_writing_in_place_puts_the_old_content_back(path, no_deleting, monkeypatch):
    def full(_):
        if path.read_bytes() == b"new":
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        atomic.write(path, b"new")
    assert path.read_bytes() == b"old and long"


@posix
def test_a_folder_that_takes_no_new_file_is_named_as_the_cause(shared):
    def work(*_):
        become(0)
        save_with_backup(version(30), shared)

    shared.parent.chmod(0o555)
    assert "permission to add files to its folder" in in_processes(work, 1)[0]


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
