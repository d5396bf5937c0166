"""The result in words and its table of checks, for the window and the sheet."""

from collections.abc import Iterator, Sequence

from frpgui.analysis import wording
from frpgui.analysis.design import Design
from frpgui.analysis.provenance import reference_of
from frpgui.figures.blocks import Cell, Column
from frpgui.figures.content import Block, Bullets, Paragraph, TableBlock, warning_list
from frpgui.figures.text import Verbatim
from frpgui.formula.checks import Verdict
from frpgui.formula.provision import Status
from frpgui.formula.steps import MessageKind
from frpgui.methods.calculation import Calculation
from frpgui.presentation.messages import messages

VERDICT_COLORS = {
    Verdict.PASS: "good",
    Verdict.CONDITIONAL: "caution",
    Verdict.MEETS_MODEL: "good",
    Verdict.NOT_CHECKED: "ink",
    Verdict.FAIL: "bad",
    Verdict.OUTSIDE_SCOPE: "bad",
}


def checks_table(result: Calculation, shares: Sequence[float], scale: float = 1) -> Iterator[Block]:
    """The table of checks, then what is not checked. `shares` are the relative widths of its five columns."""
    titles = ("Check", "Required", "Provided", "Status", "Reference")
    columns = [Column(title, shares[n], right=title in ("Required", "Provided")) for n, title in enumerate(titles)]
    rows: list[list[str | Cell]] = []
    for check in result.listed_checks:
        unmet = Cell(check.breach.label, "bold", VERDICT_COLORS[check.breach])
        status = Cell("OK", color="good") if check.met else unmet
        reference = reference_of(check, result.method.cited_code)
        if check.of_length and check.source and check.source.status is Status.OURS:
            reference = result.method.name  # Only the minimum on the length is not the code's, as the working shows.
        rows.append([wording.check_label(check), *wording.sides(result, check), status, Verbatim(reference)])
    yield TableBlock(columns, rows, scale)
    yield Paragraph(f"Not checked: {'; '.join(wording.not_checked(result))}.", scale=scale)


def verdict(result: Calculation, scale: float = 1) -> Iterator[Block]:
    """The verdict, at this scale, followed by its conditions and the user's justification."""
    headline = f"{wording.headline(result)} {wording.utilisation(result)}".rstrip()
    yield Paragraph(headline, "bold", VERDICT_COLORS[result.verdict], scale)
    yield warning_list(wording.lesser_findings(result))
    if justification := wording.justification(result):
        yield Paragraph(Verbatim(justification))


def cautions(design: Design, scale: float = 1) -> Bullets:
    """The messages that need action."""
    return warning_list((message.text for message in messages(design, MessageKind.ACTION)), scale)
