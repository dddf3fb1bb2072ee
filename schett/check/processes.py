"""Starting pytest so that nothing in the user's folder or settings can change the run."""

import json
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from schett.check.results import Outcomes, outcomes_from
from schett.kit import Claim, Model, Specification, load
from schett.kit.claims import Outcome
from schett.kit.profiles import Profile
from schett.kit.runner import run
from schett.model import InputError
from schett.sweeps.workers import job_count

PACKAGE = Path(__file__).parents[1]
# Pytest starts in a folder of its own. This plugin gives it the copy of the package that is running here.
_SAME_COPY = """\
import sys
sys.path[:0] = [{parent!r}]
import schett
del sys.path[0]
"""


def check_in_parallel(
    claims: Sequence[Claim], profile: Profile, jobs: int | None = None, spec: Specification | None = None
) -> Outcomes:
    """Pytest shows its progress on standard error."""
    spec, workers = load(spec), min(job_count(jobs), len(claims))
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTEST_", "SCHETT_", "PYTHONOPTIMIZE"))}
    with TemporaryDirectory(prefix="schett-") as folder:
        results, chosen = Path(folder, "results.jsonl"), Path(folder, "chosen.pickle")
        chosen.write_bytes(pickle.dumps((Path.cwd(), pickle.dumps(spec), [claim.name for claim in claims])))
        results.touch()
        Path(folder, "pytest.ini").touch()
        Path(folder, "same_copy.py").write_text(_SAME_COPY.format(parent=str(PACKAGE.parent)), encoding="utf-8")
        Path(folder, "test_chosen.py").write_text("from schett.check.suite import test_claim\n")
        settings = {
            "HYPOTHESIS_STORAGE_DIRECTORY": folder,
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "SCHETT_CHOSEN": str(chosen),
            "SCHETT_PROFILE": profile.name,
            "SCHETT_RESULTS": str(results),
            "SCHETT_SEED": "" if profile.seed is None else str(profile.seed),
        }
        # The plugin for unraisable exceptions only warns, and spends seconds collecting garbage at the end.
        options = (
            "-q -rN --tb=no -p no:cacheprovider -p no:unraisableexception "
            "-p same_copy -p xdist.plugin -p schett.check.plugin --dist worksteal"
        )
        command = [sys.executable, "-m", "pytest", "test_chosen.py", *options.split(), f"-n{workers * (workers > 1)}"]
        with subprocess.Popen(command, cwd=folder, env=inherited | settings, stdout=2) as pytest:
            try:
                pytest.wait()
            except KeyboardInterrupt:
                pytest.terminate()
                raise
        found = outcomes_from(map(json.loads, results.read_bytes().split(b"\n")[:-1]), spec)
    return {c: found.get(c) or Outcome.lacking(c, "its process ended without an outcome") for c in claims}


def check_on(claims: Sequence[Claim], profile: Profile, case: str, spec: Specification | None = None) -> Outcomes:
    """Check, on one object or size, those of the claims that speak of it."""
    outcomes, refusals = {}, []
    for claim in claims:
        try:
            outcomes[claim] = run(claim, Model(spec=spec), profile, case)
        except InputError as error:
            refusals.append(error)
    if not outcomes:
        raise refusals[0]
    return outcomes
