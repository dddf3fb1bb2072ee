"""Perfect matchings, their pairs of arcs, and the involution of Kasraoui and Zeng."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

from attrs import field, frozen

from schett.kit import Groups, Picture, Publication, arc_diagram, bijection, family, highlight, statistic

PAPER = Publication(
    "Distribution of crossings, nestings and alignments of two edges in matchings and partitions",
    authors="A. Kasraoui and J. Zeng",
    reference="Electronic Journal of Combinatorics 13 (2006)",
)
Arc = tuple[int, int]


def _in_order(arcs: Sequence[Arc]) -> tuple[Arc, ...]:
    return tuple(sorted((min(arc), max(arc)) for arc in arcs))


@frozen
class Matching:
    """Arcs that pair off the points 1..2n. Each runs from its opener to its closer."""

    arcs: tuple[Arc, ...] = field(converter=_in_order)

    def __attrs_post_init__(self) -> None:
        if sorted(point for arc in self.arcs for point in arc) != list(range(1, 2 * self.size + 1)):
            raise ValueError(f"the arcs must use each of the points 1..{2 * self.size} once")

    @property
    def size(self) -> int:
        return len(self.arcs)

    def layout(self, groups: Groups) -> Picture:
        return arc_diagram(self.arcs, groups)


def _pairings(points: tuple[int, ...]) -> Iterator[tuple[Arc, ...]]:
    if not points:
        yield ()
    for i in range(1, len(points)):
        for rest in _pairings(points[1:i] + points[i + 1 :]):
            yield ((points[0], points[i]), *rest)


def _from_code(code: Sequence[int]) -> Matching:
    """Each entry says how many free points the next arc passes over."""
    free = list(range(1, 2 * len(code) + 1))
    return Matching([(free.pop(0), free.pop(entry % len(free))) for entry in code])


@family(count=lambda n: prod(range(1, 2 * n, 2)), decode=_from_code, contains=lambda _: True)
def matching(n: int) -> Iterator[Matching]:
    """The perfect matchings of `2n` points."""
    return map(Matching, _pairings(tuple(range(1, 2 * n + 1))))


@statistic(matching)
def openers(M: Matching) -> frozenset[int]:
    """The left ends of the arcs."""
    return frozenset(opener for opener, _ in M.arcs)


@statistic(matching)
def crossings(M: Matching) -> int:
    """The pairs of arcs `(a, b)` and `(c, d)` with `a < c < b < d`."""
    return sum(c < b < d for (_, b), (c, d) in combinations(M.arcs, 2))


@statistic(matching)
def nestings(M: Matching) -> int:
    """The pairs of arcs with `a < c < d < b`."""
    return sum(d < b for (_, b), (_, d) in combinations(M.arcs, 2))


@statistic(matching)
def alignments(M: Matching) -> int:
    """The pairs of arcs with `a < b < c < d`."""
    return sum(b < c for (_, b), (c, _) in combinations(M.arcs, 2))


@highlight(crossings)
def crossing_arcs(M: Matching) -> Groups:
    return [(0, [i, j]) for (i, (_, b)), (j, (c, d)) in combinations(enumerate(M.arcs), 2) if c < b < d]


@bijection(matching, involution=True, letter="φ", result="Involution", example="((1,4),(2,6),(3,7),(5,8))")
def swap(M: Matching) -> Matching:
    """Where a closer takes the `k`-th waiting opener from the left, it now takes the `k`-th from the right."""
    opener_of = {closer: opener for opener, closer in M.arcs}
    before: list[int] = []
    after: list[int] = []
    arcs = []
    for point in range(1, 2 * M.size + 1):
        if point in opener_of:
            k = before.index(opener_of[point])
            del before[k]
            arcs.append((after.pop(-1 - k), point))
        else:
            before.append(point)
            after.append(point)
    return Matching(arcs)
