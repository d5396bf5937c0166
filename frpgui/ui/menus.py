"""The menus, the toolbar and their shortcuts."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from frpgui.paths import RESOURCES
from frpgui.ui.tabs.holder import TABS
from frpgui.ui.widgets import theme

if TYPE_CHECKING:
    from frpgui.ui.window import Window

UNITS = {"si": "SI", "us": "US customary"}
EXAMPLES = {
    "job-si.frp": "A whole job, in SI units",
    "job-us.frp": "A whole job, in US units",
    "section-stress.frp": "Stress from the section",
    "steel-lap.frp": "A steel lap",
    "cfrp-wrap.frp": "A CFRP wrap on a short steel lap",
    "anchorage.frp": "Anchorage at a support",
}


class Menus:
    """`actions` holds each command by its text, without the ampersand or ellipsis."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self._file()
        self._edit()
        self._view()
        menu = window.menuBar().addMenu("&Help")
        self._add(menu, "&Quick guide", window.show_guide, "F1")
        self._add(menu, "&Verify installation…", window.exporting.verify)
        self._add(menu, "&About frpgui", window.show_about)

        bar = window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        for group in (
            ("New", "Open", "Save"),
            ("Undo", "Redo"),
            ("Add splice", "Import splices", "Pin this design"),
            ("Title block", "Print sheet", "Calc package"),
            tuple(UNITS.values()),
        ):
            bar.addActions([self.actions[name] for name in group])
            bar.addSeparator()

    def _add(
        self, menu: QMenu, text: str, command: Callable[[], object], *keys: str | QKeySequence.StandardKey
    ) -> QAction:
        action = menu.addAction(text)
        action.triggered.connect(lambda: command())
        lists = ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys)
        action.setShortcuts(list({key.toString(): key for sequences in lists for key in sequences}.values()))
        self.actions[name := text.replace("&", "").rstrip("…")] = action
        action.setIconText(name)
        return action

    def _choices(self, menu: QMenu, options: Mapping[str, str], choose: Callable[[str], None]) -> dict[str, QAction]:
        group = QActionGroup(menu)
        actions = {key: self._add(menu, f"&{text}", partial(choose, key)) for key, text in options.items()}
        for action in actions.values():
            action.setCheckable(True)
            group.addAction(action)
        return actions

    def _file(self) -> None:
        w = self._window
        menu = w.menuBar().addMenu("&File")
        self._add(menu, "&New", w.filing.new, "Ctrl+N")
        self._add(menu, "&Open…", w.filing.choose, "Ctrl+O")
        self.recent = menu.addMenu("Open &recent")
        menu.aboutToShow.connect(self.fill_recent)
        examples = menu.addMenu("Open e&xample")
        for name, text in EXAMPLES.items():
            self._add(examples, text, partial(w.filing.open, RESOURCES / "examples" / name, as_copy=True))
        self._add(menu, "&Save", w.filing.save, "Ctrl+S")
        self._add(menu, "Save &as…", w.filing.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "&Import splices…", w.filing.import_table, "Ctrl+I")
        self._add(menu, "Save a te&mplate…", w.exporting.save_template)
        self._add(menu, "&Export inputs and results…", w.exporting.save_table)
        menu.addSeparator()
        self._add(menu, "&Title block…", lambda: w.exporting.edit_project(w), "Ctrl+T")
        self._add(menu, "Save sheet as P&DF…", w.exporting.save_sheet, "Ctrl+E")
        self._add(menu, "&Print sheet…", w.exporting.preview_sheet, "Ctrl+P")
        self._add(menu, "&Calc package…", w.exporting.package, "Ctrl+Shift+P")
        menu.addSeparator()
        self._add(menu, "&Quit", w.close, "Ctrl+Q")

    def fill_recent(self) -> None:
        self.recent.clear()
        for path in self._window.settings.recent:
            self.recent.addAction(str(path).replace("&", "&&"), partial(self._window.filing.open, path))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _edit(self) -> None:
        w, document, keys = self._window, self._window.document, QKeySequence.StandardKey
        menu = w.menuBar().addMenu("&Edit")
        for text, command, shortcuts, possible in (
            ("&Undo", document.history.undo, (keys.Undo,), document.history.canUndoChanged),
            ("&Redo", document.history.redo, (keys.Redo, "Ctrl+Y"), document.history.canRedoChanged),
        ):
            action = self._add(menu, text, command, *shortcuts)
            action.setEnabled(False)
            possible.connect(action.setEnabled)
        menu.addSeparator()
        listed = [
            self._add(menu, "&Add splice", document.add, "Ctrl+Shift+N"),
            self._add(menu, "&Duplicate", document.duplicate, "Ctrl+D"),
            self._add(menu, "Re&name", w.rename, "F2"),
            self._add(menu, "De&lete", document.delete, "Del"),
            self._add(menu, "Move u&p", partial(document.move, -1), "Ctrl+Shift+Up"),
            self._add(menu, "Move do&wn", partial(document.move, 1), "Ctrl+Shift+Down"),
            self._add(menu, "&Copy splices", w.exporting.copy_rows, "Ctrl+C"),
            self._add(menu, "Paste &splices…", w.filing.paste, "Ctrl+V"),
        ]
        w.splices.addActions(listed)
        for name in ("Delete", "Copy splices"):
            self.actions[name].setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        menu.addSeparator()
        self._add(menu, "P&in this design", document.pin, "Ctrl+K")
        self._add(menu, "My &bars…", w.show_bars)

    def _view(self) -> None:
        w = self._window
        menu = w.menuBar().addMenu("&View")
        for n, title in enumerate(TABS, 1):
            self._add(menu, title, partial(w.show_tab, title), f"Ctrl+{n}")
        self._add(menu, "&Enlarge this view", w.toggle_enlarged, "F11").setCheckable(True)
        menu.addSeparator()
        self.units = self._choices(menu.addMenu("&Units"), UNITS, w.set_units)
        themes = self._choices(menu.addMenu("&Theme"), theme.CHOICES, w.set_theme)
        themes.get(w.settings.text("theme"), themes["system"]).setChecked(True)
