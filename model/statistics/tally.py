"""A Fenwick tree, which keeps the counts of patterns at n log n."""


class Tally:
    """Counters at 1..n, with the total up to any place."""

    def __init__(self, n: int) -> None:
        self._sums = [0] * (n + 1)

    def add(self, place: int, amount: int) -> None:
        sums = self._sums
        while place < len(sums):
            sums[place] += amount
            place += place & -place

    def through(self, place: int) -> int:
        """The total of the counters at 1..place."""
        sums, total = self._sums, 0
        while place:
            total += sums[place]
            place &= place - 1
        return total

    def place_of(self, total: int) -> int:
        """The first place through which the counters, if none is negative, reach this total."""
        sums, place = self._sums, 0
        for power in reversed(range(len(sums).bit_length())):
            if (further := place + (1 << power)) < len(sums) and sums[further] < total:
                place, total = further, total - sums[further]
        return place + 1
