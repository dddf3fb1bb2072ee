"""The joint distributions that are drawn as heat maps."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from math import log
from typing import Any

from attrs import frozen

from schett.kit.model import Distribution
from schett.model import Family
from schett.model.series import SERIES, coefficient
from schett.model.series.rings import terms
from schett.properties import Claim, Model

SIZE = 9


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


def of_series(name: str, n: int) -> HeatMap:
    counts = {powers[1:]: int(c) for powers, c in terms(coefficient(name, n))}
    return HeatMap(f"{name}, size {n}: {SERIES[name].description}", "x", "y", counts)


class _Recorder(Model):
    def __init__(self) -> None:
        super().__init__()
        self.maps: list[HeatMap] = []

    def distribution(self, family: Family[Any], n: int, *statistics: str) -> Distribution:
        counts = super().distribution(family, n, *statistics)
        if len(statistics) == 2:
            self.maps.append(HeatMap(f"on {family}", statistics[0], statistics[1], counts))
        return counts


def of_claims(claims: Iterable[Claim]) -> dict[Claim, list[HeatMap]]:
    """The distributions of two statistics that each equidistribution claim counts."""
    recorders = {claim: _Recorder() for claim in claims if claim.sweep}
    for claim, recorder in recorders.items():
        with suppress(Exception):  # the verdict is the run's, and a false claim is still drawn
            claim.bound_to(recorder)(SIZE)
    return {claim: recorder.maps for claim, recorder in recorders.items() if recorder.maps}
