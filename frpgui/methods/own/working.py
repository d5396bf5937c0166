"""Works a user's method on one splice or an array of them."""

from collections.abc import Callable
from functools import partial

import numpy as np

from frpgui.formula.calc import Calc
from frpgui.formula.checks import Check, Verdict
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import PI, Term, Value, anywhere, is_many, symbol, where
from frpgui.formula.units import LENGTH, STRESS, Kind
from frpgui.methods.given import CLASS_A, Given
from frpgui.methods.method import Rule, implied
from frpgui.methods.own.evaluation import Evaluation
from frpgui.methods.own.names import LENGTH_NAME, NAMES, RESULTS, STRESS_NAME
from frpgui.methods.own.plan import ROOT, Plan
from frpgui.methods.scope import exclude
from frpgui.model.own import OwnMethod, OwnStep

_LONGEST = 100_000.0
_LARGEST_STEP = 1e15
_SCAN, _HALVINGS = 24, 44


def provision(step: OwnStep) -> Provision:
    return Provision(step.clause.strip() or "Own method", step.text.strip() or step.symbol.strip(), Status.OWN)


def _either(test: Value, yes: Value, no: Value) -> Value:
    return np.asarray(np.where(test, yes, no))[()]


def _boundary(holds: Callable[[Value], Value], low: Value, high: Value) -> tuple[Value, Value]:
    """Values just either side of where a test starts to hold, given one below that and one above."""
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        there = holds(middle)
        low, high = _either(there, low, middle), _either(there, middle, high)
    return low, high


class _Steps:
    """The steps at one stress and one length, each worked when it is first needed."""

    def __init__(self, g: Given, plan: Plan, calc: Calc, known: dict[str, Term], faults: dict[str, Value]) -> None:
        self.g, self.plan, self.calc, self.known, self.faults = g, plan, calc, known, faults

    def varied(self, name: str, term: Term, calc: Calc | None = None) -> "_Steps":
        """The same steps at another stress or length. Without a `calc` they are a trial, with faults of their own."""
        steps, solved = self.plan.steps, {ROOT} if name == STRESS_NAME else set()
        kept = {
            key: value
            for key, value in self.known.items()
            if key not in solved and not (key in steps and name in steps[key].needs)
        }
        return _Steps(self.g, self.plan, calc or self.calc.quiet(), kept | {name: term}, self.faults if calc else {})

    @property
    def faulty(self) -> Value:
        rows: Value = False
        for each in self.faults.values():
            rows = rows | each
        return rows

    def fault(self, place: str, rows: Value, what: str) -> None:
        if anywhere(rows := rows & np.logical_not(self.faulty)):
            text = f"{place} {what}."
            self.faults[text] = self.faults.get(text, False) | rows

    def evaluation(self, place: str, own: str = "") -> Evaluation:
        """`own` is the step being worked. In it, and before it, l_d means the length solved from u."""
        order = list(self.plan.steps)

        def lookup(name: str, live: Value) -> Term:
            if name == "l_d" and (name not in order or (own and order.index(own) <= order.index(name))):
                name = ROOT
            if (term := self.get(name)) is None:
                self.fault(place, live, f"reads {name}, which this splice does not give")
            return term or symbol(name, 1.0)

        return Evaluation(lookup, partial(self.fault, place))

    def get(self, name: str) -> Term | None:
        if name not in self.known:
            term: Term | None
            if name in self.plan.steps:
                term = self._step(name)
            else:
                solved = {STRESS_NAME: self._stress, ROOT: self._root}.get(name)
                term = solved() if solved else self._input(name)
            if term is None:
                return None
            self.known[name] = term
        return self.known[name]

    def need(self, name: str) -> Term:
        term = self.get(name)
        assert term is not None
        return term

    def _input(self, name: str) -> Term | None:
        return None if name == LENGTH_NAME else NAMES[name].term(self.g)

    def _stress(self) -> Term:
        own = "f_d" in self.plan.steps and not (self.g.strength is None and "f_star" in self.plan.steps["f_d"].needs)
        return self.g.stress(self.need("f_d") if own else self.g.strength)

    def _step(self, name: str) -> Term:
        step, tree, _ = self.plan.steps[name]
        place = f"Step {name}"
        evaluation = self.evaluation(place, name)
        term = evaluation.term(tree)
        self.fault(place, abs(term.value) >= _LARGEST_STEP, "overflows")
        if name in RESULTS:
            what = "length" if RESULTS[name] == "mm" else "strength"
            self.fault(place, term.value < 1e-6, f"gives a negative or zero {what}")
            if name.startswith("l"):
                self.fault(place, term.value > 10 * _LONGEST, "gives a length of over a kilometre")
        if anywhere(faulty := self.faulty):
            return symbol(name, where(faulty, 1.0, term).value)
        unit = RESULTS.get(name, step.unit.strip())
        text = step.text.strip() + "".join(f" ({branch})" for branch in dict.fromkeys(evaluation.branches))
        return self.calc.step(name, term, Kind(unit, unit, unit), text.strip(), provision(step))

    def _root(self) -> Term:
        """The shortest length, from d_b up, in which the bond carries the bar's force."""
        g, f = self.g, self.need(STRESS_NAME)
        force, start = f.value * g.a_b.value, g.d_b.value

        def carries(length: Value) -> Value:
            trial = self.varied(LENGTH_NAME, symbol(LENGTH_NAME, length))
            enough = PI.value * start * length * trial.need("u").value >= force
            return enough & np.logical_not(trial.faulty)

        at_once = carries(start)
        found, low, high = at_once, start, start
        for n in range(1, _SCAN + 1):
            if not anywhere(np.logical_not(found)):
                break
            length = start * (_LONGEST / start) ** (n / _SCAN)
            low, high = _either(found, low, high), _either(found, high, length)
            found = found | carries(length)
        root = _boundary(carries, low, high)[1]
        text = "The stress is so low that the bond carries it in almost no length; d_b is taken."
        self.calc.warn(at_once, "stress too low", text, "length")
        text = "Length at which the bond carries the bar, by iteration; substituted back below"
        l_d = self.calc.found("l_d", root, LENGTH, text)
        bond = self.varied(LENGTH_NAME, l_d, self.calc).need("u")
        self.fault("Step u", np.logical_not(found), "gives too little bond to carry the bar in any length up to 100 m")
        if self.calc.record and not self.faults:
            self.calc.step("f_u", g.stress_from_bond(l_d, bond), STRESS, "Stress carried over that length")
        return l_d

    def development_length(self) -> Term:
        return self.need("l_d" if "l_d" in self.plan.steps else ROOT)


