"""Checking a claim: every small case in order of size, and then large ones from Hypothesis."""

import sys
import warnings
from collections.abc import Callable, Iterable
from typing import Any, cast

from attrs import evolve

from schett.kit.assertions import Watch
from schett.kit.claims import Claim, Failure, Outcome, Verdict
from schett.kit.explanations import explain, failure_at
from schett.kit.model import Model, members
from schett.kit.profiles import PROFILES, Profile
from schett.model import Family, InputError, show
from schett.model.errors import shorten

Check = Callable[[Any], object]
# The errors of Hypothesis's `assume` and of pytest's `skip` and `fail`, by name, since neither need be imported.
_SKIPS, _FAILS = ("UnsatisfiedAssumption", "Skipped"), ("Failed", "XFailed")


class Cases:
    """Runs a check on cases, and counts those that it passed over."""

    def __init__(self, check: Check, family: Family[Any] | None = None) -> None:
        if sys.flags.optimize:
            raise InputError("claims are asserts, which Python skips under -O or PYTHONOPTIMIZE")
        self._check, self._family, self.tried, self.skipped = check, family, 0, 0

    def _failure(self, case: Any) -> Failure | None:
        self.tried += 1
        try:
            answer = self._check(case)
        except BaseException as error:
            if type(error).__name__ in _SKIPS:
                self.skipped += 1
                return None
            if not isinstance(error, Exception | SystemExit) and type(error).__name__ not in _FAILS:
                raise
            return explain(case, error, self._family)
        if answer is None:
            return None
        if type(answer).__name__ not in ("bool", "bool_"):  # NumPy has its own
            cause = f"it returned {shorten(show(answer))}; a claim asserts, or returns True or False"
            return failure_at(case, self._family, "", error=cause)
        return None if answer else failure_at(case, self._family, "that the claim returns True")

    def first_failure(self, cases: Iterable[Any]) -> Failure | None:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Using `(assume|reject)` outside")
            return next(filter(None, map(self._failure, cases)), None)


def first_failure(check: Check, cases: Iterable[Any], family: Family[Any] | None = None) -> Failure | None:
    """Give the `family` if the cases are its members."""
    return Cases(check, family).first_failure(cases)


def _outcome(claim: Claim, failure: Failure | None, sizes: tuple[int, int] | None = None, objects: int = 0) -> Outcome:
    verdict: Verdict
    if claim.kind == "erratum":
        verdict = "refuted" if failure and failure.assertion else "failed"  # a crash refutes nothing
    else:
        verdict = "failed" if failure else claim.kind
    return Outcome(claim.name, verdict, sizes, objects, failure=failure)


def _bounds(claim: Claim) -> tuple[int, int]:
    """The least and the greatest size that the claim speaks of."""
    limits: list[Any] = [each for each in (claim, claim.over, claim.sizes) if each]
    greatest = (each.max_size for each in limits if each.max_size is not None)
    return max(each.min_size for each in limits), min(greatest, default=sys.maxsize)


def _exhaustively(claim: Claim, cases: Cases, family: Family[Any], limit: int) -> Outcome:
    (least, greatest), objects = _bounds(claim), 0
    greatest = min(max(limit, least), greatest)
    if least <= greatest and family.estimate(least) > 10**8:
        raise InputError(f"{family} is too large to list at size {least}, where the claim starts")
    for n in range(least, greatest + 1):
        before = cases.tried
        if failure := cases.first_failure(members(family, n) if claim.over else [n]):
            return _outcome(claim, failure, (least, n - 1) if n > least else None, objects)
        objects += cases.tried - before if claim.over else family.count(n)
    if not objects:
        raise InputError(f"{family} has no member of the sizes that this claim covers")
    return _outcome(claim, None, (least, greatest), objects)


