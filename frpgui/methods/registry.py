"""Every method, in the order that lists show them. A new module needs one line here."""

from frpgui.methods import code_checks, scope, stirrups
from frpgui.methods.frp import aci_440, anchorage, csa_s6, csa_s806, esfahani_2013, rakhshanimehr
from frpgui.methods.method import USUAL_GAP, Method
from frpgui.methods.section import demand, flexure, todeschini
from frpgui.methods.steel import esfahani, eurocode, fib, north_american, splitting, wraps
from frpgui.methods.strength import ENTERED_FACTOR
from frpgui.model.geometry import NEAREST
from frpgui.model.inputs import Inputs
from frpgui.model.problems import InputError

METHODS: dict[str, Method] = {
    method.id: method
    for module in (
        aci_440,
        csa_s806,
        csa_s6,
        rakhshanimehr,
        esfahani_2013,
        north_american,
        eurocode,
        splitting,
        esfahani,
        fib,
        wraps,
        anchorage,
    )
    for method in module.METHODS
}
COMMON = (NEAREST, stirrups.TWO_STIRRUPS, *code_checks.PROVISIONS, USUAL_GAP.source, ENTERED_FACTOR, scope.RANGE)
"""The provisions that any method may cite."""
SECTION = (*flexure.PROVISIONS, todeschini.CURVE, todeschini.LEVER, demand.IN_PROPORTION, demand.RESISTANCE)


def find(id: str) -> Method:
    if (method := METHODS.get(id.strip().lower())) is None:
        raise InputError(f"There is no method '{id}'. The methods are: {', '.join(METHODS)}.")
    return method


def applicable(inputs: Inputs) -> list[Method]:
    return [method for method in METHODS.values() if method.applies(inputs)]
