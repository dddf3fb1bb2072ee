"""A number that differs from object to object. One that does not stays a plain number."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from schett.sweeps.blocks.values import Array
from schett.sweeps.users.runtime import LIMIT

Bounds = tuple[int, int]
_WIDTHS = [(np.dtype(width), np.iinfo(width).max) for width in (np.int8, np.int16, np.int32, np.int64)]


class OutOfStep(Exception):
    """The objects differ too much in what they do, or their numbers grow too large."""


def _width(*bounds: int) -> np.dtype[Any]:
    largest = max(map(abs, bounds))
    for width, most in _WIDTHS:
        if largest <= most:
            return width
    raise OutOfStep


def bounds_of(number: Any) -> Bounds:
    return (number.low, number.high) if type(number) is Lane else (number, number)


def _is_float(number: Any) -> bool:
    return bool(number.array.dtype.kind == "f") if type(number) is Lane else type(number) is float


def raw(number: Any, width: Any = None) -> Any:
    if type(number) is not Lane:
        return number if width is None else width.type(number)
    return number.array if width is None else number.array.astype(width, copy=False)


def _corners(op: Callable[[int, int], int]) -> Callable[[Bounds, Bounds], Bounds]:
    def bounds(a: Bounds, b: Bounds) -> Bounds:
        values = [op(x, y) for x in a for y in b]
        return min(values), max(values)

    return bounds


def _shrinking(a: Bounds, b: Bounds) -> Bounds:
    largest = max(map(abs, a))
    return 0 if min(*a, *b) >= 0 else -largest, largest


def _bitwise(a: Bounds, b: Bounds) -> Bounds:
    top = 1 << max(map(abs, a + b)).bit_length()
    return 0 if min(*a, *b) >= 0 else -top, top - 1


def _remainder(a: Array, b: Array) -> Any:
    return a % b if b.ndim else a - a // b * b  # NumPy divides by one number far faster than it takes a remainder


def _arithmetic(op: Callable[..., Any], bounds: Callable[[Bounds, Bounds], Bounds]) -> tuple[Any, Any]:
    def forward(a: Any, b: Any) -> "Lane":
        if _is_float(a) or _is_float(b):
            return Lane(op(raw(a), raw(b)), 0, 0)
        low, high = bounds(x := bounds_of(a), y := bounds_of(b))
        if max(high, -low) > LIMIT:
            low, high = bounds(x := bounds_of(measured(a)), y := bounds_of(measured(b)))
        width = _width(low, high, *x, *y)
        return Lane(op(raw(a, width), raw(b, width)), low, high)

    return forward, lambda a, b: forward(b, a)


def _comparison(op: Callable[[Any, Any], Any]) -> Any:
    def compare(a: "Lane", b: Any) -> Any:
        if not _is_float(a) and not _is_float(b):
            low, high = bounds_of(b)
            if a.high < low or high < a.low or (op in (operator.ge, operator.lt) and a.low >= high):
                return op(a.low, high)
            if op is operator.ne and (a.low, a.high, low, high) == (0, 1, 0, 0):
                return a
        return Lane(op(a.array, raw(b)).view(np.int8), 0, 1)

    return compare


class Lane:
    """An integer lies from `low` to `high` at each object that is at work, and has the narrowest type that allows.

    At the other objects it is anything at all. A truth value is 0 or 1.
    """

    __slots__ = ("array", "high", "low")

    def __init__(self, array: Array, low: int, high: int) -> None:
        self.array, self.low, self.high = array, low, high

    __add__, __radd__ = _arithmetic(operator.add, lambda a, b: (a[0] + b[0], a[1] + b[1]))
    __sub__, __rsub__ = _arithmetic(operator.sub, lambda a, b: (a[0] - b[1], a[1] - b[0]))
    __mul__, __rmul__ = _arithmetic(operator.mul, _corners(operator.mul))
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv, _shrinking)  # only ever of floats
    __floordiv__, __rfloordiv__ = _arithmetic(operator.floordiv, _shrinking)
    __mod__, __rmod__ = _arithmetic(_remainder, lambda _, b: (min(b[0] + 1, 0), max(b[1] - 1, 0)))
    __lshift__, __rlshift__ = _arithmetic(operator.lshift, _corners(lambda a, b: a << min(max(b, 0), 61)))
    __rshift__, __rrshift__ = _arithmetic(operator.rshift, _shrinking)
    __and__, __rand__ = _arithmetic(operator.and_, _bitwise)
    __or__, __ror__ = _arithmetic(operator.or_, _bitwise)
    __xor__, __rxor__ = _arithmetic(operator.xor, _bitwise)
    __eq__, __ne__, __lt__, __le__, __gt__, __ge__ = map(
        _comparison, (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)
    )

    def __neg__(self) -> "Lane":
        return Lane(-self.array, -self.high, -self.low)

    def __abs__(self) -> "Lane":
        return Lane(abs(self.array), 0, max(self.high, -self.low))

    def __bool__(self) -> bool:
        raise TypeError("a lane is true at some objects and false at others")

    def truths(self) -> Array:
        is_flag = self.array.itemsize == 1 and (self.low, self.high) == (0, 1)
        found: Array = self.array.view(bool) if is_flag else self.array != 0
        return found


def lane_of(array: Array) -> Any:
    low, high = int(array.min()), int(array.max())
    return low if low == high else Lane(np.ascontiguousarray(array, _width(low, high)), low, high)


def measured(number: Any) -> Any:
    """With bounds as tight as its entries allow."""
    if type(number) is not Lane:
        return number
    return within(number, int(number.array.min()), int(number.array.max()))


def within(number: Lane, low: int, high: int) -> Lane:
    low, high = max(low, number.low), min(high, number.high)
    return Lane(number.array, low, max(low, high))


def blend(mask: Array, new: Any, old: Any) -> Any:
    """The new value where the mask holds, and the old one elsewhere."""
    if new is old or (type(new) is not Lane and type(old) is not Lane and new == old):
        return new
    if _is_float(new) or _is_float(old):
        return Lane(np.where(mask, raw(new), raw(old)), 0, 0)
    ends = *bounds_of(new), *bounds_of(old)
    a, b = raw(new, width := _width(*ends)), raw(old, width)
    return Lane(b + (a - b) * mask.view(np.int8), min(ends), max(ends))  # np.where is ten times slower


def select(condition: Any, a: Any, b: Any) -> Any:
    return blend(condition.truths(), a, b) if type(condition) is Lane else a if condition else b


def fits(number: Any) -> Any:
    for exact in (False, True):
        low, high = bounds_of(number := measured(number) if exact else number)
        if low >= -LIMIT and high < LIMIT:
            return number
    raise OutOfStep


def to_int(number: Any) -> Any:
    if type(number) is not Lane:
        return int(number)
    return measured(Lane(number.array.astype(np.int64), -(1 << 53), 1 << 53)) if _is_float(number) else number


def to_float(number: Any) -> Any:
    return Lane(number.array.astype(np.float64), 0, 0) if type(number) is Lane else float(number)
