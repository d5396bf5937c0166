"""The options kept for a splice, side by side with its current design."""

import dataclasses
from collections.abc import Iterator

from PySide6.QtWidgets import QInputDialog

from frpgui.figures.blocks import Strip, Typesetter
from frpgui.figures.content import strips
from frpgui.presentation.options import options_across, options_blocks
from frpgui.ui.tabs.base import Context, Tab
from frpgui.ui.widgets.controls import Choice, button, column, row
from frpgui.ui.widgets.page import Page

_EMPTY = (
    "Keep the design as an option, change it, and compare the two here. Make it fit can add options too. Each has its "
    "own color on the plots, and is saved with the project."
)


class OptionsTab(Tab):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.page = Page("Options side by side")
        self.choice = Choice("Option")
        self.choice.setMinimumContentsLength(12)
        self._keep = button("Keep as option", self.document.keep_option)
        self._others = [
            button("Use it", self.use, "Make this option the current design"),
            button("Rename…", self._rename),
            button("Remove", self.remove),
        ]
        self.setLayout(column(row(self._keep, self.choice, *self._others, grow=self.choice), self.page, margin=4))

    def use(self) -> None:
        self.document.use_option(self.document.design.entry.pins[self.choice.value])

    def remove(self) -> None:
        options, at = self.document.design.entry.pins, self.choice.value
        self.document.change_entry("Remove option", pins=options[:at] + options[at + 1 :])

    def _rename(self) -> None:
        options, at = list(self.document.design.entry.pins), self.choice.value
        name, accepted = QInputDialog.getText(self, "Rename option", "Name", text=options[at].name)
        if accepted and name.strip():
            options[at] = dataclasses.replace(options[at], name=name.strip())
            self.document.change_entry("Rename option", pins=tuple(options))

    def refresh(self) -> None:
        design = self.document.design

        def content(typesetter: Typesetter) -> Iterator[Strip]:
            if not design.entry.pins:
                yield from typesetter.paragraph(_EMPTY)
            yield from strips(typesetter, options_blocks(design, options_across(typesetter)))

        self.page.set_content(content)
        self.choice.offer(enumerate(option.name for option in design.entry.pins))
        self._keep.setEnabled(not design.problems)
        for each in (self.choice, *self._others):
            each.setEnabled(bool(design.entry.pins))
