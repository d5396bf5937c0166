"""CSA S6, the Canadian highway bridge code, from 2006 to 2025."""

from functools import partial
from typing import NamedTuple

from frpgui.formula.calc import Cap
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import PI, Term, lift, sqrt
from frpgui.formula.units import CONCRETE_STRESS, LENGTH
from frpgui.methods.given import BEND, COVER_TOPICS, Given
from frpgui.methods.method import Method, Rule
from frpgui.model.inputs import SPEC

FACTORS = Provision("[H] 3.8", "d_cs, k_1, k_4 = 0.8 without test data, and the limit of 2.5 d_b")
CRACKING = Provision("[E] 4.8.2", "f_cr = 0.4√f'c, at most 3.2 MPa")
BASALT = Provision("[E] 4.11", "k_4 = 1.0 for basalt, which the code does not cover")
_EARLY_INDEX = Provision("[E] Eq. 15", "Stirrup index K_tr")
_CARRIED_LAP = Provision("S6", "Lap 1.3 l_d, carried over from the 2014 edition", Status.UNCONFIRMED)


class Edition(NamedTuple):
    year: int
    name: str
    bond: Provision
    stirrups: Provision
    lap_factor: float
    lap: Provision


def _stirrup_index(g: Given, edition: Edition) -> Term | None:
    if edition.year >= 2025 and g.stirrups:
        index = 38 * g.a_tr / (g.s * g.n)
    elif g.f_yt is None:
        return None
    else:
        force = g.a_tr * g.f_yt
        index = (force if edition.year == 2019 else 0.45 * force) / (10.5 * g.s * g.n)
    return g.calc.step("K_tr", index, LENGTH, "Stirrup index", edition.stirrups)


def _calculate(g: Given, edition: Edition) -> Rule:
    calc, d_b = g.calc, g.d_b
    latest, basalt = edition.year >= 2025, g.inputs.material == "BFRP"
    t = g.force(g.stress(g.strength))
    d_cs = g.csa_cover("d_cs", FACTORS)
    k_tr = _stirrup_index(g, edition)
    confinement = d_cs if k_tr is None else d_cs + k_tr * (g.e_f / 200000)
    cap = Cap((*COVER_TOPICS, "stirrups"), "Cover and stirrups together are limited to 2.5 d_b")
    b = calc.capped("B", confinement, 2.5 * d_b, LENGTH, cap, FACTORS)
    cap = Cap(("fc",), "The cracking strength is limited to 3.2 MPa, which is f'c = 64 MPa")
    f_cr = calc.capped("f_cr", 0.4 * sqrt(g.fc), 3.2, CONCRETE_STRESS, cap, CRACKING)
    k_1 = g.top_factor("k_1", 1.3, FACTORS)
    k_4 = g.optional(SPEC.bond_factor, *((1.0, BASALT) if basalt and not latest else (0.8, FACTORS)))
    u = k_4 * f_cr * b / (0.45 * PI * d_b * k_1) if latest else f_cr * b / (0.45 * PI * d_b * k_1 * k_4)
    u = calc.step("u", u, CONCRETE_STRESS, "Mean bond strength", edition.bond)
    l_d = calc.step("l_d", t / (PI * d_b * u), LENGTH, "Development length", edition.bond)
    factor = lift(edition.lap_factor)
    lap = calc.step("l_s", factor * l_d, LENGTH, "Lap required", edition.lap)

    if latest:
        text = "CSA S6:25 is taken from [H], which describes a draft. Check it against the published edition."
        calc.warn(True, "from a draft", text, untested=False)
    else:
        text = "With k_4 below 1, this edition gives a bar that bonds less well a shorter lap. S6:25 reverses that."
        calc.warn(k_4.value < 1, "k_4 shortens the lap", text, untested=False)
    calc.warn(basalt, "basalt not covered", "Basalt is outside CSA S6, according to [E].")
    calc.note("No minimum length is applied, as the source papers report none for CSA S6.")
    return Rule(l_d, lap, lambda l: u, g.stress_from_bond, factor)


_EDITIONS = (
    Edition(2006, "CSA S6-06", Provision("[R] Eq. 16", "Bond strength"), _EARLY_INDEX, 1.6,
            Provision("[R] 1", "Lap 1.6 l_d")),
    Edition(2014, "CSA S6-14", Provision("[E] Eq. 14", "Bond strength and length"), _EARLY_INDEX, 1.3,
            Provision("[E] Eq. 14", "Lap 1.3 l_d")),
    Edition(2019, "CSA S6:19", Provision("[H] Eq. 6", "Bond strength"), Provision("[H] Eq. 6", "Stirrup index K_tr"),
            1.3, _CARRIED_LAP),
    Edition(2025, "CSA S6:25", Provision("[H] Eq. 7", "Bond strength, from a draft"),
            Provision("[H] Eq. 7", "Stirrup index K_tr, from a draft"), 1.3, _CARRIED_LAP),
)  # fmt: skip

METHODS = tuple(
    Method(
        id=f"csa-s6-{edition.year % 100:02}",
        name=edition.name,
        family="frp",
        code=True,
        source=f"{edition.name}, as reported in {edition.bond.ref[:3]}",
        scope="Glass, carbon and aramid",
        provisions=(
            FACTORS,
            CRACKING,
            edition.stirrups,
            edition.bond,
            edition.lap,
            *(BASALT, BEND) * (edition.year < 2025),
        ),
        calculate=partial(_calculate, edition=edition),
        uses=("bond_factor", "stirrup_legs", *("stirrup_strength", "stirrup_bend") * (edition.year < 2025)),
        section_code="csa",
    )
    for edition in reversed(_EDITIONS)
)
