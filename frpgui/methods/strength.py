"""The design strength of an FRP bar under the ACI documents, which the laps and the section share."""

from frpgui.formula.provision import Provision
from frpgui.formula.term import Term
from frpgui.formula.units import STRESS
from frpgui.methods.given import Given
from frpgui.model.inputs import SPEC

CODE_STRENGTH = Provision("[H] 2.3", "Design strength C_E·f*, with C_E = 0.85")
CODE_ENVIRONMENT = 0.85


def design_strength(g: Given, c_e: float, source: Provision) -> Term | None:
    if g.strength is None:
        return None
    factor = g.optional(SPEC.environment_factor, c_e, source)
    return g.calc.step("f_fu", factor * g.strength, STRESS, "Design tensile strength", source)
