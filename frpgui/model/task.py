"""What a job asks for and must deliver, as the layers beneath the jobs see it. `frpgui.jobs` fills the registry."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from frpgui.formula.units import System
from frpgui.model.problems import Problem
from frpgui.model.spec import Spec


class Task:
    word: str
    """Its value of the `job` input."""
    label: str
    noun: str
    """What its length is called."""
    check = "Length"
    """The name of the check on that length."""
    asks: tuple[Spec, ...]
    """Those of the inputs marked `by_job` that it reads."""
    clues: tuple[Spec, ...]
    """The inputs that imply it where `job` is blank."""
    provided: Spec
    required: str
    """The output that holds the length required."""
    families: ClassVar[Mapping[str, tuple[str, ...]]]
    """For "frp" and "steel" bars, the families of the methods that apply. It refuses a material that is left out."""
    subject: str
    """What a method must apply to, with {material} for that of the bars."""
    borrowed = ""
    """What to note of a method from any family but the first."""
    wrong_material = ""
    """Why it refuses one."""
    extends = ""
    """A job whose clues may stand beside its own."""
    paired = False
    """Whether two bars lie together, as in a lap."""
    omissions: tuple[str, ...] = ()
    """What it leaves to the engineer, for the list of what is not checked."""
    length_decides = True
    """Whether its utilisation is simply the length required over the length provided."""
    own_curves = 0
    """How many curves its plots have that are not those of methods."""
    counts_bars = False
    """Whether it needs the number of bars even in a slab."""
    needs_section = False
    hints: tuple[Spec, ...] = ()
    """Choices that imply it when they are not the default and no clue says otherwise."""
    member = ""
    """The only member that it suits, if there is one."""

    def needs(self, spec: Spec, v: Any) -> str:
        """Why it cannot do without a blank input that is optional elsewhere, or nothing."""
        return ""

    def conflicts(self, v: Any) -> Iterable[Problem]:
        """The choices that it refuses."""
        return ()

    def problems(self, v: Any, system: System) -> Iterable[Problem]:
        """Its own reasons to refuse numbers that are each possible."""
        return ()

    def starting_values(self, units: System) -> dict[str, float]:
        """For the inputs that it needs, when a splice is switched to it."""
        return {}


TASKS: dict[str, Task] = {}
JOB_LABELS: dict[str, str] = {}
JOB_CLUES: dict[str, str] = {}


def register(task: Task) -> None:
    TASKS[task.word], JOB_LABELS[task.word] = task, task.label
    JOB_CLUES.update((clue.name, task.word) for clue in task.clues)
