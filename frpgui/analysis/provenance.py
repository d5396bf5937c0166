"""Which inputs and provisions a result rests on, and how well each provision is sourced."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from frpgui.formula.calc import Calc
from frpgui.formula.checks import Check
from frpgui.formula.numbers import in_units
from frpgui.formula.provision import Code, Provision, Status, by_author, cited
from frpgui.formula.steps import Decision, Heading, Item, Step, symbols_in
from frpgui.formula.term import Term
from frpgui.formula.units import System
from frpgui.methods.calculation import Calculation
from frpgui.methods.checks.fit import ROOM_FOR_HOOK
from frpgui.methods.method import Method
from frpgui.methods.registry import can_confirm
from frpgui.methods.shared.two_sizes import OTHER_BARS_LAP
from frpgui.methods.sources import MARKS, cited_in
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.spec import Spec

_UTILIZATION = "U"
_STANDARDS = ("ACI ", "AASHTO ", "CSA ")


def inputs_read(methods: Sequence[Method], v: Inputs) -> list[Spec]:
    """The inputs that bear on these methods, in the order of the form."""
    used = {name for method in methods for name in method.uses}
    if v.needs_section:
        used.add(SPEC.environment_factor.name)
    for spec in SPECS.values():  # One that a method leaves unread is a condition or a warning.
        if spec.must_be_read and v.is_set(spec) and any(spec not in method.unaffected_by for method in methods):
            used.add(spec.name)
    return [spec for name, spec in SPECS.items() if (not spec.selective or name in used) and spec.applies(v)]


def _needs_working(required: Term) -> bool:
    """A fixed value does not, nor does a fixed minimum that governs."""
    minimums = [arg.value for arg in required.args if arg.op == "const" and required.op == "max"]
    return bool(required.args) and required.value not in minimums


def _worked_checks(calc: Calc) -> list[Item]:
    """A line of working for each check whose requirement is a formula. The length's own has the rest of the working."""
    lines: list[Item] = []
    for check in calc.checks:
        test = check.comparison
        if test is not None and _needs_working(test.right) and check.listed and not check.of_length:
            unit, outcome = check.kind.working_unit(calc.system), "met" if check.met else "not met"
            text = check.label + ("'s bend and tail" if check.name == ROOM_FOR_HOOK else "")
            lines.append(Decision(test, unit, text, outcome, check.source))
    return lines


def _split_by_use(items: Sequence[Item], readers: Sequence[Item]) -> tuple[list[Item], list[Item]]:
    """The steps among these items that lead to the readers, and the other items."""
    read = set().union(*map(symbols_in, readers))
    used: list[Item] = []
    others: list[Item] = []
    for item in reversed(items):
        if isinstance(item, Step) and item.symbol in read:
            read |= symbols_in(item)
            used.insert(0, item)
        else:
            others.insert(0, item)
    return used, others


def _end_of_length(calc: Calc) -> int:
    """How many of a calculation's items it takes to find the length required."""
    places = {item.symbol: n for n, item in enumerate(calc.items) if isinstance(item, Step)}
    if _UTILIZATION in places and any(check.of_length for check in calc.checks):
        return places[_UTILIZATION] - isinstance(calc.items[places[_UTILIZATION] - 1], Heading)
    return places.get(OTHER_BARS_LAP, len(calc.items)) + 1


def printed_steps(calcs: Sequence[Calc], brief: bool) -> Iterator[tuple[Calc, list[Item]]]:
    """Brief working stops short of the utilization, which is among the checks. What follows that is information."""
    decided = False
    for calc in calcs:
        items, checks = calc.items, _worked_checks(calc)
        if calc.checks or not decided:
            end = _end_of_length(calc)
            for_checks, information = _split_by_use(items[end:], checks)
            yield calc, [*items[:end], *for_checks, *checks, *([] if brief else information)]
        decided |= brief and any(check.of_length for check in calc.checks)


def reference_of(line: Step | Decision | Check, code: Code | None) -> str:
    """The reference beside a line. Where a provision spans two clauses, it is the clause of that line's length."""
    length = line.symbol if isinstance(line, Step) else None
    if isinstance(line, Check) and line.of_length and line.comparison is not None:
        length = line.comparison.right.name
    clauses: Mapping[Any, str] = code.clauses if code else {}
    if code and line.source and (line.source, length) in clauses:
        code = Code(code.name, {line.source: clauses[line.source, length]})
    return cited(line.source, code)


def is_shortened(c: Calculation, brief: bool) -> bool:
    """A job that judges more than its length keeps all its working, even on a brief sheet."""
    return brief and c.inputs.task.length_decides


def citations(calculations: Iterable[Calculation], brief: bool = False) -> list[tuple[str, Provision]]:
    """Each provision that the printed steps and checks cite, after its reference as the margin gives it."""
    found: dict[tuple[Provision | None, str], None] = {}
    for c in calculations:
        for calc, items in printed_steps(c.calcs, is_shortened(c, brief)):
            lines = (item for item in items if not isinstance(item, Heading))
            found.update(((line.source, reference_of(line, calc.code)), None) for line in lines)
        found.update(((check.source, reference_of(check, c.method.cited_code)), None) for check in c.listed_checks)
    return [(reference, provision) for provision, reference in found if provision]


