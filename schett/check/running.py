"""Starting pytest so that nothing in the user's folder or settings can change the run."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from schett.check.results import Outcomes, outcomes_from
from schett.model import InputError
from schett.properties import Claim, Model
from schett.properties.kit.claims import Failure, Outcome
from schett.properties.kit.profiles import Profile
from schett.properties.kit.running import read_case, run
from schett.sweeps.workers import job_count

_LOST = Failure("", None, "", [], "the check ended without an outcome")


def check_in_parallel(claims: Sequence[Claim], profile: Profile, jobs: int | None = None) -> Outcomes:
    """Pytest shows its progress on standard error."""
    workers = min(job_count(jobs), len(claims))
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTEST_", "SCHETT_", "PYTHONOPTIMIZE"))}
    with TemporaryDirectory(prefix="schett-") as folder:
        results = Path(folder, "results.json")
        Path(folder, "pytest.ini").touch()
        Path(folder, "test_paper.py").write_text("from schett.check.suite import test_claim\n")
        settings = {
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "SCHETT_CLAIMS": " ".join(claim.name for claim in claims),
            "SCHETT_PROFILE": profile.name,
            "SCHETT_RESULTS": str(results),
            "SCHETT_SEED": "" if profile.seed is None else str(profile.seed),
        }
        options = "-q -rN --tb=no -p no:cacheprovider -p xdist.plugin -p schett.check.plugin --dist worksteal"
        command = [sys.executable, "-m", "pytest", *options.split(), "-n", str(workers if workers > 1 else 0)]
        with subprocess.Popen(command, cwd=folder, env=inherited | settings, stdout=2) as pytest:
            try:
                pytest.wait()
            except KeyboardInterrupt:
                pytest.terminate()
                raise
        found = outcomes_from(json.loads(results.read_bytes())) if results.exists() else {}
    return {claim: found.get(claim) or Outcome(claim.name, "failed", failure=_LOST) for claim in claims}


def check_on(claims: Sequence[Claim], profile: Profile, case: str) -> Outcomes:
    """Check, on one object or size, those of the claims that speak of it."""
    outcomes, refusals = {}, []
    for claim in claims:
        try:
            read_case(claim, case)
        except InputError as error:
            refusals.append(error)
        else:
            outcomes[claim] = run(claim, Model(), profile, case)
    if not outcomes:
        raise refusals[0]
    return outcomes
