"""The table of compared methods, for the window and for paper."""

from frpgui.figures.blocks import Column
from frpgui.methods.calculation import Calculation
from frpgui.model.task import Task

KEY = (
    "Each length goes with its own stress f. Bond u is the mean strength over the length provided; Develops is the "
    "stress that the length equation gives there, with no lap factor. Only the design basis decides the result."
)


def columns(task: Task) -> list[Column]:
    titles = ("f", "l_d", task.noun.capitalize(), "In d_b", "Bond u", "Develops", "Util.")
    shares = (1.3, 1.4, 1.7, 0.9, 1.3, 1.4, 0.8)
    numbers = [Column(title, share, right=True) for title, share in zip(titles, shares, strict=True)]
    return [Column("Method", 4.2), *numbers, Column("Result", 2.2)]


def cells(result: Calculation) -> list[str]:
    name = f"{result.name}{'' if result.method.code else ' (mean fit)'}{' ⚠' if result.flags else ''}"
    lengths = ["–", "–", "–"]
    if result.required:
        development = result.outputs.get("development_length", result.required)
        lengths = [result.length(development), result.length(result.required), result.diameters(result.required)]
    stresses = [result.show("bond_strength", 3), result.show("developed_stress", 3)]
    return [name, result.stress, *lengths, *stresses, result.utilisation or "–", result.status]
