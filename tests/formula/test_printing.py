"""Every printed substitution, redone from its rounded numbers and its printed structure alone."""

import itertools
import math
import statistics
from decimal import Decimal

import pytest
from cases import EXAMPLES, REFERENCE, everyday_splices, random_splices
from typed_methods import ACI_440_11, ESFAHANI_2013, method

from frpgui.evidence import critical_lap
from frpgui.figures.drawing import Text
from frpgui.figures.equations import typeset
from frpgui.figures.text import Pen
from frpgui.files.methods import TEMPLATES, load_method
from frpgui.files.tables.specimens import read_specimens
from frpgui.formula.numbers import ratio, round_up
from frpgui.formula.printing import comparison, equation
from frpgui.formula.steps import Decision, Step
from frpgui.formula.term import lift, minimum, sqrt, symbol
from frpgui.methods.engine import work_out
from frpgui.methods.registry import METHODS, checked

AWKWARD = method(
    "a = -d_b^2 + (-2)^2 - -fc / -(3 - C_y) + 2^-1 + 2^3^0.5",
    "b = exp(-C_y / 100) * cosh(d_b / 50) / (ln(fc) / (d_b / (fc / 3))) - (1 - (top - 2))",
    "c = (fc > 30) * 1e-5 * E_f + 1.234567e-7 * E_f * (d_b^2)^0.25 - -(-(a))",
    "l_d = 300 + sqrt(a * a) + b * b + max(c, 0, -c)",
)
OWN_METHODS = [ACI_440_11, ESFAHANI_2013, AWKWARD, *map(load_method, TEMPLATES.values())]

CALCULATOR = {
    "π": math.pi, "sqrt": math.sqrt, "cosh": math.cosh, "ln": math.log, "atan": math.atan, "ceil": math.ceil,
    "exp": math.exp, "min": min, "max": max, "median": lambda *values: statistics.median(values),
}  # fmt: skip


def keyed(node):
    """What a reader would key in. Only a fraction bar, a root sign and a raised exponent group without brackets."""
    parts = [keyed(part) for part in node.parts]
    if node.kind == "fraction":
        return f"(({parts[0]})/({parts[1]}))"
    if node.kind == "power":
        return f"{parts[0]}**({parts[1]})"
    if node.kind in ("root", "brackets"):
        return f"{'sqrt' * (node.kind == 'root')}({parts[0]})"
    return "".join(parts) or node.text.replace("−", "-").replace("×", "*").replace("·", "*")


def leaves(node):
    return [leaf for part in node.parts for leaf in leaves(part)] if node.parts else [node]


def redo(forms):
    """Checks each numeric form against the printed result, and returns how many there were."""
    printed = Decimal(keyed(forms[-1]))
    # Trailing zeros are not printed, so the last digit that counts is at least the fourth.
    last_digit = 10.0 ** min(printed.as_tuple().exponent, printed.adjusted() - 3) if printed else 1e-9
    numeric = [f for f in forms[:-1] if all(leaf.kind != "symbol" or leaf.text == "π" for leaf in leaves(f))]
    for form in numeric:
        assert abs(eval(keyed(form), dict(CALCULATOR)) - float(printed)) <= 0.50001 * last_digit, keyed(form)
    return len(numeric)


def _as_key(term):
    return term.op, term.name, term.value, *map(_as_key, term.args)


_REDONE = {}
"""Methods share many steps, such as those of the section, and each is redone only once."""


def redo_step(step):
    if (key := (step.symbol, _as_key(step.term))) not in _REDONE:
        forms = equation(step)
        assert all(leaf.text for form in forms for leaf in leaves(form))
        assert math.isclose(float(keyed(forms[-1])), step.term.value, rel_tol=5.1e-4, abs_tol=1e-9)
        _REDONE[key] = redo(forms)
    return _REDONE[key]


