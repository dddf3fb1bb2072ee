"""The job of `sweeps.py`, as a user of Permuta or Sage would write it. It prints the seconds and the table.

It is run as `peers.py PEER PATTERN N`, by any Python that has the peer.
"""

import json
import sys
import time
from collections import Counter
from collections.abc import Iterable


def apart(positions: Iterable[int]) -> int:
    chosen, last = 0, -2
    for position in positions:
        if position > last + 1:
            chosen, last = chosen + 1, position
    return chosen


peer, pattern, n = sys.argv[1], sys.argv[2], int(sys.argv[3])
if peer == "Permuta":
    from permuta import Av

    start = time.perf_counter()
    members = Av.from_string(pattern).of_length(n)
    counts = Counter((apart(p.descents()), apart(p.inverse().ascents())) for p in members)
else:
    import sage.all__sagemath_combinat  # noqa: F401
    from sage.combinat.permutation import Permutations

    start, places = time.perf_counter(), set(range(1, n))
    members = Permutations(n, avoiding=list(map(int, pattern)))
    counts = Counter((apart(p.descents()), apart(sorted(places - set(p.idescents())))) for p in members)
print(json.dumps([time.perf_counter() - start, sorted([*cell, count] for cell, count in counts.items())]))
