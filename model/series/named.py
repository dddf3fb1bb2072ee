"""The paper's series by name: from their equations to any order, and by counting objects."""

from collections import Counter
from collections.abc import Callable, Mapping
from functools import lru_cache
from numbers import Integral
from typing import Any

from attrs import field, frozen
from flint import nmod, nmod_poly

from schett.model import families
from schett.model import statistics as s
from schett.model.errors import InputError, shorten, suggestion
from schett.model.families import Family
from schett.model.notation.data import show
from schett.model.objects import BinaryTree, DyckPath, Permutation
from schett.model.series import systems
from schett.model.series.lazy import Lazy
from schett.model.series.rings import RING, ZERO, Polynomial, X, Y, from_coefficients, from_counts, terms
from schett.model.series.systems import System


@frozen
class Premises:
    """What a proof about a series rests on: in words, and as equations."""

    words: str
    system: System


@frozen
class Series:
    """`exponents` gives the powers of x and y for a member of `family`, or None if it is left out.

    With no `system` the members are listed. A system returns the series under the name that it is assigned to.
    """

    description: str
    system: System | None = None
    family: Family[Any] | None = None
    exponents: Callable[[Any], tuple[int, ...] | int | None] = lambda _: ()
    first: int = field()
    premises: Premises | None = field(default=None, kw_only=True)

    @first.default
    def _first(self) -> int:
        return 0 if self.system is None else 1

    def __attrs_post_init__(self) -> None:
        if isinstance(self.system, Family) or not (self.system or isinstance(self.family, Family)):
            raise InputError('a series is declared as Series("what it counts", family=…, exponents=…), or by a system')

    def _powers(self, member: Any) -> tuple[int, ...] | None:
        try:
            found = self.exponents(member)
        except Exception as error:
            raise InputError(f"the exponents of {shorten(show(member))} raise {error!r}") from error
        if found is None:
            return None
        powers = tuple(found) if isinstance(found, tuple | list) else (found,)
        if len(powers) > 2 or not all(isinstance(k, Integral) and int(k) >= 0 for k in powers):
            raise InputError(f"{shorten(show(member))} has the exponents {found!r}, not up to two whole numbers from 0")
        return (*map(int, powers), 0, 0)[:2]

    def counted(self, n: int) -> Polynomial:
        """The coefficient of tⁿ, found by visiting every object of size n."""
        members = self.family.members(n) if self.family and n >= self.first else ()
        return from_counts(Counter(filter(None, map(self._powers, members))))


_RUNS = Premises("equations (3.2), (3.3) as corrected, (3.4) and (3.5), with EO = OE (Lemma 3.1)", systems.runs_system)
_PEAKS = Premises("the system (3.6) of Lemma 3.5", systems.peaks_system)
_DESCENTS = Premises(f"{_RUNS.words}, and x·A = G(t, x, x)", systems.descents_from_runs)
_CHAINS = Premises(
    "C = 1 + tLR, L = x + tR + t²LR² and R = y + tL + t²L²R, which are not in the paper and are only checked",
    systems.catalan_schett_system,
)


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
        premises=_RUNS,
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
        premises=_PEAKS,
    )


def _runs(p: Permutation) -> tuple[int, int]:
    return s.odd_ascending_runs(p), s.even_ascending_runs(p)


def _chains(tree: BinaryTree) -> tuple[int, int]:
    return s.odd_left_chains(tree), s.odd_right_chains(tree)


SERIES = {
    "G": Series("(oar, ear) on 321-avoiders", systems.runs_system, families.av321, _runs, premises=_RUNS),
    "M": Series("(lpk_e, lpk_o) on 321-avoiders", systems.peaks_system, families.av321, _left_peaks, premises=_PEAKS),
    "C": Series(
        "(olc, orc) on binary trees", systems.catalan_schett_system, families.binary_tree, _chains, 0, premises=_CHAINS
    ),
    "S": Series("(olc, orc) on increasing trees", systems.schett_system, families.increasing_tree, _chains, 0),
    "A": Series(
        "des on 321-avoiders",
        systems.descents_system,
        families.av321,
        lambda p: (s.descent_count(p),),
        premises=_DESCENTS,
    ),
    **{ends: _dyck_part(ends) for ends in ("EE", "EO", "OE", "OO")},
    "LE": _peak_part("(lpk_e, lpk_o)", _left_peaks, 0),
    "LO": _peak_part("(lpk_e, lpk_o)", _left_peaks, 1),
    "E": _peak_part("(pk_e, pk_o)", _peaks, 0),
    "O": _peak_part("(pk_e, pk_o)", _peaks, 1),
}


def lookup(name: str, among: Mapping[str, Series] = SERIES) -> Series:
    if name not in among:
        hint = suggestion(name, among) or f"; the series are {', '.join(among)}"
        raise InputError(f"there is no series `{shorten(name)}`{hint}")
    return among[name]


def _named(name: str, order: int) -> Series:
    found = lookup(name)
    if order < 0:
        raise InputError(f"an order cannot be negative, and {order} is")
    return found


@lru_cache(maxsize=8)
def _solved(system: System, *point: tuple[Any, ...]) -> dict[str, Lazy]:
    return system(*(RING.from_dict(dict(value)) for value in point))


def _system_of(name: str, order: int, system: System | None) -> System:
    found = system or _named(name, order).system
    assert found, "each of the paper's series has a system"
    return found


def coefficient(
    name: str, n: int, *, x: Polynomial | int = X, y: Polynomial | int = Y, system: System | None = None
) -> Polynomial:
    """The coefficient of tⁿ, from the paper's system or yours. Values for x and y go in before it is solved.

    >>> coefficient("C", 3)
    x^3*y + x*y^3 + 3*x*y
    """
    solved = _solved(_system_of(name, n, system), *(tuple(terms(ZERO + v)) for v in (x, y)))
    if name not in solved:
        raise InputError(f"the system of {name} must return it under that name, and it returns {', '.join(solved)}")
    found: Polynomial = ZERO + solved[name][n]
    return found


def series(
    name: str, order: int, *, x: Polynomial | int = X, y: Polynomial | int = Y, system: System | None = None
) -> Polynomial:
    """The series through tᵒʳᵈᵉʳ, as a python-flint polynomial in t, x and y."""
    system = _system_of(name, order, system)
    return from_coefficients(coefficient(name, n, x=x, y=y, system=system) for n in range(order + 1))


def series_at(name: str, order: int, x: nmod, y: nmod, *, system: System | None = None) -> nmod_poly:
    """The series at a point modulo a prime."""
    return _system_of(name, order, system)(x, y)[name].modulo(x.modulus(), order)


@lru_cache(maxsize=256)
def counted(name: str, n: int) -> Polynomial:
    """The coefficient of tⁿ, found by visiting every object of size n."""
    return _named(name, n).counted(n)


def mna_distribution(n: int) -> dict[int, int]:
    """The answer to Problem 1.2: how many 321-avoiders of size n have each value of mna.

    >>> mna_distribution(4)
    {1: 8, 2: 6}
    """
    found = {(n - oar) // 2: int(count) for (_, oar, _), count in terms(coefficient("G", n, y=1))[::-1]}
    return found or {0: 1}
