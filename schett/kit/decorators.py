"""Turning a function into a claim, which is also a pytest test."""

import inspect
import re
from collections.abc import Callable
from typing import Any, get_args

from attrs import evolve

from schett.kit.assertions import flaws
from schett.kit.bridge import Test, as_test, as_tests, claim_of
from schett.kit.claims import GRADES, Claim, Kind, Standing
from schett.kit.collection import record
from schett.kit.inherited import laws_of
from schett.kit.model import Model
from schett.model import Family, InputError

Decorator = Callable[[Callable[..., object]], Test]


def _misuse(stated: Claim) -> str | None:
    if claim_of(stated.function):
        return "it is a claim already; let two claims call one function"
    if sum(cases is not None for cases in (stated.over, stated.sizes, stated.order)) > 1:
        return "give only one of over=, sizes= and order="
    if not all(cases is None or isinstance(cases, Family) for cases in (stated.over, stated.sizes)):
        return "over= and sizes= take a family, such as schett.model.av231"
    if stated.order is not None and stated.order < 0:
        return "order= cannot be negative"
    if stated.grade not in GRADES:
        return f"grade= is one of {', '.join(GRADES)}"
    if stated.standing not in get_args(Standing):
        return f"standing= is one of {', '.join(get_args(Standing))}"
    if stated.standing != "checked" and (stated.takes_case or not stated.premises):
        return f"what is {stated.standing} names its premises=, and is not checked case by case"
    try:
        inspect.signature(stated.function).bind(*[None] * (stated.takes_model + stated.takes_case))
    except TypeError:
        return f"its parameters are `m`, if it needs the operations{', and then the case' * stated.takes_case}"
    return next((f"it cannot fail: {flaw}" for flaw in flaws(stated.function)), None)


def _stating(label: str, kind: Kind, cases: dict[str, Any]) -> Decorator:
    if not isinstance(label, str):
        raise InputError('a claim takes its label in brackets, as in @claim("Lemma 1", over=av231)')

    def state(function: Callable[..., object]) -> Test:
        if misuse := _misuse(stated := Claim(function, label, kind, **cases)):
            raise InputError(f"{label} ({stated.name}): {misuse}")
        record(stated)
        return as_test(stated)

    return state


def claim(label: str, **cases: Any) -> Decorator:
    """State that a function's asserts hold. Its docstring is the statement, with formulas in backticks.

    If its first parameter is `m`, that is a `Model`. The other parameter depends on one of:

    - `over=family`: each small member in turn, and then large random ones;
    - `sizes=family`: each size at which the family is listed in full;
    - `order=N`: that order in t, for identities of series.

    With none of them it is a single example. `min_size` and `max_size` bound the sizes. It may return whether it
    holds, and Hypothesis's `assume` passes over a case.

    `title`, the labels that its proof `uses`, and a `note` describe the whole result. `equation` is a further number
    to find it by. `construction=True` says that it is about how the paper builds a map, so that another bijection may
    break it. `sweep=True` lets the deep profile go to 16, and `deep=True` keeps a slow claim for that profile.
    A function that carries out exact algebra may have `standing="proved"` or `"derived"`, from named `premises`.
    """
    return _stating(label, "holds", cases)


def erratum(label: str, *, corrected: Test | None = None, **cases: Any) -> Decorator:
    """State a claim that must be refuted: the test fails unless it finds a counterexample.

    Its `grade` is "statement" for a false statement, "step" for a false step in a proof whose result stands,
    or "misprint".
    """
    if corrected is not None and not claim_of(corrected):
        raise InputError(f"{label}: corrected= takes a claim")
    return _stating(label, "erratum", cases | {"corrected": claim_of(corrected)})


def open_problem(label: str, **cases: Any) -> Decorator:
    """List a problem as open. The function checks what is known of it.

    `status` stands in the place of the verdict, for a problem that has an answer of some standing.
    """
    return _stating(label, "open", cases)


def equidistributed(
    label: str, family: Family[Any], statistics: str, other_family: Family[Any], others: str, **cases: Any
) -> Test:
    """Claim that two joint distributions agree at each size. Assign it to a name that starts with `test_`.

    Statistics are parted by commas, and `mna∘inverse` or `mna(inverse)` is a composite.
    """
    left, right = ([name.strip() for name in side.split(",")] for side in (statistics, others))
    if len(left) != len(right) or (family, left) == (other_family, right):
        raise InputError(f"{label}: the two sides must differ, and have the same number of statistics")

    def same_distribution(m: Model, n: int) -> None:
        assert m.distribution(family, n, *left) == m.distribution(other_family, n, *right)

    sides = (f"`({text})`" if len(left) > 1 else f"`{text}`" for text in map(", ".join, (left, right)))
    facts = {
        "name": re.sub(r"\W", "_", "_".join(map(str, [*left, "on", family, "as", *right, "on", other_family]))),
        "statement": f"{next(sides)} on {family} is distributed as {next(sides)} on {other_family}.",
        "min_size": max(family.min_size, other_family.min_size),
        "sweep": family.growth == other_family.growth == "catalan",
    }
    return claim(label, sizes=family, **facts | cases)(same_distribution)


def laws(*subjects: object, **facts: Any) -> Test:
    """The laws of these families and bijections, as a test. `facts` are `claim`'s, such as `title`.

    A specification has its own laws in any case. This gives them a place in its order, and in a run of plain pytest.
    """
    return as_tests([evolve(law, **facts) for subject in subjects for law in laws_of(subject)])
