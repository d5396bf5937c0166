"""The title block, paper size, rounding step and steel comparison."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QImageReader, QPixmap
from PySide6.QtWidgets import QCheckBox, QLabel, QLineEdit, QWidget

from frpgui.analysis.revisions import RevisionStatus, with_checked
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.parsing import parse
from frpgui.formula.units import LENGTH, STRESS, Kind
from frpgui.methods import registry
from frpgui.model.inputs import SPEC
from frpgui.model.project import ROUNDING_LIMITS, Project, TitleBlock
from frpgui.ui.dialogs.base import Dialog, accept_or_cancel
from frpgui.ui.widgets.controls import Choice, button, column, form_of, named, row
from frpgui.ui.widgets.pictures import png
from frpgui.ui.widgets.prompts import open_path, tell

_TEXTS = {
    "company": "Company",
    "project": "Project",
    "job_number": "Job number",
    "subject": "Subject",
    "revision": "Revision",
    "by": "Calculated by",
    "by_date": "Date calculated",
    "checked": "Checked by",
    "checked_date": "Date checked",
}
_LOGO_PIXELS = 800


def _scaled(image: QImage, width: int, height: int) -> QImage:
    return image.scaled(width, height, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)


class ProjectDialog(Dialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent, "Project and title block")
        self.project, self._logo = project, project.title.logo
        self.lines = {name: named(QLineEdit(getattr(project.title, name)), title) for name, title in _TEXTS.items()}
        form = form_of({title: self.lines[name] for name, title in _TEXTS.items()})
        status = RevisionStatus(project)
        stale = sum(not status.is_checked(index) for index in range(len(project.entries)))
        changed = [f"{stale:,} {'splice' if stale == 1 else 'splices'}"] if stale else []
        if not status.schedule_is_checked:
            changed.append("the schedule")
        if status.lost_a_splice:
            changed.append("the list of splices")
        self.rechecked = QCheckBox(f"The later changes are checked too ({' and '.join(changed)})")
        form.addRow(self.rechecked)
        form.setRowVisible(self.rechecked, bool(changed))
        self.lines["checked_date"].textEdited.connect(lambda: self.rechecked.setChecked(True))
        self._preview = QLabel()
        buttons = button("Choose…", self.choose_logo), button("Remove", lambda: self._set_logo(b""))
        form.addRow("Logo", row(self._preview, None, *buttons))
        self.paper = Choice("Paper", ((None, "A4 for SI, Letter for US units"), ("A4", "A4"), ("Letter", "Letter")))
        self.paper.pick(project.paper)
        form.addRow("Paper", self.paper)
        self.rounding = self._number(project.rounding, LENGTH, "25" if project.units == "si" else "1", "Rounding step")
        form.addRow(f"Round lengths up to ({LENGTH.unit(project.units)})", self.rounding)
        self.steel_yield = self._number(project.steel_yield, STRESS, "no comparison", "Steel yield strength")
        form.addRow(f"Compare with steel of yield ({STRESS.unit(project.units)})", self.steel_yield)
        self.steel = Choice("Steel method", [(m.id, m.label) for m in registry.of(project) if "steel" in m.families])
        self.steel.pick(project.steel_basis)
        form.addRow("Design basis for steel laps", self.steel)
        self.setLayout(column(form, accept_or_cancel(self), margin=10))
        self.setMinimumWidth(540)
        self._set_logo(self._logo)
        self.lines["project"].setFocus()

    def _number(self, value: float | None, kind: Kind, blank: str, name: str) -> QLineEdit:
        text = "" if value is None else significant(kind.shown(value, self.project.units), 6)
        line = named(QLineEdit(text, placeholderText=blank), name)
        line.setProperty("untouched", text)
        return line

    def _set_logo(self, logo: bytes) -> None:
        self._logo = logo
        image = QImage.fromData(logo)
        if image.isNull():
            self._preview.setText("None")
        else:
            self._preview.setPixmap(QPixmap.fromImage(_scaled(image, 140, 36)))

    def choose_logo(self) -> None:
        if path := open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg *.bmp)"):
            reader = QImageReader(str(path))
            reader.setAutoTransform(True)
            image = reader.read().convertToFormat(QImage.Format.Format_ARGB32)
            if image.isNull():
                tell(self, f"{path} could not be read as a picture.")
                return
            if max(image.width(), image.height()) > _LOGO_PIXELS:
                image = _scaled(image, _LOGO_PIXELS, _LOGO_PIXELS)
            self._set_logo(png(image))

    def _read(self, line: QLineEdit, old: float | None, kind: Kind, limits: tuple[float, float]) -> float | None:
        if line.text() == line.property("untouched"):
            return old
        if not line.text().strip():
            return None
        line.setFocus()
        units = self.project.units
        try:
            value = parse(line.text(), kind, kind.unit(units))
        except ValueError as error:
            raise ValueError(f"{line.accessibleName()}: {error}.") from None
        if not limits[0] <= value <= limits[1]:
            low, high = (quantity(limit, kind, units, 3) for limit in limits)
            raise ValueError(f"{line.accessibleName()} must be from {low} to {high}.")
        return value

    def accept(self) -> None:
        try:
            rounding = self._read(self.rounding, self.project.rounding, LENGTH, ROUNDING_LIMITS)
            steel = self._read(self.steel_yield, self.project.steel_yield, STRESS, SPEC.tensile_strength.limits)
        except ValueError as error:
            tell(self, str(error))
            return
        title = TitleBlock(**{name: line.text().strip() for name, line in self.lines.items()}, logo=self._logo)
        project = self.project.replace(
            title=title, paper=self.paper.value, rounding=rounding, steel_yield=steel, steel_basis=self.steel.value
        )
        if not title.checked:
            project = project.replace(checked=None)
        elif project.checked is None or self.rechecked.isChecked():
            project = with_checked(project)
        self.project = project
        super().accept()
