"""The papers that were opened to write the methods. Provisions key them by these letters, and print by author."""

from collections.abc import Iterable

from frpgui.formula.provision import AUTHORS

PAPERS = {
    "R": "Rakhshanimehr, Mousavi, Esfahani and Farahi Shahri (2018). Establishment and experimental validation of "
    "an updated predictive equation for the development and lap-spliced length of GFRP bars in concrete.",
    "H": "Hussain, Ortiz, Hosseini, Benmokrane and Nanni (2024). Effect of GFRP stirrup confinement on the bond "
    "strength of GFRP-RC beams.",
    "E": "Eltantawi (2020). Experimental and theoretical investigation on bond behavior of tensile lap spliced "
    "basalt fiber reinforced polymer bars in high strength concrete beams. MSc thesis, Qatar University.",
    "G": "Garcia, Helal, Pilakoutas and Guadagnini (2015). Bond strength of short lap splices in RC beams confined "
    "with steel stirrups or external CFRP. Materials and Structures 48, 277-293.",
    "K": "Thamrin and Kaku. Bond strength of CFRP rods in simply supported RC beam with hanging region.",
}

MARKS = {
    "†": "† Unconfirmed: taken from a secondary source.",
    "‡": "‡ Unconfirmed: no secondary source gives it, and any clause number only shows where to look.",
}
NOT_CHECKED = f"No provision has been confirmed against the standard itself. {' '.join(MARKS.values())}"


def listed(letters: Iterable[str] = PAPERS) -> list[str]:
    return [PAPERS[letter] for letter in letters]


def cited_in(texts: Iterable[str]) -> list[str]:
    """The letters of the papers that the texts name."""
    text = " ".join(texts)
    return [letter for letter in PAPERS if AUTHORS[letter] in text.replace(" et al.", "")]
