"""How menus, shortcuts and the toolbar are made. The window says what is in them."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QGuiApplication, QIcon, QKeySequence, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QWidget

from frpgui.paths import RESOURCES
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.controls import named

UNITS = {"si": "SI", "us": "US customary"}
_ICONS_ALONE = ("new", "open", "save", "undo", "redo")
_VIEW_BUTTON = """
    QToolButton {{ padding: 4px 10px; color: {ink}; border: none; border-bottom: 2px solid transparent }}
    QToolButton:hover {{ border-bottom-color: {rule} }}
    QToolButton:checked {{ color: {accent}; border-bottom-color: {accent} }}
"""
_ICON_SIZE = 18
Command = Callable[[], object]


@cache
def _drawings(color: str) -> QSvgRenderer:
    """The toolbar's icons: line drawings from one file, in the color of the theme's text."""
    text = (RESOURCES / "icons" / "toolbar.svg").read_text(encoding="utf-8")
    return QSvgRenderer(text.replace("currentColor", color).encode())


def _icon(name: str, color: str) -> QIcon:
    made = QIcon()
    for pixels in {round(_ICON_SIZE * screen.devicePixelRatio()) for screen in QGuiApplication.screens()}:
        pixmap = QPixmap(pixels, pixels)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            _drawings(color).render(painter, name, QRectF(pixmap.rect()))
        made.addPixmap(pixmap)
    return made


def _gap() -> QWidget:
    gap = QWidget()
    gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    return gap


class Menus:
    def __init__(self, window: QMainWindow, before_command: Callable[[], None]) -> None:
        self._window, self._before_command = window, before_command
        self.tools: dict[str, QAction] = {}
        """The toolbar's actions, by the names of their icons."""
        self._view_buttons: list[QWidget | None] = []
        window.menuBar().setAccessibleName("Menus")

    def add_toolbar(self, views: Iterable[QAction], units: Iterable[QAction]) -> None:
        """Files and edits at the left, the views in the middle, and printing and the units at the right."""
        bar = named(self._window.addToolBar("Toolbar"), "Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(_ICON_SIZE, _ICON_SIZE))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for name in _ICONS_ALONE:
            self.tools[name].setPriority(QAction.Priority.LowPriority)
        bar.addActions([self.tools[name] for name in (*_ICONS_ALONE, "add", "import")])
        bar.addWidget(_gap())
        for view in views:
            bar.addAction(view)
            self._view_buttons.append(bar.widgetForAction(view))
        bar.addWidget(_gap())
        bar.addActions([self.tools["print"], self.tools["package"]])
        bar.addSeparator()
        bar.addActions(list(units))
        self.show_icons()

    def show_icons(self) -> None:
        """Draw the toolbar in the colors of the theme."""
        for name, action in self.tools.items():
            action.setIcon(_icon(name, theme.colors["ink"]))
        for button in filter(None, self._view_buttons):
            button.setStyleSheet(_VIEW_BUTTON.format(**theme.colors))

    def add(self, menu: QMenu, text: str, command: Command, *keys: str | QKeySequence.StandardKey) -> QAction:
        action = menu.addAction(text)
        action.triggered.connect(lambda: self._before_command())
        action.triggered.connect(lambda: command())
        lists = ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys)
        action.setShortcuts(list({key.toString(): key for sequences in lists for key in sequences}.values()))
        action.setIconText(text.replace("&", "").rstrip("…"))
        return action

    def choices(self, menu: QMenu, options: Mapping[str, str], choose: Callable[[str], None]) -> dict[str, QAction]:
        group = QActionGroup(menu)
        actions = {key: self.add(menu, f"&{text}", partial(choose, key)) for key, text in options.items()}
        for action in actions.values():
            action.setCheckable(True)
            group.addAction(action)
        return actions


def add_list(menu: QMenu, title: str, items: Callable[[], Iterable[tuple[str, Command]]]) -> None:
    """Add a submenu of the user's own things, which is filled afresh each time `menu` opens."""
    submenu = menu.addMenu(title)

    def fill() -> None:
        submenu.clear()
        for text, command in items():
            submenu.addAction(text.replace("&", "&&"), command)
        submenu.setEnabled(not submenu.isEmpty())

    menu.aboutToShow.connect(fill)
