"""`check`, `claims`, `report` and `new`."""

from schett.cli.options.shared import Command, natural


def add(command: Command) -> None:
    check = command("check", "claims.check", "run a specification's claims, in parallel")
    report = command("report", "claims.report", "run the claims, and write the specification as web pages", json=False)
    for each in (check, command("claims", "claims.claims", "list the claims"), report):
        each.add_argument("labels", nargs="*", metavar="LABEL", help="'Lemma 2.8', 2.8, a claim's name, or errata")
    for each in (check, report):
        each.add_argument("--profile", choices=["quick", "standard", "deep"], default="standard")
        each.add_argument("--seed", type=int, help="makes the run repeatable")
        each.add_argument("--jobs", type=natural, metavar="J", help="default: one for each core")
    check.add_argument("--on", metavar="OBJECT", help="check only this object, or size")
    new = command("new", "new.new", "write a small specification to start from", json=False)
    new.add_argument("folder", metavar="DIR")
    report.add_argument("--out", required=True, metavar="DIR")
