"""Light and dark themes. Figures name colors by role, and this is where roles get their colors."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from frpgui.figures.drawing import DARK, LIGHT

CHOICES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}
colors = dict(LIGHT)
"""The current color of each role. It is changed in place."""


def color(role: str) -> QColor:
    return QColor(colors[role])


def tinted(html: str, role: str) -> str:
    return f"<span style='color:{colors[role]}'>{html}</span>"


def refused() -> QPalette:
    """The colors of an editor whose value is refused."""
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Base, color("refused"))
    palette.setColor(QPalette.ColorRole.Highlight, color("bad"))
    return palette


def apply(choice: str) -> None:
    dark = choice == "dark" or (choice != "light" and QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    colors.update(DARK if dark else LIGHT)
    palette = QPalette(color("band"), color("band"))
    role = QPalette.ColorRole
    for name, roles in {
        "paper": (role.Base, role.ToolTipBase, role.HighlightedText),
        "band": (role.AlternateBase,),
        "ink": (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
        "accent": (role.Highlight, role.Link, role.Accent),
        "muted": (role.PlaceholderText,),
    }.items():
        for each in roles:
            palette.setColor(each, color(name))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#858c94"))
    QApplication.setPalette(palette)
    sliders = QPalette(palette)  # Gray, so that a column of them does not outshine the answer.
    sliders.setColor(role.Highlight, color("rule"))
    sliders.setColor(role.Accent, color("rule"))
    QApplication.setPalette(sliders, "QSlider")  # type: ignore[arg-type]
    if dark:  # Fusion's outline alone is too faint to show an empty tick box.
        palette.setColor(role.Base, color("rule"))
    QApplication.setPalette(palette, "QCheckBox")  # type: ignore[arg-type]
