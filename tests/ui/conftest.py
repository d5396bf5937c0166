import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox

from frpgui.files.home import home
from frpgui.model.project import Project
from frpgui.model.starting_values import new_project
from frpgui.ui.settings import Settings
from frpgui.ui.widgets import theme
from frpgui.ui.window import Window


def _plain(action):
    return action.text().replace("&", "").rstrip("…")


class User:
    """Drives the real widgets. Only the blocking prompts are stood in for, by answers queued beforehand.

    It starts on the worked case, with its lap provided and four methods.
    """

    def __init__(self, qtbot, monkeypatch):
        self.qtbot = qtbot
        self.answers, self.paths, self.dialogs, self.messages, self.windows = [], [], [], [], []

        def prompt(box):
            self.messages.append(box.text() + box.detailedText())
            if len(box.buttons()) > 1 and not box.detailedText():
                wanted = self.answers.pop(0)
                next(button for button in box.buttons() if button.text() == wanted).click()

        def dialog(shown):
            shown.show()
            self.dialogs.pop(0)(shown)
            shown.hide()
            return shown.result()

        monkeypatch.setattr(QMessageBox, "exec", prompt)
        monkeypatch.setattr(QDialog, "exec", dialog)
        for name in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(self.paths.pop(0)), ""))
        theme.apply("light")
        home().mkdir(parents=True, exist_ok=True)
        (home() / "settings.ini").write_text("[General]\nunits=si\n")
        self.start()
        self.document.load(new_project("si").replace(compared=Project.compared), None)

    def start(self):
        self.window = Window(Settings())
        self.windows.append(self.window)
        self.document = self.window.document
        self.window.resize(1366, 738)
        with self.qtbot.waitActive(self.window):
            self.window.show()
            self.window.activateWindow()
        self.qtbot.waitUntil(lambda: self.window.views.tabs["Design"].currentWidget().widget() is not None)
        self.window.setUpdatesEnabled(False)  # Painting is half of an edit's time. A test that looks turns it on.
        self.settle()

    def start_afresh(self, region=None):
        """As on the first run, with the answer to its question if one is given."""
        (home() / "settings.ini").write_text("")
        self.start()
        if region:
            self.window.welcome.buttons[region].click()
            self.settle()

    def settle(self):
        self.qtbot.wait(5)

    def field(self, name):
        return self.window.inputs.fields[name]

    def type(self, where, text):
        editor = self.field(where).editor if isinstance(where, str) else where
        assert editor.isVisible()
        editor.setFocus()
        editor.selectAll()
        self.qtbot.keyClicks(editor, text) if text else self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        self.settle()

    def choose(self, where, text):
        box = self.field(where).editor if isinstance(where, str) else where
        index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0, text
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.settle()

    def action(self, name):
        return next(
            action for action in self.window.findChildren(QAction) if name in (action.iconText(), _plain(action))
        )

    def menu(self, name):
        action = self.action(name)
        assert action.isEnabled()
        action.trigger()
        self.settle()

    def drag(self, widget, start, *stops):
        self.qtbot.mousePress(widget, Qt.MouseButton.LeftButton, pos=start)
        for stop in stops:
            self.qtbot.mouseMove(widget, stop)
        self.qtbot.mouseRelease(widget, Qt.MouseButton.LeftButton, pos=stops[-1])

    @property
    def splice(self):
        return self.document.design.splice

    def open(self, title):
        """A tab, brought to the front. The inputs stay in view."""
        for box in self.window.views.show_inputs.values():
            box.setChecked(True)
        return self.window.views.open(title)

    @property
    def answer(self):
        self.window.views.choose("Design")
        return self.window.views.answer

    @property
    def banner(self):
        return self.answer.page.text()

    @property
    def checks(self):
        return self.open("Checks").page.text()

    @property
    def methods(self):
        return self.open("Compared methods").table

    @property
    def plots(self):
        return self.open("Plots").charts.plots


@pytest.fixture
def user(qtbot, monkeypatch):
    made = User(qtbot, monkeypatch)
    yield made
    for window in made.windows:
        window.document.history.setClean()
        window.close()
        window.deleteLater()
    made.settle()
    assert made.answers == made.paths == made.dialogs == []
