"""Previews a PDF, and prints it through the system's dialog."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import QBuffer, QByteArray, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageLayout, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QCheckBox, QProgressDialog, QWidget

from frpgui.files import atomic
from frpgui.ui.dialogs.base import Dialog, run
from frpgui.ui.widgets.controls import Choice, button, column, label, named, row
from frpgui.ui.widgets.progress import waiting
from frpgui.ui.widgets.prompts import reporting, save_path, tell

Made = tuple[bytes, list[str]]
"""A file's content, and any notices for the user."""
_PRINT_DPI = 400
_ZOOMS = ((0, "Page width"), (-1, "Whole page"), (1, "100%"), (1.5, "150%"), (2, "200%"))


def _pages_to_send(printer: QPrinter, count: int) -> list[int]:
    """Qt leaves the order of the pages to the program, and the copies too unless the printer makes them itself."""
    ranges = printer.pageRanges()
    pages = [n for n in range(count) if ranges.isEmpty() or ranges.contains(n + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = range(1 if printer.supportsMultipleCopies() else printer.copyCount())
    if printer.collateCopies():
        return [page for _ in copies for page in pages]
    return [page for page in pages for _ in copies]


class PreviewDialog(Dialog):
    """`further` names pages that can be added, and `remake` gives the PDF with those that are chosen."""

    def __init__(
        self,
        parent: QWidget,
        content: bytes,
        name: str,
        notices: list[str],
        further: Sequence[str] = (),
        remake: Callable[[QWidget, Collection[str]], Made | None] = lambda parent, chosen: None,
        edit_title: Callable[[QWidget], object] = lambda parent: None,
    ) -> None:
        super().__init__(parent, "Preview", size=(900, 900))
        self._name, self._remake, self._edit_title = name, remake, edit_title
        self.pdf, self._buffer = QPdfDocument(self), QBuffer(self)
        self.view = named(QPdfView(self), "Pages")
        self.view.setDocument(self.pdf)
        self.view.setPageMode(QPdfView.PageMode.MultiPage)
        self._zoom(0)
        self._sheets, self._notices = Choice("Sheet", chosen=self._go), label(wrap=True)
        self.view.pageNavigator().currentPageChanged.connect(self._sheets.pick)
        zoom = Choice("Zoom", _ZOOMS, self._zoom)
        for choice in (self._sheets, zoom):
            choice.setMinimumContentsLength(14)
        self.further = {title: QCheckBox(title) for title in further}
        for box in self.further.values():
            box.clicked.connect(lambda _, box=box: self._choose(box))
        buttons = button("&Print…", self._print), button("&Save PDF…", self.save), button("Close", self.accept)
        self.title_block = button("&Title block…", self._change_title)
        top = row(self._sheets, zoom, None, self.title_block, *buttons)
        choices = [row(label("Also print:"), *self.further.values(), None)] if further else []
        self.setLayout(column(top, *choices, self._notices, self.view, grow=self.view, margin=6))
        self._show(content, notices)

    def _show(self, content: bytes, notices: list[str]) -> None:
        self._content = content
        self.pdf.close()
        self._buffer.close()
        self._buffer.setData(QByteArray(content))
        self._buffer.open(QBuffer.OpenModeFlag.ReadOnly)
        self.pdf.load(self._buffer)
        count = self.pdf.pageCount()
        self._sheets.offer([(n, f"Sheet {n + 1} of {count}") for n in range(count)])
        self._sheets.pick(0)
        self._notices.setText("\n".join(f"⚠ {notice}" for notice in notices))
        self._notices.setVisible(bool(notices))

    def _show_again(self) -> bool:
        if made := self._remake(self, [title for title, box in self.further.items() if box.isChecked()]):
            self._show(*made)
        return made is not None

    def _choose(self, clicked: QCheckBox) -> None:
        if not self._show_again():
            clicked.toggle()

    def _change_title(self) -> None:
        self._edit_title(self)
        if not self._show_again():
            self.reject()  # What it shows is out of date.

    def _go(self, page: int) -> None:
        self.view.pageNavigator().jump(page, QPointF())

    def _zoom(self, factor: float) -> None:
        modes = QPdfView.ZoomMode
        self.view.setZoomMode(modes.Custom if factor > 0 else modes.FitInView if factor else modes.FitToWidth)
        if factor > 0:
            self.view.setZoomFactor(factor)

    def save(self) -> None:
        if path := save_path(self, "Save PDF", self._name, {".pdf": "PDF"}):
            with reporting(self):
                atomic.write(path, self._content)

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(self.pdf.pagePointSize(0), QPageSize.Unit.Point))
        printer.setDocName(self._name)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self.pdf.pageCount())
        if run(dialog):
            self.print_to(printer)

    def _pictures(self, pages: Sequence[int]) -> dict[int, QByteArray] | None:
        """Each of these pages as a compressed picture, or None if the user cancels."""
        progress = QProgressDialog("Preparing the pages…", "Cancel", 0, len(pages) + 1, self, minimumDuration=300)
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setValue(0)
        pictures = {}
        for done, page in enumerate(pages, 1):
            image = self.pdf.render(page, (self.pdf.pagePointSize(page) * (_PRINT_DPI / 72)).toSize())
            buffer = QBuffer()
            QImageWriter(buffer, b"png").write(image)
            pictures[page] = buffer.data()
            progress.setValue(done)
            if progress.wasCanceled():
                break
        canceled = progress.wasCanceled()
        progress.reset()
        progress.deleteLater()
        return None if canceled else pictures

    def print_to(self, printer: QPrinter) -> None:
        """Send the pages as pictures, since Qt cannot pass a PDF's vectors on.

        They are all made before the job starts, because on Windows a job that has started cannot be withdrawn.
        """
        pages = _pages_to_send(printer, self.pdf.pageCount())
        if not (pictures := self._pictures(sorted(set(pages)))):
            return
        printer.setFullPage(True)
        painter = QPainter()
        if not painter.begin(printer):
            tell(self, "The printer could not be started. Check that it is connected, or save the PDF and print that.")
            return
        paper = printer.pageLayout().fullRect(QPageLayout.Unit.Inch).size() * printer.resolution()
        with waiting():
            for done, page in enumerate(pages):
                if done:
                    printer.newPage()
                size = self.pdf.pagePointSize(page).scaled(paper, Qt.AspectRatioMode.KeepAspectRatio)
                painter.drawImage(QRectF(QPointF(), size), QImage.fromData(pictures[page]))
            painter.end()
