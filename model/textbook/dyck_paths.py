"""The statistics of the q,t-Catalan numbers, the zeta map, height and returns."""

from itertools import accumulate

from schett.model.declaring import bijection, statistic
from schett.model.families import dyck
from schett.model.objects import DyckPath
from schett.model.objects.paths import heights


def _area_sequence(path: DyckPath) -> list[int]:
    """The height from which each east step starts."""
    return [level for level, step in zip(heights(path.steps), path.steps, strict=False) if step == "E"]


@statistic(dyck)
def area(path: DyckPath) -> int:
    """The number of whole squares between the path and the diagonal.

    See Haglund, The q,t-Catalan numbers and the space of diagonal harmonics (2008). FindStat St000012.

    >>> area("EEENENNENNEN")
    6
    """
    return sum(_area_sequence(path))


@statistic(dyck, "dinv")
def diagonal_inversions(path: DyckPath) -> int:
    """The number of pairs `i < j` with `aᵢ − aⱼ` equal to 0 or 1, where east step `i` starts at height `aᵢ`.

    It is due to Haiman; see Haglund (2008). FindStat St000006.

    >>> diagonal_inversions("EEENENNENNEN")
    7
    """
    earlier, total = [0] * (path.size + 1), 0
    for level in _area_sequence(path):
        total += earlier[level] + earlier[level + 1]
        earlier[level] += 1
    return total


@statistic(dyck)
def bounce(path: DyckPath) -> int:
    """The sum of the points `(j, j)` where a ball meets the diagonal, bouncing back from `(n, n)` off the east steps.

    It is due to Haglund (2003). The ball starts at the end of the path, as in Sage. FindStat St000005.

    >>> bounce("EEENENNENNEN")
    8
    """
    levels, point, total = _area_sequence(path), path.size, 0
    while point:
        point -= levels[point - 1] + 1
        total += point
    return total


@statistic(dyck)
def height(path: DyckPath) -> int:
    """The height: the greatest lead of east steps over north steps.

    See de Bruijn, Knuth and Rice, The average height of planted plane trees (1972). FindStat St000013.

    >>> height("EEENENNENNEN")
    3
    """
    return max(heights(path.steps))


@statistic(dyck, "returns")
def return_count(path: DyckPath) -> int:
    """The number of returns: steps that end on the diagonal.

    See Deutsch, Dyck path enumeration (1999).

    >>> return_count("EEENENNENNEN")
    2
    """
    return heights(path.steps).count(0) - 1


@bijection(dyck, result="Haglund", example="EEENENNENNEN", carries={"dinv": "area", "area": "bounce"})
def zeta(path: DyckPath) -> DyckPath:
    """The zeta map, which turns `dinv` into `area`, and `area` into `bounce`.

    For each k from the top down to −1, read the heights `aᵢ` of the east steps backwards, and write E for k and N
    for k + 1. This is Sage's convention; the image in Haglund (2008) is its mirror.

    >>> print(zeta("EEENENNENNEN"))
    EEENNEENNENN
    """
    sweeps: list[list[str]] = [[] for _ in range(path.size + 1)]
    for level in _area_sequence(path):
        sweeps[level].append("N")
        sweeps[level + 1].append("E")
    return DyckPath("".join(map("".join, sweeps))[::-1])


@zeta.undone_by
def zeta_inverse(path: DyckPath) -> DyckPath:
    """The inverse of the zeta map, which turns `area` into `dinv`, and `bounce` into `area`.

    >>> print(zeta_inverse("EEENNEENNENN"))
    EEENENNENNEN
    """
    # Backwards, the runs of N are the degrees of a plane tree, level by level. The answer is its contour.
    eldest = list(accumulate(map(len, path.steps[::-1].split("E")), initial=1))
    steps, waiting = [], [0]
    while waiting:
        if (node := waiting.pop()) < 0:
            steps.append("N")
        else:
            steps.append("E")
            waiting += [-1, *reversed(range(eldest[node], eldest[node + 1]))]
    return DyckPath("".join(steps[1:-1]))
