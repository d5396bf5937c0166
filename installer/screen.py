"""A virtual X screen with a window manager, and the keystrokes and screenshots that the checks need on it."""

import os
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from installer.smoke import is_pdf
from installer.tools import Failure, expect, need, run

PATIENCE_S = 120
PROJECT_NAME = "Pont de l'Île-d'Orléans"


def wait_for(holds: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not holds():
        expect(time.monotonic() < deadline, f"Waited {PATIENCE_S} s for {what}.")
        time.sleep(0.25)


@contextmanager
def started(*command: str | Path, env: Mapping[str, str], log: Path) -> Iterator[subprocess.Popen[bytes]]:
    """A program that runs until the block ends, if it does not stop first."""
    # Through pipes, because under wine 8 Python cannot start with a Unix file as a standard stream.
    process = subprocess.Popen(
        command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )

    def record() -> None:
        for line in process.stdout or ():
            with log.open("ab") as file:
                file.write(line)

    threading.Thread(target=record, daemon=True).start()
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


class Screen:
    def __init__(self, display: str, out: Path) -> None:
        self.display, self.out = display, out
        self.env = {**os.environ, "DISPLAY": display, "LC_ALL": "C.UTF-8"}

    def xdotool(self, *arguments: str) -> str:
        return run("xdotool", *arguments, env=self.env, timeout=PATIENCE_S)

    def find(self, title: str) -> str | None:
        """A visible window whose title contains `title`."""
        try:
            windows = self.xdotool("search", "--onlyvisible", "--name", ".").split()
            return next((window for window in windows if title in self.xdotool("getwindowname", window)), None)
        except Failure:  # There is none yet, or one closed while they were being read.
            return None

    def focus(self, title: str) -> None:
        self.wait_until(lambda: self.find(title), f"a window called {title!r}")
        time.sleep(2)  # For it to be painted and to take keys.
        self.xdotool("windowactivate", "--sync", self.find(title) or "")

    def dismiss(self, title: str, key: str = "Escape") -> None:
        self.xdotool("key", key)
        self.wait_until(lambda: not self.find(title), f"{title!r} to close")

    def shoot(self, name: str) -> None:
        run("import", "-window", "root", self.out / f"{name}.png", env=self.env)

    def show_dialog(self, keys: str, title: str, name: str) -> None:
        """From the project's window: open a dialog, photograph it and close it."""
        self.focus(PROJECT_NAME)
        self.xdotool("key", "--delay", "400", *keys.split())
        self.focus(title)
        self.shoot(name)
        self.dismiss(title)

    def use_window(self, pdf_as_typed: str) -> None:
        """With the project open: photograph it, save its sheet as window.pdf, and open Preview and About."""
        self.focus(PROJECT_NAME)
        self.shoot("window")
        self.xdotool("key", "ctrl+e")
        self.focus("Save the calculations")
        self.xdotool("key", "ctrl+a")
        self.xdotool("type", "--delay", "30", pdf_as_typed)
        self.dismiss("Save the calculations", "Return")
        self.wait_until(lambda: is_pdf(self.out / "window.pdf"), "the window to write its sheet")
        self.show_dialog("ctrl+p", "Preview", "preview")
        self.show_dialog("alt+h a", "About frpgui", "about")

    def quit_window(self, title: str = PROJECT_NAME) -> None:
        self.focus(title)
        self.dismiss(title, "ctrl+q")

    def press_until_closed(self, key: str, title: str) -> None:
        def closed() -> bool:
            if window := self.find(title):
                self.xdotool("key", key)
                time.sleep(1)
            return not window

        self.wait_until(closed, f"{title!r} to close")

    def wait_until(self, holds: Callable[[], object], what: str) -> None:
        """If it never does, failure.png shows what was on the screen."""
        try:
            wait_for(holds, what)
        except Failure:
            self.shoot("failure")
            raise


@contextmanager
def virtual_screen(out: Path) -> Iterator[Screen]:
    """A 1366x768 screen. Screenshots go to `out`."""
    need({"Xvfb": "xvfb", "openbox": "openbox", "xdotool": "xdotool", "import": "imagemagick"})
    free = [number for number in range(70, 80) if not Path(f"/tmp/.X{number}-lock").exists()]
    expect(free, "X displays :70 to :79 are all in use.")
    screen, log = Screen(f":{free[0]}", out), out / "screen.log"
    with started("Xvfb", screen.display, "-screen", "0", "1366x768x24", "-noreset", env=screen.env, log=log):
        wait_for(Path(f"/tmp/.X11-unix/X{free[0]}").exists, "Xvfb to start")
        with started("openbox", env=screen.env, log=log):
            yield screen
