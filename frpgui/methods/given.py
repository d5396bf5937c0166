"""What a method is handed: the inputs as symbols, and the measures that several methods share."""

from functools import cached_property

from frpgui.formula.calc import Calc, Cap, Option
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import PI, Operand, Term, Value, fraction, lift, maximum, median, minimum
from frpgui.formula.units import AREA, BAR_FORCE, CONCRETE_STRESS, LENGTH, NUMBER, STRESS
from frpgui.methods.outputs import OUTPUTS
from frpgui.model.geometry import FACE, SIDE, SPACING, Geometry
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.spec import Spec

BEND = Provision("Bend", "Strength of an FRP stirrup at its bend", Status.SECOND_HAND)
_ENTERED_STRESS = "The stress was entered in place of the design strength, and needs the engineer's justification."
_VERY_LOW = 120
"""In MPa. Most stresses in ksi are below this number."""
COVER_TOPICS = ("cover", "spacing")
CSA_DENSITY = {"normal": 1.0, "semi-low": 1.2, "low": 1.3}


class Given(Geometry):
    def __init__(self, calc: Calc, inputs: Inputs, cover_scale: Value = 1.0, section_stress: Value = None) -> None:
        super().__init__(calc, inputs, cover_scale)
        self.top = bool(inputs.top_bar)
        self.outputs: dict[str, Value] = {}
        self.design_strength: Term | None = None
        self.reduced_stress = False
        self._section_stress = section_stress

    def report(self, name: str, term: Term) -> Term:
        self.outputs[name] = self.calc.result(term, OUTPUTS[name].kind)
        return term

    @cached_property
    def fc(self) -> Term:
        return self.sym.fc

    @cached_property
    def e_f(self) -> Term:
        return self.sym.modulus

    @cached_property
    def strength(self) -> Term | None:
        if self.inputs.tensile_strength is None:
            return None
        return self.input(SPEC.tensile_strength, "f*" if self.inputs.is_frp else "f_y")

    def optional(self, spec: Spec, otherwise: float, source: Provision) -> Term:
        """An input, or the method's own value where it is blank."""
        if getattr(self.inputs, spec.name) is not None:
            return self.input(spec)
        return self.calc.step(spec.symbol, otherwise, spec.kind, spec.label, source)

    def top_factor(self, name: str, factor: float, source: Provision) -> Term:
        text = "Top bar" if self.top else "Not a top bar"
        return self.calc.step(name, factor if self.top else 1, NUMBER, text, source)

    def class_factor(self, source: Provision) -> Term:
        name = self.inputs.splice_class
        text = "Class A needs twice the required bar area and at most half the bars spliced, which is not checked."
        self.calc.warn(name == "A", "Class A conditions", text, untested=False)
        return self.calc.step("k_s", 1.3 if name == "B" else 1.0, NUMBER, f"Class {name} splice", source)

    def limited_fc(self, root_limit: float, source: Provision) -> Term:
        """f'c, cut down so that its square root stays within a code's limit."""
        unit = CONCRETE_STRESS.working_unit(self.calc.system)
        cap = Cap(("fc",), f"√f'c is limited to {root_limit:g}, which is f'c = {root_limit**2:.5g} {unit}")
        return self.calc.capped("f'c,e", self.fc, lift(root_limit) ** 2, CONCRETE_STRESS, cap, source)

    def stress(self, design_strength: Term | None) -> Term:
        """The stress to develop: from the section, as entered, or else the method's design strength."""
        calc = self.calc
        self.design_strength = design_strength
        if self._section_stress is not None:
            f = calc.given("f", self._section_stress, STRESS)
        elif self.inputs.bar_stress is not None:
            f = self.sym.bar_stress
            if calc.record and (design_strength is None or f.value < design_strength.value):
                self.reduced_stress = True
                calc.note(_ENTERED_STRESS)
            text = f"The stress entered is under {_VERY_LOW} MPa, which is very low. Check its unit."
            calc.warn(self.inputs.bar_stress < _VERY_LOW, "very low stress", text, untested=False)
        else:
            assert design_strength is not None, "validation asks for a strength or a stress"
            f = calc.step("f", design_strength, STRESS, "Stress to develop: the design strength")
        if design_strength is not None:
            text = "The stress to develop is above this method's design strength for the bar."
            calc.warn(f.value > design_strength.value * (1 + 1e-9), "above design strength", text, untested=False)
        return self.report("stress", f)

    def force(self, f: Term, source: Provision | None = None) -> Term:
        return self.calc.step("T", self.a_b * f, BAR_FORCE, "Force in one bar", source)

    def stress_from_bond(self, l: Term, u: Term) -> Term:
        return PI * self.d_b * l * u / self.a_b

    def splitting_cover(self, source: Provision) -> tuple[Term, Term]:
        """C and C_med of Esfahani and Rangan."""
        paths = self.splitting_paths()
        c = self.calc.least("C", paths, LENGTH, "Least cover or half-spacing", source)
        middle = maximum(*paths.values()) if self.lone else median(*paths.values())
        return c, self.calc.step("C_med", middle, LENGTH, "Greater cover" if self.lone else "Their median", source)

    def _to_centre(self, name: str, spacing: Operand | None, text: str, source: Provision) -> Term:
        paths: dict[Option, Operand] = {SIDE: self.c_x + self.d_b / 2, FACE: self.c_y + self.d_b / 2}
        if spacing is not None:
            paths[SPACING] = spacing
        return self.calc.least(name, paths, LENGTH, text, source)

    def aci_cover(self, name: str, source: Provision) -> Term:
        spacing = None if self.lone else (self.c_s + self.d_b) / 2
        return self._to_centre(name, spacing, "Cover to the bar centre, or half the spacing", source)

    def c_b(self, source: Provision) -> Term:
        cap = Cap(COVER_TOPICS, "c_b is limited to 3.5 d_b")
        return self.calc.capped("c_b", self.aci_cover("c_0", source), 3.5 * self.d_b, LENGTH, cap, source)

    def csa_cover(self, name: str, source: Provision) -> Term:
        spacing = None if self.lone else fraction(2, 3) * (self.c_s + self.d_b)
        return self._to_centre(name, spacing, "Cover to the bar centre, or two thirds of the spacing", source)

    def clear_cover(self, source: Provision) -> Term:
        """The measure of the steel models: the least clear cover, or half the clear gap."""
        paths = {SIDE: self.c_x, FACE: self.c_y} | ({} if self.lone else {SPACING: self.c_s / 2})
        return self.calc.least("c", paths, LENGTH, "Least clear cover, or half the clear gap", source)

    @cached_property
    def confined(self) -> bool:
        """Whether there are stirrups of a kind that the method was written for."""
        unsuited = self.stirrups and not self.inputs.is_frp and self.inputs.stirrup_material.endswith("FRP")
        text = "This method is for steel stirrups, so FRP ones earn no credit."
        self.calc.warn(unsuited, "stirrups not credited", text, untested=False)
        return self.stirrups and not unsuited

    @cached_property
    def s(self) -> Term:
        return self.sym.stirrup_spacing

    @cached_property
    def a_tr(self) -> Term:
        return self.calc.step("A_tr", self.sym.stirrup_legs * self.sym.stirrup_area, AREA, "All stirrup legs")

    @cached_property
    def f_yt(self) -> Term | None:
        """The strength of the stirrups, or None if there are none or they earn no credit."""
        if not self.confined:
            return None
        if self.inputs.stirrup_strength is None:
            text = "The stirrups have no strength given, so they earn no credit."
            self.calc.warn(True, "stirrups not credited", text, untested=False)
            return None
        if self.inputs.stirrup_bend is None or self.inputs.stirrup_material == "steel":
            return self.sym.stirrup_strength
        straight = self.input(SPEC.stirrup_strength, "f_st")
        at_bend = minimum((0.05 * self.sym.stirrup_bend + 0.3) * straight, straight)
        return self.calc.step("f_yt", at_bend, STRESS, "Stirrup strength at the bend", BEND)
