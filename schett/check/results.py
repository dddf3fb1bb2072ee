"""The outcomes of a run, by result of the paper."""

from collections.abc import Iterable
from typing import Any

from attrs import evolve, frozen

from schett.drawing.drawings import sketch
from schett.model import Object, read
from schett.properties import Claim, paper_claims
from schett.properties.kit.claims import Failure, Outcome
from schett.properties.kit.explaining import case_name, describe

Outcomes = dict[Claim, Outcome]
_VERDICTS = {"failed": "failed", "refuted": "wrong as printed", "open": "open", "holds": "holds"}


def outcomes_from(records: Iterable[dict[str, Any]]) -> Outcomes:
    """Undo `attrs.asdict`, and put the outcomes in the paper's order."""
    by_name = {r["name"]: evolve(Outcome(**r), failure=r["failure"] and Failure(**r["failure"])) for r in records}
    return {claim: by_name[claim.name] for claim in paper_claims() if claim.name in by_name}


def witness_of(claim: Claim, outcome: Outcome) -> Object | None:
    failure = outcome.failure
    return read(claim.over.kind, failure.witness) if claim.over and failure and failure.witness else None


@frozen
class Result:
    label: str
    outcomes: Outcomes

    @property
    def status(self) -> str:
        """The gravest verdict of any of its claims."""
        found = {outcome.verdict for outcome in self.outcomes.values()}
        return next(verdict for verdict in _VERDICTS if verdict in found)

    @property
    def verdict(self) -> str:
        mended = all(claim.corrected in self.outcomes for claim in self.outcomes if claim.kind == "erratum")
        return "holds as corrected" if self.status == "refuted" and mended else _VERDICTS[self.status]

    @property
    def exhaustive(self) -> str:
        """The least and the greatest of the sizes, and of the orders in t, that its true claims reached."""
        reached = [(c, o.exhaustive[1]) for c, o in self.outcomes.items() if o.exhaustive and c.kind != "erratum"]
        sizes = sorted(top for claim, top in reached if claim.order is None)
        orders = sorted(top for claim, top in reached if claim.order is not None)
        spans = [
            (name, dict.fromkeys(map(str, tops[:1] + tops[-1:]))) for name, tops in (("size", sizes), ("order", orders))
        ]
        return ", ".join(f"{name} {'–'.join(ends)}" for name, ends in spans if ends) or "-"

    @property
    def largest_random(self) -> int | None:
        return max(filter(None, (outcome.largest_random for outcome in self.outcomes.values())), default=None)


def by_result(outcomes: Outcomes) -> list[Result]:
    labels = dict.fromkeys(claim.label for claim in outcomes)
    return [Result(label, {c: o for c, o in outcomes.items() if c.label == label}) for label in labels]


def explanation(claim: Claim, outcome: Outcome) -> str:
    return "\n".join(filter(None, [describe(claim, outcome), sketch(witness_of(claim, outcome))]))


def summary(outcomes: Outcomes) -> str:
    """The errata with their smallest counterexamples, and then a table."""
    lines = [
        f"Erratum in {claim.label}: {claim.name} fails at {case_name(claim, outcome.failure)}"
        for claim, outcome in outcomes.items()
        if outcome.verdict == "refuted" and outcome.failure
    ]
    rows = [("Result", "Verdict", "Claims", "In full up to", "Largest random")]
    for result in by_result(outcomes):
        verdict = result.verdict.replace("failed", "FAILED")
        rows.append(
            (result.label, verdict, str(len(result.outcomes)), result.exhaustive, str(result.largest_random or "-"))
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    counts = {name: sum(outcome.verdict == name for outcome in outcomes.values()) for name in _VERDICTS}
    totals = "Claims: {holds} hold, {refuted} refuted as printed, {open} open, {failed} failed.".format_map(counts)
    return "\n".join([*lines, *[""] * bool(lines), *table, "", f"{totals} Checked up to these sizes, not proved."])
