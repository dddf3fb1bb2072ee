"""What a listing calls. These are the definitions: `native` compiles them, and a listing also runs on them as it is.

Every integer of a listing is within LIMIT, give or take some small steps. So a sum cannot wrap before it is checked,
and adding a small number needs no check: it would take 2**53 such steps to matter.
"""

from typing import Any

LIMIT, SMALL = 1 << 61, 1 << 8
HEAP = 1 << 20  # integers for the containers of one call
HEADER = 4  # a container's length, the index of its items, their room, and a dict's values
TOP, ROW, RESERVED = 0, 1, 2  # the heap begins with its first free index and the row in hand


class Tripped(ArithmeticError):
    """A guard has failed, so Python itself must say what happens at this row."""


def require(condition: bool) -> None:
    if not condition:
        raise Tripped


def fits(number: int) -> int:
    require(-LIMIT <= number < LIMIT)
    return number


def product(a: int, b: int) -> int:
    return fits(a * b)


def position(index: int, length: int) -> int:
    require(-length <= index < length)
    return index % length


def select(condition: bool, a: int, b: int) -> int:
    return a if condition else b


def pointer(array: Any) -> Any:
    return memoryview(array)


def new(h: Any, room: int) -> int:
    s: int = h[TOP]
    h[TOP] = s + HEADER + room
    require(h[TOP] <= HEAP)
    h[s] = 0
    h[s + 1] = s + HEADER
    h[s + 2] = room
    return s


def append(h: Any, s: int, item: int) -> None:
    length = h[s]
    if length == h[s + 2]:
        larger, i = new(h, 2 * length + 8) + HEADER, 0
        while i < length:
            h[larger + i] = h[h[s + 1] + i]
            i += 1
        h[s + 1] = larger
        h[s + 2] = 2 * length + 8
    h[h[s + 1] + length] = item
    h[s] = length + 1