def used_provisions(calculations: Iterable[Calculation], brief: bool = False) -> list[Provision]:
    return list(dict.fromkeys(provision for _, provision in citations(calculations, brief)))


def unconfirmed(c: Calculation) -> list[Provision]:
    """The provisions of a design code that it applies, and that nobody has compared with a copy of the code."""
    return [p for p in c.provisions if c.method.code and can_confirm(p) and p.finding is None]


def _confirmed_by(provisions: Iterable[Provision]) -> str:
    """Such as "AB and CD against ACI CODE-440.11-22"."""
    names: dict[str, dict[str, None]] = {}
    for p in provisions:
        names.setdefault(p.finding.edition, {})[p.finding.initials] = None
    return ", and by ".join(f"{' and '.join(who)} against {edition}" for edition, who in names.items())


def in_a_list(names: Iterable[str], last: str = "and") -> str:
    """Such as "A, B and C", with each name once."""
    *most, final = dict.fromkeys(names)
    return f"{', '.join(most)} {last} {final}" if most else final


def _standards(calculations: Sequence[Calculation]) -> list[str]:
    """The names of the design codes that these results cite, those of a section calculation included."""
    codes = (calc.code for c in calculations for calc in c.calcs if calc.code)
    return [*(c.method.name for c in calculations if c.method.cited_code), *(code.name for code in codes)]


def other_standards(calculations: Sequence[Calculation], brief: bool = False) -> list[str]:
    """The standards that these results cite besides their own methods, as where one code borrows from another."""
    own = [c.method.name for c in calculations]
    provisions = (p for p in used_provisions(calculations, brief) if p.status not in (Status.OWN, Status.CONFIRMED))
    named = [*_standards(calculations), *(p.ref.partition(" §")[0] for p in provisions if p.ref.startswith(_STANDARDS))]
    return [name for name in dict.fromkeys(named) if not any(each.startswith(name) for each in own)]


def key_to_marks(calculations: Sequence[Calculation]) -> list[str]:
    """The meaning of each mark that these results cite a provision with."""
    margin = "".join(reference[-1:] for reference, _ in citations(calculations))
    return [meaning for mark, meaning in MARKS.items() if mark in margin]


def disclaimer(calculations: Sequence[Calculation], marks: bool = True) -> str:
    """One line on how far the provisions behind these results have been confirmed, with the meaning of their marks."""
    applied = list(dict.fromkeys(p for c in calculations for p in c.provisions))
    confirmed = [p for p in applied if p.status is Status.CONFIRMED]
    differing = sum(p.status is Status.DIFFERS for p in applied)
    others = any(can_confirm(p) and p.finding is None for p in applied)
    standards = in_a_list([*_standards(calculations), *other_standards(calculations)] or ["any standard"], "or")
    texts = []
    if confirmed:
        which = f"Of the provisions used here, {len(confirmed)} {'was' if len(confirmed) == 1 else 'were'}"
        if not (others or differing):
            which = f"Every provision of {in_a_list(_standards(calculations) or ['the code'])} used here was"
        texts.append(f"{which} confirmed by {_confirmed_by(confirmed)}.")
    if differing:
        texts.append(f"Provisions found to differ from the office's copy of the code: {differing}.")
    if others or not texts:
        texts.append(f"{'The others' if texts else 'These provisions'} have not been confirmed against {standards}.")
    return " ".join([*texts, *(key_to_marks(calculations) if marks else [])])


def summary_of(provision: Provision, units: System) -> str:
    return provision.summary if provision.status is Status.OWN else in_units(provision.summary, units)


def status_of(provision: Provision) -> str:
    """Who compared a provision with the code, or else that it is unconfirmed."""
    found = provision.finding
    if found is None:
        return "unconfirmed"
    return f"{'confirmed' if found.finding == 'agrees' else 'found to differ'} by {found.initials}, {found.date}"


def source_status(calculations: Sequence[Calculation], marks: bool = True) -> str:
    """The disclaimer, and each provision used that no secondary source gives."""
    units = calculations[0].units if calculations else "si"
    doubts = dict.fromkeys(
        summary_of(p, units) for p in used_provisions(calculations) if p.status is Status.UNCONFIRMED
    )
    return disclaimer(calculations, marks) + (
        f" These were not found in a secondary source: {'. '.join(doubts)}." if doubts else ""
    )


def papers_behind(methods: Iterable[Method], calculations: Iterable[Calculation], brief: bool = False) -> list[str]:
    """The letters of the papers that report these methods, or a provision that these results cite."""
    provisions = used_provisions(calculations, brief)
    refs = (f"{by_author(p.ref)} {p.summary}" for p in provisions if p.status is not Status.OWN)
    return cited_in([*(method.source for method in methods if not method.own), *refs])


def source_of(method: Method) -> str:
    """What a method is cited as. A design code is cited as itself, and the references name the papers reporting it."""
    return method.name if method.cited_code else method.source
