"""The checklist on which an engineer compares a design code's provisions with their own copy."""

import datetime
from collections.abc import Iterable

from PySide6.QtWidgets import QGridLayout, QHeaderView, QLineEdit, QWidget

from frpgui.analysis.checklist import Item, checklist
from frpgui.analysis.provenance import summary_of
from frpgui.figures.provisions import NOT_OURS, finding, provision_sheet
from frpgui.files import confirmations, projects
from frpgui.methods import registry
from frpgui.methods.confirming import digests, findings, lapsed, rule_key
from frpgui.model.own import Confirmation, Finding, latest, recorded_over
from frpgui.ui.dialogs.base import Dialog
from frpgui.ui.document import Document
from frpgui.ui.settings import Settings
from frpgui.ui.widgets.controls import Choice, ReadOnlyTable, button, column, label, named, row
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.painting import sheet_ink
from frpgui.ui.widgets.prompts import open_path, reporting, save_path, tell

_RECORDS = {".json": "Record of confirmed provisions"}


def _is_to_come(date: str) -> bool:
    try:
        return datetime.date.fromisoformat(date) > datetime.date.today()
    except ValueError:
        return False


class ConfirmDialog(Dialog):
    """The checklist of provisions. Each finding is kept at once, in the project and in the office's record."""

    def __init__(self, parent: QWidget, document: Document, settings: Settings) -> None:
        super().__init__(parent, "Confirm provisions", size=(1240, 680))
        self._document, self._settings = document, settings
        self._items: list[Item] = []
        self.code = Choice("Design code", ((id, registry.METHODS[id].name) for id in digests()), self._list)
        self.code.pick(document.design.methods[0].id)
        self.count, self.message = label(wrap=True), label(NOT_OURS, wrap=True)
        self.table = ReadOnlyTable("Provisions")
        self.table.setWordWrap(True)
        self.table.setShowGrid(True)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.itemSelectionChanged.connect(self._show)
        self.page = Page("The provision, as it is applied", sheet_ink())
        titles = {"&Edition": 60, "&Clause": 30, "&Initials": 20, "Da&te": 20, "&Note": 300}
        fields = [named(QLineEdit(maxLength=most), title.replace("&", "")) for title, most in titles.items()]
        self.edition, self.clause, self.initials, self.date, self.note = fields
        self.edition.setPlaceholderText("As on the cover of your copy")
        self.note.setPlaceholderText("Needed if it differs. It is printed with every result that uses the provision.")
        form = QGridLayout()
        for title, field, (r, c) in zip(titles, fields, ((0, 0), (0, 2), (1, 0), (1, 2), (2, 0)), strict=True):
            form.addWidget(label(title, field), r, c)
            form.addWidget(field, r, c + 1, 1, 3 if field is self.note else 1)
        self.agrees = button("It &agrees with my copy", lambda: self.record("agrees"))
        self.differs = button("It &differs", lambda: self.record("differs"))
        self.withdraw = button("&Withdraw the finding", lambda: self.record("withdrawn"))
        left = column(row(label("Design c&ode", self.code), self.code, grow=self.code), self.count, self.table)
        right = column(self.page, form, row(self.agrees, self.differs, None, self.withdraw), grow=self.page)
        panes = row(left, right, grow={left: 4, right: 6})
        self.apply = button("A&pply the office's later findings", self.apply_office_record)
        records = button("I&mport a record…", self.import_record), button("E&xport the record…", self.export_record)
        save = button("Save the &QA page…", self.save_page)
        bottom = row(*records, save, self.apply, None, button("Close", self.accept))
        self.setLayout(column(panes, self.message, bottom, grow=panes, margin=10))
        self._list()

    @property
    def _found(self) -> dict[str, Confirmation]:
        return findings(registry.METHODS[self.code.value], self._document.project.confirmations)

    def _list(self, _: object = None) -> None:
        design = self._document.design
        ours = not design.problems and design.methods[0].id == self.code.value
        self._items = checklist(design.basis if ours else None, self.code.value, design.units)
        mine = [each for each in latest(self._document.project.confirmations) if each.method == self.code.value]
        self.edition.setText(max(mine, key=lambda each: each.recorded).edition if mine else "")
        self.initials.setText(self._settings.text("initials"))
        project = self._document.project
        self.apply.setHidden(confirmations.with_office_record(project, asked=True)[0] is project)
        self._fill(0)

    def _fill(self, start: int) -> None:
        """Show the findings, and go to the next provision that has none."""
        found, units = self._found, self._document.project.units
        records = [found.get(rule_key(item.provision)) for item in self._items]
        rows = [
            [finding(record).text, "yes" if item.used else "", summary_of(item.provision, units).replace("_", "")]
            for item, record in zip(self._items, records, strict=True)
        ]
        self.table.fill(["Finding", "Used here", "Provision"], rows)
        for c in (0, 1):
            self.table.horizontalHeader().setSectionResizeMode(c, QHeaderView.ResizeMode.ResizeToContents)
        for r, record in enumerate(records):
            self.table.tint(r, 0, finding(record).color)
        waiting = [r for r, record in enumerate(records) if record is None]
        text = f"Not yet compared: {len(waiting)} of {len(records)}"
        if used := sum(item.used for item in self._items):
            text += f", and {sum(self._items[r].used for r in waiting)} of the {used} that this result uses"
        if old := sum(each.method == self.code.value for each in lapsed(self._document.project.confirmations)):
            text += f". Findings that have lapsed, as this release changed the provision: {old}"
        self.count.setText(text + ".")
        self.table.selectRow(next((r for r in waiting if r >= start), start))
        self._show()

    def _show(self) -> None:
        if not 0 <= (r := self.table.currentRow()) < len(self._items):
            return
        item, units = self._items[r], self._document.project.units
        record = self._found.get(rule_key(item.provision))
        self.page.set_blocks(provision_sheet(item, units))
        self.page.verticalScrollBar().setValue(0)
        self.clause.setText(record.clause if record else "")
        self.note.setText(record.note if record else "")
        self.date.setText(datetime.date.today().isoformat())
        self.withdraw.setEnabled(record is not None)
        if record:
            self.edition.setText(record.edition)
            self.message.setText(f"Found by {record.initials} on {record.date}, against {record.edition}.")
        else:
            self.message.setText(NOT_OURS)

    def _take(self, found: Iterable[Confirmation]) -> None:
        self._document.set_findings(recorded_over(self._document.project.confirmations, found))

    def record(self, what: Finding) -> None:
        item = self._items[r := self.table.currentRow()]
        typed = (self.edition, self.clause, self.initials, self.date, self.note)
        edition, clause, initials, date, note = (" ".join(field.text().split()) for field in typed)
        now = datetime.datetime.now(datetime.UTC).isoformat()
        found = Confirmation(
            self.code.value, item.rule, item.provision.summary, what, edition, clause, initials, date, note, now
        )
        if found.fault or _is_to_come(date):
            self.message.setText(found.fault or "That date is still to come.")
            return
        self._settings.set("initials", initials)
        self._take([found])
        with reporting(self):
            confirmations.keep([found])
        self._fill(r)
        self.clause.setFocus()

    def apply_office_record(self) -> None:
        project = confirmations.with_office_record(self._document.project, asked=True)[0]
        self._document.set_findings(project.confirmations)
        self._document.noticed.emit([])
        self._list()

    def import_record(self) -> None:
        if path := open_path(self, "Import a record", "Record of confirmed provisions (*.json)"):
            with reporting(self):
                project = self._document.project
                taken, note = confirmations.import_record(path, project.confirmations)
                self._take(taken)
                self._list()
                tell(self, note, good=True)

    def export_record(self) -> None:
        if path := save_path(self, "Export the record", "confirmed provisions", _RECORDS):
            with reporting(self):
                record = latest(self._document.project.confirmations, confirmations.office_record())
                projects.save_confirmations(record, path)

    def save_page(self) -> None:
        from frpgui.report.confirmations import write_record

        if path := save_path(self, "Save the QA page", f"{self.code.currentText()} provisions", {".pdf": "PDF"}):
            with reporting(self):
                if notices := write_record(self._document.project, [self.code.value], path):
                    tell(self, "\n".join(notices))