def redo_all(calcs):
    count = 0
    for item in (item for calc in calcs for item in calc.items):
        if isinstance(item, Step):
            count += redo_step(item)
        elif isinstance(item, Decision):
            left, sign, right = comparison(item)
            count += redo(left) + redo(right)
            assert eval(keyed(left[-1]) + {"≤": "<=", "≥": ">="}.get(sign, sign) + keyed(right[-1]))
    return count


def in_each_system(method, splices):
    """A method with only SI equations differs in US units just by its conversions, so its splices take turns."""
    if method.inch_pound:
        return itertools.product(splices, ("si", "us"))
    return zip(splices, itertools.cycle(("si", "us")))


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_every_substitution_gives_its_printed_result(method):
    for splice, units in in_each_system(method, random_splices(method.family, 25)):
        assert redo_all(work_out(method, splice.inputs, units).calcs) >= 3


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.family in ("frp", "steel")], ids=lambda m: m.id)
def test_and_so_do_hooks_unequal_laps_compression_and_supports(method):
    splices = in_each_system(method, everyday_splices(method.family, 60 if method.code else 15))
    assert sum(redo_all(work_out(method, splice.inputs, units).calcs) for splice, units in splices) > 40


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("own", OWN_METHODS, ids=range(len(OWN_METHODS)))
def test_and_so_does_a_users_own_method(own, units):
    splices, built = random_splices("frp", 20) + everyday_splices("frp", 12), checked(own)
    assert sum(redo_all(work_out(built, splice.inputs, units).calcs) for splice in splices) > 90


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_critical_lap_working_too(units):
    specimens = read_specimens(EXAMPLES / "own-tests.csv")[0]
    assert redo_all([critical_lap.fit(specimens[:3], units).calc]) == 2
    assert redo_all([critical_lap.fit(specimens[:2] * 5, units).calc]) == 2


def printed(term):
    return [keyed(form) for form in equation(Step("y", term, "", "", None))]


def test_brackets_come_from_precedence():
    a, b, c, negative = symbol("a", 2.0), symbol("b", 3.0), symbol("c", 4.0), symbol("n", -1.5)
    assert printed(a * (b + c)) == ["y", "a*(b+c)", "2*(3+4)", "14"]
    assert printed(a - (b - c))[1] == "a-(b-c)"
    assert printed(a * b + c)[1] == "a*b+c"
    assert printed((a * b) ** 2)[1] == "(a*b)**(2)"
    assert printed(negative**2)[2] == "(-1.5)**(2)"
    assert printed(a - negative)[2] == "2-(-1.5)"


def test_a_cap_shows_both_values():
    assert printed(minimum(sqrt(symbol("f", 36.0)), 2.5 * lift(2))) == [
        "y",
        "min(sqrt(f),2.5*2)",
        "min(sqrt(36),2.5*2)",
        "min(6,5)",
        "5",
    ]


def test_typesetting_keeps_every_number_in_reading_order():
    pen = Pen(lambda text, size, style: len(text) * size / 2)
    calcs = work_out(METHODS["rakhshanimehr-2018"], REFERENCE.inputs, "si").calcs
    forms = [form for item in calcs[0].items if isinstance(item, Step) for form in equation(item)[2:]]
    assert len(forms) > 30
    for form in forms:
        shapes = []
        typeset(pen, form, 10).draw(0, 0, shapes)
        drawn = "".join(shape.text for shape in shapes if isinstance(shape, Text))
        assert drawn.translate(str.maketrans("", "", " ()")) == "".join(leaf.text for leaf in leaves(form))


@pytest.mark.parametrize(
    ("value", "text"), [(1.0, "1.00"), (0.998, "1.00"), (1.004, "1.004"), (1.00003, "1.00003"), (1.083, "1.08")]
)
def test_a_failing_ratio_never_prints_as_one(value, text):
    assert ratio(value) == text
    assert (float(printed(symbol("a", value) / 1)[-1]) > 1) == (value > 1)


def test_rounding_up():
    assert [round_up(length, 25) for length in (1299.77, 1300, 1300.01)] == [1300, 1300, 1325]
    assert round_up(3 * 12 * 25.4, 25.4) == pytest.approx(36 * 25.4)
