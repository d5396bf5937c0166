# The PyInstaller recipe for Linux and macOS. frozen.py runs it with the staged project's folder as its argument.
import sys
from pathlib import Path

sys.path.append(str(Path(SPECPATH).parent))
from installer import trim
from installer.tools import VERSION

stage = Path(sys.argv[1])
mac = sys.platform == "darwin"
modules = [".".join(path.relative_to(stage).with_suffix("").parts) for path in (stage / "frpgui").rglob("*.py")]
unused_qt = [f"PySide6.Qt{name}" for name in ("Network", "Test", "UiTools", "DBus")]

analysis = Analysis(
    [str(stage / "entry.py")],
    pathex=[str(stage)],
    datas=[(str(stage / "frpgui" / "resources"), "frpgui/resources")],
    # frpgui imports its commands by name, and pyqtgraph does the same with Qt.
    hiddenimports=[name.removesuffix(".__init__") for name in modules if name != "frpgui.__main__"]
    + [f"PySide6.Qt{name}" for name in trim.QT_MODULES],
    excludes=[*trim.UNUSED_MODULES, *unused_qt],
    # Code under the LGPL stays in plain files, outside the executable, so that it can be replaced.
    # python-docx finds its templates by way of its own folders, so those must exist too.
    module_collection_mode={"PySide6": "py", "shiboken6": "py", "bidi": "py", "docx": "py"},
)


def from_the_system(name, source, kind):
    """A Linux library outside Python and the wheels. The .deb depends on its package instead of carrying it."""
    return not mac and kind == "BINARY" and "site-packages" not in Path(source).parts and "libpython" not in name


entries = [entry for entry in analysis.binaries + analysis.datas if not from_the_system(*entry)]
entries = [(name, source, kind) for name, source, kind in entries if trim.keep(name)]
names = {Path(name) for name, _, _ in entries}
# PyInstaller links the wheels' libraries into the top folder. A link goes when its library does.
entries = [(n, source, kind) for n, source, kind in entries if kind != "SYMLINK" or "/" in n or Path(source) in names]

program = EXE(
    PYZ(analysis.pure),
    analysis.scripts,
    exclude_binaries=True,
    name="frpgui",
    console=not mac,
    upx=False,
)
folder = COLLECT(program, entries, name="frpgui", upx=False)
if mac:
    BUNDLE(
        folder,
        name="frpgui.app",
        icon=str(stage / "frpgui.icns"),
        bundle_identifier="frpgui",
        version=VERSION,
        info_plist={
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {"CFBundleTypeName": "frpgui project", "CFBundleTypeExtensions": ["frp"], "CFBundleTypeRole": "Editor"}
            ],
        },
    )
