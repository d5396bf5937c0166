"""Every length that a table gives is checked, for its own position, job and concrete."""

import pytest
from office_tables import HEAD, INCH, KSI, NOTES, ROW, table, values


def test_a_lap_beside_an_embedment_gives_two_checks():
    found = values("job lap_length embedment", f"{HEAD}|Embedment (in)", f"D1{ROW}|20", f"D2{ROW}|")
    expected = ["lap", 30 * INCH, None, "development", None, 20 * INCH, "lap", 30 * INCH, None]
    assert found == pytest.approx(expected)


def test_top_and_other_bars_give_two_checks():
    notes = 'f\'c = 4000 psi, Grade 60, 1 1/2" clear cover, 6" min. bar spacing'
    found = values("top_bar lap_length bar_spacing", notes, "", "Bar size|Lap (in)", "|Top Bars|Other Bars", "#6|27|21")
    assert found == pytest.approx([True, 27 * INCH, 6 * INCH, False, 21 * INCH, 6 * INCH])
    one_tier = "Lap lengths (in)", notes, "", "Bar size|Top Bars|Other Bars", "#6|27|21"
    assert values("top_bar lap_length bar_spacing", *one_tier) == found


def test_horizontal_and_vertical_bars_give_two_checks():
    head = "Wall|Cover (in)|f'c (psi)|Vert. reinf.|Vert. lap (in)|Horiz. reinf.|Horiz. lap (in)"
    found = values("bar top_bar lap_length", head, "W1|2|4000|#6 @ 12|40|#5 @ 9|50")
    assert found == pytest.approx(["#5", True, 50 * INCH, "#6", False, 40 * INCH])


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Straight Embedment (in)", "embedment"),
        ("Ld (in)", "embedment"),
        ("Class B Lap (in)", "lap_length"),
        ("Lap (Class B)", "lap_length"),
        ("Min. Lap", "lap_length"),
        ("l0 [in]", "lap_length"),
        ("Splice (in)", "lap_length"),
    ],
)
def test_the_length_provided(title, name):
    assert values(name, HEAD.replace("Lap (in)", title), f"S1{ROW}") == pytest.approx([30 * INCH])


def test_a_table_with_a_column_for_each_concrete_gives_a_check_for_each():
    lines = "Bar size|f'c = 3000 psi||f'c = 4000 psi", "|Top bars|Other bars|Top bars|Other bars", "#6|43|33|37|29"
    found = values("fc top_bar lap_length", "Class B lap splices (in)", NOTES, "", *lines)
    expected = [(3, True, 43), (3, False, 33), (4, True, 37), (4, False, 29)]
    assert found == pytest.approx([each for fc, top, lap in expected for each in (fc * KSI, top, lap * INCH)])


def test_each_of_those_checks_has_a_mark_of_its_own():
    assert values("mark", NOTES, "", "Bar|3000 psi|4000 psi", "#6|33|29") == ["#6, 3000 psi", "#6, 4000 psi"]


def test_two_lengths_for_the_same_concrete_are_refused():
    found = table(NOTES, "", "Bar|3000 psi|4000 psi|3000 psi|4000 psi", "#6|33|29|43|37")
    assert [problem.cause[:20] for problem in found.problems] == ["more than one column"] * 2


def test_a_concrete_column_never_overrules_the_concrete_that_heads_a_length():
    lines = NOTES, "", "Bar|f'c (psi)|3000 psi|4000 psi", "#6|6000|33|29"
    assert [problem.field for problem in table(*lines).problems] == ["fc"]
    assert values("fc", *lines, columns={"f'c (psi)": "ignore"}) == pytest.approx([3 * KSI, 4 * KSI])


@pytest.mark.parametrize(("title", "job"), [("Lap lengths", "lap"), ("Development lengths", "development")])
def test_the_title_says_what_the_lengths_under_each_concrete_are(title, job):
    assert values("job", title, NOTES, "", "Bar|3000 psi|4000 psi", "#6|33|29") == [job, job]


def test_a_length_under_a_bare_concrete_strength_is_asked_about():
    assert table(NOTES, "", "Bar|3000 psi|4000 psi|5000", "#6|33|29|20").undecided == ["5000"]


def test_top_and_bottom_groups_each_give_their_own_bar_spacing_and_lap():
    lines = "Mark|f'c (psi)|Cover (in)|Bottom|||Top", "|||Bar|Spacing (in)|Lap (in)|Bar|Spacing (in)|Lap (in)"
    found = values("top_bar bar bar_spacing lap_length", *lines, "S1|4000|2|#5|12|40|#6|8|60")
    assert found == pytest.approx([True, "#6", 8 * INCH, 60 * INCH, False, "#5", 12 * INCH, 40 * INCH])


def test_a_length_that_the_user_chose_settles_the_others():
    lines = f"{HEAD}|As-built (in)", f"S1{ROW}|28"
    assert values("lap_length", *lines, columns={"As-built (in)": "lap_length"}) == pytest.approx([28 * INCH])


def test_a_group_may_name_both_the_length_and_its_concrete():
    lines = "Bar|Lap (in) f'c = 3000 psi||Lap (in) f'c = 4000 psi", "|Top|Other|Top|Other", "#5|47|37|41|32"
    assert values("lap_length", NOTES, "", *lines) == pytest.approx([length * INCH for length in (47, 37, 41, 32)])


def test_a_heading_may_name_the_lap_and_its_concrete():
    found = values("fc lap_length", NOTES, "", "Bar|Lap 3000 psi (in)|Lap 4000 psi (in)", "#5|25|22")
    assert found == pytest.approx([3 * KSI, 25 * INCH, 4 * KSI, 22 * INCH])


def test_an_embedment_of_0_is_an_error_and_not_an_unlapped_bar():
    found = table(f"{HEAD}|Embedment (in)", f"A{ROW}|20", "B|#5|12|2|4000||0")
    assert [(problem.field, problem.row) for problem in found.problems] == [("embedment", 3)]
