"""Ascents and descents of any sequence."""

from collections.abc import Iterator
from itertools import product
from operator import gt, lt

from schett.model.declaring import family, statistic
from schett.model.families import Family
from schett.model.textbook.sequence import IntegerSequence


def _any_sequence() -> Family[IntegerSequence]:
    """It holds every sequence, so it is no family to name. It lists and draws those with entries up to their length."""

    @family(
        kind=IntegerSequence,
        count=lambda n: (n + 1) ** n,
        contains=lambda _: True,
        decode=lambda code: IntegerSequence([entry % (len(code) + 1) for entry in code]),
        uniform_code=lambda n, rng: [rng.randrange(n + 1) for _ in range(n)],
        comfortable_size=1200,
    )
    def sequence(n: int) -> Iterator[IntegerSequence]:
        return map(IntegerSequence, product(range(n + 1), repeat=n))

    return sequence


@statistic(_any_sequence(), "asc")
def sequence_ascent_count(e: IntegerSequence) -> int:
    """The number of ascents: positions `i` with `eᵢ < eᵢ₊₁`.

    It is Eulerian on inversion sequences (Savage and Schuster, 2012).

    >>> sequence_ascent_count([0, 1, 1, 0, 2])
    2
    """
    return sum(map(lt, e.values, e.values[1:]))


@statistic(sequence_ascent_count.domain, "des")
def sequence_descent_count(e: IntegerSequence) -> int:
    """The number of descents: positions `i` with `eᵢ > eᵢ₊₁`.

    MacMahon studied it on words (Combinatory Analysis, 1915).

    >>> sequence_descent_count([0, 1, 1, 0, 2])
    1
    """
    return sum(map(gt, e.values, e.values[1:]))


# The domain has no name of its own, so another process finds it through a statistic.
sequence_ascent_count.domain.reference = getattr, (sequence_ascent_count, "domain")
