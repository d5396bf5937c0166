"""The installers' logic. Building and running them is left to installer/build.py and installer/check.py."""

import configparser
import hashlib
import os
import re
import subprocess
import sys
import zipfile

import pytest
from packaging.requirements import Requirement

from frpgui.cli.main import main
from frpgui.files.tables.reading import read_table
from installer import bootstrap, deb, licences, packages, runtime, smoke, trim, windows
from installer.tools import ROOT, Failure
from installer.win32.user_path import edited


def test_pins_satisfy_every_dependency():
    pins = packages.pinned()
    for requirement in map(Requirement, packages.PROJECT["dependencies"]):
        assert pins[packages.canonical(requirement.name)] in requirement.specifier


def test_every_qt_module_that_the_app_imports_is_shipped():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "frpgui").rglob("*.py"))
    used = set(re.findall(r"PySide6\.Qt(\w+)", source))
    assert "Widgets" in used
    assert used <= set(trim.QT_MODULES)


@pytest.mark.parametrize(
    ("path", "shipped"),
    [
        ("PySide6/Qt6PdfWidgets.dll", True),
        ("PySide6/Qt6PdfQuick.dll", False),
        ("PySide6/Qt6Network.dll", True),
        ("PySide6/QtNetwork.pyd", False),
        ("PySide6/opengl32sw.dll", False),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/Qt/plugins/imageformats/libqjpeg.so", True),
        ("PySide6/Qt/plugins/tls/libqopensslbackend.so", False),
        ("PySide6/Qt/lib/libicudata.so.73", True),
        ("PySide6/Qt/lib/QtGui.framework/Versions/A/QtGui", True),
        ("PySide6/Qt/lib/QtQml.framework/Versions/A/QtQml", False),
        ("libQt6Quick.so.6", False),
        ("PIL/_imaging.cp311-win_amd64.pyd", True),
        ("PIL/_avif.cp311-win_amd64.pyd", False),
    ],
)
def test_trimming(path, shipped):
    assert trim.keep(path) is shipped


