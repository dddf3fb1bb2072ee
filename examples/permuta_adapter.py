"""Permuta's own statistics and classes, under the paper's names. Gate it with --zero-based."""

from permuta import Av, Perm
from permuta.permutils.statistics import PermutationStatistic

_NAMES = {
    "inv": "Number of inversions",
    "maj": "Major index",
    "des": "Number of descents",
    "fix": "Number of fixed points",
    "cycles": "Number of cycles",
    "lis": "Longest increasing subsequence",
}
_BY_TITLE = dict(PermutationStatistic._STATISTICS)
globals().update({symbol: lambda p, title=title: _BY_TITLE[title](Perm(p)) for symbol, title in _NAMES.items()})


def DES(p: list[int]) -> list[int]:
    return [i + 1 for i in Perm(p).descents()]  # positions count from 1, even with --zero-based


def inverse(p: list[int]) -> Perm:
    return Perm(p).inverse()


def list_av231(n: int) -> list[Perm]:
    return list(Av.from_string("231").of_length(n))
