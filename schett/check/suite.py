"""The claims that `schett check` has chosen, as one parametrized test."""

import os

import pytest

from schett.properties import Claim, paper_claims
from schett.properties.kit.decorators import run_as_test


@pytest.mark.parametrize("stated", paper_claims(os.environ.get("SCHETT_CLAIMS", "").split()), ids=lambda c: c.name)
def test_claim(stated: Claim, request: pytest.FixtureRequest) -> None:
    run_as_test(stated, request)