def test_trimming_spares_the_whole_project(tmp_path):
    packages.stage_project(tmp_path)
    staged = [path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*")]
    assert "frpgui/resources/icons/frpgui.png" in staged
    assert [path for path in staged if not trim.keep(path)] == []


def test_a_wheel_without_a_licence_stops_the_build(tmp_path):
    info = tmp_path / "tiny-1.0.dist-info"
    (info / "licenses").mkdir(parents=True)
    (info / "METADATA").write_text("Name: tiny\nVersion: 1.0\n")
    (info / "RECORD").write_text(f"{info.name}/METADATA,,\n")
    with pytest.raises(Failure, match="no licence"):
        licences.joined(packages.installed(tmp_path)["tiny"])
    (info / "licenses" / "TERMS").write_text("Keep this notice.")
    (info / "RECORD").write_text(f"{info.name}/licenses/TERMS,,\n")
    assert "Keep this notice." in licences.joined(packages.installed(tmp_path)["tiny"])


def _runtime(folder, library=f"{runtime.NAME}.dll", machine=b"\x64\x86"):
    archive = folder / "embed.zip"
    with zipfile.ZipFile(archive, "w") as file:
        file.writestr(library, b"MZ".ljust(0x3C, b"\0") + (0x40).to_bytes(4, "little") + b"PE\0\0" + machine)
    return archive, hashlib.sha256(archive.read_bytes()).hexdigest()


def test_the_runtime_is_unpacked_only_if_its_hash_matches(tmp_path):
    archive, digest = _runtime(tmp_path)
    with pytest.raises(Failure, match=digest):
        runtime.unpack(archive, "0" * 64, tmp_path / "app")
    with pytest.raises(Failure, match="SHA-256"):
        runtime.unpack_test_copy(archive, tmp_path / "app")
    assert not (tmp_path / "app").exists()
    runtime.unpack(archive, digest.upper(), tmp_path / "app")
    assert (tmp_path / "app" / f"{runtime.NAME}.dll").is_file()


@pytest.mark.parametrize(
    ("wrong", "reason"), [({"library": "python39.dll"}, "has no python3"), ({"machine": b"\x4c\x01"}, "amd64")]
)
def test_a_runtime_that_does_not_match_the_wheels_is_refused(tmp_path, wrong, reason):
    with pytest.raises(Failure, match=reason):
        runtime.unpack(*_runtime(tmp_path, **wrong), tmp_path / "app")


def test_the_uninstaller_removes_only_installed_files_and_empty_folders(tmp_path):
    (tmp_path / "app" / "a b").mkdir(parents=True)
    (tmp_path / "app" / "a b" / "$x.py").touch()
    assert windows.removal_script(tmp_path).splitlines() == [
        r'Delete "$INSTDIR\app\a b\$$x.py"',
        r'RMDir "$INSTDIR\app\a b"',
        r'RMDir "$INSTDIR\app"',
    ]


@pytest.mark.parametrize("path", ["", r"C:\a", r"%HOME%\a;;C:\frpgui\bin2;"])
def test_adding_to_path_is_done_once_and_undone_exactly(path):
    added = edited(path, r"C:\frpgui\bin", add=True)
    assert added.split(";")[-1] == r"C:\frpgui\bin"
    assert edited(added, "c:\\FRPGUI\\bin\\", add=True) == added
    assert edited(added, r"C:\frpgui\bin", add=False) == path


@pytest.mark.skipif(os.name == "nt", reason="needs Unix links and permissions")
def test_the_deb_launcher_points_at_files_that_every_user_can_reach(tmp_path):
    app, tree = tmp_path / "app", tmp_path / "tree"
    app.mkdir(mode=0o700)
    (app / "frpgui").touch(mode=0o700)
    deb.lay_out(app, tree)
    launcher = configparser.ConfigParser(interpolation=None)
    launcher.read(tree / "usr/share/applications/frpgui.desktop")
    entry = launcher["Desktop Entry"]
    program = tree / entry["Exec"].split()[0].lstrip("/")
    assert program.stat().st_mode & 0o777 == program.parent.stat().st_mode & 0o777 == 0o755
    assert (tree / f"usr/share/icons/hicolor/256x256/apps/{entry['Icon']}.png").is_file()
    assert f'"{entry["MimeType"].rstrip(";")}"' in (tree / "usr/share/mime/packages/frpgui.xml").read_text()


def test_the_smoke_test_tells_a_sheet_from_a_truncated_one(tmp_path):
    sheet = tmp_path / "sheet.pdf"
    assert not smoke.is_pdf(sheet)
    assert main(["report", str(smoke.EXAMPLES / "job-si.csv"), "-o", str(sheet), "--working", "summary"]) == 0
    assert smoke.is_pdf(sheet)
    sheet.write_bytes(sheet.read_bytes()[:-100])
    assert not smoke.is_pdf(sheet)


def test_the_smoke_test_has_a_workbook_that_needs_xlrd():
    workbook = ROOT / "installer" / "smoke.xls"
    assert [splice.mark for splice in read_table(workbook).checked().batch.splices()] == ["From XLS"]


def test_bootstrap_installs_again_only_when_it_must(tmp_path):
    (tmp_path / "pyproject.toml").write_text("one")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / ".venv"], check=True)

    def current():
        return bootstrap.is_current(tmp_path, dev=False), bootstrap.is_current(tmp_path, dev=True)

    assert current() == (False, False)
    bootstrap.mark_current(tmp_path, dev=False)
    assert current() == (True, False)
    bootstrap.mark_current(tmp_path, dev=True)
    assert current() == (True, True)
    (tmp_path / "pyproject.toml").write_text("two")
    assert current() == (False, False)
    bootstrap.mark_current(tmp_path, dev=True)
    bootstrap.interpreter(tmp_path / ".venv").unlink()
    assert current() == (False, False)


def test_bootstrap_says_what_to_do_about_an_old_python(monkeypatch, capsys):
    monkeypatch.setattr(bootstrap, "OLDEST_PYTHON", (3, 99))
    assert bootstrap.main([]) == 1
    assert "needs Python 3.99 or newer" in capsys.readouterr().err


def test_bootstrap_says_what_to_do_without_ensurepip(tmp_path, monkeypatch):
    (tmp_path / "ensurepip.py").write_text("raise ImportError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(bootstrap.SetupError, match=r"apt install python3\.\d+-venv"):
        bootstrap.ensure_venv(tmp_path / ".venv")
