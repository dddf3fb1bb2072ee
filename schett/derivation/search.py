"""The search: a recurrence under one decomposition or another, and then its series and its equation."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from random import Random
from typing import Any

from flint.utils.flint_exceptions import DomainError

from schett.conjectures.asking import Expressions, ask
from schett.derivation.answers import Derivation, NotFound
from schett.derivation.decompositions import Decomposition, borrowed, own
from schett.derivation.learner import Learner, Recurrence
from schett.derivation.limits import Limits, NoRecurrence, OutOfTime
from schett.derivation.systems import System
from schett.derivation.weights import Weights, deep_recursion
from schett.equations.guessing import NoGuess, guess
from schett.kit.loader import Spec
from schett.model import Family, InputError
from schett.model.series.deadlines import within
from schett.model.series.elimination import TooCostly
from schett.model.series.rings import Polynomial, from_coefficients

MAX_ORDER = 10_000


def _recurrence(weights: Weights, rng: Random) -> Recurrence:
    """Of the decompositions that settle on the lessons, the one with the plainest system is attacked."""
    natural, witnesses, reasons = own(weights.family), dict[Any, None](), list[str]()
    groups: list[Sequence[Decomposition]] = [natural, *([way] for way in borrowed(weights.family))]
    for ways in groups:
        learners = []
        try:
            for way in ways:
                try:
                    learners.append(Learner(weights, way, witnesses, rng))
                except NoRecurrence as reason:
                    reasons.append(f"{way.name}: {reason}")
            if learners:
                way = (best := min(learners, key=lambda learner: learner.system.intricacy)).way
                return best.attacked(None if ways is natural else natural[0])
        except (NoRecurrence, OutOfTime) as reason:
            reasons.append(f"{way.name}: {reason}")
            break  # what broke this one on large objects would cost the others as much
    raise NoRecurrence(*reasons)


def _series(system: System, order: int, limits: Limits) -> Polynomial:
    solved, coefficients = system.solution()["F"], []
    for n in range(order + 1):
        if limits.left < 0:
            raise InputError(f"the time limit was reached at t^{n} of the series; lower --order, or raise --seconds")
        try:
            coefficients.append(solved[n])
        except DomainError:
            raise NoRecurrence(
                f"size {n}: the recurrence gives no polynomial there; --repeats checks it further"
            ) from None
    return from_coefficients(coefficients)


def _equation(system: System, seconds: float) -> tuple[Polynomial | None, str | None]:
    """The equation and its standing."""
    with suppress(TooCostly):
        return within(seconds, system.minimal_polynomial), "derived"
    with suppress(TooCostly, NoGuess):
        return within(seconds, lambda: guess(system, "F").equation), "guessed"
    return None, None


def derive(
    family: Family[Any] | str,
    expressions: Expressions,
    *,
    order: int = 10,
    min_size: int = 0,
    max_rank: int = 32,
    repeats: int = 350,
    seconds: float = 120,
    equation_seconds: float = 20,
    seed: int = 0,
    spec: Spec = None,
    define: str | Path | Sequence[str | Path] | None = None,
) -> Derivation | NotFound:
    """The generating function F = Σ tⁿxⁱyʲ, where i and j are the values of the expressions at a member of size n.

    A recurrence of rank at most `max_rank` is learned, and attacked with shapes repeated up to `repeats` times.
    That and the series may take `seconds`. Elimination may take `equation_seconds`, and then so may a guess;
    0 asks for no equation. Ctrl-C during those two gives the answer without one.

    >>> print(derive("av231", "des(p)", repeats=16).equation)
    F^2*t*x - F*t*x + F*t - F + 1
    """
    limits = Limits(max_rank, repeats, seconds)
    for name, value, most in (("order", order, MAX_ORDER), ("least size", min_size, max_rank)):
        if not 0 <= value <= most:
            raise InputError(f"the {name} must be from 0 to {most:,}, not {value}")
    question = ask(family, expressions, None, {"spec": spec, "define": define})
    own(question.family)
    weights = Weights(question.family, question.columns(), min_size, limits)
    try:
        with deep_recursion():
            recurrence = _recurrence(weights, Random(seed))
        series = _series(recurrence.system, order, limits)
    except NoRecurrence as failure:
        return NotFound(list(failure.args))
    equation, standing, interrupted = None, None, False
    try:
        if equation_seconds > 0:
            equation, standing = _equation(recurrence.system, equation_seconds)
    except KeyboardInterrupt:
        interrupted = True
    return Derivation(weights.subject, recurrence, series, order, equation, standing, interrupted)
