"""Opens the window, or says what the machine lacks for it."""

import gc
import os
import sys
from pathlib import Path

from frpgui.model.problems import InputError

LINUX_PACKAGES = (
    "libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 "
    "libxcb-keysyms1 libxcb-shape0 libxcb-image0 libxcb-render-util0"
)
ADVICE = (
    f"On Debian or Ubuntu, install the libraries that Qt needs with: sudo apt install {LINUX_PACKAGES}\n"
    "`frpgui check` and `frpgui report` work without them."
)


def open_window(path: Path | None) -> int:
    if path is not None and not path.is_file():
        raise InputError(f"Cannot read {path}: there is no such file.")
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform.startswith("linux") and not any(map(os.environ.get, screens)):
        raise InputError(
            "There is no display to open the window on. Run frpgui from a desktop session (or through ssh -X), or use "
            "`frpgui check` and `frpgui report`, which need none."
        )
    gc.disable()  # Starting makes no garbage worth the search. The window turns this on again once it has loaded.
    try:
        from frpgui.ui.app import run
    except ImportError as error:
        gc.enable()
        raise InputError(f"The window cannot start: {error}\n{ADVICE}") from error
    return run(path, ADVICE)
