"""Turning a function into a claim, and a claim into a pytest test."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from attrs import asdict

from schett.model import Family, InputError
from schett.properties.kit.claims import Claim
from schett.properties.kit.explaining import describe
from schett.properties.kit.model import REMEMBERED, Model
from schett.properties.kit.profiles import profile_from_environment
from schett.properties.kit.running import run

if TYPE_CHECKING:
    from pytest import FixtureRequest

Test = Callable[["FixtureRequest"], None]
Decorator = Callable[[Callable[..., None]], Test]


def run_as_test(stated: Claim, request: "FixtureRequest") -> None:
    import pytest

    # The plugin that prints the table of results also offers the fast sweeps, from a layer above.
    plugin = request.config.pluginmanager.get_plugin("schett.check.plugin")
    try:
        profile = profile_from_environment()
        model = Model(REMEMBERED, sweep=plugin.sweep if plugin and profile.swept else None)
        outcome = run(stated, model, profile, os.environ.get("SCHETT_ON"))
    except InputError as error:
        message = str(error)
    else:
        if plugin:
            request.node.user_properties.append(("schett_outcome", asdict(outcome)))
        message = describe(stated, outcome, request.node.nodeid) if outcome.verdict == "failed" else ""
    if message:
        pytest.fail(message, pytrace=False)


def as_test(stated: Claim) -> Test:
    if sum(cases is not None for cases in (stated.over, stated.sizes, stated.order)) > 1:
        raise InputError(f"{stated.label}: give only one of over=, sizes= and order=")
    if not all(cases is None or isinstance(cases, Family) for cases in (stated.over, stated.sizes)):
        raise InputError(f"{stated.label}: over= and sizes= take a family, such as schett.model.av231")

    def test(request: "FixtureRequest") -> None:
        run_as_test(stated, request)

    test.__name__, test.__doc__ = f"test_{stated.name}", stated.statement
    test.__dict__.update(stated.function.__dict__, claim=stated)  # the function's own holds pytest's marks
    return test


def claim_of(test: object) -> Claim | None:
    found = getattr(test, "claim", None)
    return found if isinstance(found, Claim) else None


def claim(label: str, **cases: Any) -> Decorator:
    """State that a function's asserts hold. Its docstring is the statement, with formulas in backticks.

    If its first parameter is `m`, that is a `Model`. The other parameter depends on one of:

    - `over=family`: each small member in turn, and then large random ones;
    - `sizes=family`: each size at which the family is listed in full;
    - `order=N`: that order in t, for identities of series.

    With none of them it is a single example. `min_size` and `max_size` bound the sizes.
    `equation` is a further number to find it by. `construction=True` says that it is about how the
    paper builds a map, so that another bijection may break it. `sweep=True` lets the deep profile go to 16.
    """
    return lambda function: as_test(Claim(function, label, "holds", **cases))


def erratum(label: str, *, corrected: Test | None = None, **cases: Any) -> Decorator:
    """State a claim that must be refuted: the test fails unless it finds a counterexample."""
    return lambda function: as_test(Claim(function, label, "erratum", corrected=claim_of(corrected), **cases))


def open_problem(label: str, **cases: Any) -> Decorator:
    """List a problem as open. The function checks what is known of it."""
    return lambda function: as_test(Claim(function, label, "open", **cases))
