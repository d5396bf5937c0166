"""Sheets, packages, tables and the verification record, from the window. reportlab is imported on first use."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from frpgui.files import atomic
from frpgui.files.tables.export import Progress, delimited, splice_rows, write_rows, write_template
from frpgui.ui.dialogs.base import run
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.progress import run_in_background
from frpgui.ui.widgets.prompts import reporting, save_path, tell

if TYPE_CHECKING:
    from frpgui.report.package import Options

_Writer = Callable[[Path, Progress], list[str]]
_PDF = {".pdf": "PDF"}
_TABLES = {".xlsx": "Workbook", ".csv": "CSV"}


class Exporting:
    def __init__(
        self, window: QMainWindow, document: Document, settings: Settings, notify: Callable[[list[str]], None]
    ) -> None:
        self._window, self._document, self._settings, self._notify = window, document, settings, notify

    def _name(self, options: Options | None = None) -> str:
        if options and options.splices and len(options.splices) == 1:
            return self._document.project.mark(options.splices[0])
        return self._document.path.stem if self._document.path else "calculations"

    def _saved(self, path: Path, notices: list[str]) -> None:
        self._window.statusBar().showMessage(f"Saved {path}")
        self._notify(notices)

    def _sheet_options(self) -> Options:
        from frpgui.report.package import Options

        return Options(sorted(self._document.selection), front_matter=False)

    def _produce(self, parent: QWidget, text: str, suffix: str, write: _Writer) -> tuple[bytes, list[str]] | None:
        """A file's content and notices, or None if cancelled. It is made apart, so that Cancel replaces nothing."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / f"draft{suffix}"
            notices = run_in_background(parent, text, partial(write, path))
            return None if notices is None else (path.read_bytes(), notices)

    def _pdf(self, parent: QWidget, options: Options) -> tuple[bytes, list[str]] | None:
        from frpgui.report.package import write_package

        project = self._document.project
        return self._produce(
            parent, "Writing the PDF…", ".pdf", lambda path, progress: write_package(project, path, options, progress)
        )

    def save_pdf(self, parent: QWidget, options: Options) -> bool:
        from frpgui.report.package import chosen_splices

        with reporting(parent):
            chosen_splices(self._document.project, options)  # Refuse before asking for a name.
            path = save_path(parent, "Save PDF", self._name(options), _PDF)
            if path and (made := self._pdf(parent, options)):
                atomic.write(path, made[0])
                self._saved(path, made[1])
                return True
        return False

    def preview(self, parent: QWidget, options: Options) -> None:
        from frpgui.ui.dialogs.preview import PreviewDialog

        with reporting(parent):
            if made := self._pdf(parent, options):
                run(PreviewDialog(parent, made[0], self._name(options), made[1]))

    def save_sheet(self) -> None:
        self.save_pdf(self._window, self._sheet_options())

    def preview_sheet(self) -> None:
        self.preview(self._window, self._sheet_options())

    def package(self) -> None:
        from frpgui.ui.dialogs.package import PackageDialog

        run(PackageDialog(self._window, self._document, self.edit_project, self.preview, self.save_pdf))

    def edit_project(self, parent: QWidget) -> None:
        from frpgui.ui.dialogs.project import ProjectDialog

        old = self._document.project.title
        if run(dialog := ProjectDialog(parent, self._document.project)):
            self._document.commit(dialog.project, "Change project details")
            if (dialog.project.title.company, dialog.project.title.logo) != (old.company, old.logo):
                self._settings.remember_company(dialog.project.title)

    def save_table(self) -> None:
        project = self._document.project
        if path := save_path(self._window, "Export inputs and results", self._name(), _TABLES):

            def write(draft: Path, progress: Progress) -> list[str]:
                write_rows(draft, splice_rows(project, progress=progress), progress=progress)
                return []

            with reporting(self._window):
                if made := self._produce(self._window, "Writing the table…", path.suffix, write):
                    atomic.write(path, made[0])
                    self._saved(path, [])

    def copy_rows(self) -> None:
        rows = splice_rows(self._document.project, sorted(self._document.selection))
        QApplication.clipboard().setText(delimited(rows, "\t"))

    def save_template(self) -> None:
        if path := save_path(self._window, "Save a template", "splices", _TABLES):
            with reporting(self._window):
                write_template(path, self._document.project.units)
                self._saved(path, [])

    def verify(self) -> None:
        from frpgui.report.verification import outcome, verify

        if path := save_path(self._window, "Save the verification record", "frpgui verification", _PDF):
            with reporting(self._window):
                checked = verify(path, self._document.project.paper_size)
                tell(self._window, f"{outcome(checked)}\n\nThe record is in {path}.", good=all(t.ok for t in checked))
