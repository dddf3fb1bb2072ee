"""Partitions of the set 1..n."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from math import lgamma, log, perm
from random import Random

from attrs import field, frozen

from schett.model.declaring import family, statistic
from schett.model.errors import InputError, InvalidObjectError, shorten
from schett.model.families.draws import log_concave_draw
from schett.model.families.prefixes import words
from schett.model.notation.brackets import nested
from schett.model.notation.letters import numbers
from schett.model.objects.base import Object, integers
from schett.model.pictures.geometry import Groups, Picture
from schett.model.pictures.layouts import arc_diagram


def _by_least_elements(blocks: Iterable[Iterable[int]]) -> tuple[tuple[int, ...], ...]:
    if not isinstance(blocks, Iterable):
        raise InvalidObjectError(f"expected a list of blocks, not {shorten(repr(blocks))}")
    return tuple(sorted([tuple(sorted(integers(block))) for block in blocks]))


@frozen
class SetPartition(Object):
    """It holds its blocks in the order of their least elements, each ascending. Its size is n.

    >>> s = SetPartition([{2}, {3, 1}])
    >>> print(s, s[0], len(s), s.size)
    {{1,3},{2}} (1, 3) 2 3
    """

    noun = "set partition"
    blocks: tuple[tuple[int, ...], ...] = field(converter=_by_least_elements)

    def __attrs_post_init__(self) -> None:
        if not all(self.blocks):
            raise InvalidObjectError("a block is empty")
        for expected, element in enumerate(sorted(chain(*self.blocks)), 1):
            if element < 1:
                raise InvalidObjectError(f"it holds {element}, and the elements start at 1")
            if element < expected:
                raise InvalidObjectError(f"it holds {element} twice")
            if element > expected:
                raise InvalidObjectError(f"it holds {element} but not {expected}")

    @property
    def size(self) -> int:
        return sum(map(len, self.blocks))

    def __getitem__(self, index: int) -> tuple[int, ...]:
        return self.blocks[index]

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return iter(self.blocks)

    def __len__(self) -> int:
        return len(self.blocks)

    def __str__(self) -> str:
        return "{" + ",".join(["{" + ",".join(map(str, block)) + "}" for block in self]) + "}"

    @staticmethod
    def from_text(text: str) -> "SetPartition":
        if wrapped := re.fullmatch(r"SetPartition\((.*)\)|\$(.*)\$|∅", text, re.DOTALL):
            text = wrapped[1] or wrapped[2] or ""
        if re.search(r"[\[{(]", text := re.sub(r"\\(?=[{}])", "", text)):
            found = nested(text)
            return SetPartition(found[0] if len(found) == 1 else found)
        blocks = [block.strip() for block in re.split("[|/]", text)] if text else []
        if not all(block.isdecimal() for block in blocks) or len(blocks) > 9:
            return SetPartition(map(numbers, blocks))
        if len("".join(blocks)) > 9:
            raise InputError("with more than 9 elements, part them by commas or spaces")
        return SetPartition(map(int, block) for block in blocks)

    def layout(self, groups: Groups) -> Picture:
        return arc_diagram([arc for block in self for arc in pairwise(block)], groups, range(1, self.size + 1))


def _decode(code: Sequence[int]) -> SetPartition:
    """Each entry numbers the block that the next element joins, or else starts."""
    blocks: list[list[int]] = []
    for element, entry in enumerate(code, 1):
        if (block := entry % (len(blocks) + 1)) == len(blocks):
            blocks.append([])
        blocks[block].append(element)
    return SetPartition(blocks)


def _uniform_code(n: int, rng: Random) -> list[int]:
    """Stam's method: the elements fall into k urns, where k has odds kⁿ/k!."""
    urns = log_concave_draw(
        range(1, 2**62),
        lambda k: n * log(k) - lgamma(k + 1),
        lambda low, high: (low**n * perm(high, high - low), high**n),
        rng,
    )
    blocks: dict[int, int] = {}
    return [blocks.setdefault(rng.randrange(urns), len(blocks)) for _ in range(n)]


def _bell_number(n: int) -> int:
    from flint import fmpz  # slow to import

    return int(fmpz.bell_number(n))


@family(
    kind=SetPartition,
    count=_bell_number,
    contains=lambda _: True,
    decode=_decode,
    uniform_code=_uniform_code,
    comfortable_size=1200,
)
def set_partition(n: int) -> Iterator[SetPartition]:
    """partitions of the set 1..n into blocks

    The Bell numbers count them. They are listed in the order of their restricted growth words.

    >>> print(*set_partition.members(2))
    {{1,2}} {{1},{2}}
    """
    return map(_decode, words(n, lambda word: range(max(word, default=-1) + 2)))


@statistic(set_partition, "blocks")
def block_count(s: SetPartition) -> int:
    """The number of blocks.

    The Stirling numbers give its distribution (Stanley, Enumerative Combinatorics 1). FindStat St000105.

    >>> block_count([[1, 3], [2]])
    2
    """
    return len(s.blocks)
