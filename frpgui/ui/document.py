"""The open project. Every edit makes a new frozen project, goes on the undo stack, and is calculated once."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from frpgui.analysis.design import Design
from frpgui.model import edits
from frpgui.model.bars import BAR_INPUTS, Bar
from frpgui.model.inputs import SPECS
from frpgui.model.project import Entry, Pin, Project
from frpgui.model.splice import Splice

UNDO_LIMIT = 300


class State(NamedTuple):
    project: Project
    selection: tuple[int, ...]
    """The splices that an edit applies to. The first is the one on show."""


class _Edit(QUndoCommand):
    def __init__(self, show: Callable[[State], None], before: State, after: State, text: str, gesture: object) -> None:
        super().__init__(text)
        self._show, self._before, self._after, self._gesture = show, before, after, gesture

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or (other._gesture, other._after.selection) != (
            self._gesture,
            self._after.selection,
        ):
            return False
        self._after = other._after
        return True

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)


class Document(QObject):
    """Edits that pass the same `gesture` object, such as those of one drag, make one undo step."""

    changed = Signal()
    noticed = Signal(list)
    settling = Signal()
    """Asks any editor that holds text which the project does not yet have to hand it over."""

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.setUndoLimit(UNDO_LIMIT)
        self.path: Path | None = None
        self.fingerprint = ""
        """Of the file at `path`, as it was when it was opened or last saved here."""
        self.project = project
        self.selection: tuple[int, ...] = (0,)
        self.design = Design(project, 0)

    def _show(self, state: State) -> None:
        self.project, self.selection = state
        self.design = Design(self.project, self.selection[0])
        self.changed.emit()

    def load(self, project: Project, path: Path | None, saved: bool = True, fingerprint: str = "") -> None:
        self.path, self.fingerprint = path, fingerprint
        self.history.clear()
        if not saved:
            self.history.resetClean()
        self._show(State(project, (0,)))

    def saved_as(self, path: Path, fingerprint: str) -> None:
        self.path, self.fingerprint = path, fingerprint
        self.history.setClean()
        self.changed.emit()

    def select(self, selection: Sequence[int]) -> None:
        if selection and tuple(selection) != self.selection:
            self._show(State(self.project, tuple(selection)))

    def commit(self, project: Project, text: str, gesture: object = None, selection: Sequence[int] = ()) -> None:
        if project != self.project:
            after = State(project, tuple(selection) or self.selection)
            self.history.push(_Edit(self._show, State(self.project, self.selection), after, text, gesture))

    def change_entry(self, text: str, **changes: Any) -> None:
        self.commit(self.project.with_entry(self.selection[0], **changes), text)

    def set_splice(self, splice: Splice, text: str, gesture: object = None) -> None:
        """Replace the splice on show, which becomes the only one selected."""
        project = self.project.with_entry(self.selection[0], splice=splice, drafts=())
        self.commit(project, text, gesture, self.selection[:1])

    def _each(self, change: Callable[[Entry], Entry], only_first: bool = False) -> Project:
        entries = list(self.project.entries)
        for index in self.selection[: 1 if only_first else None]:
            entries[index] = change(entries[index])
        return self.project.replace(entries=tuple(entries))

    def set_input(self, name: str, value: Any, gesture: object = None) -> None:
        def change(entry: Entry) -> Entry:
            splice = edits.edited(entry.splice, name, value, self.project.units)
            return dataclasses.replace(entry, splice=splice, drafts=tuple(d for d in entry.drafts if d[0] != name))

        before = self.design.inputs
        self.commit(self._each(change, name == "mark"), f"Change {SPECS[name].label.lower()}", gesture)
        if (before.material == "steel") != ((material := self.design.inputs.material) == "steel"):
            self.noticed.emit(
                [f"The bar is now {material}, so its strength and modulus were reset. Check them, or undo."]
            )

    def type_number(self, name: str, text: str, gesture: object = None) -> None:
        """Take what was typed. Text that is not a number is kept as a draft, which blocks the result."""
        spec = SPECS[name]
        try:
            value = spec.number(text, spec.kind.unit(self.project.units)) if text.strip() else None
        except ValueError:
            drafted = self._each(
                lambda e: dataclasses.replace(e, drafts=tuple((dict(e.drafts) | {name: text}).items()))
            )
            self.commit(drafted, f"Change {SPECS[name].label.lower()}", gesture)
        else:
            self.set_input(name, value, gesture)

    def choose_bar(self, bar: Bar, own: Sequence[Bar] = ()) -> None:
        """`own` is the user's bar or whole product. The project gets a copy, so that it opens the same anywhere."""

        def change(entry: Entry) -> Entry:
            if (entry.splice.inputs.material == "steel") != (bar.material == "steel"):
                return entry
            splice = entry.splice
            if splice.inputs.material == bar.material != "steel" and any(
                b.name == splice.bar and not b.product for b in self.project.bars
            ):
                splice = splice.replace(modulus=None, tensile_strength=None)  # They were another product's.
            splice = edits.with_bar(splice, bar, self.project.units)
            return dataclasses.replace(
                entry, splice=splice, drafts=tuple(d for d in entry.drafts if d[0] not in BAR_INPUTS)
            )

        project = self._each(change)
        self.commit(project.with_bars(own), "Change bar")

    def choose_other_bar(self, bar: Bar | None) -> None:
        def change(entry: Entry) -> Entry:
            return dataclasses.replace(entry, splice=edits.with_other_bar(entry.splice, bar, self.project.units))

        self.commit(self._each(change), "Change the other bar")

    def mixed(self, names: Sequence[str]) -> set[str]:
        """Those of the inputs that differ among the selected splices."""
        first, *others = (self.project.entries[index].splice.inputs for index in self.selection)
        return {name for name in names if any(getattr(values, name) != getattr(first, name) for values in others)}

    def pin(self) -> None:
        pins = self.design.entry.pins
        if not self.design.problems:
            name = next(f"P{n}" for n in range(1, len(pins) + 2) if all(pin.name != f"P{n}" for pin in pins))
            self.change_entry("Pin design", pins=(*pins, Pin(name, self.design.splice)))

    def insert(self, new: Sequence[Entry], text: str, at: int | None = None, own: Sequence[Bar] = ()) -> None:
        entries = self.project.entries
        at = max(self.selection) + 1 if at is None else at
        project = self.project.replace(entries=(*entries[:at], *new, *entries[at:])).with_bars(own)
        self.commit(project, text, selection=(at,))

    def _free_marks(self, likes: Iterable[str]) -> list[str]:
        return edits.next_marks(likes, set(map(self.project.mark, range(len(self.project.entries)))))

    def add(self) -> None:
        splice = edits.worked_case(self.project.units, self._free_marks(["B1"])[0])
        self.insert([Entry(edits.with_default_product(splice, self.project))], "Add splice")

    def duplicate(self) -> None:
        indices = sorted(self.selection)
        entries = [self.project.entries[index] for index in indices]
        copies = [
            dataclasses.replace(entry, splice=entry.splice.replace(mark=mark), sets_schedule=False)
            for entry, mark in zip(entries, self._free_marks(map(self.project.mark, indices)), strict=True)
        ]
        self.insert(copies, "Duplicate")

    def delete(self) -> None:
        """A project always keeps one splice."""
        gone = set(self.selection)
        if kept := tuple(entry for index, entry in enumerate(self.project.entries) if index not in gone):
            self.commit(self.project.replace(entries=kept), "Delete", selection=(min(*gone, len(kept) - 1),))

    def move(self, by: int) -> None:
        """Move the selected splices one place up (-1) or down (1)."""
        entries = list(self.project.entries)
        if all(0 <= index + by < len(entries) for index in self.selection):
            for index in sorted(self.selection, reverse=by > 0):
                entries[index], entries[index + by] = entries[index + by], entries[index]
            self.commit(self.project.replace(entries=tuple(entries)), "Reorder", None, [i + by for i in self.selection])
