"""The lap schedule's own covers, spacing and materials, as a form."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from frpgui.formula.numbers import significant
from frpgui.formula.units import System
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.ui.widgets.controls import Choice, label, named, tooltip

_OF_EACH_SIZE = (SPEC.modulus, SPEC.tensile_strength)


class ScheduleForm(QWidget):
    """`changed` is called with an input's name and value, and with the editor that is being typed in, if one is.

    The name is empty if what was typed is not a number.
    """

    def __init__(self, changed: Callable[[str, Any, object], None]) -> None:
        super().__init__()
        self._changed = changed
        self._units: System = "si"
        self.editors: dict[str, QLineEdit | Choice] = {}
        self.faults: dict[str, str] = {}
        """For each input whose text is not a number, why not."""
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 4, 0)
        self.rows.setVerticalSpacing(3)
        self._labels = {name: label() for name, spec in SPECS.items() if spec.numeric or spec.choices}
        for name, caption in self._labels.items():
            spec = SPECS[name]
            editor: QLineEdit | Choice
            if spec.numeric:
                editor = QLineEdit()
                editor.textEdited.connect(partial(self._typed, spec))
            else:
                editor = Choice(spec.label, chosen=partial(self._chosen, name))
            self.editors[name] = named(editor, f"Schedule: {spec.label}", tooltip(spec.help))
            self.rows.addRow(caption, editor)

    def _chosen(self, name: str, word: str | None) -> None:
        self._changed(name, word, None)

    def _typed(self, spec: Spec, text: str) -> None:
        try:
            value = spec.number(text, spec.kind.unit(self._units)) if text.strip() else None
        except ValueError as error:
            self.faults[spec.name] = f"{spec.label}: {error}."
            self._changed("", None, self.editors[spec.name])
        else:
            self.faults.pop(spec.name, None)
            self._changed(spec.name, value, self.editors[spec.name])

    def display(self, inputs: Splice, stated: list[Spec], units: System, typing: object) -> None:
        """Show these inputs, leaving the text alone in the editor that is being typed in."""
        self._units, v = units, inputs.inputs
        self.faults = {name: fault for name, fault in self.faults.items() if SPECS[name] in stated}
        for name, editor in self.editors.items():
            spec = SPECS[name]
            self.rows.setRowVisible(editor, spec in stated or editor is typing)
            if spec not in stated:
                continue
            unit = spec.kind.unit(units)
            self._labels[name].setText(f"{v.label(spec)} ({unit})" if unit else v.label(spec))
            if isinstance(editor, Choice):
                blank = [(None, spec.blank.capitalize())] if spec.blank else []
                editor.offer([*blank, *v.choices(spec).items()])
                editor.pick(getattr(v, name))
            elif editor is not typing and name not in self.faults:
                value = getattr(inputs, name)
                editor.setText("" if value is None else significant(spec.kind.shown(value, units), 6))
                own = spec in _OF_EACH_SIZE and v.is_frp
                editor.setPlaceholderText("each size's own" if own else spec.show(getattr(v, name), units))
