"""New, open, save, import and recovery: everything that replaces or stores the open project."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from frpgui.files import projects
from frpgui.files.opening import is_project
from frpgui.files.tables.reading import Table, read_pasted, read_table
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.edits import new_project
from frpgui.model.project import Entry, Project
from frpgui.ui import recovery
from frpgui.ui.dialogs.base import run
from frpgui.ui.dialogs.import_table import ImportDialog, Reader
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.prompts import TABLES, ask, open_path, reporting, save_path


def fresh_project(settings: Settings) -> Project:
    return new_project(settings.units).replace(title=settings.title)


class Filing:
    def __init__(
        self, parent: QWidget, document: Document, settings: Settings, notify: Callable[[list[str]], None]
    ) -> None:
        self._parent, self._document, self._settings, self._notify = parent, document, settings, notify
        self.autosave = recovery.Autosave(document)
        self.autosave.failed.connect(notify)

    @property
    def name(self) -> str:
        return self._document.path.stem if self._document.path else "Untitled"

    def may_discard(self) -> bool:
        if self._document.history.isClean():
            return True
        answer = ask(self._parent, f"Save the changes to {self.name}?", "Save", "Discard")
        return self.save() if answer else answer is False

    def _load(self, project: Project, path: Path | None, saved: bool = True) -> None:
        self.autosave.discard()
        self._notify([])
        self._document.load(project, path, saved)

    def new(self) -> None:
        if self.may_discard():
            self._load(fresh_project(self._settings), None)

    def choose(self) -> None:
        filters = f"Projects and tables (*.frp *.csv *.tsv *.txt *.xlsx);;Projects (*.frp);;{TABLES}"
        if path := open_path(self._parent, "Open", filters):
            self.open(path)

    def open(self, path: Path, as_copy: bool = False) -> None:
        """A table with nothing wrong opens at once; otherwise its preview says what to mend."""
        with reporting(self._parent):
            if is_project(path):
                project, unsaved = projects.load_project(path), not self._document.history.isClean()
                if self.may_discard():
                    if unsaved:  # Saving at the prompt may have changed this very file.
                        project = projects.load_project(path)
                    self._load(project, None if as_copy else path)
                    if not as_copy:
                        self._settings.remember(path)
                return
            table = self._reader(path)(self._document.project.units, None)
            if table.problems or table.assumed:
                self.preview(self._reader(path), new=True)
            else:
                self._take(table, self._document.project.units, new=True)

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = save_path(self._parent, "Save project", self.name, {projects.SUFFIX: "frpgui project"})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        with reporting(self._parent):
            projects.save_project(self._document.project, path)
            self._document.saved_as(path)
            self._settings.remember(path)
            return True
        return False

    def _own_bars(self) -> tuple[bars.Bar, ...]:
        return bars.merged(self._settings.bars, self._document.project.bars)

    def _reader(self, path: Path) -> Reader:
        return lambda units, encoding: read_table(path, units, self._own_bars(), encoding)

    def import_table(self, path: Path | None = None) -> None:
        if path := path or open_path(self._parent, "Import splices", TABLES):
            self.preview(self._reader(path))

    def paste(self) -> None:
        text = QApplication.clipboard().text()
        self.preview(lambda units, encoding: read_pasted(text, units, self._own_bars()))

    def preview(self, read: Reader, new: bool = False) -> None:
        untouched = self._document.path is None and self._document.history.isClean()
        dialog = ImportDialog(self._parent, read, self._document.project.units, new or untouched)
        if run(dialog) and dialog.table:
            self._take(dialog.table, dialog.units.value, dialog.target.value)

    def _take(self, table: Table, units: System, new: bool) -> None:
        entries = tuple(map(Entry, table.batch.splices()))
        named = {(entry.splice.bar, entry.splice.material or "GFRP") for entry in entries if entry.splice.bar}
        found = (bars.find(name, material, self._own_bars()) for name, material in named)
        own = [bar for bar in found if bar and bar not in bars.standard()]
        if not new:
            self._document.insert(entries, "Import splices", len(self._document.project.entries), own)
        elif self.may_discard():
            self._load(
                Project(entries, table.system or units, title=self._settings.title).with_bars(own), None, saved=False
            )
        else:
            return
        self._notify(table.notices)

    def offer_recovery(self) -> None:
        for copy in recovery.abandoned():
            when = time.strftime("%d %B at %H:%M", time.localtime(copy.path.stat().st_mtime))
            name = copy.original.name if copy.original else "an untitled project"
            text = f"frpgui closed with unsaved changes to {name}, last made on {when}. Recover them?"
            answer = ask(self._parent, text, "Recover", "Discard", "Not now")
            if answer and self.may_discard():
                with reporting(self._parent):
                    self._load(projects.load_project(copy.path), copy.original, saved=False)
                    if self.autosave.save():
                        copy.discard()
                    return
            if answer is False:
                copy.discard()
            copy.lock.unlock()
