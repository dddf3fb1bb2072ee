"""Involutions, derangements, sequences and set partitions."""

from itertools import pairwise
from math import comb, prod

from schett.kit import Model, claim, equidistributed, laws
from schett.model import Permutation, perm
from schett.model.distributions import catalan, log_concave, palindromic, real_rooted
from schett.model.patterns import avoids
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.permutation_maps import inversion_code
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.set_partitions import set_partition
from schett.properties.classics.formulas import (
    coefficients,
    narayana,
    polynomial,
    q,
    q_factorial,
    stirling,
    with_coefficients,
)


@claim("Rothe", sizes=involution, title="Involutions by their fixed points")
def test_involutions_are_partial_matchings(m: Model, n: int) -> None:
    """The distribution `Iₙ` of `fix` on involutions has `Iₙ₊₁ = q·Iₙ + n·Iₙ₋₁`."""
    before, current = 0 * q, q**0
    for size in range(n):
        before, current = current, q * current + size * before
    assert polynomial(m, involution, n, "fix") == current
    assert involution.count(n) == current(1)


@claim("Strehl", sizes=involution, min_size=1, title="Descents of involutions")
def test_descents_of_involutions_are_symmetric(m: Model, n: int) -> None:
    """As many involutions have `k` descents as have `k` ascents."""
    assert polynomial(m, involution, n, "des") == polynomial(m, involution, n, "asc")


@claim("Gessel–Wachs", sizes=derangement, title="The major index of derangements")
def test_q_derangement_numbers(m: Model, n: int) -> None:
    """On derangements `maj` has the distribution `[n]! Σ (−1)ᵏ q^C(k, 2)/[k]!`. At `q = 1` this counts them."""
    expected = sum(((-1) ** k * q ** comb(k, 2) * q_factorial(n) // q_factorial(k) for k in range(n + 1)), 0 * q)
    assert polynomial(m, derangement, n, "maj") == expected
    assert derangement.count(n) == expected(1)


test_ascents_of_inversion_sequences = equidistributed(
    "Savage–Schuster", inversion_sequence, "asc", perm, "des", title="Ascents of inversion sequences are Eulerian"
)


@claim("Inversion code", over=perm, title="Permutations as inversion sequences")
def test_the_code_rises_at_the_descents(m: Model, p: Permutation) -> None:
    """`invcode(π)` sums to `inv(π)`, and rises exactly at the descents of `π`."""
    code = m.invcode(p)
    assert sum(code) == m.inv(p)
    assert {i for i, (a, b) in enumerate(pairwise(code), 1) if a < b} == m.DES(p)


@claim("Corteel–Martinez–Savage–Weselcouch", sizes=perm, min_size=1, title="Inversion sequences that avoid 021")
def test_avoiders_of_021_are_schroeder(n: int) -> None:
    """The inversion sequences that avoid 021 number `Σ C(n − 1 + k, 2k)·Cₖ`, a large Schröder number."""
    schroeder = sum(comb(n - 1 + k, 2 * k) * catalan(k) for k in range(n))
    assert sum(avoids(e, "021") for e in inversion_sequence.members(n)) == schroeder


@claim("Bousquet-Mélou–Claesson–Dukes–Kitaev", sizes=ascent_sequence, title="The number of ascent sequences")
def test_ascent_sequences_are_fishburn(n: int) -> None:
    """Ascent sequences have the series `Σₖ Πᵢ₌₁ᵏ (1 − (1 − q)ⁱ)`."""
    series = sum((prod((1 - (1 - q) ** i for i in range(1, k + 1)), start=q**0) for k in range(n + 1)), 0 * q)
    assert sum(1 for _ in ascent_sequence.members(n)) == ascent_sequence.count(n) == series[n]


@claim("Duncan–Steingrímsson", sizes=ascent_sequence, min_size=1, max_size=8, title="Ascent sequences that avoid 101")
def test_avoiders_of_101_are_narayana(m: Model, n: int) -> None:
    """The ascent sequences that avoid 101 and have `k` ascents number `C(n, k)·C(n, k+1)/n`."""
    assert sum(q ** m.asc(e) for e in ascent_sequence.members(n) if avoids(e, "101")) == narayana(n)


@claim("Konheim–Weiss", sizes=parking_function, min_size=1, title="The number of parking functions")
def test_parking_functions_are_as_many_as_trees(n: int) -> None:
    """There are `(n + 1)ⁿ⁻¹` parking functions."""
    assert sum(1 for _ in parking_function.members(n)) == parking_function.count(n) == (n + 1) ** (n - 1)


@claim("Schumacher", sizes=parking_function, min_size=2, title="Descents of parking functions")
def test_descents_of_parking_functions(m: Model, n: int) -> None:
    """The parking functions have `C(n, 2)·(n + 1)ⁿ⁻²` descents in all."""
    assert polynomial(m, parking_function, n, "des").derivative()(1) == comb(n, 2) * (n + 1) ** (n - 2)


@claim("Stirling numbers", sizes=set_partition, title="Set partitions by their blocks")
def test_blocks_give_the_stirling_numbers(m: Model, n: int) -> None:
    """The partitions with `k` blocks number `Σⱼ (−1)ʲ C(k, j)(k − j)ⁿ/k!`, a row with only real roots (Harper)."""
    blocks = polynomial(m, set_partition, n, "blocks")
    assert blocks == with_coefficients(lambda k: stirling(n, k), range(n + 1))
    assert real_rooted(coefficients(blocks))


@claim("Three false guesses", title="Properties that these distributions lack")
def test_where_three_guesses_first_fail(m: Model) -> None:
    """On involutions, `des` first fails to be real-rooted at size 5, and `inv` to be log-concave at size 3.
    On permutations, `depth` first fails to be palindromic at size 3."""
    for family, statistic, holds, first in (
        (involution, "des", real_rooted, (5, [1, 6, 12, 6, 1])),
        (involution, "inv", log_concave, (3, [1, 2, 0, 1])),
        (perm, "depth", palindromic, (3, [1, 2, 3])),
    ):
        rows = ((n, coefficients(polynomial(m, family, n, statistic))) for n in range(1, 6))
        assert next(((n, row) for n, row in rows if not holds(row)), None) == first


test_laws = laws(
    inversion_code, involution, derangement, inversion_sequence, ascent_sequence, parking_function, set_partition
)
