"""The lap schedule: choose its rows, see it, and send it to a drawing."""

from __future__ import annotations

import dataclasses
from typing import Any

from PySide6.QtWidgets import QApplication, QLineEdit

from frpgui.analysis.schedule import USUAL_BARS, LapTable, lap_table, usual_strengths
from frpgui.figures.lap_table import schedule_sheet
from frpgui.figures.text import Verbatim
from frpgui.files.tables.export import delimited, schedule_rows, write_rows
from frpgui.formula.numbers import significant
from frpgui.formula.parsing import parse_list
from frpgui.formula.units import CONCRETE_STRESS
from frpgui.model import bars
from frpgui.model.inputs import SPEC
from frpgui.model.problems import InputError
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row
from frpgui.ui.widgets.page import Page
from frpgui.ui.widgets.prompts import reporting, save_path

_CLASSES = ((("B",), "Class B"), (("A",), "Class A"), (("A", "B"), "Classes A and B"))


class ScheduleTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.table: LapTable | None = None
        self._shown: tuple[object, ...] = ()
        self._fault = ""
        self.bars = named(QLineEdit(), "Bar sizes", "Library names, separated by semicolons.")
        self.strengths = named(QLineEdit(), "Concrete strengths", "Separated by semicolons.")
        self.classes = Choice("Classes", _CLASSES, lambda classes: self._change(classes=classes))
        self.classes.setMinimumContentsLength(12)
        self._unit, self._source = label(), label()
        for line in (self.bars, self.strengths):
            line.textEdited.connect(self._typed)
        self._use = button("Use the splice on show", self._use_shown)
        self._exports = [button("Copy", self.copy), button("Save…", self.save)]
        self.page = Page("Lap schedule")
        first = row(
            label("Bars", self.bars),
            self.bars,
            label("Concrete", self.strengths),
            self.strengths,
            self._unit,
            self.classes,
        )
        self.setLayout(column(first, row(self._source, self._use, None, *self._exports), self.page, margin=4))

    def _change(self, gesture: object = None, **changes: Any) -> None:
        project = self.document.project
        schedule = dataclasses.replace(project.schedule, **changes)
        if gesture:
            self._shown = (schedule, project.units)
        named = [bar for bar in self.context.settings.bars if bar.name in schedule.bars]
        self.document.commit(
            project.replace(schedule=schedule, bars=bars.merged(named, project.bars)), "Change schedule", gesture
        )

    def _use_shown(self) -> None:
        self.document.commit(self.document.project.with_schedule_source(self.document.selection[0]), "Change schedule")

    def _typed(self) -> None:
        try:
            strengths = parse_list(
                self.strengths.text(),
                CONCRETE_STRESS,
                CONCRETE_STRESS.unit(self.document.project.units),
                SPEC.fc.limits,
            )
        except ValueError as error:
            self._fault = f"Concrete strengths: {error}."
        else:
            self._fault = ""
            names = tuple(name.strip() for name in self.bars.text().replace(",", ";").split(";") if name.strip())
            self._change(self, bars=names, strengths=strengths)
        self.refresh()

    def copy(self) -> None:
        if self.table:
            QApplication.clipboard().setText(delimited(schedule_rows(self.table), "\t"))

    def save(self) -> None:
        kinds = {".pdf": "PDF", ".xlsx": "Workbook", ".csv": "CSV"}
        if self.table and (path := save_path(self, "Save the lap schedule", "lap schedule", kinds)):
            with reporting(self):
                if path.suffix.lower() == ".pdf":
                    from frpgui.report.sheets import write_schedule

                    self.context.notify(write_schedule(self.document.project, self.table, path))
                else:
                    write_rows(path, schedule_rows(self.table), "Lap schedule")

    def refresh(self) -> None:
        project = self.document.project
        if self._shown != (project.schedule, project.units):
            self._shown, self._fault = (project.schedule, project.units), ""
            shown = (
                CONCRETE_STRESS.shown(fc, project.units)
                for fc in project.schedule.strengths or usual_strengths(project)
            )
            self.bars.setText("; ".join(project.schedule.bars or USUAL_BARS))
            self.strengths.setText("; ".join(significant(fc, 6) for fc in shown))
            self.classes.pick(project.schedule.classes)
            self._unit.setText(CONCRETE_STRESS.unit(project.units))
        self._source.setText(
            f"Covers, spacing and materials are those of {project.mark(project.schedule_source)[:40]}."
        )
        self._use.setEnabled(project.schedule_source != self.document.design.index)
        self.table, fault = None, self._fault
        try:
            self.table = None if fault else lap_table(project)
        except InputError as error:
            fault = str(error)
        table = self.table
        self.page.set_content(
            lambda setter: schedule_sheet(setter, table) if table else setter.paragraph(Verbatim(fault), "bold")
        )
        for each in self._exports:
            each.setEnabled(table is not None)
