"""The pytest plugin that gathers each claim's outcome from the workers."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from schett.check.results import outcomes_from, summary
from schett.model import Family
from schett.properties.kit.model import Distribution


def sweep(family: Family[Any], n: int, statistics: Sequence[str]) -> Distribution:
    """`Model.distribution` on the fast path. One process each, since the claims already share the cores."""
    from schett.conjectures import table

    expressions = [f"{name.replace('∘', '(')}(p){')' * name.count('∘')}" for name in statistics]
    return Counter(table(family, n, expressions, jobs=1).by_size[n])


def pytest_terminal_summary(terminalreporter: Any) -> None:
    reports = [*terminalreporter.getreports("passed"), *terminalreporter.getreports("failed")]
    found = [value for report in reports for name, value in report.user_properties if name == "schett_outcome"]
    if path := os.environ.get("SCHETT_RESULTS"):
        Path(path).write_text(json.dumps(found), encoding="utf-8")
    elif outcomes := outcomes_from(found):
        terminalreporter.section("the paper, by result")
        terminalreporter.write_line(summary(outcomes))
