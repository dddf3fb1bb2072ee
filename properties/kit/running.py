"""Checking a claim: every small case in order of size, and then large ones from Hypothesis."""

from collections.abc import Callable, Iterable
from typing import Any

from attrs import evolve

from schett.model import Family, InputError, read
from schett.properties.kit.claims import Claim, Failure, Outcome, Verdict
from schett.properties.kit.explaining import explain
from schett.properties.kit.model import Model, members
from schett.properties.kit.profiles import PROFILES, Profile

Check = Callable[[Any], None]


def first_failure(check: Check, cases: Iterable[Any]) -> Failure | None:
    if not __debug__:
        raise InputError("claims are asserts, which Python skips under -O or PYTHONOPTIMIZE")
    for case in cases:
        try:
            check(case)
        except Exception as error:
            return explain(case, error)
    return None


def _exhaustively(claim: Claim, check: Check, family: Family[Any], greatest: int) -> Outcome:
    least, objects = max(claim.min_size, family.min_size), 0
    greatest = min(size for size in (max(greatest, least), claim.max_size, family.max_size) if size is not None)
    for n in range(least, greatest + 1):
        if failure := first_failure(check, members(family, n) if claim.over else [n]):
            return Outcome(claim.name, "failed", (least, n - 1) if n > least else None, objects, failure=failure)
        objects += family.count(n)
    if not objects:
        raise InputError(f"{claim.label}: {family} has no member of the sizes that this claim covers")
    return Outcome(claim.name, "holds", (least, greatest), objects)


def _randomly(claim: Claim, check: Check, family: Family[Any], profile: Profile, small: Outcome) -> Outcome:
    # Hypothesis is slow to import, and the gate and the list of claims do without it.
    import hypothesis

    from schett import strategies

    least = small.exhaustive[1] + 1 if small.exhaustive else 0
    if any(bound is not None and bound < least for bound in (claim.max_size, family.max_size)):
        return small
    sizes: list[int] = []
    failures: list[Failure] = []

    @hypothesis.settings(
        max_examples=profile.examples,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        suppress_health_check=[hypothesis.HealthCheck.too_slow],
    )
    @hypothesis.given(strategies.members(family, min_size=least, max_size=claim.max_size))
    def holds(member: Any) -> None:
        sizes.append(member.size)
        if failure := first_failure(check, [member]):
            failures.append(failure)
            raise AssertionError

    try:
        (holds if profile.seed is None else hypothesis.seed(f"{profile.seed} {claim.name}")(holds))()
    except Exception:
        if not failures:
            raise
    # Hypothesis runs its smallest failing example last.
    failure = failures[-1] if failures else None
    return evolve(small, random_objects=len(sizes), largest_random=max(sizes), failure=failure)


def _through_order(claim: Claim, check: Check, order: int) -> Outcome:
    if failure := first_failure(check, [order]):
        return Outcome(claim.name, "failed", failure=first_failure(check, range(order)) or failure)
    return Outcome(claim.name, "holds", (0, order))


def read_case(claim: Claim, text: str) -> Any:
    """The object, size or order that `text` names, if the claim speaks of it."""
    if not claim.over:
        if not text.isdecimal() or int(text) < claim.min_size or not (claim.sizes or claim.order):
            raise InputError(f"{claim.name} cannot be checked on {text!r}; it takes no object, and at most a size")
        n = int(text)
        if n > (claim.order or 30) or (claim.sizes and claim.sizes.estimate(n) > 10**8):
            raise InputError(f"{claim.name} cannot be checked as far as {n}")
        return n
    member = read(claim.over.kind, text)
    claim.over.require(member)
    if member.size < claim.min_size:
        raise InputError(f"{claim.name} starts at size {claim.min_size}")
    return member


def run(claim: Claim, model: Model, profile: Profile, on: str | None = None) -> Outcome:
    """Check the claim as far as the profile says, or on the one case that `on` names."""
    check = claim.bound_to(model)
    if claim.kind == "erratum" and profile.name == "quick":  # the search ends at its counterexample anyway
        profile = evolve(PROFILES["standard"], seed=profile.seed)
    if on is not None:
        outcome = Outcome(claim.name, "holds", failure=first_failure(check, [read_case(claim, on)]))
        if not outcome.failure and claim.kind == "erratum":  # it need not fail on every case
            return outcome
    elif claim.over:
        outcome = _exhaustively(claim, check, claim.over, profile.limit(claim.over))
        if profile.examples and not outcome.failure:
            outcome = _randomly(claim, check, claim.over, profile, outcome)
    elif claim.sizes:
        swept = profile.swept if claim.sweep and model.sweep else 0
        outcome = _exhaustively(claim, check, claim.sizes, max(swept, profile.limit(claim.sizes)))
    elif claim.order is not None:
        outcome = _through_order(claim, check, min(claim.order, profile.greatest_order))
    else:
        outcome = Outcome(claim.name, "holds", failure=first_failure(check, [None]))
    return evolve(outcome, verdict=_verdict(claim, outcome.failure))


def _verdict(claim: Claim, failure: Failure | None) -> Verdict:
    if claim.kind == "erratum":
        # A crash refutes nothing.
        return "refuted" if failure and (failure.assertion or not failure.error) else "failed"
    return "failed" if failure else claim.kind
