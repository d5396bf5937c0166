"""Sweep any result against any numeric input."""

import dataclasses

from frpgui.figures.design_charts import study_charts
from frpgui.formula.numbers import significant
from frpgui.formula.parsing import parse, parse_list
from frpgui.jobs import job_of
from frpgui.methods.outputs import OUTPUTS
from frpgui.model.geometry import COVER_RATIO
from frpgui.model.inputs import SPECS
from frpgui.model.problems import InputError
from frpgui.model.project import Study
from frpgui.model.task import TASKS
from frpgui.ui.tabs.base import BAD_INPUT, Context, Tab
from frpgui.ui.widgets.charts import Charts
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row
from frpgui.ui.widgets.painting import text_size
from frpgui.ui.widgets.text_box import TextBox
from frpgui.whatif.sweep import FIGURE_6, MOST_VALUES, axis, usual_family, usual_span


class SweepTab(Tab):
    """The controls edit `study`, and show it again whenever it or the units change."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.study = Study(families=(("fc", usual_family("fc", self.document.project.units)),))
        self._shown: tuple[object, ...] = ()
        self._fault = ""
        self.preset = Choice("Preset or saved sweep", chosen=self._load)
        self.result = Choice("Result", chosen=lambda name: self._change(result=name))
        self.against = Choice("Against", chosen=self._set_against)
        self.low, self.high = named(TextBox(), "From"), named(TextBox(), "To")
        self.family = Choice("A curve for each", chosen=self._set_family)
        self.members = named(TextBox(), "Values of the family", "Separate the values with semicolons.")
        self.methods = Choice("Methods", chosen=lambda ids: self._change(methods=ids))
        self._units = label(), label()
        for line in (self.low, self.high, self.members):
            line.textEdited.connect(self._typed)
        for line in (self.low, self.high):
            line.setMaximumWidth(5 * text_size())
        self.charts = Charts(self.save_plots)
        self.tools = [self.charts.save_button]
        self.keep = button("Add to package", self._keep)
        plotted = self.result, label("against"), self.against
        span = label("from"), self.low, label("to"), self.high, self._units[0]
        curves = label("  for each"), self.family, self.members, self._units[1]
        wide = self.result, self.against, self.family, self.members
        first = row(*plotted, *span, *curves, grow=dict.fromkeys(wide, 1))
        second = row(self.preset, self.methods, self.keep, grow={self.preset: 1, self.methods: 1})
        self.setLayout(column(first, second, self.charts, grow=self.charts, margin=4))

    def _load(self, study: Study | None) -> None:
        if study:
            self.study, self._fault = study, ""
            self.refresh()

    def _change(self, **changes: object) -> None:
        self._load(dataclasses.replace(self.study, **changes))  # type: ignore[arg-type]

    def _set_against(self, name: str) -> None:
        others = tuple(family for family in self.study.families if family[0] != name)
        self._change(against=name, span=None, families=others, equal_covers=False)

    def _set_family(self, name: str | None) -> None:
        self._change(families=((name, usual_family(name, self.document.project.units)),) if name else ())

    def _typed(self) -> None:
        units, study = self.document.project.units, self.study
        try:
            kind = axis(study.against)[1]
            low, high = (parse(line.text(), kind, kind.unit(units)) for line in (self.low, self.high))
            families = study.families
            if families:
                name = families[-1][0]
                values = parse_list(self.members.text(), SPECS[name].kind, SPECS[name].kind.unit(units))
                if not 0 < len(values) <= MOST_VALUES:
                    raise ValueError(f"give 1 to {MOST_VALUES} values, separated by semicolons")
                families = (*families[:-1], (name, values))
            self.study, self._fault = dataclasses.replace(study, span=(low, high), families=families), ""
        except ValueError as error:
            self._fault = f"Cannot sweep: {error}."
        self._shown = (self.study, units)
        self.refresh()

    def _keep(self) -> None:
        saved = self.document.design.entry.studies
        if self.study in saved:
            self.document.change_entry("Remove sweep", studies=tuple(s for s in saved if s != self.study))
        else:
            self.document.change_entry("Add sweep", studies=(*saved, self.study))

    def _show_controls(self) -> None:
        design, study = self.document.design, self.study
        inputs = [(name, SPECS[name].label) for name in design.shown_inputs() if SPECS[name].numeric]
        against = [(COVER_RATIO, "Cover ratio"), *inputs]
        job = job_of(design.inputs)
        if study.against not in dict(against) or (not job.length_decides and study.result not in design.basis.outputs):
            self.study = study = job.study
        elif study.result not in design.basis.outputs and study.result in {task.required for task in TASKS.values()}:
            self.study = study = dataclasses.replace(study, result=job.required)
        results = [name for name in OUTPUTS if name in design.basis.outputs or name == study.result]
        family, members = study.families[-1] if study.families else (None, ())
        compared = tuple(method.id for method in design.methods)
        methods = {(): "Design basis", compared: "All compared methods"}
        methods.setdefault(study.methods, "The sweep's own methods")
        saved = [(s, f"In the package: sweep {n}") for n, s in enumerate(design.entry.studies, 1)]
        for choice, options, value in (
            (self.preset, [(None, "Presets…"), (FIGURE_6, "Rakhshanimehr Fig. 6"), *saved], study),
            (self.result, [(name, OUTPUTS[name].label) for name in results], study.result),
            (self.against, against, study.against),
            (self.family, [(None, "One curve"), *inputs], family),
            (self.methods, list(methods.items()), study.methods),
        ):
            choice.offer(options)
            choice.pick(value)
        self.keep.setText("Remove from package" if study in design.entry.studies else "Add to package")
        if self._shown != (study, design.units) or (study.span is None and not self._fault):
            self._shown, self._fault = (study, design.units), ""
            kind = axis(study.against)[1]
            span = study.span or usual_span(study.against, design.inputs)
            for line, end in zip((self.low, self.high), span, strict=True):
                line.setText(significant(kind.shown(end, design.units)))
            other = axis(family or COVER_RATIO)[1]
            self.members.setText("; ".join(significant(other.shown(value, design.units)) for value in members))
            self.members.setEnabled(bool(family))
            self._units[0].setText(kind.unit(design.units))
            self._units[1].setText(other.unit(design.units))

    def refresh(self) -> None:
        design = self.document.design
        try:
            if design.problems:
                raise InputError(BAD_INPUT)
            self._show_controls()
            if self._fault:
                raise InputError(self._fault)
            self.charts.set_charts(study_charts(design, self.study), hold=self.document.is_dragging)
        except InputError as error:
            self.charts.set_charts([], str(error))
        self.keep.setEnabled(bool(self.charts.charts) or self.study in design.entry.studies)
