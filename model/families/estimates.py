"""Estimates of how many members there are, and how a message words them."""

from collections.abc import Sequence
from math import log2, log10
from typing import Any

from schett.model.errors import roughly
from schett.model.families.base import Family


def extrapolated(counts: Sequence[int], n: int, last: int | None = None) -> int:
    """The count at size n, from those at sizes 0, 1, …. `last` is the greatest size of a finite family.

    The ratio of consecutive counts is taken to be (a·n + b) / (n + c), which it is for the Catalan numbers, and
    tends to be wherever the counts grow like a power times an exponential.
    """
    known = len(counts) - 1
    if n <= known or not counts[-1]:
        return counts[min(n, known)]
    first, second, third = (counts[max(i, 1)] / counts[max(i, 1) - 1] for i in (known - 2, known - 1, known))
    step, digits = third - second, log10(counts[-1])
    slowing = step / (second - first) if second != first else 0
    for ahead in range(1, n - known + 1):
        if slowing <= 0:
            ratio = (second * third) ** 0.5
        elif slowing < 1:
            ratio = third + step * ahead * (1 + slowing) / (2 + ahead * (1 - slowing))
        else:
            ratio = third + step * ahead
        digits += log10(max(ratio, 1)) * (1 if last is None else 1 - (ahead / (last - known)) ** 3)
    return _with_digits(digits)


def extrapolated_slowly(counts: Sequence[int], n: int) -> int:
    """The same, from many counts that grow so slowly that neighbouring ratios say little.

    Each doubling of the size is taken to add more digits than the last by a fixed factor: 1 for a polynomial, about
    √2 for the partitions of an integer, and 2 for an exponential.
    """
    quarter = (len(counts) - 1) // 4
    first, second, third = (log10(counts[quarter << doublings]) for doublings in range(3))
    factor = min(max((third - second) / max(second - first, 0.01), 1.001), 2)
    added = (third - second) * factor * (factor ** log2(n / (4 * quarter)) - 1) / (factor - 1)
    return max(_with_digits(third + added), counts[-1])


def _with_digits(digits: float) -> int:
    zeros = max(int(digits) - 6, 0)
    return round(10 ** (digits - zeros)) * int(10**zeros)


def counted(name: str, n: int, count: int, *, exact: bool) -> str:
    """A clause for a message. An estimate is rounded, and says that it is one.

    >>> counted("av53241", 13, 1633997788, exact=False)
    'av53241 has about 1.6×10^9 members of size 13 (an estimate)'
    """
    if exact:
        return f"{name} has {roughly(count)} members of size {n}"
    power = int(log10(max(count, 1)))
    leading, carry = f"{count / 10**power:.1e}".split("e")
    number = f"{leading}×10^{power + int(carry)}" if power > 5 else f"{round(count, min(1 - power, 0)):,}"
    return f"{name} has about {number} members of size {n} (an estimate)"


def how_many(family: Family[Any], n: int) -> str:
    """A clause that gives the family's count at size n, or else its estimate."""
    return counted(family.name, n, family.estimate(n), exact=family.counts_quickly)
