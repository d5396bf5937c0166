"""Sheets, packages, tables and the verification record, from the window. reportlab is imported on first use."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from frpgui.files.tables.export import delimited, splice_rows, write_rows, write_template
from frpgui.ui.dialogs.base import run
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.progress import run_in_background
from frpgui.ui.widgets.prompts import reporting, save_path, tell

if TYPE_CHECKING:
    from frpgui.report.package import Options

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

    def _write(self, parent: QWidget, options: Options, path: Path) -> list[str] | None:
        from frpgui.report.package import write_package

        project = self._document.project
        return run_in_background(
            parent, "Writing the PDF…", lambda progress: write_package(project, path, options, progress)
        )

    def save_pdf(self, parent: QWidget, options: Options) -> bool:
        from frpgui.report.package import chosen_splices

        with reporting(parent):
            chosen_splices(self._document.project, options)  # Refuse before asking for a name.
            path = save_path(parent, "Save PDF", self._name(options), _PDF)
            if path and (notices := self._write(parent, options, path)) is not None:
                self._saved(path, notices)
                return True
        return False

    def preview(self, parent: QWidget, options: Options) -> None:
        from frpgui.ui.dialogs.preview import PreviewDialog

        with reporting(parent):
            with tempfile.TemporaryDirectory() as folder:
                if (notices := self._write(parent, options, path := Path(folder) / "preview.pdf")) is None:
                    return
                content = path.read_bytes()
            run(PreviewDialog(parent, content, self._name(options), notices))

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

            def work(progress: Callable[[int, int], None]) -> bool:
                write_rows(path, splice_rows(project, progress=progress))
                return True

            with reporting(self._window):
                if run_in_background(self._window, "Writing the table…", work):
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
