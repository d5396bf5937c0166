"""Every method, in the order that lists show them. A new module needs one line here."""

from frpgui.methods import code_checks, scope, stirrups
from frpgui.methods.frp import aashto, aci_440, anchorage, csa_s6, csa_s806, esfahani_2013, rakhshanimehr
from frpgui.methods.method import OFFSET, USUAL_GAP, Method
from frpgui.methods.section import demand, flexure, supports, todeschini
from frpgui.methods.steel import aci_318, as_3600, csa_a23, esfahani, eurocode, eurocode_2023, fib, splitting, wraps
from frpgui.methods.strength import ENTERED_FACTOR
from frpgui.methods.two_sizes import TWO_SIZES
from frpgui.model.geometry import NEAREST
from frpgui.model.inputs import Inputs
from frpgui.model.problems import InputError

METHODS: dict[str, Method] = {
    method.id: method
    for module in (
        aci_440,
        aashto,
        csa_s806,
        csa_s6,
        rakhshanimehr,
        esfahani_2013,
        aci_318,
        csa_a23,
        eurocode_2023,
        eurocode,
        as_3600,
        splitting,
        esfahani,
        fib,
        wraps,
        anchorage,
    )
    for method in module.METHODS
}
COMMON = (
    NEAREST,
    stirrups.TWO_STIRRUPS,
    *code_checks.PROVISIONS,
    USUAL_GAP.source,
    ENTERED_FACTOR,
    scope.RANGE,
    TWO_SIZES,
    OFFSET,
)
"""The provisions that any method may cite."""
SECTION = (
    *flexure.PROVISIONS,
    todeschini.CURVE,
    todeschini.LEVER,
    demand.IN_PROPORTION,
    demand.RESISTANCE,
    supports.AT_SUPPORT,
    supports.RUN_PAST,
)


def find(id: str) -> Method:
    if (method := METHODS.get(id.strip().lower())) is None:
        raise InputError(f"There is no method '{id}'. The methods are: {', '.join(METHODS)}.")
    return method


def applicable(inputs: Inputs) -> list[Method]:
    return [method for method in METHODS.values() if method.applies(inputs)]
