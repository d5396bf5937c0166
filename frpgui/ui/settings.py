"""What is remembered between runs: layout, theme, region, units, recent files, company, mappings and own bars.

What reads and writes files is imported on first use, as it would delay the first result.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings

from frpgui.files import home
from frpgui.formula.units import System
from frpgui.model.bars import Bar, merged
from frpgui.model.problems import InputError
from frpgui.model.project import TitleBlock
from frpgui.model.regions import REGIONS, Region

if TYPE_CHECKING:
    from frpgui.files.tables.mapping.choices import Mapping

_MOST_RECENT = 8
_UNASKED = "ask"


def _mapping_key(headings: Sequence[str]) -> str:
    import hashlib

    return "mappings/" + hashlib.sha256("\t".join(headings).casefold().encode("utf-8", "replace")).hexdigest()[:24]


def _library() -> tuple[Bar, ...]:
    if not home.library_path().exists():
        return ()
    from frpgui.files import projects

    return projects.load_library(home.library_path())


class Settings:
    def __init__(self) -> None:
        self._store = QSettings(str(home.home() / "settings.ini"), QSettings.Format.IniFormat)
        if not self._store.allKeys():  # Anyone who has settings from an earlier version is not asked.
            self.set("region", _UNASKED)
        self.bars: tuple[Bar, ...] = ()
        self.library_fault = ""
        try:
            self.bars = _library()
        except InputError as error:
            self.library_fault = str(error)

    def text(self, key: str, default: str = "") -> str:
        value = self._store.value(key, default)
        return value if isinstance(value, str) else default

    def data(self, key: str) -> QByteArray:
        value = self._store.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def set(self, key: str, value: str | QByteArray) -> None:
        self._store.setValue(key, value)
        self._store.sync()

    @property
    def units(self) -> System:
        return "us" if self.text("units") == "us" else "si"

    @property
    def first_run(self) -> bool:
        """Whether the user has yet to say where they design."""
        return self.text("region") == _UNASKED

    @property
    def region(self) -> Region:
        """The user's region. Until one is chosen: the ACI codes and US bar sizes, on paper to suit the units."""
        return REGIONS.get(self.text("region")) or REGIONS["us"]._replace(paper=None)

    def choose_region(self, key: str) -> None:
        self.set("region", key)
        self.set("units", REGIONS[key].units)

    @property
    def recent(self) -> list[Path]:
        return [Path(line) for line in self.text("recent").splitlines()]

    def remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.resolve(), *self.recent]))[:_MOST_RECENT]
        self.set("recent", "\n".join(map(str, paths)))

    @property
    def title(self) -> TitleBlock:
        return TitleBlock(company=self.text("company"), logo=bytes(self.data("logo").data()))

    def remember_company(self, title: TitleBlock) -> None:
        self.set("company", title.company)
        self.set("logo", QByteArray(title.logo))

    def mapping(self, headings: Sequence[str]) -> Mapping:
        """How a table with these headings was last read."""
        import msgspec

        from frpgui.files.tables.mapping.choices import Mapping

        try:
            return msgspec.json.decode(bytes(self.data(_mapping_key(headings)).data()), type=Mapping)
        except msgspec.DecodeError:
            return Mapping()

    def remember_mapping(self, headings: Sequence[str], mapping: Mapping) -> None:
        import msgspec

        if kept := dataclasses.replace(mapping, sheet=None):
            self.set(_mapping_key(headings), QByteArray(msgspec.json.encode(kept)))
        else:
            self._store.remove(_mapping_key(headings))

    def change_bars(self, add: Sequence[Bar] = (), remove: Sequence[Bar] = ()) -> None:
        """Edit the bar library. It is read again first, so that a changed or damaged file is not overwritten."""
        from frpgui.files import projects

        with home.changing(home.library_path()):
            bars = merged([bar for bar in _library() if bar not in remove], add)
            projects.save_library(bars, home.library_path())
        self.bars = bars
