"""The calc package: cover, contents, design criteria, summary, then each splice on a new page."""

from __future__ import annotations

import dataclasses
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from frpgui.analysis.design import Design
from frpgui.analysis.general_notes import general_notes
from frpgui.analysis.provenance import key_to_marks, source_status
from frpgui.analysis.revisions import SCHEDULE, RevisionStatus
from frpgui.analysis.schedule import lap_schedules
from frpgui.analysis.schedule_tables import shortfall_by_splice, shortfalls
from frpgui.evidence.statistics import Evidence
from frpgui.figures.content import Block, Bullets, Heading, Paragraph, Title, warning_list
from frpgui.figures.lap_table import schedule_basis, schedule_sheet
from frpgui.figures.text import Verbatim
from frpgui.figures.working import Detail
from frpgui.files.beam_tests import shipped
from frpgui.files.opening import project_problems
from frpgui.methods.calculation import Calculation
from frpgui.model.problems import InputError
from frpgui.model.project import Project, Working
from frpgui.presentation.messages import beam_test_warnings
from frpgui.report import front
from frpgui.report.criteria import design_criteria, single_sheet_notes, single_sheet_references
from frpgui.report.document import Frame, Section, frame_of
from frpgui.report.pages import write_pdf
from frpgui.report.sheets import evidence_sheet
from frpgui.report.splice_sheet import comparison, main_sheet, sheet_name, span_sheet, studies
from frpgui.report.typed_text import as_typed, typed_words

MOST_SPLICES = 2000
_TIGHTER: tuple[Detail, ...] = ("tight", "outline", "last part", "results")
WORD = ".docx"


class Options(NamedTuple):
    """The splices for one printing, and the choices of a `Package`."""

    splices: Sequence[int] | None = None
    """Indices; None for those that the project includes."""
    working: Working = "basis"
    front_matter: bool = True
    seal: bool = False
    pins: bool = True
    schedule: bool = False
    evidence: bool = False
    comparison: bool = False
    sweeps: bool = True

    @classmethod
    def saved_in(cls, project: Project) -> Options:
        return cls(None, **dataclasses.asdict(project.package))


Progress = Callable[[int, int], None]
"""Called with the splices done and the total. It may raise to cancel."""


def check_size(count: int) -> None:
    if count > MOST_SPLICES:
        raise InputError(f"A package is limited to {MOST_SPLICES:,} splices, and this has {count:,}.")


def chosen_splices(project: Project, options: Options) -> Sequence[int]:
    """The indices of the splices to print. Raises InputError if there are none, too many, or any with bad input."""
    indices = project.included if options.splices is None else options.splices
    if not indices:
        raise InputError("Choose at least one splice.")
    check_size(len(indices))
    if found := project_problems(project, indices):
        raise InputError(found)
    return indices


