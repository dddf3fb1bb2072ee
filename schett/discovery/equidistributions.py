"""The equidistributions between two families that small sizes suggest, and the known maps that explain them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from schett.discovery.combinations import Array
from schett.discovery.findings import Finding
from schett.discovery.lexicon import letter
from schett.discovery.samples import Sample
from schett.discovery.terms import Term
from schett.discovery.tuples import Tuples, independent, labelled

MOST_TUPLES = 300


class Lead(NamedTuple):
    """A finding that has not yet been attacked. Each of its `explanations` is a map and the identity that it obeys."""

    finding: Finding
    cost: float
    explanations: list[tuple[str, Finding]]


class _Carriers:
    """The compositions of known maps that take one sample onto the other, with a symmetry before and after."""

    def __init__(self, source: Sample, goal: Sample, rows: Array) -> None:
        self._source, self._goal, self._rows = source, goal, rows
        images = (image for level in source.lexicon.images(source.family, source.probes) for image in level)
        found = [(image, route) for image in images if (route := source.route(image, goal)) is not None]
        self._images = [image for image, _ in found]
        self._routes = np.array([route for _, route in found], int).reshape(len(found), len(source.members))

    def carrying(self, labels: Array, goal_labels: Array) -> Iterator[Term]:
        glance = self._rows[:: -max(len(self._rows) // 24, 1)]
        for before, first in self._source.symmetries:
            routes = self._routes[:, first[glance]]
            for after, last in self._goal.symmetries:
                for i in np.flatnonzero((goal_labels[last[routes]] == labels[glance]).all(axis=1)):
                    if (goal_labels[last[self._routes[i, first]]] == labels)[self._rows].all():
                        yield before.then(self._images[i]).then(after)


def _pool(sample: Sample, other: Sample) -> list[tuple[Term, Array]]:
    itself, *images = sample.near(Term((), sample.family.form), sample.family)
    # After a map onto the other family, every statistic would be paired with itself.
    apart = [image for image in images if sample is other or sample.route(image, other) is None]
    return list(sample.statistics([itself, *apart]))


def _agree_early(samples: Sequence[Sample], columns: Sequence[Array], start: int) -> bool:
    """Whether the distributions agree below `start`, at each size where both have values."""
    for n in range(start):
        left, right = (np.sort(column[sample.sizes == n]) for sample, column in zip(samples, columns, strict=True))
        if left.all() and right.all() and not np.array_equal(left, right):
            return False
    return True


def leads(first: Sample, second: Sample) -> list[Lead]:
    """The samples have the same number of members at each size. Simpler leads come first."""
    samples, sizes = (first, second), first.sizes
    pools = [_pool(first, second)] * 2 if first is second else [_pool(first, second), _pool(second, first)]
    if not all(pools):
        return []
    start = 1 + max(sizes[column == 0].max(initial=-1) for pool in pools for _, column in pool)
    rows = np.flatnonzero(sizes >= start)
    symmetries = [[route[rows] - rows[0] for _, route in sample.symmetries] for sample in samples]
    tuples = Tuples(sizes[rows], [np.array([column[rows] for _, column in pool]) for pool in pools], symmetries)
    entries = [(i, j) for i, j in tuples.entries if _agree_early(samples, (pools[0][i][1], pools[1][j][1]), start)]
    entries.sort(key=lambda entry: (pools[0][entry[0]][0].cost + pools[1][entry[1]][0].cost, sum(entry)))
    tuples.entries = np.array(entries, int).reshape(-1, 2)
    carriers = [_Carriers(first, second, rows), _Carriers(second, first, rows)] if entries else []
    found = []
    for chosen in tuples.largest(first is second, MOST_TUPLES):
        kept = independent(sizes[rows], [pools[0][entries[entry][0]][1][rows] for entry in chosen])
        sides = [[pool[entries[chosen[place]][i]] for place in kept] for i, pool in enumerate(pools)]
        terms = [[term for term, _ in side] for side in sides]
        labels = [labelled(sizes, [column for _, column in side]) for side in sides]
        maps = [(image, i) for i in (0, 1) for image in carriers[i].carrying(labels[i], labels[1 - i])]
        maps.sort(key=lambda each: (each[1], each[0].cost))
        explanations = [_explanation(samples[i], image, terms[i], terms[1 - i]) for image, i in maps[:3]]
        left, right = (tuple(term.text(letter(s.family)) for term in side) for s, side in zip(samples, terms, strict=True))
        cost = sum(term.cost for side in terms for term in side) / len(kept)
        found.append(Lead(Finding(first.family, left, second.family, right, int(sizes[-1])), cost, explanations))
    return found


def _explanation(source: Sample, image: Term, terms: list[Term], others: list[Term]) -> tuple[str, Finding]:
    name, family = letter(source.family), source.family
    left, right = tuple(term.text(name) for term in terms), tuple(image.then(term).text(name) for term in others)
    return image.text(name), Finding(family, left, family, right, int(source.sizes[-1]), identity=True)
