"""The project's splices. A row is calculated when it is first seen, and again only if its splice changes."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from frpgui.analysis.design import Design
from frpgui.analysis.wording import headline
from frpgui.jobs.summary import VERDICT_COLOURS
from frpgui.model.project import Entry
from frpgui.ui.document import Document
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.controls import style_table, tooltip
from frpgui.ui.widgets.painting import text_size

Index = QModelIndex | QPersistentModelIndex
_ROLE = Qt.ItemDataRole
_HEADER = ("Mark", "Specify", "Util.", "Status")
_ROOT = QModelIndex()


class _Model(QAbstractTableModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._count = 0
        self._criteria: tuple[object, ...] = ()
        self._rows: dict[int, tuple[Entry, tuple[str, ...]]] = {}

    def refresh(self) -> None:
        p = self._document.project
        if (criteria := (p.units, p.bases, p.step)) != self._criteria:
            self._criteria, self._rows = criteria, {}
        if len(p.entries) != self._count:
            self.beginResetModel()
            self._count, self._rows = len(p.entries), {}
            self.endResetModel()
        else:
            self.dataChanged.emit(self.index(0, 0), self.index(self._count - 1, len(_HEADER) - 1))

    def _row(self, index: int) -> tuple[str, ...]:
        """The cells, then the colour and the tooltip."""
        project = self._document.project
        entry = project.entries[index]
        if index not in self._rows or self._rows[index][0] is not entry:
            a = Design(project, index)
            if a.problems:
                cells = (a.mark, "", "", "Bad input", "bad", "Select it to see what to mend.")
            else:
                basis, rounded = a.basis, a.basis.rounded(project.step)
                cells = (
                    a.mark,
                    "none" if rounded is None else basis.length(rounded),
                    basis.utilisation,
                    basis.status + " ⚠" * bool(basis.warnings),
                    VERDICT_COLOURS[basis.verdict],
                    "\n".join(
                        [
                            f"{basis.name}. {headline(basis)}",
                            *(f"⚠ {flag.text}" for flag in basis.flags if flag.text not in headline(basis)),
                        ]
                    ),
                )
            self._rows[index] = entry, cells
        return self._rows[index][1]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_HEADER)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        return _HEADER[section] if role == _ROLE.DisplayRole and orientation == Qt.Orientation.Horizontal else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags if index.column() else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if index.row() >= len(self._document.project.entries):
            return None
        if role in (_ROLE.DisplayRole, _ROLE.EditRole):
            return self._row(index.row())[index.column()]
        if role == _ROLE.ForegroundRole and index.column() == 3:
            return theme.colour(self._row(index.row())[4])
        if role == _ROLE.TextAlignmentRole and index.column() in (1, 2):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return tooltip(self._row(index.row())[5]) if role == _ROLE.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = _ROLE.EditRole) -> bool:
        project = self._document.project
        splice = project.entries[index.row()].splice.replace(mark=str(value).strip() or None)
        self._document.commit(project.with_entry(index.row(), splice=splice), "Rename")
        return True


class SpliceList(QTableView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._model, self._syncing = document, _Model(document), False
        style_table(self, "Splices")
        self.setModel(self._model)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked | QAbstractItemView.EditTrigger.EditKeyPressed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.horizontalHeader().setStretchLastSection(False)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for index, width in {1: 5.6, 2: 3.2, 3: 8.6}.items():
            self.setColumnWidth(index, round(width * text_size()))
        self.selectionModel().selectionChanged.connect(self._selected)

    def _rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        return sorted({row for n in range(spans.count()) for row in range(spans.at(n).top(), spans.at(n).bottom() + 1)})

    def _selected(self) -> None:
        if not self._syncing:
            rows, shown = self._rows(), self._document.selection[0]
            self._document.select(sorted(rows, key=lambda row: row != shown))

    def rename(self) -> None:
        self.edit(self._model.index(self._document.selection[0], 0))

    def refresh(self) -> None:
        selection = self._document.selection
        self._syncing = True
        self._model.refresh()
        if self._rows() != sorted(selection):
            wanted, chosen, rows = QItemSelection(), self.selectionModel(), set(selection)
            starts = sorted(row for row in rows if row - 1 not in rows)
            ends = sorted(row for row in rows if row + 1 not in rows)
            for start, end in zip(starts, ends, strict=True):
                wanted.select(self._model.index(start, 0), self._model.index(end, len(_HEADER) - 1))
            chosen.setCurrentIndex(self._model.index(selection[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate)
            chosen.select(wanted, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._syncing = False
        self.setVisible(len(self._document.project.entries) > 1)
