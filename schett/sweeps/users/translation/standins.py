"""Python's own functions and methods, written in the subset. They are translated as a user's helpers are.

A set is a list without repeats, and a dict is such a list with a list of values. `assert` is a guard.
"""

import bisect
import math
from collections.abc import Callable
from typing import Any


def members(container: Any) -> list[Any]:
    """The very list that holds a set's elements or a dict's keys. The translator supplies this and the next two."""
    raise NotImplementedError


def values(mapping: Any) -> list[Any]:
    raise NotImplementedError


def drop_last(items: Any) -> None:
    raise NotImplementedError


def find(items: Any, wanted: Any) -> int:
    for i, item in enumerate(members(items)):
        if item == wanted:
            return i
    return -1


def index(items: Any, wanted: Any, /) -> int:
    place = find(items, wanted)
    assert place >= 0
    return place


def count(items: Any, wanted: Any, /) -> int:
    return sum(item == wanted for item in items)


def pop(items: Any, place: int = -1, /) -> Any:
    item = items[place]
    for i in range(place + len(items) if place < 0 else place, len(items) - 1):
        items[i] = items[i + 1]
    drop_last(items)
    return item


def remove(items: Any, item: Any, /) -> None:
    pop(members(items), index(items, item))


def insert(items: Any, place: int, item: Any, /) -> None:
    place = max(place + len(items), 0) if place < 0 else min(place, len(items))
    items.append(item)
    for i in range(len(items) - 1, place, -1):
        items[i] = items[i - 1]
    items[place] = item


def extend(items: Any, more: Any, /) -> None:
    for i in range(len(more)):
        items.append(more[i])


def reverse(items: Any, /) -> None:
    for i in range(len(items) // 2):
        items[i], items[-1 - i] = items[-1 - i], items[i]


def sort(items: Any, keys: Any, descending: bool) -> None:
    for end in range(1, len(items)):
        item, key, i = items[end], keys[end], end
        while i and (keys[i - 1] < key if descending else key < keys[i - 1]):
            items[i], keys[i] = items[i - 1], keys[i - 1]
            i -= 1
        items[i], keys[i] = item, key


def repeated(items: Any, times: int) -> list[Any]:
    return [item for _ in range(times if items else 0) for item in items]


def joined(a: Any, b: Any) -> list[Any]:
    return [*a, *b]


def equal(a: Any, b: Any) -> bool:
    return len(a) == len(b) and all(a[i] == b[i] for i in range(len(a)))


def less(a: Any, b: Any, or_equal: bool) -> Any:
    for i in range(min(len(a), len(b))):
        if a[i] != b[i]:
            return a[i] < b[i]
    return len(a) < len(b) + or_equal


def subset(a: Any, b: Any, or_equal: bool = True, /) -> bool:
    return len(a) < len(b) + or_equal and all(item in b for item in members(a))


def same_set(a: Any, b: Any) -> bool:
    return len(a) == len(b) and a <= b


def add(items: Any, item: Any, /) -> None:
    if item not in items:
        members(items).append(item)


def discard(items: Any, item: Any, /) -> None:
    if item in items:
        remove(items, item)


def update(items: Any, more: Any, /) -> None:
    for item in members(more):
        items.add(item)


def union(a: Any, b: Any, /) -> set[Any]:
    return {*members(a), *members(b)}


def intersection(a: Any, b: Any) -> set[Any]:
    return {item for item in union(a, b) if item in a and item in b}


def difference(a: Any, b: Any) -> set[Any]:
    return {item for item in a if item not in b}


def either(a: Any, b: Any) -> Any:
    return (a - b) | (b - a)


def look_up(mapping: Any, key: Any) -> Any:
    return values(mapping)[index(mapping, key)]


def get(mapping: Any, key: Any, default: Any = None, /) -> Any:
    return mapping[key] if key in mapping else default  # noqa: SIM401


def put(mapping: Any, key: Any, value: Any) -> None:
    if key in mapping:
        values(mapping)[find(mapping, key)] = value
    else:
        members(mapping).append(key)
        values(mapping).append(value)


def power(base: int, exponent: int) -> int:
    assert exponent >= 0
    result = 1
    while exponent:
        if exponent & 1:
            result *= base
        exponent >>= 1
        if exponent:
            base *= base
    return result


def factorial(n: int, /) -> int:
    assert n >= 0
    return math.prod(range(1, n + 1))


def comb(n: int, k: int, /) -> int:
    assert n >= 0 and k >= 0
    result = int(k <= n)
    for i in range(min(k, n - k)):
        result = result * (n - i) // (i + 1)
    return result


def gcd(a: int, b: int, /) -> int:
    x, y = a | 0, b | 0  # floats are refused
    while y:
        x, y = y, x % y
    return abs(x)


def lcm(a: int, b: int, /) -> int:
    return abs(a // max(gcd(a, b), 1) * b)


def with_remainder(a: int, b: int, /) -> tuple[int, int]:
    return a // b, a % b


def bit_count(number: int, /) -> int:
    return sum(abs(number) >> i & 1 for i in range(63))


def bit_length(number: int, /) -> int:
    return sum(abs(number) >> i > 0 for i in range(63))


def bisect_left(items: Any, item: Any, /) -> int:
    low, high = 0, len(items)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if items[middle] < item else (low, middle)
    return low


def bisect_right(items: Any, item: Any, /) -> int:
    low, high = 0, len(items)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if item < items[middle] else (middle + 1, high)
    return low


Function = Callable[..., Any]
FUNCTIONS: dict[Any, Function] = {
    math.factorial: factorial,
    math.comb: comb,
    math.gcd: gcd,
    math.lcm: lcm,
    divmod: with_remainder,
    bisect.bisect_left: bisect_left,
    bisect.bisect_right: bisect_right,
}
_OF_SEQUENCES: dict[str, Function] = {"index": index, "count": count}
METHODS: dict[str, dict[str, Function]] = {
    "list": _OF_SEQUENCES | {"pop": pop, "remove": remove, "insert": insert, "extend": extend, "reverse": reverse},
    "tuple": _OF_SEQUENCES,
    "sequence": _OF_SEQUENCES,
    "set": {"add": add, "discard": discard, "remove": remove, "update": update, "union": union},
    "dict": {"get": get},
    "int": {"bit_count": bit_count, "bit_length": bit_length},
}
MUTATORS = (pop, remove, insert, extend, reverse, add, discard, update, put)
