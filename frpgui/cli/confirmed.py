"""The `confirmed` command."""

from argparse import Namespace

from frpgui.cli.output import notify, print_table
from frpgui.files import confirmations, projects
from frpgui.methods import registry
from frpgui.methods.confirming import digests, findings, lapsed
from frpgui.model.problems import InputError
from frpgui.model.project import Project


def confirmed(args: Namespace) -> int:
    suffix = args.output.suffix.lower() if args.output else ""
    if args.output and suffix not in (".pdf", ".json"):
        raise InputError(f"{args.output} must end in .pdf, for the QA pages, or in .json, for a copy of the record.")
    if args.source:
        notify([confirmations.import_record(args.source)[1]])
    record = confirmations.office_record()
    if suffix == ".json":
        projects.save_confirmations(record, args.output)
    elif suffix == ".pdf":
        from frpgui.report.confirmations import write_record

        if not (ids := [id for id in digests() if any(each.method == id for each in record)]):
            raise InputError("No provision has been confirmed yet. Do that in the window, or use --import.")
        notify(write_record(Project((), paper=args.paper, confirmations=record), ids, args.output))
    rows = []
    for id, rules in digests().items():
        found = [each.finding for each in findings(registry.find(id), record).values()]
        old = sum(each.method == id for each in lapsed(record))
        rows.append([id, *map(str, (len(rules), found.count("agrees"), found.count("differs"), old))])
    print_table(["Code", "Provisions", "Confirmed", "Differing", "Lapsed"], rows)
    return 0