def _within_limits(method: OwnMethod, steps: _Steps, required: Term) -> None:
    g = steps.g
    at_length = steps.varied(
        LENGTH_NAME, required if g.inputs.provided is None else g.input(g.inputs.task.provided), g.calc.quiet()
    )
    broken = {f"its materials are {', '.join(method.materials)}": g.inputs.material not in method.materials}
    for row, (text, tree) in enumerate(steps.plan.limits, 1):
        broken[text] = np.logical_not(at_length.evaluation(f"Limit {row}").holds(tree))
    for text, rows in broken.items():
        why = f"This is outside a limit of the user's own method: {text.rstrip('.')}."
        if method.kind == "code":
            exclude(g, "Limit of the method", rows, why, None, "outside its limits")
        else:
            g.calc.warn(rows, "outside its limits", why)


def _developed(steps: _Steps, l: Term, u: Term) -> Term:
    g = steps.g
    if steps.plan.solves:
        return g.stress_from_bond(l, u)

    def too_long(stress: Value) -> Value:
        trial = steps.varied(STRESS_NAME, symbol(STRESS_NAME, stress))
        # An equation such as f/√f'c − 340 goes negative at a low stress, which is not too long.
        return (trial.development_length().value > l.value) & np.logical_not(trial.faulty)

    stress = _boundary(too_long, 1e-3, 1e5)[0]
    return g.calc.found(
        "f_i", where(stress < 2e-3, 0.0, stress).value, STRESS, "Stress at which l_d equals l, by iteration"
    )


def calculate(method: OwnMethod, plan: Plan, g: Given) -> Rule | None:
    """Where a formula goes wrong, there is no length, and a check says which step."""
    calc, steps = g.calc, _Steps(g, plan, g.calc, {}, {})
    calc.note("This is the user's own method. The program has checked it against no source.")
    for name, planned in plan.steps.items():
        wanted = LENGTH_NAME not in planned.needs and (g.paired or "l_s" not in (name, *planned.needs))
        if wanted and not (g.strength is None and "f_star" in planned.needs and STRESS_NAME not in planned.needs):
            steps.need(name)
    f, l_d = steps.need(STRESS_NAME), steps.development_length()
    required = steps.need("l_s") if g.paired and "l_s" in plan.steps else l_d
    if g.paired and method.kind == "code" and plan.reads & {"class_a", "class_b"}:
        g.class_a("the conditions that the method's source sets for it", CLASS_A)
    _within_limits(method, steps, required)
    if "u" in plan.steps and g.inputs.provided is not None:
        steps.varied(LENGTH_NAME, g.input(g.inputs.task.provided), calc.quiet()).need("u")
    for text, rows in steps.faults.items():
        why = f"{method.name} cannot be worked here. {text}"
        calc.require(
            Check("Formula", np.logical_not(rows), Verdict.OUTSIDE_SCOPE, why, listed=rows, remark=text, is_error=True),
            "formula error",
        )
    faulty = steps.faulty
    if anywhere(faulty) and not is_many(faulty):
        return None

    def given(term: Term) -> Term:
        return where(faulty, float("nan"), term)

    def bond(l: Term) -> Term:
        if "u" not in plan.steps:
            return given(implied(g, f, l_d)[0](l))
        return given(steps.varied(LENGTH_NAME, l, calc).need("u"))

    return Rule(given(l_d), given(required), bond, lambda l, u: given(_developed(steps, l, u)))
