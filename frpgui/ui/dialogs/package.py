"""Chooses what goes in the calc package."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QListWidget, QWidget

from frpgui.report.package import Options
from frpgui.ui.document import Document
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row

_WORKING = (
    ("basis", "Full working for the design basis"),
    ("all", "Full working for every compared method"),
    ("summary", "Summary table only"),
)
_PARTS = {
    "front_matter": "Cover, contents, design criteria and summary",
    "seal": "Box for a seal on the cover",
    "pins": "Pinned designs",
    "schedule": "Lap schedule",
    "evidence": "Evidence from beam tests",
}


class PackageDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        edit_title: Callable[[QWidget], None],
        preview: Callable[[QWidget, Options], None],
        save: Callable[[QWidget, Options], bool],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Calc package")
        project = document.project
        self.splices = named(QListWidget(), "Splices to include")
        self.splices.addItems([project.mark(index) for index in range(len(project.entries))])
        self.tick(lambda index: True)
        self.working = Choice("Working", _WORKING)
        self.parts = {name: QCheckBox(text) for name, text in _PARTS.items()}
        for name, box in self.parts.items():
            box.setChecked(getattr(Options(), name))
        selected = set(document.selection)
        ticks = row(
            button("&All", lambda: self.tick(lambda index: True)),
            button("&Selected", lambda: self.tick(selected.__contains__)),
            button("&None", lambda: self.tick(lambda index: False)),
        )
        right = column(
            label("&Working", self.working),
            self.working,
            *self.parts.values(),
            button("&Title block…", lambda: edit_title(self)),
            None,
        )
        self.save = button("Save P&DF…", lambda: save(self, self.options()) and self.accept())  # type: ignore[func-returns-value]
        self.save.setDefault(True)
        actions = row(
            None,
            button("&Preview and print…", lambda: preview(self, self.options())),
            self.save,
            button("Close", self.reject),
        )
        body = row(column(label("Sp&lices", self.splices), self.splices, ticks), right)
        body.setSpacing(14)
        self.setLayout(column(body, actions, grow=body, margin=10))
        self.resize(640, 380)

    def tick(self, wanted: Callable[[int], bool]) -> None:
        for index in range(self.splices.count()):
            self.splices.item(index).setCheckState(Qt.CheckState.Checked if wanted(index) else Qt.CheckState.Unchecked)

    def options(self) -> Options:
        chosen = [n for n in range(self.splices.count()) if self.splices.item(n).checkState() == Qt.CheckState.Checked]
        return Options(chosen, self.working.value, **{name: box.isChecked() for name, box in self.parts.items()})
