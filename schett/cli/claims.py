"""The commands about a specification's claims."""

import sys
from argparse import Namespace
from random import randrange
from typing import TYPE_CHECKING

from attrs import asdict, evolve

from schett.kit import Claim, Specification, load
from schett.kit.profiles import PROFILES, Profile
from schett.model import InputError
from schett.model.notation.data import to_json

if TYPE_CHECKING:
    from schett.check.results import Outcomes


def _described(claim: Claim) -> dict[str, object]:
    facts = {"label": claim.label, "statement": claim.plain_statement, "kind": claim.kind, "name": claim.name}
    graded = {"grade": claim.grade} if claim.kind == "erratum" else {}
    return {**facts, "standing": claim.standing, "premises": claim.premises, "note": claim.note, **graded}


def claims(options: Namespace) -> int:
    chosen = load(options.spec).select(options.labels)
    if options.json:
        print(to_json(list(map(_described, chosen))))
        return 0
    for claim in chosen:
        tags = [tag for tag in (claim.name, claim.kind, claim.standing) if tag not in ("holds", "checked")]
        print(f"{claim.label} ({', '.join(tags or [claim.name])})\n    {claim.plain_statement}")
    return 0


def _profile(options: Namespace) -> Profile:
    return evolve(PROFILES[options.profile], seed=randrange(10**6) if options.seed is None else options.seed)


def _chosen(spec: Specification, options: Namespace) -> tuple[list[Claim], list[Claim]]:
    """Those to run, and the slow ones that wait for the deep profile or to be named."""
    selected = spec.select(options.labels)
    left = [c for c in selected if c.deep and options.profile != "deep" and c.name not in options.labels]
    if len(left) == len(selected):
        raise InputError("these claims run with --profile deep" if left else f"{spec.argument} has no claims")
    return [claim for claim in selected if claim not in left], left


def _in_parallel(spec: Specification, chosen: list[Claim], profile: Profile, options: Namespace) -> "Outcomes":
    from schett.check.processes import PACKAGE, check_in_parallel

    settings = f"profile {profile.name}, seed {profile.seed}"
    print(f"Checking {len(chosen)} claims with the package in {PACKAGE}: {settings}.", file=sys.stderr, flush=True)
    return check_in_parallel(chosen, profile, options.jobs, spec)


def _status(outcomes: "Outcomes") -> int:
    lacking = [(claim, o.failure.error) for claim, o in outcomes.items() if o.verdict == "error" and o.failure]
    for claim, reason in lacking[:5]:
        print(f"schett: {claim.label} ({claim.name}) has no verdict: {reason}", file=sys.stderr)
    return 1 if any(outcome.verdict == "failed" for outcome in outcomes.values()) else 2 if lacking else 0


def check(options: Namespace) -> int:
    from schett.check.processes import check_on
    from schett.check.results import explanation, summary

    spec, profile = load(options.spec), _profile(options)
    chosen, left = _chosen(spec, options)
    if options.on is None:
        outcomes = _in_parallel(spec, chosen, profile, options)
    else:
        outcomes = check_on(chosen, profile, options.on, spec)
    status = _status(outcomes)
    if options.json:
        records = [_described(claim) | asdict(outcome) for claim, outcome in outcomes.items()]
        facts = {"passed": not status, "profile": profile.name, "seed": profile.seed}
        print(to_json(facts | {"claims": records, "left_for_deep": [claim.name for claim in left]}))
        return status
    shown = ("failed", "error", "refuted") if options.labels else ("failed", "error")
    explained = (explanation(c, o, spec.argument) for c, o in outcomes.items() if o.verdict in shown)
    print(*explained, summary(outcomes), sep="\n\n")
    if left:
        print(f"Left for --profile deep: {', '.join(claim.name for claim in left)}.")
    return status


def report(options: Namespace) -> int:
    from schett.report.site import prepare, write_site

    spec, profile = load(options.spec), _profile(options)
    (chosen, left), folder = _chosen(spec, options), prepare(options.out)
    outcomes = _in_parallel(spec, chosen, profile, options)
    print(f"Wrote {write_site(folder, outcomes, profile, spec, left)}")
    return _status(outcomes)
