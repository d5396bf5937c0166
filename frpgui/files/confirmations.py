"""The office's record of the provisions that its engineers have compared with their own copies of the codes."""

from collections.abc import Iterable
from pathlib import Path

from frpgui.files import home, projects
from frpgui.methods import registry
from frpgui.methods.confirming import findings, lapsed
from frpgui.model.own import Confirmation, latest, recorded_over
from frpgui.model.problems import InputError
from frpgui.model.project import Project


def office_record() -> tuple[Confirmation, ...]:
    return projects.load_confirmations(home.record_path()) if home.record_path().exists() else ()


def keep(found: Iterable[Confirmation]) -> None:
    """Add findings to the office's record. It is read again first, so a changed or damaged file is not overwritten."""
    with home.changing(home.record_path()):
        projects.save_confirmations(recorded_over(office_record(), found), home.record_path())


def import_record(path: Path, held: Iterable[Confirmation] = ()) -> tuple[list[Confirmation], str]:
    """Add another record to the office's. Returns the findings taken, being the later ones, and a note of that."""
    theirs = projects.load_confirmations(path)
    with home.changing(home.record_path()):
        keep(taken := [each for each in latest(held, office_record(), theirs) if each in theirs])
    return taken, (
        f"Findings imported: {len(taken)}. Passed over, as there are later ones: {len(theirs) - len(taken)}. "
        f"Lapsed, as this release applies the provision differently: {len(lapsed(taken))}."
    )


def with_office_record(project: Project, asked: bool = False) -> tuple[Project, list[str]]:
    """The project with the office's later findings, and a notice of the codes that they bear on.

    One that has been checked or issued must print as it did, so it takes them only when that is `asked` for.
    """
    try:
        merged = project.replace(confirmations=latest(project.confirmations, office_record()))
    except InputError as error:
        return project, [f"The office's record of confirmed provisions was not available. {error}"]
    before, after = project.confirmations, merged.confirmations
    changed = [each.name for each in registry.METHODS.values() if findings(each, after) != findings(each, before)]
    if not changed:
        return project, []
    if (project.issued or project.title.checked) and not asked:
        differing = [c for c in after if c.finding == "differs" and c not in before]
        return project, [
            f"The office has later findings on the provisions of {', '.join(changed)}. This project has been checked "
            "or issued, so they were not applied. To apply them, use Confirm provisions in the window.",
            *(f'{c.initials} found that {c.edition} differs on "{c.summary}": {c.note}' for c in differing),
        ]
    return merged, [f"The office's record of confirmed provisions was applied to {', '.join(changed)}."]
