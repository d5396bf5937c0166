"""An engineer's findings on the provisions: what they change, and when they lapse."""

import dataclasses

import pytest
from cases import REFERENCE, STEEL, appraise, everyday_splices, random_splices
from typed_methods import confirmed

from frpgui.analysis.checklist import checklist
from frpgui.analysis.provenance import source_status, unconfirmed
from frpgui.formula.checks import Verdict
from frpgui.formula.provision import Status, cited
from frpgui.formula.steps import Step
from frpgui.methods import confirming, registry
from frpgui.methods.engine import work_out
from frpgui.methods.frp import aci_440, csa_s806
from frpgui.model.own import latest

ACI = "aci-440.11-22"
CODES = [method for method in registry.METHODS.values() if method.code]
LONG = REFERENCE.replace(lap_length=2000)


def test_nothing_ships_confirmed():
    basis = appraise(LONG).basis
    assert len(unconfirmed(basis)) > 5 and "not been confirmed against ACI 440.11-22" in source_status([basis])
    assert not any(p.finding for method in registry.METHODS.values() for p in method.provisions)


def test_a_confirmed_provision_prints_the_clause_and_loses_its_dagger():
    before = appraise(LONG).basis
    after = appraise(LONG, confirmations=confirmed(ACI, aci_440.CODE_LAP, clause="99.9")).basis
    assert cited(aci_440.CODE_LAP).endswith("‡")
    assert [cited(p) for p in after.provisions if p.summary == aci_440.CODE_LAP.summary] == ["99.9"]
    assert len(unconfirmed(after)) == len(unconfirmed(before)) - 1
    assert after.outputs == before.outputs
    assert "The others have not been confirmed" in source_status([after])


def test_with_all_confirmed_the_sheet_says_who_did_it():
    used = unconfirmed(appraise(LONG).basis)
    basis = appraise(LONG, confirmations=confirmed(ACI, *used)).basis
    status = source_status([basis])
    assert not unconfirmed(basis) and "confirmed by AB against Test edition" in status
    assert not {"†", "‡"} & set(status) and "not been confirmed" not in status


def test_a_result_that_was_conditional_only_for_its_source_then_passes():
    for id, splice in (("as-3600-2018", STEEL), ("ec2-2023", STEEL), ("aashto-gfrp-2018", REFERENCE)):
        splice, basis = splice.replace(lap_length=2500), {f"{registry.find(id).family}_basis": id}
        if (before := appraise(splice, **basis).basis).verdict is Verdict.CONDITIONAL:
            record = confirmed(id, *unconfirmed(before))
            assert appraise(splice, confirmations=record, **basis).basis.verdict is Verdict.PASS
            lowered = splice.replace(bar_stress=200)
            assert appraise(lowered, confirmations=record, **basis).basis.verdict is Verdict.CONDITIONAL
            return
    pytest.fail("No result here is conditional for its source.")


def test_a_difference_makes_conditional_only_what_uses_it_and_never_excuses_a_failure():
    record = confirmed(ACI, aci_440.CODE_LAP, finding="differs", note="Ours has 1.7")
    basis = appraise(LONG, confirmations=record).basis
    assert basis.verdict is Verdict.CONDITIONAL and "Ours has 1.7" in basis.unmet(Verdict.CONDITIONAL)[0].why
    dowel = LONG.replace(job="development", embedment=2000)
    assert appraise(dowel, confirmations=record).basis.verdict is Verdict.PASS
    assert appraise(REFERENCE, confirmations=record).basis.verdict is Verdict.FAIL
    assert appraise(LONG, confirmations=record, frp_basis="aci-440.1r-15").basis.verdict is Verdict.PASS


@pytest.mark.parametrize("method", CODES, ids=lambda m: m.id)
def test_every_provision_that_a_result_uses_is_on_the_checklist_and_counts_if_it_differs(method):
    items = checklist(None, method.id, "si")
    assert len({item.rule for item in items}) == len(items) == len(confirming.digests()[method.id])
    listed = {item.provision for item in items}
    differing = registry.catalog((), confirmed(method.id, *listed, finding="differs", note="No")).find(method.id)
    for splice in random_splices(method.family, 25) + everyday_splices(method.family, 40):
        used = set(filter(registry.can_confirm, work_out(method, splice.inputs, "si").provisions))
        assert used <= listed
        found = [c for c in work_out(differing, splice.inputs, "si").checks if c.name == "Provision differs"]
        assert len(found) == len(used)


def test_the_checklist_shows_every_factor_and_both_systems_of_units():
    def steps(id, provision):
        item = next(item for item in checklist(None, id, "si") if item.provision == provision)
        return [(calc.system, i) for calc in item.examples for i in calc.items if isinstance(i, Step)]

    factors = {(step.symbol, step.term.value) for _, step in steps("csa-s806-12", csa_s806.FACTORS)}
    assert factors >= {("k_1", 1.3), ("k_2", 1.3), ("k_2", 1.2), ("k_3", 0.8), ("k_3", 1), ("k_5", 1.05), ("k_5", 1.8)}
    assert "k" in [step.symbol for _, step in steps("csa-s806-12", csa_s806.LENGTH_RULE)]
    assert {system for system, step in steps(ACI, aci_440.CODE_LENGTH) if step.symbol == "l_0"} == {"si", "us"}


def test_a_finding_on_a_rule_that_has_changed_lapses():
    old = tuple(dataclasses.replace(each, rule="0" * 16) for each in confirmed(ACI, aci_440.CODE_LAP))
    assert confirming.lapsed(old) == list(old)
    assert all(p.status is not Status.CONFIRMED for p in appraise(LONG, confirmations=old).basis.provisions)


def test_the_later_finding_wins_and_a_withdrawal_is_one():
    first = confirmed(ACI, aci_440.CODE_LAP, recorded="2026-01-01")
    gone = confirmed(ACI, aci_440.CODE_LAP, recorded="2026-02-01", finding="withdrawn")
    assert latest(first, gone) == latest(gone, first) == gone
    assert confirming.findings(registry.find(ACI), first + gone) == {}


def test_the_checklist_of_a_us_project_starts_from_round_inches():
    examples = [calc for item in checklist(None, "aci-440.11-22", "us") for calc in item.examples if calc.shown == "us"]
    inches = [
        given.value / 25.4 for calc in examples for given in calc.inputs if given.symbol in ("b", "h", "C_y", "d_b")
    ]
    assert len(inches) > 20
    assert [8 * length for length in inches] == pytest.approx([round(8 * length) for length in inches])
