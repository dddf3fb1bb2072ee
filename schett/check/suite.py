"""The claims that `schett check` has chosen, as one parametrized test. They run in the user's working folder."""

import gc
import os
import pickle
from contextlib import chdir
from pathlib import Path

import pytest

from schett.kit import Claim, load
from schett.kit.bridge import run_as_test

if _path := os.environ.get("SCHETT_CHOSEN"):
    gc.set_threshold(100_000)  # claims make many small objects and few cycles, so frequent collections find nothing
_folder, _pickled, _names = pickle.loads(Path(_path).read_bytes()) if _path else (".", pickle.dumps(load()), [])
with chdir(_folder):
    _spec = pickle.loads(_pickled)
_chosen = [claim for claim in _spec.claims if claim.name in _names or not _names]


@pytest.mark.parametrize("stated", _chosen, ids=lambda claim: claim.name)
def test_claim(stated: Claim, request: pytest.FixtureRequest) -> None:
    with chdir(_folder):
        run_as_test(stated, request, _spec)
