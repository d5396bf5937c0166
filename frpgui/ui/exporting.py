"""Sheets, packages, tables and the verification record, from the window. Each library is imported on first use."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import compress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from frpgui.analysis.revisions import failures
from frpgui.files import atomic
from frpgui.files.confirmations import with_office_record
from frpgui.files.opening import project_problems
from frpgui.files.tables.export import Progress, delimited, splice_rows, write_rows, write_template
from frpgui.model.problems import InputError
from frpgui.model.project import Project
from frpgui.ui.dialogs.base import run
from frpgui.ui.dialogs.issue import IssueDialog
from frpgui.ui.dialogs.package import Commands, PackageDialog
from frpgui.ui.dialogs.project import ProjectDialog
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.progress import run_in_background
from frpgui.ui.widgets.prompts import ask, reporting, save_path, tell

if TYPE_CHECKING:
    from frpgui.report.package import Options
    from frpgui.ui.dialogs.preview import Made

_Writer = Callable[[Path, Progress], list[str]]
_PDF = {".pdf": "PDF"}
_WORD = {".docx": "Word"}
_LATER_FINDINGS = (
    "The office has findings on provisions that this project does not have. To apply them, cancel and choose "
    "Edit > Confirm provisions."
)
_MOST_LISTED = 10
_MESSAGE_MS = 8000
_FURTHER_PAGES = {"Compared &methods": ("comparison",), "&Beam tests": ("evidence",), "&Options": ("pins", "sweeps")}
"""The choices in the preview of a sheet, and the parts of a package that each adds."""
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
        status = self._window.statusBar()
        status.showMessage(f"Saved {path}")
        status.show()
        QTimer.singleShot(_MESSAGE_MS, status, status.hide)
        self._notify(notices)

    def _sheet_options(self) -> Options:
        """The options for printing the selected splices, one page each."""
        from frpgui.report.package import Options

        return Options(sorted(self._document.selection), "brief", front_matter=False, pins=False, sweeps=False)

    def _package_options(self) -> Options:
        from frpgui.report.package import Options

        return Options.saved_in(self._document.project)

    def _produce(self, parent: QWidget, text: str, target: Path, write: _Writer) -> Made | None:
        """A file's content and notices, or None if canceled. It is made apart, so that Cancel replaces nothing."""
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder) / f"draft{target.suffix}"
            try:
                notices = run_in_background(parent, text, partial(write, draft))
            except InputError as error:
                if str(draft) not in str(error):
                    raise
                raise InputError(str(error).replace(str(draft), str(target))) from error
            return None if notices is None else (draft.read_bytes(), notices)

    def _made(self, parent: QWidget, project: Project, options: Options, target: Path) -> Made | None:
        from frpgui.report.package import write_package

        def write(path: Path, progress: Progress) -> list[str]:
            return write_package(project, path, options, progress)

        return self._produce(parent, "Writing the sheets…", target, write)

    def _save(self, parent: QWidget, project: Project, options: Options, name: str, kinds: dict[str, str]) -> bool:
        from frpgui.report.package import chosen_splices

        with reporting(parent):
            chosen_splices(project, options)  # Refuse before asking for a name.
            path = save_path(parent, "Save the calculations", name, kinds)
            if path and (made := self._made(parent, project, options, path)):
                atomic.write(path, made[0])
                self._saved(path, made[1])
                return True
        return False

    def _save_package(self, parent: QWidget, kinds: dict[str, str]) -> bool:
        return self._save(parent, self._document.project, self._package_options(), self._name(), kinds)

    def preview(self, parent: QWidget, options: Options, offered: Sequence[str] = ()) -> None:
        """`offered` names the further pages that can be chosen in the preview."""
        from frpgui.ui.dialogs.preview import PreviewDialog

        name = self._name(options)

        def remade(parent: QWidget, chosen: Collection[str]) -> Made | None:
            parts: dict[str, Any] = {part: True for title in chosen for part in _FURTHER_PAGES[title]}
            with reporting(parent):
                return self._made(parent, self._document.project, options._replace(**parts), Path(f"{name}.pdf"))
            return None

        if made := remade(parent, ()):
            run(PreviewDialog(parent, made[0], name, made[1], offered, remade, self.edit_project))

    def issue(self, parent: QWidget) -> bool:
        """Record a revision, but only once its PDF is saved."""
        from frpgui.report.package import chosen_splices

        project, options = self._document.project, self._package_options()
        with reporting(parent):
            chosen_splices(project, options)
            if failing := failures(project):
                listed = failing[:_MOST_LISTED]
                if len(failing) > _MOST_LISTED:
                    listed.append(f"and {len(failing) - _MOST_LISTED:,} more")
                question = "\n".join(["The package has splices that do not pass.", "", *listed])
                if not ask(parent, question, "Issue anyway", risky=True):
                    return False
            has_later_findings = with_office_record(project, asked=True)[0] is not project
            if has_later_findings and not ask(parent, _LATER_FINDINGS, "Issue anyway", risky=True):
                return False
            if run(dialog := IssueDialog(parent, project)):
                issued = dialog.project
                if self._save(parent, issued, options, f"{self._name()} rev {issued.title.revision}", _PDF):
                    self._document.commit(issued, f"Issue revision {issued.title.revision}")
                    return True
        return False

    def save_sheet(self) -> None:
        """With no preview to choose them in, any options and sweeps that the user kept follow on their own page."""
        options = self._sheet_options()._replace(pins=True, sweeps=True)
        self._save(self._window, self._document.project, options, self._name(options), _PDF | _WORD)

    def preview_sheet(self) -> None:
        entries = [self._document.project.entries[index] for index in self._document.selection]
        suited = (True, any(e.splice.inputs.is_frp_lap for e in entries), any(e.pins or e.studies for e in entries))
        self.preview(self._window, self._sheet_options(), list(compress(_FURTHER_PAGES, suited)))

    def save_sketch(self) -> None:
        """Save the sketch of the splice on screen as DXF."""
        from frpgui.report.dxf import write_sketch

        design = self._document.design
        with reporting(self._window):
            if found := project_problems(design.project, [design.index]):
                raise InputError(found)
            if path := save_path(self._window, "Save the sketch", design.mark, {".dxf": "Drawing"}):
                write_sketch(design.project, design.index, path)
                self._saved(path, [])

    def package(self) -> None:
        commands = Commands(
            self.edit_project,
            lambda parent: self.preview(parent, self._package_options()),
            lambda parent: self._save_package(parent, _PDF),
            lambda parent: self._save_package(parent, _WORD),
            self.issue,
        )
        run(PackageDialog(self._window, self._document, commands))

    def edit_project(self, parent: QWidget) -> None:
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
                if made := self._produce(self._window, "Writing the table…", path, write):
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
