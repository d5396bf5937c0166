"""Every job, in the order that lists show them. A new one needs a place in `JOBS`."""

from frpgui.figures.sketch import Sketch
from frpgui.figures.text import Pen
from frpgui.jobs import development, lap, support, wrap
from frpgui.jobs.base import Job
from frpgui.methods.calculation import Calculation
from frpgui.model.inputs import Inputs
from frpgui.model.task import register

JOBS: dict[str, Job] = {
    job.word: job for job in (lap.Lap(), development.Development(), wrap.Wrap(), support.SupportBond())
}
for _job in JOBS.values():
    register(_job)


def job_of(inputs: Inputs) -> Job:
    return JOBS[inputs.task.word]


def sketch_of(pen: Pen, result: Calculation, width: float, height: float, size: float) -> Sketch:
    job_of(result.inputs).draw(sketch := Sketch(pen, result, width, height, size))
    sketch.finish()
    return sketch
