"""The version, what the program does not promise, and the licenses of what it bundles."""

import platform
from pathlib import Path

import pyqtgraph
from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from frpgui.files.home import home
from frpgui.methods.sources import NOT_CHECKED
from frpgui.paths import RESOURCES
from frpgui.ui.dialogs.base import Dialog
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row
from frpgui.version import __version__


class AboutDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "About frpgui", size=(680, 520))
        about = label(
            f"frpgui {__version__}: lap splices and bond of FRP bars in concrete.\n\n{NOT_CHECKED} The engineer who "
            f"signs a calculation is responsible for it.\n\nIt runs on Python {platform.python_version()}, pyqtgraph "
            f"{pyqtgraph.__version__}, and Qt {qVersion()} through PySide6 under the LGPL v3. It makes no network "
            f"connection. Your settings, bars and log are in {home()}.",
            wrap=True,
        )
        files = sorted(path for path in (RESOURCES / "licences").rglob("*") if path.is_file())
        files += sorted((RESOURCES / "fonts").glob("LICENSE*"))
        self.text = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "License text")
        self.license = Choice("License", [(path, path.relative_to(RESOURCES).as_posix()) for path in files], self._show)
        top = row(label("&License", self.license), self.license, grow=self.license)
        self.setLayout(column(about, top, self.text, row(None, button("Close", self.accept)), margin=12))
        self._show(files[0])

    def _show(self, path: Path) -> None:
        self.text.setPlainText(path.read_text(encoding="utf-8", errors="replace"))
