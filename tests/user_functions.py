"""Functions that a compiler of arrays would get wrong. Each public one takes a list of integers."""
# ruff: noqa

import bisect
import itertools
import math
from functools import partial, wraps
from itertools import accumulate, combinations, pairwise, product
from math import comb, inf

WEIGHTS = [3, -1, 4, -1, 5]
PRIMES = {2, 3, 5, 7}
NAMES = {1: 10, 2: 20}
PATTERNS = ((1, 3, 2), (2, 1, 3))
BIG = 2**60

# fmt: off
depth = lambda p: sum(v - i for i, v in enumerate(p, 1) if v > i)
peaks = lambda p: sum(1 for i in range(1, len(p) - 1) if p[i - 1] < p[i] > p[i + 1])
inversions = lambda p: sum(p[i] > p[j] for i in range(len(p)) for j in range(i + 1, len(p)))
by_slices = lambda p: sum(1 for i, a in enumerate(p) for b in p[i + 1 :] if a > b)
by_pairs = lambda p: sum(a > b for a, b in combinations(p, 2)) + sum(a < b for a, b in pairwise(p))
by_zip = lambda p: len([a for a, b, c in zip(p, p[1:], p[2:]) if a < b > c])
first, second = (lambda p: p[0]), (lambda p: p[1])

