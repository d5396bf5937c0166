"""Tables as offices write them, against the rules in docs/tables.md. Each is read rightly, or asked about."""

import re

import pytest

from frpgui import read_splices
from frpgui.files.tables.formats.sources import from_text
from frpgui.files.tables.reading import read
from frpgui.files.tables.vocabulary import READABLE, VOCABULARY

SLAB = "Bar size,Spacing (mm),Cover (mm),fc (MPa),Lap (mm)", "#5,200,50,35,1250"
BEAM = "Bar size,Width (mm),Cover (mm),fc (MPa),Lap (mm)", "#5,400,50,35,1250"
BARE = "Bar size,Cover (mm),fc (MPa)", "#5,50,35"


def lines(titles, *rows, base=SLAB):
    return "\n".join([f"{titles},{base[0]}", *(f"{row},{base[1]}" for row in rows)])


READ = [
    (lines("Mark,Area", "T1,North wing"), "bar_area", [199]),
    (lines("Mark,Area (m2)", "T1,450"), "bar_area", [199]),
    (lines("Mark,Formwork", "W1,Steel"), "material", ["GFRP"]),
    (lines("Mark,Job,Top elev.,Finish,Stirrups", "W1,2041,101.5,Exposed,#3@12"), "top_bar", [False]),
    (lines("Mark,Casting", "S1,>12 in below", "S2,other"), "top_bar", [True, False]),
    (lines("Mark,Bond conditions", "B1,other", "B2,good"), "top_bar", [True, False]),
    (lines("Mark,Conc. below bar (in)", "S1,18", "S2,3"), "top_bar", [True, False]),
    (lines("Mark,Layer", "S1,TUL", "S2,BLL", "S3,Top EW"), "top_bar", [True, False, True]),
    (lines("Mark,fy (MPa),Revêtement", "S1,400,Époxy", "S2,400,Noir"), "coating", ["epoxy", "none"]),
    (lines("Mark,fy (MPa),Remarques", "S1,400,barres époxy", "S2,400,"), "coating", ["epoxy", "none"]),
    (lines("Size (W x D),No. of bars", "450x750,3", base=BARE), "width", [450]),
    (lines("Beam", "GB-1", "GB-1"), "mark", ["GB-1", "GB-1"]),
    (lines("Wall,Direction,Remarks", "W1,H,TOP BAR", "W2,V,", "W3,V,TOP BAR"), "top_bar", [True, False, True]),
    (lines("Mark,Barre supérieure", "S1,Oui", "S2,Non"), "top_bar", [True, False]),
    ("Mark,Bar,s (in),cc (in),f'c (psi)\nS1,#5,12,2,4000", "cover", [50.8]),
    (f"GFRP: indented\nMark,{SLAB[0]}\nB1,{SLAB[1]}", "surface", ["indented"]),
    (lines("Mark,Finish", "S1,Ribbed"), "surface", ["ribbed"]),
    (lines("Mark,fy (MPa),Époxy", "S1,400,Oui", "S2,400,Non"), "coating", ["epoxy", "none"]),
    (lines("Wall ref", "CW1"), "mark", ["CW1"]),
    (lines("Beam", "B7"), "mark", ["B7"]),
    (lines("Level,Pour,Location", "L1,P1,East", "L1,P2,East"), "mark", ["P1", "P2"]),
    (lines("Member", "Wall W1", "Slab S2"), "mark", ["Wall W1", "Slab S2"]),
    (lines("Mark,Cast position", "B1,high", "B2,low"), "top_bar", [True, False]),
    (lines("Mark,Bond conditions", "B1,Poor", "B2,Good"), "top_bar", [True, False]),
    (lines("Wall mark,Direction", "W1,vertical", "W2,horizontal"), "top_bar", [False, True]),
    (lines("Wall,Bar direction", "W1,V", "W2,H"), "top_bar", [False, True]),
    (lines("Mark,Lap position", "B1,Top", "B2,Bottom"), "top_bar", [True, False]),
    (lines("Location", "B1 top", "B1 bottom", "Top of footing", "Top floor"), "top_bar", [True, False, False, False]),
    (lines("Mark,Remarks", "B1,Top bars at support", "B2,not a top bar"), "top_bar", [True, False]),
    (lines("Location,Thickness (mm)", "Top mat A,900", "Top mat B,200"), "top_bar", [True, False]),
    (f"Mark,{SLAB[0]}\nTOP BARS\nB1,{SLAB[1]}\nBOTTOM BARS\nB2,{SLAB[1]}", "top_bar", [True, False]),
    (f"Top bar laps\nMark,{SLAB[0]}\nB1,{SLAB[1]}", "top_bar", [True]),
    (f"Top bars: add 30%\nMark,{SLAB[0]}\nB1,{SLAB[1]}", "top_bar", [False]),
    (lines("Mark,Notes", "S1,T&B", "S2,no bundles; epoxy dowels"), "top_bar", [True, False]),
    (lines("Mark,Element", "S1,Slab", base=BEAM), "member", ["beam"]),
    (lines("Mark,Bar location", "S1,Top of slab", "S2,Bottom of slab"), "top_bar", [True, False]),
    (lines("Zone,Bar mark", "A,01"), "mark", ["01"]),
    (lines("Mark,Supplier,Percent spliced", "S1,Top Rebar,half"), "top_bar", [False]),
    (lines("Mark,Element,Location", "F1,Ftg,Grid A", "S1,SOG,Top mat at pier"), "member", ["footing", "slab"]),
    (lines("Mark,Member", "A,Retaining wall", "B,Grade beam"), "member", ["wall", "slab"]),
    (lines("Mark,Width (mm),Spacing (mm)", "B1,300,", "S1,,200", base=BARE), "member", ["beam", "slab"]),
    (lines("Member,Width (mm),Spacing (mm)", "Slab,1000,150", base=BARE), "bar_spacing", [150]),
    (lines("Mark,Bars per face", "C1,4", base=BEAM), "spliced_bars", [4]),
    (lines("Mark,No. of bars in layer", "C1,5", base=BEAM), "spliced_bars", [5]),
    (lines("Mark,Material,Grade", "S1,steel,400"), "tensile_strength", [400]),
    (lines("Mark,Remarks", "S1,Poured in lightweight concrete on deck", "S2,"), "density", ["low", "normal"]),
    (lines("Mark,Concrete", "S1,Lightweight"), "density", ["low"]),
    (lines("Spacing (in),Lap shown", "12,4'-2\"", base=BARE), "lap_length", [1270]),
    (lines("Spacing (mm),Lap per drawings (mm)", "200,900", base=BARE), "lap_length", [900]),
    (lines("Spacing (mm),Lap Length (mm)", "200,1250", "200,0", base=BARE), "lap_length", [1250]),
    ("Ref,Vert. reinf,28-day strength (MPa),Cover to bar face (mm)\nW1,#5 @ 300,30,40", "bar_spacing", [300]),
    ("Mark,Bar No.,f'c (psi),Cover (in),Spacing (in)\nS1,6,4000,2,12", "bar", ["#6"]),
    (f"Mark,Bond,{SLAB[0]}\n-,-,-,-,-,-,-\nB1,poor,{SLAB[1]}", "top_bar", [True]),
    (lines("Pos.", "1.0", "2.0"), "mark", ["1.0", "2.0"]),
    (f"{SLAB[0]},Bar\n{SLAB[1]},h10\n{SLAB[1]},v11", "mark", ["h10", "v11"]),
    (lines("Mark,Bar location", "S1,Top\xa0of\xa0slab", "S2,Bottom"), "top_bar", [True, False]),
    (lines("Mark,Span,Envelope", "B1,A-B,Yes"), "span", [None]),
    (lines("Mark,Span (m),Lap position", "B1,0.2,midspan"), "span", [None]),
]
ASKED = [
    (lines("Mark,η1", "S1,0.7", "S2,1.0"), "η1"),
    (lines("Mark,Bond", "S1,poor", "S2,fair"), "Bond"),
    (lines("Mark,Remarks", "S1,lapped to #8 dowel"), "Remarks"),
    (lines("Mark,GTS (ksi)", "S1,150"), "GTS (ksi)"),
    (lines("Mark,Spliced", "B1,4", base=BEAM), "Spliced"),
    (lines("Material,fy (MPa),Notes", "steel,420,All bars epoxy coated", "steel,420,"), "Notes"),
    (lines("Mark,Cast position", "B1,second lift"), "Cast position"),
    (lines("Mark,Position", "B1,Haut", "B2,Bottom"), "Position"),
    (lines("Mark,Orientation", "S1,Horizontal"), "Orientation"),
    (lines("Mark,Bars across", "B1,5", base=BEAM), "Bars across"),
    (lines("Mark,Spacing (mm)", "B1,75", base=BEAM), "Spacing (mm)"),
    (lines("Mark,Side clr to form (mm)", "S1,20"), "Side clr to form (mm)"),
    (lines("Mark,Lap shown (mm)", "S1,900"), "Lap shown (mm)"),
]


