"""Fixed splices, in round numbers, that between them take every branch of the design codes.

They give each provision a worked example, and the tests record its answers to them. Add to them freely, but do not
change or remove one: its recorded answers are what show that a confirmed rule is still the same.
"""

from typing import Any

from frpgui.formula.units import CONCRETE_STRESS, STRESS, System
from frpgui.methods.method import Method
from frpgui.model.inputs import SPEC
from frpgui.model.splice import Splice

_SECTION = {"width": 400, "height": 500, "spliced_bars": 2}
_TIES = {"stirrup_material": "steel", "stirrup_area": 100, "stirrup_spacing": 150, "stirrup_strength": 400}
_DEVELOPED = {"job": "development", "embedment": 250}
_JOBS: tuple[dict[str, Any], ...] = (
    {},
    _DEVELOPED,
    _DEVELOPED | {"end": "hook-90"},
    {"force": "compression"},
)
_CHANGES: tuple[dict[str, Any], ...] = (
    {},
    {"top_bar": True},
    {"splice_class": "A"},
    {"coating": "epoxy"},
    {"coating": "epoxy", "top_bar": True},
    {"coating": "epoxy", "cover": 100, "clear_spacing": 200},
    _TIES | {"cover": 25},
    _TIES | {"cover": 25, "stirrup_material": "GFRP", "stirrup_bend": 3, "tensile_strength": 600},
    *({"fc": fc} for fc in (15, 20, 21, 25, 50, 55, 65, 70, 95)),
    *({"bar_diameter": d_b} for d_b in (6, 10, 19, 20, 25, 32, 33, 36, 38, 43)),
    *({"cover": cover} for cover in (20, 60, 100)),
    *({"clear_spacing": gap} for gap in (20, 40, 130)),
    *({"tensile_strength": f} for f in (300, 410, 430, 530, 550, 560, 610, 690, 720, 1030, 1050, 1500)),
    *({"bar_stress": f} for f in (100, 300)),
    *({"density": word} for word in ("semi-low", "low")),
    *({"lap_offset": offset} for offset in (60, 70, 100, 200)),
    *({"bond_factor": k} for k in (0.5, 1)),
    {"other_bar_diameter": 20},
    {"other_bar_diameter": 30},
    {"modulus": 44000},
    {"height": 80},
    *({"exposure": word, "bar_diameter": d_b} for word in ("exposed", "ground") for d_b in (16, 19)),
    *(_SECTION | {"member": word, "clear_spacing": None} for word in ("beam", "column")),
    *(_SECTION | _TIES | {"member": "beam", "clear_spacing": None, "tensile_strength": f} for f in (530, 550)),
    *({"member": "slab", "bar_spacing": 200, "slab_mat": "top", "height": height} for height in (300, 310)),
    *(_TIES | {"bar_diameter": 20, "cover": 60, "stirrup_spacing": spacing} for spacing in (60, 240, 260)),
    *({"tensile_strength": 550, "clear_spacing": gap} for gap in (116, 122)),
    *({"share_spliced": share} for share in (20, 33, 60)),
    *({"splice_class": "A", "share_spliced": share} for share in (50, 51)),
    {"cover": 70, "clear_spacing": 200},
    {"tensile_strength": 690, "fc": 20},
)
_FRP_ONLY: tuple[dict[str, Any], ...] = (
    *(
        {"material": word, "exposure": where}
        for word in ("GFRP", "CFRP", "AFRP", "BFRP")
        for where in ("interior", "exposed")
    ),
    *({"surface": word} for word in SPEC.surface.choices),
    *(_SECTION | {"stress_from": "section", "fc": fc} for fc in (25, 40, 70)),
    *(
        _SECTION | {"stress_from": "section", "height": height, "spliced_bars": 3, "clear_spacing": 50}
        for height in (150, 220)
    ),
    _SECTION | {"moment": 50},
    _SECTION | {"moment": 20, "splice_class": "A"},
    *(_SECTION | _DEVELOPED | {"develops_at": at, "shear": 100, "embedment": 600} for at in ("support", "inflection")),
    *(
        _SECTION | {"stress_from": "section", "section_code": code, "height": height}
        for code in ("aci", "csa")
        for height in (500, 150)
    ),
)


def _base(method: Method, units: System) -> Splice:
    steel = method.family == "steel"
    splice = Splice(
        material="steel" if steel else "GFRP",
        bar_diameter=16,
        bar_area=None,
        modulus=50000,
        fc=30,
        cover=40,
        clear_spacing=100,
        tensile_strength=420 if steel else 800,
        lap_length=1000,
    )
    if units == "si":
        return splice
    strength, fc = STRESS.stored(60 if steel else 100, units), CONCRETE_STRESS.stored(4000, units)
    return splice.replace(
        bar_diameter=15.875, fc=fc, cover=38.1, clear_spacing=101.6, tensile_strength=strength, lap_length=1016
    )


def probe_splices(method: Method, units: System) -> list[Splice]:
    """Every probe for a method's kind of bar, valid or not, the plainest first."""
    base, changes = _base(method, units), [job | change for change in _CHANGES for job in _JOBS]
    return [base.replace(**change) for change in (*changes, *(_FRP_ONLY if method.family == "frp" else ()))]
