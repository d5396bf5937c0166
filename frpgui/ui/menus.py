"""The menus, the toolbar and their shortcuts."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from frpgui.paths import RESOURCES
from frpgui.ui.document import Document
from frpgui.ui.exporting import Exporting
from frpgui.ui.filing import Filing
from frpgui.ui.settings import Settings
from frpgui.ui.tabs.holder import TABS
from frpgui.ui.widgets import theme

UNITS = {"si": "SI", "us": "US customary"}
EXAMPLES = {
    "job-si.frp": "A whole job, in SI units",
    "job-us.frp": "A whole job, in US units",
    "section-stress.frp": "Stress from the section",
    "everyday.frp": "A dowel, hooks, two sizes and compression",
    "steel-lap.frp": "A steel lap",
    "cfrp-wrap.frp": "A CFRP wrap on a short steel lap",
    "anchorage.frp": "Bond past a support (research)",
}


class Commands(NamedTuple):
    """What the menus act on, and the commands that only the window can carry out."""

    document: Document
    settings: Settings
    filing: Filing
    exporting: Exporting
    splices: QWidget
    rename: Callable[[], None]
    show_tab: Callable[[str], None]
    toggle_enlarged: Callable[[], None]
    set_units: Callable[[str], None]
    set_theme: Callable[[str], None]
    show_bars: Callable[[], None]
    show_guide: Callable[[], None]
    show_about: Callable[[], None]


class Menus:
    def __init__(self, window: QMainWindow, commands: Commands) -> None:
        self._window, self._commands = window, commands
        self._file()
        self._edit()
        self._view()
        menu = window.menuBar().addMenu("&Help")
        self._add(menu, "&Quick guide", commands.show_guide, "F1")
        self._add(menu, "&Verify installation…", commands.exporting.verify)
        self._add(menu, "&About frpgui", commands.show_about)

        bar = window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        for group in (
            [self.new, self.open, self.save],
            [self.undo, self.redo],
            [self.add, self.import_table, self.pin],
            [self.title_block, self.print_sheet, self.package],
            list(self.units.values()),
        ):
            bar.addActions(group)
            bar.addSeparator()

    def _add(
        self, menu: QMenu, text: str, command: Callable[[], object], *keys: str | QKeySequence.StandardKey
    ) -> QAction:
        action = menu.addAction(text)
        action.triggered.connect(lambda: self._commands.document.settling.emit())
        action.triggered.connect(lambda: command())
        lists = ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys)
        action.setShortcuts(list({key.toString(): key for sequences in lists for key in sequences}.values()))
        action.setIconText(text.replace("&", "").rstrip("…"))
        return action

    def _choices(self, menu: QMenu, options: Mapping[str, str], choose: Callable[[str], None]) -> dict[str, QAction]:
        group = QActionGroup(menu)
        actions = {key: self._add(menu, f"&{text}", partial(choose, key)) for key, text in options.items()}
        for action in actions.values():
            action.setCheckable(True)
            group.addAction(action)
        return actions

    def _file(self) -> None:
        w = self._commands
        menu = self._window.menuBar().addMenu("&File")
        self.new = self._add(menu, "&New", w.filing.new, "Ctrl+N")
        self.open = self._add(menu, "&Open…", w.filing.choose, "Ctrl+O")
        self.recent = menu.addMenu("Open &recent")
        menu.aboutToShow.connect(self.fill_recent)
        examples = menu.addMenu("Open e&xample")
        for name, text in EXAMPLES.items():
            self._add(examples, text, partial(w.filing.open, RESOURCES / "examples" / name, as_copy=True))
        self.save = self._add(menu, "&Save", w.filing.save, "Ctrl+S")
        self._add(menu, "Save &as…", w.filing.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.import_table = self._add(menu, "&Import splices…", w.filing.import_table, "Ctrl+I")
        self._add(menu, "Save a te&mplate…", w.exporting.save_template)
        self._add(menu, "&Export inputs and results…", w.exporting.save_table)
        menu.addSeparator()
        self.title_block = self._add(menu, "&Title block…", lambda: w.exporting.edit_project(self._window), "Ctrl+T")
        self._add(menu, "Save sheet as P&DF…", w.exporting.save_sheet, "Ctrl+E")
        self.print_sheet = self._add(menu, "&Print sheet…", w.exporting.preview_sheet, "Ctrl+P")
        self.package = self._add(menu, "&Calc package…", w.exporting.package, "Ctrl+Shift+P")
        menu.addSeparator()
        self._add(menu, "&Quit", self._window.close, "Ctrl+Q")

    def fill_recent(self) -> None:
        self.recent.clear()
        for path in self._commands.settings.recent:
            self.recent.addAction(str(path).replace("&", "&&"), partial(self._commands.filing.open, path))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _edit(self) -> None:
        w, document, keys = self._commands, self._commands.document, QKeySequence.StandardKey
        menu = self._window.menuBar().addMenu("&Edit")
        self.undo = self._add(menu, "&Undo", document.history.undo, keys.Undo)
        self.redo = self._add(menu, "&Redo", document.history.redo, keys.Redo, "Ctrl+Y")
        for action, possible in (
            (self.undo, document.history.canUndoChanged),
            (self.redo, document.history.canRedoChanged),
        ):
            action.setEnabled(False)
            possible.connect(action.setEnabled)
        menu.addSeparator()
        first = len(menu.actions())
        self.add = self._add(menu, "&Add splice", document.add, "Ctrl+Shift+N")
        self._add(menu, "&Duplicate", document.duplicate, "Ctrl+D")
        self._add(menu, "Re&name", w.rename, "F2")
        self.delete = self._add(menu, "De&lete", document.delete, "Del")
        self._add(menu, "Move u&p", partial(document.move, -1), "Ctrl+Shift+Up")
        self._add(menu, "Move do&wn", partial(document.move, 1), "Ctrl+Shift+Down")
        copy = self._add(menu, "&Copy splices", w.exporting.copy_rows, "Ctrl+C")
        self._add(menu, "Paste &splices…", w.filing.paste, keys.Paste)
        w.splices.addActions(menu.actions()[first:])
        for action in (self.delete, copy):
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        menu.addSeparator()
        self.pin = self._add(menu, "P&in this design", document.pin, "Ctrl+K")
        self._add(menu, "My &bars…", w.show_bars)

    def _view(self) -> None:
        w = self._commands
        menu = self._window.menuBar().addMenu("&View")
        for n, title in enumerate(TABS, 1):
            self._add(menu, title, partial(w.show_tab, title), f"Ctrl+{n}")
        self.enlarge = self._add(menu, "&Enlarge this view", w.toggle_enlarged, "F11")
        self.enlarge.setCheckable(True)
        menu.addSeparator()
        self.units = self._choices(menu.addMenu("&Units"), UNITS, w.set_units)
        themes = self._choices(menu.addMenu("&Theme"), theme.CHOICES, w.set_theme)
        themes.get(w.settings.text("theme"), themes["system"]).setChecked(True)
