"""Ψ = ψ_FZ∘η, from 321-avoiders to 231-avoiders with the same left peaks (Section 2.5)."""

from collections import deque
from collections.abc import Callable
from math import inf

from schett.model.declaring import bijection
from schett.model.families import av231, av312, av321, laguerre, perm
from schett.model.objects import LaguerreHistory, MotzkinPath, Permutation
from schett.model.objects.paths import greatest_weights
from schett.model.objects.slots import fill_slots
from schett.model.statistics import descents_straddling_from_left


def _refill(p: Permutation, take: Callable[[deque[int]], int]) -> Permutation:
    """Keep the left-to-right maxima, and put in each other place an unused value below the maximum."""
    values, greatest = [], 0
    unused: deque[int] = deque()
    for value in p:
        if value > greatest:
            unused.extend(range(greatest + 1, value))
            greatest = value
            values.append(value)
        else:
            values.append(take(unused))
    return Permutation(values)


@bijection(
    av321,
    av312,
    "eta",
    letter="η",
    result="Lemma 2.14",
    example="4 1 2 7 3 9 5 6 8 12 13 10 11",
    carries={"LPK": "LPK"},
)
def simion_schmidt(p: Permutation) -> Permutation:
    """Left-to-right maxima stay, and each other letter becomes the greatest unused one below the maximum."""
    return _refill(p, deque.pop)


@simion_schmidt.undone_by
def simion_schmidt_inverse(p: Permutation) -> Permutation:
    """Left-to-right maxima stay, and each other letter becomes the least unused one."""
    return _refill(p, deque.popleft)


def _shape(p: Permutation) -> MotzkinPath:
    """By value: U for a valley, D for a peak, H for a double ascent and T for a double descent."""
    steps = ["H"] * p.size
    for before, value, after in zip((0, *p), p, (*p[1:], inf), strict=False):
        steps[value - 1] = "DTHU"[(before > value) + 2 * (after > value)]
    return MotzkinPath("".join(steps))


@bijection(perm, laguerre, "Psi_FZ", letter="Ψ_FZ", result="Section 2.5", example="524139768", carries={"LPK": "LPK"})
def foata_zeilberger(p: Permutation) -> LaguerreHistory:
    """Step `i` tells how the value `i` stands among its neighbours; its weight counts patterns 31-2."""
    return LaguerreHistory(_shape(p), descents_straddling_from_left(p))


@foata_zeilberger.undone_by
def foata_zeilberger_inverse(history: LaguerreHistory) -> Permutation:
    """The values 1, 2, … put in open slots: each weight picks the slot, and each step leaves new ones."""
    return Permutation([node + 1 for node in fill_slots(history.path.steps, history.weights).inorder()])


@bijection(av312, av231, "psi_FZ", letter="ψ_FZ", result="Lemma 2.16", example="432768951", carries={"LPK": "LPK"})
def raise_weights(p: Permutation) -> Permutation:
    """The permutation with the same Motzkin path, and every weight as great as it can be."""
    path = _shape(p)
    return foata_zeilberger_inverse(LaguerreHistory(path, greatest_weights(path)))


@raise_weights.undone_by
def clear_weights(p: Permutation) -> Permutation:
    """The permutation with the same Motzkin path, and every weight 0."""
    return foata_zeilberger_inverse(LaguerreHistory(_shape(p), [0] * p.size))


@bijection(
    av321,
    av231,
    "Psi",
    letter="Ψ",
    result="Theorem 1.5",
    example="4 1 2 7 3 9 5 6 8 12 13 10 11",
    carries={"LPK": "LPK"},
    stages=(simion_schmidt, raise_weights),
)
def keep_left_peaks(p: Permutation) -> Permutation:
    """`ψ_FZ∘η`: a 231-avoider with the same left peaks."""
    return raise_weights(simion_schmidt(p))


@keep_left_peaks.undone_by
def keep_left_peaks_inverse(p: Permutation) -> Permutation:
    """The 321-avoider that `Ψ` sends to this 231-avoider."""
    return simion_schmidt_inverse(clear_weights(p))
