"""The joint distributions that are drawn as heat maps."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from math import log
from typing import Any

from attrs import frozen

from schett.kit import Claim, Model, Specification
from schett.kit.claims import Outcome
from schett.kit.model import Distribution
from schett.model import Family

SIZE, _MOST_OBJECTS = 9, 7000  # the most that is drawn


@frozen
class HeatMap:
    title: str
    down: str
    across: str
    counts: Mapping[tuple[int, ...], int]

    def values(self, axis: int) -> list[int]:
        return sorted({cell[axis] for cell in self.counts})

    def warmth(self, count: int) -> float:
        """From 0 to 1, on a logarithmic scale."""
        return log(1 + count) / log(1 + max(self.counts.values()))


def _of_numbers(counts: Mapping[tuple[Any, ...], int]) -> bool:
    values = [value for cell in counts for value in cell]
    return bool(counts) and all(type(value) is int for value in values) and len(set(values)) <= 40


def of_series(spec: Specification) -> list[HeatMap]:
    """Each series in two variables that counts a whole family, at the last size that is quick to list."""
    maps = []
    for name, series in spec.own_series.items():
        if not series.family:
            continue
        n = min(SIZE, series.family.reach(_MOST_OBJECTS))
        counts = Counter[Any](map(series.exponents, series.family.members(n)))
        if all(cell and len(cell) == 2 for cell in counts) and _of_numbers(counts):
            maps.append(HeatMap(f"{name}, size {n}: {series.description}", "x", "y", counts))
    return maps


class _Recorder(Model):
    def __init__(self, spec: Specification) -> None:
        super().__init__(spec=spec)
        self._maps: list[HeatMap] = []

    def distribution(self, family: Family[Any], n: int, *statistics: str) -> Distribution:
        counts = super().distribution(family, n, *statistics)
        if len(statistics) == 2 and _of_numbers(counts):
            self._maps.append(HeatMap(f"on {family}, size {n}", statistics[0], statistics[1], counts))
        return counts


def of_claims(outcomes: Mapping[Claim, Outcome], spec: Specification) -> dict[Claim, list[HeatMap]]:
    """The distributions of two statistics that each claim about whole sizes counts."""
    found = {}
    for claim, outcome in outcomes.items():
        if (
            claim.sizes
            and not claim.law_of
            and "distribution" in getattr(getattr(claim.function, "__code__", None), "co_names", ())
        ):
            reached = outcome.failure.size if outcome.failure else outcome.exhaustive and outcome.exhaustive[1]
            recorder = _Recorder(spec)
            with suppress(Exception):  # the verdict is the run's, and a false claim is still drawn
                claim.bound_to(recorder)(min(reached or 0, SIZE, claim.sizes.reach(_MOST_OBJECTS)))
            found[claim] = recorder._maps
    return {claim: maps for claim, maps in found.items() if maps}
