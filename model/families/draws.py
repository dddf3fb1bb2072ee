"""Exact random draws from a distribution whose weights are too many and too long to list."""

from collections.abc import Callable
from itertools import count
from random import Random


def log_concave_draw(
    values: range, log_weight: Callable[[int], float], odds: Callable[[int, int], tuple[int, int]], rng: Random
) -> int:
    """One of the values, by rejection. `odds(low, high)` are integers in the exact ratio of those two weights.

    Floats only place the envelope, which has a wide margin, so they bias nothing.
    """
    mode = next(k for k in values if k + 1 not in values or log_weight(k + 1) <= log_weight(k))

    def has_halved(k: int) -> bool:
        return k not in values or log_weight(k) < log_weight(mode) - 1

    # By log-concavity, the weight at least halves again with each further width.
    width = next(d for d in count(1) if has_halved(mode - d) and has_halved(mode + d))
    while True:
        halvings = next(j for j in count() if rng.getrandbits(1))
        distance = halvings * width + rng.randrange(width)
        if (k := mode + distance if rng.getrandbits(1) else mode - 1 - distance) in values:
            weight, peak = odds(k, mode) if k < mode else odds(mode, k)[::-1]
            if rng.randrange(2 * peak) < weight << halvings:
                return k
