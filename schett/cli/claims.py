"""The commands about the paper's claims."""

import sys
from argparse import Namespace
from random import randrange

from attrs import asdict, evolve

from schett.model.notation.data import to_json
from schett.properties import Claim, paper_claims
from schett.properties.kit.profiles import PROFILES, Profile


def _described(claim: Claim) -> dict[str, object]:
    return {"label": claim.label, "statement": claim.plain_statement, "kind": claim.kind, "name": claim.name}


def claims(options: Namespace) -> int:
    chosen = paper_claims(options.labels)
    if options.json:
        print(to_json(list(map(_described, chosen))))
        return 0
    for claim in chosen:
        kind = "" if claim.kind == "holds" else f", {claim.kind}"
        print(f"{claim.label} ({claim.name}{kind})\n    {claim.plain_statement}")
    return 0


def _profile(options: Namespace) -> Profile:
    return evolve(PROFILES[options.profile], seed=randrange(10**6) if options.seed is None else options.seed)


def check(options: Namespace) -> int:
    from schett.check.results import explanation, summary
    from schett.check.running import check_in_parallel, check_on

    chosen, profile = paper_claims(options.labels), _profile(options)
    if options.on is None:
        print(
            f"Checking {len(chosen)} claims: profile {profile.name}, seed {profile.seed}.", file=sys.stderr, flush=True
        )
        outcomes = check_in_parallel(chosen, profile, options.jobs)
    else:
        outcomes = check_on(chosen, profile, options.on)
    passed = all(outcome.verdict != "failed" for outcome in outcomes.values())
    if options.json:
        records = [_described(claim) | asdict(outcome) for claim, outcome in outcomes.items()]
        print(to_json({"passed": passed, "profile": profile.name, "seed": profile.seed, "claims": records}))
    else:
        shown = ("failed", "refuted") if options.labels else ("failed",)
        print(*(explanation(c, o) for c, o in outcomes.items() if o.verdict in shown), summary(outcomes), sep="\n\n")
    return 0 if passed else 1


def report(options: Namespace) -> int:
    from schett.check.running import check_in_parallel
    from schett.report.site import prepare, write_site

    chosen, profile, folder = paper_claims(options.labels), _profile(options), prepare(options.out)
    outcomes = check_in_parallel(chosen, profile, options.jobs)
    print(f"Wrote {write_site(folder, outcomes, profile)}")
    return int(any(outcome.verdict == "failed" for outcome in outcomes.values()))
