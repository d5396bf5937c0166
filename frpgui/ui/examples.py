"""The example projects, and what each one shows."""

from pathlib import Path
from typing import NamedTuple

from frpgui.paths import RESOURCES


class Example(NamedTuple):
    file: str
    title: str
    shows: str

    @property
    def path(self) -> Path:
        return RESOURCES / "examples" / self.file


_WHOLE_JOB = "One lap fails: tick Only failures to find it, then open Make it fit. File > Calc package prints them all."
EXAMPLES = (
    Example("job-us.frp", "Twenty laps of a pier, in US units", _WHOLE_JOB),
    Example("job-si.frp", "Twenty laps of a parking garage, in SI units", _WHOLE_JOB),
    Example(
        "section-stress.frp",
        "A lap for the stress in the section",
        "The bar stress comes from the section's flexure, not from the bar's full strength. See Stress based on.",
    ),
    Example(
        "lap-position.frp",
        "Where a lap can go in its span",
        "Choose Span on the toolbar, and drag the lap along the member to see where Class A is allowed.",
    ),
    Example(
        "everyday.frp",
        "A dowel, hooks, two bar sizes and compression",
        "Each row of the list is one everyday case. Select it to see the inputs that it uses.",
    ),
    Example(
        "steel-lap.frp",
        "A steel lap under several codes",
        "Research lists the lap that each code and research model asks for.",
    ),
    Example(
        "cfrp-wrap.frp",
        "A CFRP wrap on a short steel lap",
        "It gives the bond that the wrap adds, and the plies needed. These are research models, not a code check.",
    ),
    Example(
        "anchorage.frp",
        "Bond past a support (research)",
        "It shows how the bar's extension past a simple support relieves bond in the span. It is not a code check.",
    ),
)
