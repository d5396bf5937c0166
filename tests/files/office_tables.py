"""Small tables in US units, written with bars between their cells, and how to read them."""

from frpgui.files.tables.formats.sources import from_text
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read

KSI, INCH = 6.894757, 25.4
HEAD, ROW = "Mark|Bar|Spacing (in)|Cover (in)|f'c (psi)|Lap (in)", "|#5|12|2|4000|30"
STEEL = f"{HEAD}|fy (ksi)", f"S1{ROW}|60", f"S2{ROW}|60"
NOTES = 'Grade 60, 1 1/2" clear cover, 6" min. bar spacing'
BARE = "Mark|Bar|Spacing (in)|Lap (in)", "S1|#5|12|30"


def table(*lines, **mapping):
    return read(from_text("\n".join(lines).replace("|", "\t")), "us", mapping=Mapping(**mapping))


def values(names, *lines, **mapping):
    """The values of the named inputs, splice after splice."""
    splices = table(*lines, **mapping).checked().batch.splices()
    return [getattr(splice.inputs, name) for splice in splices for name in names.split()]
