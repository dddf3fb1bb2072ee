"""The pytest plugin that gathers each claim's outcome from the workers."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from functools import partial, reduce
from pathlib import Path
from typing import Any

from schett.check.results import outcomes_from, summary
from schett.kit import Specification, load
from schett.kit.model import Distribution, Tabulate, stages
from schett.model import Family


def sweep(family: Family[Any], n: int, statistics: Sequence[str], spec: Specification | None = None) -> Distribution:
    """`Model.distribution` on the fast path. One process each, since the claims already share the cores."""
    from schett.conjectures import table

    expressions = [reduce(lambda inner, outer: f"{outer}({inner})", stages(each), "member") for each in statistics]
    return Counter(table(family, n, expressions, jobs=1, spec=spec).by_size[n])


def sweep_of(spec: Specification) -> Tabulate:
    return partial(sweep, spec=spec)


def pytest_runtest_logreport(report: Any) -> None:
    # Each is written at once, so that a later crash loses none.
    if (path := os.environ.get("SCHETT_RESULTS")) and report.when == "call" and "PYTEST_XDIST_WORKER" not in os.environ:
        with Path(path).open("a", encoding="utf-8") as file:
            file.writelines(
                f"{json.dumps(value)}\n" for name, value in report.user_properties if name == "schett_outcome"
            )


def pytest_terminal_summary(terminalreporter: Any) -> None:
    reports = [*terminalreporter.getreports("passed"), *terminalreporter.getreports("failed")]
    of_the_paper = [report for report in reports if report.nodeid.startswith("properties/test_")]
    found = [value for report in of_the_paper for name, value in report.user_properties if name == "schett_outcome"]
    if found:
        terminalreporter.section("the paper, by result")
        terminalreporter.write_line(summary(outcomes_from(found, load())))
