"""The equidistributions between two families that small sizes suggest, and the known maps that explain them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from schett.discovery.combinations import Array
from schett.discovery.findings import Finding
from schett.discovery.lexicon import letter
from schett.discovery.samples import Sample
from schett.discovery.terms import Term
from schett.discovery.tuples import Entry, Tuples, independent, labelled

Lead = list[Entry]  # a tuple that has not yet been attacked: the places of its statistics in the two pools
_MOST_EXPLANATIONS = 3


class _Carriers:
    """The compositions of known maps that take one sample onto the other."""

    def __init__(self, source: Sample, goal: Sample, rows: Array, own: bool) -> None:
        self._source, self._goal, self._rows = source, goal, rows
        images = (image for level in source.lexicon.images(source.family, source.probes) for image in level)
        images = (image for image in images if not own or image.own)
        found = [(image, route) for image in images if (route := source.route(image, goal)) is not None]
        self._images = [image for image, _ in found]
        self.routes = np.array([route for _, route in found], int).reshape(len(found), len(source.members))

    def carrying(self, labels: Array, goal_labels: Array) -> Iterator[Term]:
        """Those that keep the labels, perhaps with a symmetry before and after."""
        glance = self._rows[:: -max(len(self._rows) // 24, 1)]
        for before, first in self._source.symmetries:
            routes = self.routes[:, first[glance]]
            for after, last in self._goal.symmetries:
                for i in np.flatnonzero((goal_labels[last[routes]] == labels[glance]).all(axis=1)):
                    if (goal_labels[last[self.routes[i, first]]] == labels)[self._rows].all():
                        yield before.then(self._images[i]).then(after)


class _Pool(NamedTuple):
    sample: Sample
    terms: list[Term]
    columns: Array

    @staticmethod
    def of(sample: Sample, other: Sample) -> "_Pool":
        itself, *images = sample.near(Term((), sample.family.form), sample.family)
        # After a map onto the other family, every statistic would be paired with itself.
        apart = [image for image in images if (sample is other and not image.own) or sample.route(image, other) is None]
        found = list(sample.statistics([itself, *apart]))
        columns = np.array([column for _, column in found], int).reshape(len(found), len(sample.members))
        return _Pool(sample, [term for term, _ in found], columns)

    def texts(self, places: Sequence[int], inner: str = "") -> tuple[str, ...]:
        return tuple(self.terms[place].text(inner or letter(self.sample.family)) for place in places)


class Equidistributions:
    """The samples have the same number of members at each size, and may be one and the same."""

    def __init__(self, first: Sample, second: Sample) -> None:
        self._sizes, self._mirrored = first.sizes, first is second
        self._pools = (
            [_Pool.of(first, second)] * 2 if first is second else [_Pool.of(first, second), _Pool.of(second, first)]
        )
        self._start = 1 + max(self._sizes[~pool.columns.all(axis=0)].max(initial=-1) for pool in self._pools)
        self._rows = rows = np.flatnonzero(self._sizes >= self._start)
        # Every built-in bijection has its inverse, so only a user's map must be tried backwards too.
        self._carriers = [_Carriers(first, second, rows, own=False), _Carriers(second, first, rows, own=True)]

    def _symmetries(self, side: int) -> list[Array]:
        """What a user's involution does to one family is a finding, and not a triviality."""
        return [route for image, route in self._pools[side].sample.symmetries if not (self._mirrored and image.own)]

    def _agree_early(self, entry: Entry) -> bool:
        """Whether the distributions agree at the sizes that the search leaves out, where both have values."""
        for n in range(self._start):
            left, right = (np.sort(self._pools[i].columns[entry[i], self._sizes == n]) for i in (0, 1))
            if left.all() and right.all() and not np.array_equal(left, right):
                return False
        return True

    def _cost(self, entry: Entry) -> float:
        return self._pools[0].terms[entry[0]].cost + self._pools[1].terms[entry[1]].cost

    def is_numeric(self, lead: Lead) -> bool:
        return all(self._pools[0].terms[place].form is int for place, _ in lead)

    def interest(self, lead: Lead) -> float:
        """Each entry adds to it: most of all a statistic of the user's, and then one with no map in it."""
        return sum(4 ** -self._cost(entry) * (4 if self._is_own(entry) else 1) for entry in lead)

    def _is_own(self, entry: Entry) -> bool:
        return any(step.own and not step.onto for i in (0, 1) for step in self._pools[i].terms[entry[i]].steps)

    def leads(self) -> Iterator[Lead]:
        """Tuples of numbers, and then tuples with sets or sequences. A set never hides the numbers that it gives."""
        rows, sizes = self._rows, self._sizes[self._rows]
        symmetries = [[route[rows] - rows[0] for route in self._symmetries(side)] for side in (0, 1)]
        tuples = Tuples(sizes, [pool.columns[:, rows] for pool in self._pools], symmetries, self._mirrored)
        routes = np.vstack([self._carriers[0].routes, self._carriers[1].routes.argsort(axis=1)])[:, rows] - rows[0]
        entries = list(filter(self._agree_early, tuples.equidistributed()))
        entries.sort(key=lambda entry: (self.is_numeric([entry]), self._cost(entry), sum(entry)))
        numeric = [entry for entry in entries if self.is_numeric([entry])]
        for offered in (numeric, entries) if len(numeric) < len(entries) else (numeric,):
            for lead in tuples.largest(offered, routes, self.interest):
                if offered is numeric or not self.is_numeric(lead):
                    kept = independent(sizes, [self._pools[0].columns[place, rows] for place, _ in lead])
                    yield [lead[place] for place in kept]

    def finding(self, lead: Lead) -> Finding:
        (first, second), (left, right) = self._pools, zip(*lead, strict=True)
        last = int(self._sizes[-1])
        return Finding(first.sample.family, first.texts(left), second.sample.family, second.texts(right), last)

    def _labels(self, lead: Lead) -> list[Array]:
        return [labelled(self._sizes, self._pools[i].columns[[entry[i] for entry in lead]]) for i in (0, 1)]

    def is_trivial(self, lead: Lead) -> bool:
        """Whether the sides are one family, and differ at most by a symmetry of it."""
        left, right = self._labels(lead)
        return self._mirrored and any((right[route] == left)[self._rows].all() for route in self._symmetries(0))

    def explanations(self, lead: Lead) -> Iterator[tuple[str, Finding]]:
        """The simplest maps that carry one side to the other on the samples, each with the identity that says so."""
        places, labels = list(zip(*lead, strict=True)), self._labels(lead)
        maps = [(i, image) for i in (0, 1) for image in self._carriers[i].carrying(labels[i], labels[1 - i])]
        for i, image in sorted(maps, key=lambda each: (each[1].cost, each[0]))[:_MOST_EXPLANATIONS]:
            family = self._pools[i].sample.family
            text = image.text(letter(family))
            left, right = self._pools[i].texts(places[i]), self._pools[1 - i].texts(places[1 - i], text)
            yield text, Finding(family, left, family, right, int(self._sizes[-1]), identity=True)
