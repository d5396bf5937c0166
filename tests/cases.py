"""Splices and helpers that several test files share."""

import random
from functools import cache
from pathlib import Path

from pypdf import PdfReader

from frpgui import Splice
from frpgui.analysis.design import Design
from frpgui.jobs import job_of
from frpgui.model.inputs import SPECS
from frpgui.model.project import Entry, Project
from frpgui.model.validation import problems
from frpgui.paths import RESOURCES

FORMATS = Path(__file__).parent / "formats"
SAMPLE = FORMATS / "project-1.frp"
EXAMPLES = RESOURCES / "examples"
INCH, PSI = 25.4, 4.4482216152605 / 25.4**2
REFERENCE = Splice(
    mark="B1", bar_diameter=15.9, bar_area=199, modulus=50000, tensile_strength=800, fc=35, side_cover=40,
    bottom_cover=40, clear_spacing=100, lap_length=1200,
)  # fmt: skip
STEEL = REFERENCE.replace(material="steel", modulus=None, tensile_strength=420, lap_length=500)
WRAPPED = STEEL.replace(lap_length=159, wrap_plies=1, wrap_thickness=0.117, wrap_modulus=240000)
ANCHORED = Splice(
    material="CFRP", bar_diameter=10, modulus=153000, tensile_strength=1725, fc=38.3, side_cover=15, bottom_cover=15,
    width=130, height=230, shear_span=450, extension=220,
)  # fmt: skip
STIRRUPS = {"stirrup_material": "steel", "stirrup_area": 71, "stirrup_spacing": 200, "stirrup_strength": 400}


def project_of(*splices, **settings):
    return Project(tuple(map(Entry, splices)), **settings)


def appraise(splice, **settings):
    return Design(project_of(splice, **settings), 0)


def main_charts(a, evidence):
    return job_of(a.inputs).charts(a, evidence)


def remedies(a, room):
    return job_of(a.inputs).remedies(a, room)


def pages(path):
    """The text of each page of a PDF, with its white space folded."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def _draw(rng, family):
    def maybe(value, chance=0.5):
        return value if rng.random() < chance else None

    def between(low, high):
        return low * (high / low) ** rng.random()

    def one_of(name):
        return rng.choice(list(SPECS[name].choices))

    steel, d_b = family in ("steel", "wrap"), between(6, 40)
    strength = between(250, 600) if steel else between(450, 2200)
    inputs = {
        "material": "steel" if steel else rng.choice(["GFRP", "GFRP", "BFRP", "CFRP", "AFRP"]),
        "member": "beam" if family == "anchorage" else one_of("member"),
        "width": between(200, 1200),
        "height": between(150, 1200),
        "spliced_bars": rng.randint(1, 6),
        "bar_spacing": between(60, 450),
        "clear_spacing": between(10, 400),
        "side_cover": between(10, 150),
        "bottom_cover": between(10, 120),
        "top_bar": rng.random() < 0.3,
        "fc": between(15, 110),
        "fct": maybe(between(1.5, 5), 0.3),
        "modulus": None if steel else between(35000, 160000),
        "tensile_strength": strength,
        "environment_factor": maybe(between(0.6, 1), 0.2),
        "bond_factor": maybe(between(0.5, 1), 0.2),
        "rib_area": maybe(between(0.05, 0.14), 0.3),
        "rib_factor": maybe(between(1, 2), 0.3),
        "bar_diameter": d_b,
        "bar_area": maybe(0.785 * d_b**2 * between(0.95, 1.1)),
        "bar_stress": maybe(strength * between(0.1, 1), 0.4),
        "lap_length": maybe(d_b * between(5, 150), 0.85),
        **{
            name: one_of(name)
            for name in ("arrangement", "density", "surface", "exposure", "splice_class", "section_code")
        },
    }
    if rng.random() < 0.5:
        inputs |= {
            "stirrup_material": rng.choice(["steel", "GFRP"]),
            "stirrup_area": between(28, 200),
            "stirrup_legs": rng.randint(1, 4),
            "stirrup_spacing": between(50, 400),
            "stirrup_strength": maybe(between(250, 900), 0.8),
            "stirrup_bend": maybe(between(2, 20)),
            "cover_to": one_of("cover_to"),
        }
    if family == "frp":
        inputs |= {"stress_from": rng.choice(["bar", "bar", "section", "moment"]), "moment": between(5, 500)}
        inputs |= {"slab_moment": between(5, 300)}
    elif family == "wrap":
        inputs |= {
            "wrap_plies": rng.randint(1, 5),
            "wrap_thickness": between(0.05, 1),
            "wrap_coverage": between(0.2, 1),
        }
        inputs |= {"wrap_modulus": between(70000, 400000)}
    elif family == "anchorage":
        inputs |= {"shear_span": inputs["height"] * between(1.2, 6), "shear": maybe(between(10, 500))}
        inputs |= {"extension": maybe(between(20, 900), 0.85) or 0, "extension_rule": one_of("extension_rule")}
    return Splice(**inputs)


def _everyday(rng, splice):
    """The splice as a dowel, a hook, an unequal or non-contact lap, coated or in compression."""
    d_b = splice.bar_diameter
    changes = {"force": rng.choice(["tension"] * 3 + ["compression"]), "coating": rng.choice(["none", "none", "epoxy"])}
    if rng.random() < 0.5:
        changes |= {"job": "development", "embedment": splice.lap_length, "shear": 80, "slab_shear": 60}
        changes |= {"end": rng.choice(["straight", "straight", "hook-90", "hook-90", "hook-180"])}
        return splice.replace(**changes, develops_at=rng.choice(["section", "support", "inflection"]))
    changes["other_bar_diameter"] = rng.choice([None, d_b * rng.uniform(0.6, 1.5)])
    return splice.replace(**changes, lap_offset=rng.choice([None, d_b * rng.uniform(1.3, 8)]))


@cache
def _everyday_splices(family, count, seed):
    rng, found = random.Random(f"everyday{family}{seed}"), []
    while len(found) < count:
        if not problems((splice := _everyday(rng, _draw(rng, family))).inputs):
            found.append(splice)
    return found


@cache
def _random_splices(family, count, seed):
    rng, found = random.Random(f"{family}{seed}"), []
    while len(found) < count:
        if not problems((splice := _draw(rng, family)).inputs):
            found.append(splice)
    return found


def share_of(units, splices):
    """Half of the splices for each system of units, for a test that runs in both."""
    return splices[units == "us" :: 2]


def everyday_splices(family, count, seed=1):
    return list(_everyday_splices(family, count, seed))


def random_splices(family, count, seed=1):
    """Valid splices across and beyond everyday practice, with every choice and blank mixed in."""
    return list(_random_splices(family, count, seed))