def _randomly(claim: Claim, cases: Cases, family: Family[Any], profile: Profile, small: Outcome) -> Outcome:
    # Hypothesis is slow to import, and the gate and the list of claims do without it.
    import hypothesis

    from schett import strategies

    least = cast(tuple[int, int], small.exhaustive)[1] + 1
    if least > _bounds(claim)[1]:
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
        size, skipped = family.size_of(member), cases.skipped
        failure = cases.first_failure([member])
        sizes.extend([size] * (cases.skipped == skipped))
        if failure:
            failures.append(failure)
            raise AssertionError

    try:
        (holds if profile.seed is None else hypothesis.seed(f"{profile.seed} {claim.name}")(holds))()
    except Exception:
        if not failures:
            raise
    # Hypothesis runs its smallest failing example last.
    outcome = _outcome(claim, failures[-1] if failures else None, small.exhaustive, small.objects)
    return evolve(outcome, random_objects=len(sizes), largest_random=max(sizes, default=None))


def _through_order(claim: Claim, cases: Cases, order: int) -> Outcome:
    if failure := cases.first_failure([order]):
        return _outcome(claim, cases.first_failure(range(claim.min_size, order)) or failure)
    return _outcome(claim, None, (0, order))


def read_case(claim: Claim, text: str) -> Any:
    """The object, size or order that `text` names, if the claim speaks of it."""
    if claim.over:
        size = claim.over.size_of(case := claim.over.read(text))
    elif not text.isdecimal() or not claim.takes_case:
        raise InputError(f"{claim.name} cannot be checked on {text!r}; it takes no object, and at most a size")
    elif (size := (case := int(text))) > (claim.order or 30) or (claim.sizes and claim.sizes.estimate(size) > 10**8):
        raise InputError(f"{claim.name} cannot be checked as far as {size}")
    least, greatest = _bounds(claim)
    if size < least:
        raise InputError(f"{claim.name} starts at size {least}")
    if size > greatest:
        raise InputError(f"{claim.name} stops at size {greatest}")
    return case


def _searched(claim: Claim, cases: Cases, model: Model, profile: Profile) -> Outcome:
    if claim.over:
        outcome = _exhaustively(claim, cases, claim.over, profile.limit(claim.over))
        if profile.examples and claim.over.large and not outcome.failure:
            return _randomly(claim, cases, claim.over, profile, outcome)
        return outcome
    if claim.sizes:
        swept = profile.swept if claim.sweep and model.sweep else 0
        limit = profile.limit(claim.sizes)
        if claim.law_of is claim.sizes and not profile.swept:  # a family's laws need no depth to show a slip
            limit = min(limit, PROFILES["quick"].limit(claim.sizes))
        return _exhaustively(claim, cases, claim.sizes, max(swept, limit))
    if claim.order is not None:
        return _through_order(claim, cases, min(claim.order, profile.greatest_order))
    return _outcome(claim, cases.first_failure([None]))


def run(claim: Claim, model: Model, profile: Profile, on: str | None = None) -> Outcome:
    """Check the claim as far as the profile says, or on the one case that `on` names.

    It raises InputError if nothing that could fail was checked.
    """
    bound, watch = claim.bound_to(model), Watch(claim.function)
    cases = Cases(lambda case: watch.call(bound, case), claim.over)
    if on is not None:
        failure = cases.first_failure([read_case(claim, on)])
        if cases.skipped:
            raise InputError(f"{claim.name} passes over {on}, which is not what it assumes")
        # An erratum need not fail on every case.
        return _outcome(claim, failure) if failure or claim.kind != "erratum" else Outcome(claim.name, "holds")
    outcome = _searched(claim, cases, model, profile)
    idle = cases.skipped == cases.tried or not watch.reached
    if not outcome.failure and (idle or claim.kind == "erratum"):
        # The cases that it speaks of may begin beyond a shallow profile.
        if profile.catalan < PROFILES["standard"].catalan and (idle or profile.name == "quick"):
            return run(claim, model, evolve(PROFILES["standard"], seed=profile.seed, examples=profile.examples))
        if idle:
            raise InputError(
                "it passes over every case" if cases.skipped == cases.tried else "no case reaches an assert"
            )
    return evolve(outcome, skipped=cases.skipped)