wraps_at_8_bits = lambda p: sum(v * v * 100 for v in p)
wraps_at_64_bits = lambda p: math.prod(v + 10**5 for v in p)
wraps_and_returns = lambda p: (sum(p) * BIG * 16) // BIG
sums_past_the_limit = lambda p: sum(BIG + v for v in p) % 1000
powers = lambda p: p[0] ** (p[-1] * 6) - (-1) ** p[0]
negative_powers = lambda p: 2 ** (p[0] - 2)
zero_to_a_negative = lambda p: (p[0] - 1) ** (p[-1] - 3)
shifts = lambda p: (p[0] << p[-1] * 11) + (-p[0] >> p[-1] * 20)
negative_shifts = lambda p: 64 >> p[0] - 2
bits = lambda p: (~p[0] ^ -p[-1]) & (p[0] | 8) | (p[0] - 9).bit_count() + (-p[0]).bit_length()
floors = lambda p: -sum(p) // 4 * 100 + (p[0] - 9) % 4 * 10 + 7 % (p[0] - 3) + 7 // (p[-1] - 4) + divmod(-p[0], 3)[0]
indices = lambda p: p[p[0]] + p[-p[-1] - 1] + p[True]
slices = lambda p: p[p[0] - 4 : p[-1]] + p[::-2] + p[9:-9:-3] + p[-p[0] :: -1][:2]
joins = lambda p: (p[:2] * (p[0] - 2))[:6] + [0] * -1 + 2 * [len(p)]
equal_lists = lambda p: p == sorted(p) or p[::-1] == list(range(1, len(p) + 1))
list_and_tuple = lambda p: p == tuple(p) or (p[0],) != tuple(p[:1])
ordered_lists = lambda p: (p < p[::-1]) + 2 * (p[:2] >= p[1:]) + 4 * (p[:1] <= p) + 8 * (p > p[:])
truthiness = lambda p: 1 if p[2:] and not p[5:] else 0
truths_add = lambda p: (p[0] > 1) + (p[-1] > 1) - (not p[0] - 2)
truths_and = lambda p: (p[0] > 1) & (p[-1] > 1) ^ (len(p) > 3)
truths_negate = lambda p: -(p[0] > 1) * 10 + ~(p[0] < 3 or 0) + abs(p[0] > 2)
truths_order = lambda p: (p[0] > 1) < (p[-1] > 1)
or_gives_a_value = lambda p: p[0] - 1 and p[-1] - 2 or -7
halves = lambda p: sum(p[::2]) / (p[0] - 2)
thirds = lambda p: p[0] / 3 + p[-1] / 3 == (p[0] + p[-1]) / 3
rounds = lambda p: int(-p[0] / 2) * 100 + math.floor(-p[0] / 2) * 10 + math.ceil(p[-1] / 3)
inexact_floats = lambda p: p[0] > 2 and BIG + p[0] > BIG * 1.0
minus_zero = lambda p: 0 / -p[0]
empty_max = lambda p: max(v for v in p if v > 3)
default_max = lambda p: max((v for v in p[1:] if v % 2), default=-len(p)) + min(p[0], 3, p[-1])
none_by_default = lambda p: min((i for i, v in enumerate(p) if v == i + 1), default=None)
ties = lambda p: max(p, key=lambda v: v % 2) * 10 + min(range(len(p)), key=lambda i: p[i] // 2)
stable = lambda p: sorted(p, key=lambda v: v % 3, reverse=True) + sorted(p[:2], key=abs)
sorted_pairs = lambda p: [i for _, i in sorted((v % 2, i) for i, v in enumerate(p))]
finds = lambda p: p.index(3) + p.count(2) + (4 in p[1:]) + (p[0] not in range(1, 9, 2))
lazy_any = lambda p: any(p[v] > 2 for v in p) and all(6 // (v - 4) for v in p)
nexts = lambda p: next((i for i in range(len(p)) if p[i] < i), -1) + next(v for v in reversed(p) if v > 2)
constants = lambda p: sum(WEIGHTS[v] for v in p if v in PRIMES) + NAMES.get(p[0], 0) + NAMES[p[-1] % 3]
sets = lambda p: {v % 4 for v in p[:3]} ^ set(p[1:2]) | {9} - {p[0] + 8} & {9, 1}
subsets = lambda p: sum(set(p[:i]) == set(range(1, i + 1)) for i in range(len(p))) + ({1, 2} < set(p[:3]))
over_a_set = lambda p: sum(v * v for v in {v % 3 for v in p}) + max({*p, 0}) + sorted({0, *p})[-1]
itertools_ = lambda p: list(accumulate(p, max)) + [sum(accumulate(p)), sum(a * b for a, b in product(p[:2], repeat=2))]
maps = lambda p: sum(map(abs, map(lambda a, b: a - b, p, p[1:]))) + len(list(filter(None, (v % 2 for v in p))))
strict = lambda p: sum(a * b for a, b in zip(p[::2], p[1::2], strict=True))
numbers = lambda p: comb(p[0] * 9, p[-1] * 4 - 5) + math.factorial(p[0] * 4) + math.gcd(-p[0], 6) + math.lcm(p[0] - 1, 4)
steps = lambda p: list(range(p[0], -2, p[-1] - 3))[:5] + list(reversed(range(0, p[0], 2)))
shadows = lambda p: [p for p in p if p > 1][:1] + [len(p)]
# fmt: on


def _standard(word):
    return tuple(sorted(word).index(v) + 1 for v in word)


def patterns(p):
    return sum(_standard(word) in PATTERNS for word in itertools.combinations(p, 3))


def cycles(p):
    seen, count = set(), 0
    for start in p:
        if start in seen:
            continue
        count += 1
        while start not in seen:
            seen.add(start)
            start = p[start - 1]
    return count


def patience(p):
    piles = []
    for v in p:
        if not piles or piles[-1] < v:
            piles.append(v)
        else:
            piles[bisect.bisect_left(piles, v)] = v
    return len(piles)


def stack_sort(p):
    if not p:
        return []
    top = p.index(max(p))
    return stack_sort(p[:top]) + stack_sort(p[top + 1 :]) + [p[top]]


def endless(p):
    return endless(p) if p[0] == 3 else 0


def minima(p):
    least, last, count = inf, None, 0
    for v in p:
        if v < least and (last is None or v != last - 1):
            count += 1
        least, last = min(least, v), v
    return count


def none_is_no_number(p):
    last = None
    for v in p[2:]:
        last = v
    return last + 1


def unbound(p):
    for i, v in enumerate(p):
        if v == 2:
            found = i
    return found + v


def falls_off(p):
    if p[0] > 1:
        return p[0]


def changes_its_argument(p):
    alias, copy = p, p[:]
    alias += [7]
    p.sort(reverse=True)
    p.insert(-9, p.pop(1))
    p[0], p[p[0] % 2] = p[-1], p[0]
    del copy[-1]
    copy.reverse()
    copy.remove(2)
    return alias + copy[:2]


def changes_what_it_loops_over(p):
    total = 0
    for v in p:
        if v == 2:
            p.pop()
        p[-1] += 1
        total += v
    for i, v in enumerate(p[1:]):
        p[-1] = i
        total += v
    return total


def shared_rows(p):
    rows = [[0] * 2] * 2
    table = [[0] * 3 for _ in range(2)]
    for v in p:
        rows[v % 2][0] += v
        table[v % 2][v % 3] += 1
    return rows[0] + table[1]


def breaks(p):
    count = 0
    for a, b in combinations(p, 2):
        if a == b + 3:
            break
        if a < b:
            continue
        for _ in range(a):
            count += 1
        else:
            count += 100
    else:
        count = -count
    while count > 5:
        count //= 2
        if count == 13:
            break
    else:
        count += 1000
    return count


def rebinds(p):
    n, total = len(p), 0
    for i in range(n):
        n -= 1
        i += 5
        p = p[1:]
        total += i * n + len(p)
    a, b = p[:1] + [total, n][len(p) :]
    a, b = b, a + b
    return a - b


def raises(p):
    assert p[0] != 2, "two"
    if p[-1] == 2:
        raise ValueError(f"{p}")
    return 0


def inner_functions(p):
    n = len(p)
    places = {v: i for i, v in enumerate(p)}

    def gap(v):
        return abs(places[v] - places[v + 1]) + offset

    total = lambda k: 0 if k < 1 else gap(k) + total(k - 1)
    offset = n
    return total(n - 1) + sum(i * v for v, i in places.items())


def _weighted(k, p, *, power=1):
    return sum(v**power for v in p[:k])


def _doubling(function):
    @wraps(function)
    def doubled(p):
        return 2 * function(p)

    return doubled


partly = partial(_weighted, 2, power=3)


@_doubling
def decorated(p):
    return _weighted(p=p, k=1)


def fills_the_heap(p):
    return len([0] * (p[0] == 3) * 600_000 + p)
