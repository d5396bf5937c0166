"""Project files and bar libraries. tests/formats holds a sample of each released format version; never edit those."""

import json
import os

import pytest
from cases import FORMATS, REFERENCE, SAMPLE, project_of, random_splices

from frpgui import InputError
from frpgui.analysis.design import Design
from frpgui.files import atomic, projects


def test_there_is_a_sample_of_every_version():
    for version in range(1, projects.VERSION + 1):
        for name in (f"project-{version}.frp", f"bars-{version}.json"):
            assert json.loads((FORMATS / name).read_bytes())["version"] == version


def held(old, new):
    """Whether everything in a stored value is still there. Later versions may add keys."""
    if isinstance(old, dict):
        return all(key in new and held(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(held, old, new))
    return old == new


@pytest.mark.parametrize("version", range(1, projects.VERSION + 1))
def test_nothing_in_a_sample_is_lost_by_opening_and_saving_it(version):
    sample = FORMATS / f"project-{version}.frp"
    saved = json.loads(projects.encode_project(projects.load_project(sample)))
    assert held(json.loads(sample.read_bytes())["content"], saved["content"])


def test_version_1_keeps_the_defaults_of_its_day(tmp_path):
    content = {"entries": [{"splice": {"fc": 35}}]}
    (path := tmp_path / "a.frp").write_text(json.dumps({"format": "frpgui-project", "version": 1, "content": content}))
    project = projects.load_project(path)
    assert (project.steel_basis, project.compared[:2]) == ("aci-318-14", ("rakhshanimehr-2018", "csa-s806-12"))


def test_version_1_opens_whole():
    project = projects.load_project(SAMPLE)
    first = Design(project, 0)
    assert first.basis.required == pytest.approx(1299.77, abs=0.01)
    assert (project.title.project, project.title.logo[:4], project.step) == ("Brücke 桥", b"\x89PNG", 50)
    assert first.entry.pins[0].splice.fc == 30
    assert "ambiguous" in Design(project, 1).problems[0].cause
    assert [Design(project, n).basis.method.id for n in range(2, 6)] == [
        "aci-440.11-22",
        "aci-318-14",
        "garcia-2015",
        "thamrin-kaku",
    ]
    assert projects.load_library(FORMATS / "bars-1.json") == project.bars


def test_saving_loses_nothing_even_when_the_input_is_bad(tmp_path):
    project = project_of(
        *random_splices("frp", 20), *random_splices("anchorage", 5), REFERENCE.replace(fc=-3), units="us"
    )
    projects.save_project(project, tmp_path / "a.frp")
    assert projects.load_project(tmp_path / "a.frp") == project


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:300], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "[]", "not a frpgui project"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: text.replace('"version": 1', '"version": 99'), "newer frpgui"),
        (lambda text: text.replace('"fc": 35', '"fc": "35"', 1), "damaged.*fc"),
        (lambda text: text.replace('"fc": 35', '"fc": NaN'), "not a finite number"),
        (lambda text: text.replace('"top_bar"', '"topbar"'), "unknown key 'topbar'"),
        (lambda text: text.replace("csa-s6-25", "csa-s6-99"), "no method 'csa-s6-99'"),
        (lambda text: text.replace('"steel_basis": "aci-318-14"', '"steel_basis": "csa-s6-25"'), "steel design basis"),
        (lambda text: text.replace('"material": "CFRP"', '"material": "wood"'), "not a known material"),
        (lambda text: text.replace('"rounding": 50', '"rounding": -1'), "rounding"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_and_left_untouched(tmp_path, damage, words):
    content = damage(SAMPLE.read_text(encoding="utf-8")).encode()
    (path := tmp_path / "a.frp").write_bytes(content)
    with pytest.raises(InputError, match=words):
        projects.load_project(path)
    assert path.read_bytes() == content


def test_a_failed_write_leaves_the_earlier_file_and_nothing_else(tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(b"earlier")
    with pytest.raises(KeyboardInterrupt), atomic.replacing(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("a.pdf", b"earlier")]


def test_targets_that_cannot_be_written(tmp_path, monkeypatch):
    (path := tmp_path / "a.pdf").write_bytes(b"earlier")
    path.chmod(0o444)
    for target, words in (
        (path, "read-only"),
        (tmp_path / "no" / "a.pdf", "folder does not exist"),
        (tmp_path, "is a folder"),
    ):
        with pytest.raises(InputError, match=words):
            atomic.write(target, b"new")
    path.chmod(0o644)

    def locked(*_):
        raise PermissionError  # As Windows does while a viewer has the file open.

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(InputError, match="open in another program"):
        atomic.write(path, b"new")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("a.pdf", b"earlier")]


def test_the_sample_of_version_3_holds_what_that_version_added():
    project = projects.load_project(FORMATS / "project-3.frp")
    dowel, hook, placed, pasted = (entry.splice for entry in project.entries[-4:])
    assert (dowel.bar_direction, dowel.exposure, hook.hook_tail) == ("through", "ground", "flat")
    assert (placed.span, placed.moment_mid, placed.lap_position, placed.share_spliced) == (6000, 45, 100, 50)
    assert pasted.envelope == "m, kN·m; 0, 0; 3, 45; 6, 0"
    assert (project.schedule.compression, len(project.schedule.further)) == (True, 1)
