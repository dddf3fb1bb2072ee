"""The paper's series by name: from their equations to any order, and by counting objects."""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from attrs import frozen
from flint import nmod, nmod_poly

from schett.model import families
from schett.model import statistics as s
from schett.model.errors import InputError, shorten, suggestion
from schett.model.families import Family
from schett.model.objects import BinaryTree, DyckPath, Permutation
from schett.model.series import systems
from schett.model.series.lazy import Lazy
from schett.model.series.rings import RING, ZERO, Polynomial, X, Y, from_coefficients, from_counts, terms


@frozen
class Series:
    """`exponents` gives the powers of x and y for a member of `family`, or None if it is left out."""

    description: str
    system: Callable[[Any, Any], dict[str, Lazy]]
    family: Family[Any]
    exponents: Callable[[Any], tuple[int, ...] | None]
    first: int = 1


def end_parities(path: DyckPath) -> str:
    """E or O for the first part of `Comp`, and again for the last; nothing for the empty path."""
    parts = s.segment_composition(path)
    return "".join("EO"[part % 2] for part in parts[:1] + parts[-1:])


def _dyck_part(ends: str) -> Series:
    first, last = ({"E": "even", "O": "odd"}[end] for end in ends)
    return Series(
        f"(op, ep) on Dyck paths whose Comp starts {first} and ends {last}",
        systems.runs_system,
        families.dyck,
        lambda path: (s.odd_parts(path), s.even_parts(path)) if end_parities(path) == ends else None,
    )


def _left_peaks(p: Permutation) -> tuple[int, int]:
    return s.even_left_peaks(p), s.odd_left_peaks(p)


def _peaks(p: Permutation) -> tuple[int, int]:
    return s.even_peaks(p), s.odd_peaks(p)


def _peak_part(names: str, exponents: Callable[[Permutation], tuple[int, int]], parity: int) -> Series:
    return Series(
        f"{names} on 231-avoiders of {('even', 'odd')[parity]} size",
        systems.peaks_system,
        families.av231,
        lambda p: exponents(p) if p.size % 2 == parity else None,
    )


def _runs(p: Permutation) -> tuple[int, int]:
    return s.odd_ascending_runs(p), s.even_ascending_runs(p)


def _chains(tree: BinaryTree) -> tuple[int, int]:
    return s.odd_left_chains(tree), s.odd_right_chains(tree)


SERIES = {
    "G": Series("(oar, ear) on 321-avoiders", systems.runs_system, families.av321, _runs),
    "M": Series("(lpk_e, lpk_o) on 321-avoiders", systems.peaks_system, families.av321, _left_peaks),
    "C": Series("(olc, orc) on binary trees", systems.catalan_schett_system, families.binary_tree, _chains, 0),
    "S": Series("(olc, orc) on increasing trees", systems.schett_system, families.increasing_tree, _chains, 0),
    "A": Series("des on 321-avoiders", systems.descents_system, families.av321, lambda p: (s.descent_count(p),)),
    **{ends: _dyck_part(ends) for ends in ("EE", "EO", "OE", "OO")},
    "LE": _peak_part("(lpk_e, lpk_o)", _left_peaks, 0),
    "LO": _peak_part("(lpk_e, lpk_o)", _left_peaks, 1),
    "E": _peak_part("(pk_e, pk_o)", _peaks, 0),
    "O": _peak_part("(pk_e, pk_o)", _peaks, 1),
}


def _named(name: str, order: int) -> Series:
    if name not in SERIES:
        hint = suggestion(name, SERIES) or f"; the series are {', '.join(SERIES)}"
        raise InputError(f"there is no series `{shorten(name)}`{hint}")
    if order < 0:
        raise InputError(f"an order cannot be negative, and {order} is")
    return SERIES[name]


@lru_cache(maxsize=8)
def _solved(system: Callable[[Any, Any], dict[str, Lazy]], *point: tuple[Any, ...]) -> dict[str, Lazy]:
    return system(*(RING.from_dict(dict(value)) for value in point))


def coefficient(name: str, n: int, *, x: Polynomial | int = X, y: Polynomial | int = Y) -> Polynomial:
    """The coefficient of tⁿ, from the functional equations. Values for x and y go in before they are solved.

    >>> coefficient("C", 3)
    x^3*y + x*y^3 + 3*x*y
    """
    found: Polynomial = ZERO + _solved(_named(name, n).system, *(tuple(terms(ZERO + v)) for v in (x, y)))[name][n]
    return found


def series(name: str, order: int, *, x: Polynomial | int = X, y: Polynomial | int = Y) -> Polynomial:
    """The series through tᵒʳᵈᵉʳ, as a python-flint polynomial in t, x and y."""
    _named(name, order)
    return from_coefficients(coefficient(name, n, x=x, y=y) for n in range(order + 1))


def series_at(name: str, order: int, x: nmod, y: nmod) -> nmod_poly:
    """The series at a point modulo a prime."""
    solved = _named(name, order).system(x, y)[name]
    return nmod_poly([int(solved[n]) for n in range(order + 1)], x.modulus())


@lru_cache(maxsize=256)
def counted(name: str, n: int) -> Polynomial:
    """The coefficient of tⁿ, found by visiting every object of size n."""
    named = _named(name, n)
    members = named.family.members(n) if n >= named.first else ()
    return from_counts(Counter(filter(None, map(named.exponents, members))))


def mna_distribution(n: int) -> dict[int, int]:
    """The answer to Problem 1.2: how many 321-avoiders of size n have each value of mna.

    >>> mna_distribution(4)
    {1: 8, 2: 6}
    """
    found = {(n - oar) // 2: int(count) for (_, oar, _), count in terms(coefficient("G", n, y=1))[::-1]}
    return found or {0: 1}
