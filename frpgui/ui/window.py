"""The main window: inputs on the left; the result, the sketch and the views on the right."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QMargins, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QLineEdit, QMainWindow, QSplitter, QToolButton, QWidget

from frpgui.files.opening import is_project
from frpgui.files.tables.sources import REFUSED_SUFFIXES, TABLE_SUFFIXES
from frpgui.ui.dialogs.base import run
from frpgui.ui.document import Document
from frpgui.ui.exporting import Exporting
from frpgui.ui.filing import Filing, fresh_project
from frpgui.ui.menus import Commands, Menus
from frpgui.ui.panels.inputs import InputsPanel
from frpgui.ui.panels.results import ResultsPanel
from frpgui.ui.panels.sketch import SketchView
from frpgui.ui.panels.splice_list import SpliceList
from frpgui.ui.pasting import TablePaste
from frpgui.ui.settings import Settings
from frpgui.ui.tabs.base import Context
from frpgui.ui.tabs.holder import Tabs
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.controls import NoticeBar, column, named
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.prompts import tell

GUIDE = """Describe the section on the left. The result, sketch and plots follow every edit.

Type a number with any unit, such as 1 1/2 in. The arrow keys nudge it.
Drag a slider, a ring on the sketch or a marker on a plot to try a change.
Click a method to read its warnings; the Working tab shows its steps.
If the lap is too short, the Make it fit tab lists what to change.
Ctrl+K pins a design to compare against. Ctrl+P prints the sheet.
For a whole job, paste or drop in your spreadsheet (or start from File > Save a template), then File > Calc package."""


def _split(
    orientation: Qt.Orientation, first: QWidget, second: QWidget, sizes: tuple[int, int], grow: tuple[int, int]
) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False)
    for index, widget in enumerate((first, second)):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, grow[index])
    splitter.setSizes([size * text_size() for size in sizes])
    return splitter


def _dropped(data: QMimeData) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile())
    tables = TABLE_SUFFIXES + REFUSED_SUFFIXES
    return next((path for path in paths if is_project(path) or path.suffix.lower() in tables), None)


class Window(QMainWindow):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self.document = document = Document(fresh_project(settings), self)
        self.notices = NoticeBar()
        self.filing = Filing(self, document, settings, self.notices.post)
        self.exporting = Exporting(self, document, settings, self.notices.post)
        self.splices = SpliceList(document)
        self.inputs = InputsPanel(document, settings)
        self.results = ResultsPanel(document)
        self.sketch = SketchView(document)
        self.tabs = Tabs(Context(document, settings, lambda: self.results.selected, self.notices.post))

        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        self._splitters = {"top": _split(across, self.results, self.sketch, (47, 31), (3, 2))}
        self._splitters["left"] = _split(down, self.splices, self.inputs, (15, 38), (0, 1))
        self._splitters["right"] = _split(down, self._splitters["top"], self.tabs, (23, 29), (2, 3))
        self._splitters["main"] = _split(across, self._splitters["left"], self._splitters["right"], (28, 78), (0, 1))
        self.setCentralWidget(body := QWidget())
        body.setLayout(column(self.notices, self._splitters["main"], grow=self._splitters["main"]))
        self.menus = Menus(
            self,
            Commands(
                document,
                settings,
                self.filing,
                self.exporting,
                self.splices,
                self.rename,
                self.show_tab,
                self.toggle_enlarged,
                self.set_units,
                self.set_theme,
                self.show_bars,
                self.show_guide,
                self.show_about,
            ),
        )
        enlarge = named(QToolButton(autoRaise=True), "Enlarge this view")
        enlarge.setDefaultAction(self.menus.enlarge)
        self.tabs.setCornerWidget(enlarge)
        self.statusBar()
        self.setAcceptDrops(True)
        TablePaste(self)

        if not self.restoreGeometry(settings.data("geometry")):
            self.resize(
                self.screen().availableGeometry().size().shrunkBy(QMargins(0, 30, 0, 0)).boundedTo(QSize(1500, 900))
            )
        for name, splitter in self._splitters.items():
            splitter.restoreState(settings.data(f"layout/{name}"))
        document.changed.connect(self.refresh)
        document.settling.connect(self._finish_renaming)
        document.noticed.connect(self.notices.post)
        document.history.cleanChanged.connect(self._show_title)
        self.results.method_selected.connect(self.tabs.refresh)
        if settings.library_fault:
            self.notices.post([f"Your own bars are not available. {settings.library_fault}"])
        self.refresh()

    def refresh(self) -> None:
        try:
            for view in (self.splices, self.inputs, self.results, self.sketch, self.tabs):
                view.refresh()
        except Exception:
            self._splitters["right"].hide()  # What it shows may be stale.
            raise
        self._splitters["right"].show()
        self.menus.units[self.document.project.units].setChecked(True)
        self.menus.delete.setEnabled(len(self.document.selection) < len(self.document.project.entries))
        self.menus.pin.setEnabled(not self.document.design.problems)
        self._show_title()

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.filing.name.replace('[*]', '[*][*]')}[*] – frpgui")
        self.setWindowModified(not self.document.history.isClean())

    def set_units(self, units: str) -> None:
        self.settings.set("units", units)
        self.document.commit(self.document.project.replace(units=units), "Change units")

    def set_theme(self, choice: str) -> None:
        self.settings.set("theme", choice)
        self.apply_theme()

    def apply_theme(self) -> None:
        theme.apply(self.settings.text("theme", "system"))
        self.refresh()
        for widget in self.findChildren(QWidget):
            widget.update()

    def show_tab(self, title: str) -> None:
        self.tabs.open(title)
        self.tabs.tabBar().setFocus()

    def toggle_enlarged(self) -> None:
        self._splitters["top"].setVisible(self._splitters["top"].isHidden())

    def rename(self) -> None:
        if self.splices.isVisible():
            self.splices.rename()
        else:
            self.inputs.fields["mark"].editor.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _finish_renaming(self) -> None:
        for editor in self.splices.viewport().findChildren(QLineEdit):
            if not editor.isHidden():
                self.splices.commitData(editor)
                self.splices.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def show_guide(self) -> None:
        tell(self, GUIDE, good=True)

    def show_about(self) -> None:
        from frpgui.ui.dialogs.about import AboutDialog

        run(AboutDialog(self))

    def show_bars(self) -> None:
        from frpgui.ui.dialogs.bars import BarsDialog

        run(BarsDialog(self, self.document, self.settings))
        self.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(_dropped(event.mimeData()) is not None)

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped(event.mimeData()):
            # Deferred, so that the program the file was dragged from is not held up by a dialog.
            QTimer.singleShot(
                0, self, lambda: (self.filing.open if is_project(path) else self.filing.import_table)(path)
            )

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.filing.may_discard())
        if event.isAccepted():
            self.filing.autosave.discard()
            self.settings.set("geometry", self.saveGeometry())
            self._splitters["top"].show()
            for name, splitter in self._splitters.items():
                if name != "left" or self.splices.isVisible():
                    self.settings.set(f"layout/{name}", splitter.saveState())
