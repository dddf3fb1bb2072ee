"""Claims as pytest tests."""

import os
import re
import sys
from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from attrs import asdict

from schett.kit.claims import Claim, Outcome
from schett.kit.collection import claims_in, names_in
from schett.kit.explanations import describe
from schett.kit.loader import files_in
from schett.kit.model import Model, remembered
from schett.kit.profiles import profile_from_environment
from schett.kit.runner import run
from schett.kit.specification import Specification
from schett.model import InputError

if TYPE_CHECKING:
    from pytest import FixtureRequest

Test = Callable[..., None]


@cache
def _names_around(module: ModuleType) -> Specification:
    """What a test's file declares, and those beside it that use the kit. They are the modules that pytest runs."""
    loaded = {getattr(each, "__file__", None): each for each in list(sys.modules.values())}
    modules = [module]
    for path in files_in(Path(str(module.__file__)).parent):
        if str(path) != module.__file__ and re.search(rb"schett(\.| import .*\b)kit\b", path.read_bytes()):
            package = f"{module.__package__}." if module.__package__ else ""
            modules.append(loaded.get(str(path)) or import_module(package + path.stem))
    return names_in(modules, module.__name__, reference=())


def run_as_test(stated: Claim, request: "FixtureRequest", spec: Specification | None = None) -> None:
    import pytest

    # The plugin that prints the table of results also offers the fast sweeps, from a layer above.
    plugin = request.config.pluginmanager.get_plugin("schett.check.plugin")
    try:
        profile = profile_from_environment()
        if stated.deep and not profile.swept and not spec:
            pytest.skip("it runs in the deep profile")
        spec = spec or _names_around(request.module)
        model = Model(remembered(spec), plugin.sweep_of(spec) if plugin and profile.swept else None, spec)
        outcome = run(stated, model, profile, os.environ.get("SCHETT_ON") or None)
    except InputError as error:
        outcome = Outcome.lacking(stated, str(error))
    if plugin:
        request.node.user_properties.append(("schett_outcome", asdict(outcome)))
    if outcome.verdict in ("failed", "error"):
        pytest.fail(describe(stated, outcome, request.node.nodeid), pytrace=False)


def as_test(stated: Claim) -> Test:
    def test(request: "FixtureRequest") -> None:
        run_as_test(stated, request)

    test.__name__, test.__doc__ = f"test_{stated.name}", stated.statement
    # The function's own holds pytest's marks. `__test__` has pytest collect it under any name.
    test.__dict__.update(stated.function.__dict__, claim=stated, claims=(stated,), __test__=True)
    test.__dict__.pop("__wrapped__", None)
    return test


def as_tests(claims: Sequence[Claim]) -> Test:
    def test(stated: Claim, request: "FixtureRequest") -> None:
        run_as_test(stated, request)

    test.__dict__.update(claims=tuple(claims), __test__=True)
    # If pytest is not loaded it is not what is collecting, and it is slow to import.
    pytest = sys.modules.get("pytest")
    return pytest.mark.parametrize("stated", claims, ids=[each.name for each in claims])(test) if pytest else test


def claim_of(test: object) -> Claim | None:
    return claims[0] if len(claims := claims_in(test)) == 1 else None
