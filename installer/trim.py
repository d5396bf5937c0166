"""Which of the dependencies' files are shipped. One set of rules serves Windows, Linux and macOS."""

import re
from fnmatch import fnmatchcase

# pyqtgraph imports the two OpenGL modules even though nothing is drawn with them.
QT_MODULES = ("Core", "Gui", "Widgets", "OpenGL", "OpenGLWidgets", "Svg", "Pdf", "PdfWidgets", "PrintSupport")
# Libraries that those link to. Network is there only because Pdf does; its bindings and TLS plugins are left out.
QT_LIBRARIES = (*QT_MODULES, "DBus", "Network", "XcbQpa")
QT_PLUGINS = (
    "platforms/*qwindows.*", "platforms/*qxcb.*", "platforms/*qcocoa.*", "platforms/*qoffscreen.*",
    "imageformats/*qjpeg.*", "imageformats/*qsvg.*", "iconengines/*", "printsupport/*", "styles/*",
    "platforminputcontexts/*compose*", "platforminputcontexts/*ibus*", "platformthemes/*xdgdesktopportal*",
)  # fmt: skip
_PYSIDE_SUPPORT = ("*.py", "*pyside6.abi3.*", "libicu*", "msvcp140*.dll", "vcruntime140*.dll", "concrt140.dll")

# Modules that something imports only for a feature that frpgui does not use.
UNUSED_MODULES = (
    "ssl", "_ssl", "_hashlib", "sqlite3", "_sqlite3", "tkinter", "readline", "curses", "_curses", "setuptools",
    "PIL._avif", "PIL.AvifImagePlugin", "PIL._webp", "PIL.WebPImagePlugin", "PIL._imagingtk", "PIL.ImageQt",
    "numpy.f2py", "numpy.distutils", "numpy._pyinstaller", "pyqtgraph.examples", "pyqtgraph.opengl",
    "ezdxf.addons.drawing", "ezdxf.addons.browser", "lxml.html", "lxml.isoschematron", "lxml.objectify",
)  # fmt: skip
_UNUSED_FILES = (
    "bin/*", "*.dist-info/*", "*/tests/*", "*/include/*", "*.pyi", "*.lib", "*.a", "*.pxd", "*.h", "*.cmake",
    "*.c", "*.pyx", "*.pxi", "share/*", "lxml/includes/*",
    "reportlab/fonts/*", "libssl-*.dll", "libcrypto-*.dll", "pythonw.exe",
    *(name.replace(".", "/") + ending for name in UNUSED_MODULES for ending in (".*", "/*")),
)  # fmt: skip


def keep(path: str) -> bool:
    """Whether to ship a file, given its path from site-packages or the runtime's folder, with forward slashes."""
    if any(fnmatchcase(path, pattern) for pattern in _UNUSED_FILES):
        return False
    if library := re.search(r"(?:^|/)(?:(?:lib)?Qt6(\w+)\.(?:dll|so)|Qt(\w+)\.framework/)", path):
        return (library[1] or library[2]) in QT_LIBRARIES
    if not path.startswith("PySide6/"):
        return True
    inside = re.sub(r"^PySide6/(Qt/(lib/)?)?", "", path)
    if inside.startswith("plugins/"):
        return any(fnmatchcase(inside, f"plugins/{pattern}") for pattern in QT_PLUGINS)
    if module := re.fullmatch(r"Qt(\w+)\.(?:abi3\.so|pyd)", inside):
        return module[1] in QT_MODULES
    if "/" in inside:
        return inside.startswith("support/")
    return any(fnmatchcase(inside, pattern) for pattern in _PYSIDE_SUPPORT)
