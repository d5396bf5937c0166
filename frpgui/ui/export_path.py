"""Asks where an export should go."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from frpgui.ui.widgets import prompts


def export_path(parent: QWidget, project: Path | None, title: str, name: str, kinds: dict[str, str]) -> Path | None:
    """The chooser opens in the folder of the project's file, if it has one."""
    if project:
        prompts._last_folder[0] = str(project.absolute().parent)
    return prompts.save_path(parent, title, name, kinds)