@pytest.mark.parametrize(("text", "name", "expected"), READ)
def test_what_is_read(text, name, expected):
    splices = read(from_text(text)).checked().batch.splices()
    assert [getattr(splice.inputs, name) for splice in splices] == pytest.approx(expected)


@pytest.mark.parametrize(("text", "title"), ASKED)
def test_what_is_asked_about(text, title):
    assert read(from_text(text)).undecided == [title]


def test_a_span_is_read_with_its_moments():
    titles = "Height (mm),Span (m),moment_left (kN.m),moment_mid (kN.m),moment_right (kN.m)"
    (splice,) = read(from_text(lines(titles, "600,6,-20,50,0", base=BEAM))).checked().batch.splices()
    assert (splice.span, splice.moment_left, splice.moment_right) == (6000, -20, 0)


def test_one_summary_gives_all_that_was_assumed():
    (notice,) = read(
        from_text("Beam,Bar,fc,Cover,Spacing,Lap,Zone\nB1,16,30,40,200,0,A\nB2,#5,30,40,200,900,A")
    ).notices
    assert all(part in notice for part in ("'Beam' as Mark", "'Zone'", "lap of 0 were skipped: 2", "fc in MPa"))


def test_a_symbol_with_two_meanings_is_explained():
    assert "guaranteed strength" in read(from_text(lines("ffu (MPa)", "900"))).notices[0]
    assert not read(from_text(lines("ffu* (MPa)", "900"))).notices