class _Package:
    def __init__(self, project: Project, options: Options, progress: Progress) -> None:
        indices = chosen_splices(project, options)
        self.status = RevisionStatus(project, indices, options.schedule)
        if not (options.pins and options.sweeps):
            entries = (
                dataclasses.replace(
                    entry, pins=entry.pins if options.pins else (), studies=entry.studies if options.sweeps else ()
                )
                for entry in project.entries
            )
            project = project.replace(entries=tuple(entries))
        self.project, self.options, self.progress = project, options, progress
        self.frame = frame_of(project, self.status)
        self.designs = deque(Design(project, index) for index in indices)
        self.schedules = lap_schedules(project, indices) if options.schedule else []
        self.has_sheets = options.working != "summary"
        self.unchecked = [design.mark for design in self.designs if not self.status.is_checked(design.index)]
        if self.schedules and not self.status.schedule_is_checked:
            self.unchecked.append(SCHEDULE)
        if options.front_matter and self.status.lost_a_splice:
            self.unchecked.append("the list of splices")

    def notices(self) -> Iterator[str]:
        if self.unchecked:
            named = ", ".join(self.unchecked[:10]) + (" and more" if len(self.unchecked) > 10 else "")
            yield f"Changed since the project was checked, so printed without the checker's name: {named}."
        if self.schedules:
            yield from shortfalls(self.project, self.schedules)

    def _worked(self, design: Design) -> list[Calculation]:
        return design.calculations if self.options.working == "all" else [design.basis]

    def _front(self, back: Sequence[Section]) -> Iterator[Section]:
        project, options, designs, checked = self.project, self.options, list(self.designs), not self.unchecked
        blocks = front.summary(designs, self.status, self.has_sheets, shortfall_by_splice(self.schedules))
        summary = Section("Summary", "summary", blocks, checked)
        if not options.front_matter:
            if not self.has_sheets:
                yield summary
            return
        worked = []
        for design in designs:
            self.progress(0, len(designs))
            worked.append(self._worked(design))
        brief = options.working in ("brief", "summary")
        compared = self.has_sheets and (options.comparison or not brief)
        scheduled = [result for schedule in self.schedules for result in schedule.calculations]
        blocks = design_criteria(project, designs, worked, brief, compared, scheduled)
        criteria = Section("Design criteria", "criteria", blocks, checked)
        names = {section.anchor: section.name for section in (criteria, summary)}
        names |= {front.anchor_of(design): sheet_name(design) for design in designs if self.has_sheets}
        names |= {section.anchor: section.name for section in back if section.anchor}
        cover = front.cover(project, self.frame.title, self.status, len(designs), self.unchecked, options.seal)
        yield Section("Cover", "cover", cover, checked)
        yield Section("Contents", "contents", front.contents(names), checked)
        yield criteria
        yield summary

    def _sheets(self, design: Design, first: bool) -> Iterator[Section]:
        options, worked, change = self.options, self._worked(design), self.status.note(design.index)
        brief, alone = options.working == "brief", not options.front_matter
        if alone:
            notes = list(single_sheet_notes(design, worked, brief, first))
        else:
            notes = [Paragraph(meaning) for meaning in key_to_marks(worked)]
        sheet = Section(sheet_name(design), front.anchor_of(design), (), self.status.is_checked(design.index))
        if brief:
            yield sheet._replace(
                blocks=chain(main_sheet(design, worked, "brief", change), notes),
                tighter=[chain(main_sheet(design, worked, detail, change), notes) for detail in _TIGHTER],
            )
        else:
            compared = chain([Heading("Comparison of methods")], comparison(design, options.working == "all"))
            yield sheet._replace(blocks=chain(main_sheet(design, worked, "full", change), compared, notes))
        if design.inputs.has_span and design.basis.required:
            yield sheet._replace(anchor="", blocks=span_sheet(design, "brief"), tighter=[span_sheet(design, "tight")])
        if brief and options.comparison:
            title = Title(Verbatim(f"{sheet.name}: comparison of methods"))
            papers = single_sheet_references(design, worked) if alone else ()
            yield sheet._replace(anchor="", blocks=chain([title], comparison(design), papers))
        if design.entry.pins or design.entry.studies:
            title = Title(Verbatim(f"{sheet.name}: comparison of options"))
            yield sheet._replace(anchor="", blocks=chain([title], studies(design)))

    def _schedule_basis(self) -> Iterator[Block]:
        yield Title("Basis of the lap schedule")
        yield warning_list(map(Verbatim, shortfalls(self.project, self.schedules)))
        yield from schedule_basis(self.schedules)
        if not self.options.front_matter:  # Otherwise the design criteria give these.
            results = [result for schedule in self.schedules for result in schedule.calculations]
            yield Heading("Sources")
            yield Bullets([*beam_test_warnings(s.method for s in self.schedules), source_status(results, marks=False)])

    def _back(self) -> Iterator[Section]:
        project, status = self.project, self.status
        for n, schedule in enumerate(self.schedules):
            blocks = schedule_sheet(general_notes(schedule), status.schedule_note)
            yield Section(SCHEDULE, "" if n else "schedule", blocks, status.schedule_is_checked)
        if self.schedules:
            yield Section("Basis of the lap schedule", "basis", self._schedule_basis(), status.schedule_is_checked)
        if self.options.evidence:
            tests = Evidence(shipped().specimens + project.tests) if project.tests else shipped()
            yield Section("Evidence from beam tests", "evidence", evidence_sheet(tests, project))

    def sections(self) -> Iterator[Section]:
        """Yield the package's sections one at a time, so that each splice can be freed once it is printed."""
        back, total = list(self._back()), len(self.designs)
        yield from self._front(back)
        for done in range(total if self.has_sheets else 0):
            self.progress(done, total)
            yield from self._sheets(self.designs.popleft(), not done)
        yield from back
        self.progress(total, total)


def write_document(path: Path, frame: Frame, sections: Iterator[Section]) -> list[str]:
    """Write a Word file if the name ends in .docx, and otherwise a PDF. Returns any notices for the user."""
    if path.suffix.lower() != WORD:
        return write_pdf(path, frame, sections)
    from frpgui.report.word import write_word

    return write_word(path, frame, sections)


def write_package(
    project: Project, path: Path, options: Options, progress: Progress = lambda done, total: None
) -> list[str]:
    """Write the package, and return any notices for the user. Bad input in a chosen splice stops it."""
    if path.suffix.lower() == ".dxf":
        raise InputError(f"Cannot write {path}: a package is a PDF or a Word file (.docx).")
    package = _Package(project, options, progress)
    sections = package.sections()
    if words := typed_words(project):
        sections = (
            each._replace(blocks=as_typed(each.blocks, words), tighter=[as_typed(b, words) for b in each.tighter])
            for each in sections
        )
    return [*write_document(path, package.frame, sections), *package.notices()]
