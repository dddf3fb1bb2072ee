"""The outcomes of a run, by result."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from attrs import evolve, frozen

from schett.drawing.drawings import sketch
from schett.kit import Claim, Specification, load
from schett.kit.claims import GRADES, Failure, Outcome
from schett.kit.explanations import case_name, describe
from schett.model import InputError

Outcomes = dict[Claim, Outcome]
_VERDICTS = {"failed": "failed", "error": "no verdict", "refuted": "wrong as printed", "open": "open", "holds": "holds"}


def outcomes_from(records: Iterable[dict[str, Any]], spec: Specification | None = None) -> Outcomes:
    """Undo `attrs.asdict`, and put the outcomes in the specification's order."""
    by_name = {r["name"]: evolve(Outcome(**r), failure=r["failure"] and Failure(**r["failure"])) for r in records}
    return {claim: by_name[claim.name] for claim in load(spec).claims if claim.name in by_name}


def witness_of(claim: Claim, outcome: Outcome) -> Any:
    failure = outcome.failure
    with suppress(InputError):
        return claim.over.read(failure.witness) if claim.over and failure and failure.witness else None
    return None


def standing_of(claim: Claim) -> str:
    return f"{claim.standing} from {'; '.join(claim.premises)}".replace("`", "")


def untried(claim: Claim, outcome: Outcome) -> bool:
    """Whether it held on a family that has no large members to offer."""
    return bool(claim.over and not claim.over.large and outcome.exhaustive and not outcome.failure)


@frozen
class Result:
    label: str
    outcomes: Outcomes

    @property
    def status(self) -> str:
        """The gravest verdict of any of its claims. A slip in a proof, or a misprint, leaves the result standing."""
        found = {o.verdict for c, o in self.outcomes.items() if o.verdict != "refuted" or c.grade == "statement"}
        return next((verdict for verdict in _VERDICTS if verdict in found), "refuted")

    @property
    def verdict(self) -> str:
        errata = [claim for claim in self.outcomes if claim.kind == "erratum"]
        if self.status == "refuted" and all(claim.grade != "statement" for claim in errata):
            return GRADES[errata[0].grade]
        mended = all(claim.corrected in self.outcomes for claim in errata if claim.grade == "statement")
        verdict = "holds as corrected" if self.status == "refuted" and mended else _VERDICTS[self.status]
        if self.status == "open":
            verdict = next((claim.status for claim in self.outcomes if claim.status), verdict)
        held = (claim for claim, outcome in self.outcomes.items() if outcome.verdict == "holds")
        beyond = Counter(claim.standing for claim in held if claim.standing != "checked")
        return verdict + "".join(f"; {count} {standing}" for standing, count in beyond.items())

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


def explanation(claim: Claim, outcome: Outcome, spec: str = "") -> str:
    picture = sketch(witness_of(claim, outcome), outcome.failure.size if outcome.failure else None)
    return "\n".join(filter(None, [describe(claim, outcome, spec=spec), picture]))


def _remarks(outcomes: Outcomes) -> list[str]:
    lines = []
    for claim, outcome in outcomes.items():
        if outcome.verdict == "refuted" and outcome.failure:
            place = case_name(claim, outcome.failure)
            lines.append(f"Erratum in {claim.label}: {claim.name} fails at {place} ({GRADES[claim.grade]})")
        if outcome.verdict == "holds" and claim.standing != "checked":
            lines.append(f"{claim.label}: {claim.name} is {standing_of(claim)}")
        if outcome.skipped:
            lines.append(f"{claim.label}: {claim.name} passed over {outcome.skipped:,} cases, by what it assumes")
    lines += dict.fromkeys(f"{claim.label}: {claim.note}".replace("`", "") for claim in outcomes if claim.note)
    if listed := dict.fromkeys(str(claim.over) for claim, outcome in outcomes.items() if untried(claim, outcome)):
        lines.append(f"Large sizes were not tried on {', '.join(listed)}: a family needs decode= or unrank= for them.")
    return lines


def summary(outcomes: Outcomes) -> str:
    """The errata with their smallest counterexamples, other remarks, and then a table."""
    rows = [("Result", "Verdict", "Claims", "In full up to", "Largest random")]
    for result in by_result(outcomes):
        verdict = result.verdict.upper() if result.status in ("failed", "error") else result.verdict
        rows.append(
            (result.label, verdict, str(len(result.outcomes)), result.exhaustive, str(result.largest_random or "-"))
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    counts = {name: sum(outcome.verdict == name for outcome in outcomes.values()) for name in _VERDICTS}
    totals = "Claims: {holds} hold, {refuted} refuted as printed, {open} open, {failed} failed".format_map(counts)
    totals += f", {counts['error']} without a verdict." if counts["error"] else "."
    beyond = ", unless a line above says so" * any(claim.standing != "checked" for claim in outcomes)
    lines = _remarks(outcomes)
    return "\n".join(
        [*lines, *[""] * bool(lines), *table, "", f"{totals} Checked up to these sizes, not proved{beyond}."]
    )
