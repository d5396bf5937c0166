"""Has a built frpgui do real work on its command line, reaching every library that it loads on first use."""

import shutil
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from installer.tools import HERE, ROOT, VERSION, expect, run

EXAMPLES = ROOT / "resources" / "examples"


def without_python(home: Path) -> dict[str, str]:
    """An environment with nothing on the path, and a home folder of its own."""
    return {"PATH": str(home / "empty"), "HOME": str(home), "LANG": "C.UTF-8"}


def is_pdf(path: Path) -> bool:
    """True for a whole PDF with at least one page."""
    data = path.read_bytes() if path.is_file() else b""
    return data.startswith(b"%PDF-") and b"/Type /Page\n" in data and data.rstrip().endswith(b"%%EOF")


def command_line(program: Sequence[str | Path], folder: Path, env: Mapping[str, str]) -> None:
    """Leaves three PDFs, a Word file, two drawings and a project in `folder`."""
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(EXAMPLES / "job-si.csv", folder)

    def frpgui(*arguments: str) -> str:
        return run(*program, *arguments, cwd=folder, env=env, timeout=300)

    version = frpgui("--version").strip()
    expect(version == f"frpgui {VERSION}", f"The build calls itself {version!r}, not frpgui {VERSION}.")
    frpgui("report", "job-si.csv", "-o", "sheet.pdf", "--working", "brief")
    frpgui("template", "-o", "template.xlsx")
    frpgui("report", "template.xlsx", "-o", "scripts.pdf", "--project", "Écluse جسر 大桥")
    frpgui("verify", "-o", "record.pdf")
    for name in ("sheet.pdf", "scripts.pdf", "record.pdf"):
        expect(is_pdf(folder / name), f"The build did not write {folder / name} as a PDF.")
    frpgui("report", "template.xlsx", "-o", "sheet.docx", "--working", "brief", "--comparison")
    expect(zipfile.is_zipfile(folder / "sheet.docx"), f"The build did not write {folder / 'sheet.docx'} for Word.")
    shutil.copy(HERE / "smoke.xls", folder)
    for table in ("job-si.csv", "smoke.xls"):
        frpgui("export", table, "-o", "saved.frp")
    saved = {path.name: b"From XLS" in path.read_bytes() for path in folder.glob("saved.frp*")}
    expect(saved == {"saved.frp": True, "saved.frp.bak": False}, "The build did not replace a project and keep it.")
    expect(not list(folder.glob(".*")), f"The build left a lock or a temporary file in {folder}.")
    for command in ("schedule", "sketch"):
        frpgui(command, "template.xlsx", "-o", name := f"{command}.dxf")
        expect(
            (folder / name).read_bytes().rstrip().endswith(b"EOF"), f"The build did not write {folder / name} whole."
        )