def test_an_unknown_word_on_the_command_line_and_in_a_script(cli, tmp_path):
    (path := tmp_path / "t.csv").write_text(lines("Mark,Member", "S1,Slab", "P1,Pad"))
    assert '--word "member:Pad=CHOICE"' in cli("check", path)[2]
    assert cli("check", path, "--word", "member:pad=footing")[0] == 0
    for wrong, words in (("member:Pad=x", "not one of beam"), ("fc:Pad=3", "not a choice"), ("Pad", "the form")):
        assert words in cli("check", path, "--word", wrong)[2]
    with pytest.warns(UserWarning, match="'Pad' as footing"):
        assert read_splices(path, words={"member": {"Pad": "footing"}})[1].member == "footing"


RULE_KEYS = {
    "columns": {"input", "heading", "allows", "values", "errors", "always", "needs", "unless", "table"},
    "questions": {"input", "heading", "values", "ranges", "always", "needs", "unless"},
    "phrases": {"input", "text", "value", "unless", "vague_in", "kinds"},
}


@pytest.mark.parametrize("section", RULE_KEYS)
def test_a_slip_in_the_vocabulary_is_caught(section):
    for rule in VOCABULARY[section]:
        assert rule.keys() <= RULE_KEYS[section], rule
        assert rule["input"] in (READABLE if section == "columns" else {*VOCABULARY["subjects"], "member"}), rule
        for key in rule.keys() & {"heading", "values", "table", "text"}:
            re.compile(rule[key])
