"""The one strategy behind all the others: it draws a code, and every code is a member."""

from itertools import cycle, islice
from random import Random

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from schett.model.families.base import Family, T
from schett.model.families.shapes import SHAPES, extreme_code

# An example holds about 8 KB of choices in all, so a longer code repeats these bytes.
_MOST_BYTES = 1500
_STYLES = ("coded", "coded", "coded", "uniform", "uniform", "extreme")
# Hypothesis tries every value below 6 when it shrinks a 6, so it tries each of these caps.
_CAPS = range(2, 8)


def _size_range(family: Family[T], min_size: int, max_size: int | None) -> tuple[int, int]:
    for name, size in (("min_size", min_size), ("max_size", 0 if max_size is None else max_size)):
        if type(size) is not int or size < 0:
            raise InvalidArgument(f"{name}={size!r} must be an integer, and not negative")
    if max_size is not None and max_size < min_size:
        raise InvalidArgument(f"max_size={max_size} is less than min_size={min_size}")
    low = max(min_size, family.min_size)
    if getattr(family, "decoder", None):
        # The codes of an empty size give smaller members, so the range starts at a size that has some.
        sizes = range(low, low + 30)
        low = next((n for n in sizes if family.size_of(family.decode([0] * family.code_length(n))) >= low), low)
    high = max(family.comfortable_size, low + low // 4) if max_size is None else max_size
    if family.max_size is not None:
        high = min(high, family.max_size)
    if not family.large:
        high = min(high, family.comfortable_size)
    if high < low:
        raise InvalidArgument(f"{family} has no member with min_size={min_size} and max_size={max_size}")
    return low, high


@st.composite
def _members(draw: st.DrawFn, family: Family[T], low: int, high: int) -> T:
    # Every style makes the same four draws, so the shrinker can turn a large example into a coded
    # one of the same size, and then delete from it.
    style = _STYLES[draw(st.integers(0, len(_STYLES) - 1))]
    floor = draw(st.integers(low, low if style == "coded" else high))
    least = min(family.code_length(floor), _MOST_BYTES)
    drawn = draw(st.binary(min_size=least, max_size=least + min(high - floor, _MOST_BYTES)))
    # A large byte can wrap around to the entry that a failure needs, and then no deletion keeps that entry.
    # Few examples are drawn with a cap, but the shrinker can add one, which puts a small byte in that place.
    choice = draw(st.integers(0, 255))
    cap = _CAPS[choice] if choice < len(_CAPS) else 255
    size = floor + len(drawn) - least
    length = family.code_length(size)
    if style == "coded":
        return family.decode([min(entry, cap) for entry in islice(cycle(drawn), length)])
    if style == "extreme":
        return family.decode(extreme_code(sum(drawn) % SHAPES, length))
    return family.decode(family.random_code(size, Random(drawn)))


def members(family: Family[T], *, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[T]:
    """Members of any family; without `max_size`, of sizes up to its `comfortable_size`, such as 1,200.

    Examples shrink towards `min_size`, and then towards the first member of that size. Shrinking goes by small
    steps, and can stop above the least size that fails.
    """
    if not isinstance(family, Family):
        raise InvalidArgument(f"family={family!r} must be a family, such as schett.model.av231")
    low, high = _size_range(family, min_size, max_size)
    drawn = _members(family, low, high)
    # In a finite class a code can end early, in a member that cannot grow; and a user's family may skip a size.
    exact = family.max_size is None and (family.growth or getattr(family, "decoder", None))
    return drawn if exact else drawn.filter(lambda member: family.size_of(member) >= low)
