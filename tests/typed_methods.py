"""What users add, as they would type it. Two methods are built-in ones, from the equations in their sources."""

from cases import FORMATS

from frpgui.methods.confirming import digests, rule_key
from frpgui.model.own import Confirmation, OwnLimit, OwnMethod, OwnStep


def method(*steps, limits=(), kind="code", materials=("GFRP", "BFRP", "CFRP", "AFRP"), id="typed", name="Typed"):
    typed = tuple(OwnStep(*(part.strip() for part in step.split("=", 1))) for step in steps)
    return OwnMethod(id, name, "", kind, materials, typed, tuple(map(OwnLimit, limits)))


ACI_440_11 = method(
    "f_d = 0.85 * f_star",
    "c_b = min(min(C_x, C_y) + d_b/2, (C_s + d_b)/2, 3.5*d_b)",
    "psi_t = 1.5 if top else 1",
    "root = 0.083 * min(sqrt(fc), 8.3)",
    "l_d = max(psi_t * d_b * (f/root - 340) / (13.6 + c_b/d_b), 20*d_b, 300)",
    "l_s = (1.3 if class_b else 1) * l_d",
    "u = 0.083 * sqrt(fc) / psi_t * (4 + 0.3*c_b/d_b + 100*d_b/l)",
)
ESFAHANI_2013 = method(
    "c = min(min(C_x, C_y) + d_b/2, (C_s + d_b)/2, 3.5*d_b)",
    "f_R = 0.08 if indented or grooved else 0.17 if sand_coated else 0.21 if ribbed else 0.03",
    "k_t = A_t * min(1, n_t/n) * f_yt / (s * d_b)",
    "u = 0.083 * sqrt(fc) / (1.3 if top else 1) * (2.36 + 0.177*c/d_b + 59*d_b/l + f_R*k_t)",
    "l_d = max(l_d, 20 * d_b)",
    kind="research",
)
OFFICE_RULE = (FORMATS / "method-1.toml").read_text(encoding="utf-8")


def confirmed(id, *provisions, **changes):
    fields = {"finding": "agrees", "edition": "Test edition", "clause": "9.9", "initials": "AB", "date": "2026-12-01"}
    rules = digests()[id]
    return tuple(Confirmation(id, rules[rule_key(p)], p.summary, **fields | changes) for p in provisions)
