"""Definitions taken word for word, however slow, to hold the model's fast routines against."""

from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, groupby, pairwise
from math import comb

from schett.model import BinaryTree, Multiset, Permutation, read


def perm_of(text: str) -> Permutation:
    found: Permutation = read(Permutation, text)
    return found


def tree_of(text: str) -> BinaryTree:
    found: BinaryTree = read(BinaryTree, text)
    return found


def gaps(cuts: Collection[int], n: int) -> Multiset:
    """The paper's M(S): the lengths into which the cuts divide 1..n."""
    return Multiset(b - a for a, b in pairwise([0, *sorted(cuts), n]) if n)


def odd(numbers: Iterable[int]) -> int:
    return len([number for number in numbers if number % 2 == 1])


def even(numbers: Iterable[int]) -> int:
    return len([number for number in numbers if number % 2 == 0])


def shifted(positions: Iterable[int], by: int) -> set[int]:
    return {position + by for position in positions}


def where(word: str, letter: str) -> set[int]:
    return {i for i, step in enumerate(word, 1) if step == letter}


def most_apart(positions: Collection[int]) -> int:
    """The size of a largest subset with no two neighbours, by taking or leaving each position."""
    before_last = last = 0
    for i in range(max(positions, default=0) + 1):
        before_last, last = last, max(last, before_last + (i in positions))
    return last


def contains(p: Permutation, pattern: str) -> bool:
    ranks = [int(letter) - 1 for letter in pattern]
    return any([sorted(picked)[r] for r in ranks] == list(picked) for picked in combinations(p, len(ranks)))


def is_increasing(word: Sequence[int]) -> bool:
    return list(word) == sorted(word)


def left_peak_positions(p: Permutation) -> set[int]:
    return {i for i in range(1, p.size) if (p(i - 1) if i > 1 else 0) < p(i) > p(i + 1)}


def platform_lengths(word: str) -> list[int]:
    return [len(list(run)) for step, run in groupby(word) if step == "E"]


def chain_orders(tree: BinaryTree, side: int) -> list[int]:
    """The orders of the left (0) or right (1) chains, the root's first."""
    orders, tops = [], [tree] if tree.size else []
    for node in tops:
        orders.append(0)
        while node.size:
            orders[-1] += 1
            branches = node.branches()
            tops += [branches[1 - side]] if branches[1 - side].size else []
            node = branches[side]
    return orders


def height(steps: str, i: int) -> int:
    return steps[: i - 1].count("U") - steps[: i - 1].count("D")


def greatest_weight(steps: str, i: int) -> int:
    return height(steps, i) if steps[i - 1] in "UH" else height(steps, i) - 1


def refined_catalan(n: int) -> dict[tuple[int], int]:
    """The numbers (1.3), for each k at which they are not 0."""
    return {(k,): comb(n + 1, 2 * k + 1) * comb(n + k, k) // (n + 1) for k in range(n // 2 + 1)}
