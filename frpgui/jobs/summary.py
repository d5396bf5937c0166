"""The result in words, as it heads both the window and the sheet."""

from collections.abc import Iterator

from frpgui.analysis.design import Design
from frpgui.figures.blocks import Setter, Strip
from frpgui.jobs import job_of
from frpgui.methods.calculation import Calculation

VERDICT_COLOURS = {True: "good", False: "bad", None: "ink"}


def warnings(setter: Setter, a: Calculation, prefix: str = "") -> Iterator[Strip]:
    return setter.bullets((prefix + flag.text for flag in a.flags), "⚠", colour="caution")


def result(setter: Setter, a: Design) -> Iterator[Strip]:
    basis, step, job = a.basis, a.project.step, job_of(a.inputs)
    rounded = basis.rounded(step)
    headline, facts = f"No {job.noun} reaches the stress", []
    if rounded is not None and basis.required is not None:
        headline = f"Required {job.noun} {basis.length(rounded)} ({basis.diameters(rounded)} d_b)"
        facts.append(f"Calculated {basis.length(basis.required)}, rounded up to the next {basis.length(step)}.")
    if basis.stress:
        facts.append(f"f = {basis.stress} ({basis.stress_origin}).")
    verdict = basis.headline + (f" Utilisation {basis.utilisation}." if basis.utilisation else "")
    yield from setter.lines(headline, 0, setter.width, 1.65 * setter.size, "bold")
    yield from setter.paragraph(verdict, "bold", VERDICT_COLOURS[basis.passes], 1.1)
    yield from setter.paragraph(" ".join([*facts, job.governs(basis), *job.findings(basis)]))
    yield from warnings(setter, basis)
