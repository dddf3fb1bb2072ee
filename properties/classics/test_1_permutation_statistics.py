"""Mahonian, Eulerian and Stirling statistics."""

from math import prod

from schett.kit import Model, claim, equidistributed, laws
from schett.model import Permutation, av231, perm
from schett.model.distributions import gamma_positive, real_rooted
from schett.model.textbook.foata import foata_transformation
from schett.model.textbook.permutation_maps import fundamental_transformation
from schett.properties.classics.formulas import coefficients, eulerian, narayana, polynomial, q, q_factorial, swapped


@claim("MacMahon", sizes=perm, title="The major index is distributed as the inversions are")
def test_inv_and_maj_are_mahonian(m: Model, n: int) -> None:
    """`inv` and `maj` both have the distribution `(1 + q)(1 + q + q²)…(1 + q + … + qⁿ⁻¹)`."""
    assert polynomial(m, perm, n, "inv") == polynomial(m, perm, n, "maj") == q_factorial(n)


@claim("Foata", over=perm, title="A bijection that turns maj into inv")
def test_foata_turns_maj_into_inv(m: Model, p: Permutation) -> None:
    """`inv(foata(π)) = maj(π)`, and the last letter stays."""
    image = m.foata(p)
    assert (m.inv(image), image[-1:]) == (m.maj(p), p[-1:])


@claim("Foata–Schützenberger", over=perm, title="The symmetry of inv and maj", uses=("Foata",))
def test_foata_keeps_the_descents_of_the_inverse(m: Model, p: Permutation) -> None:
    """The inverses of `π` and of `foata(π)` have the same descents."""
    assert m.DES(m.inverse(m.foata(p))) == m.DES(m.inverse(p))


@claim("Foata–Schützenberger", sizes=perm)
def test_inv_and_maj_are_symmetric(m: Model, n: int) -> None:
    """`(inv, maj)` is distributed as `(maj, inv)`."""
    joint = m.distribution(perm, n, "inv", "maj")
    assert joint == swapped(joint)


test_inv_and_maj_with_records = equidistributed(
    "Björner–Wachs", perm, "inv, rlmax", perm, "maj, rlmax", title="Right-to-left maxima with inv and maj"
)
test_denert = equidistributed("Foata–Zeilberger", perm, "exc, den", perm, "des, maj", title="Denert's conjecture")


@claim("Fundamental transformation", over=perm, title="Cycles become records, and excedances descents")
def test_cycles_become_records(m: Model, p: Permutation) -> None:
    """`fundamental(π)` has a left-to-right maximum for each cycle of `π`, and a descent for each excedance of `π⁻¹`."""
    image = m.fundamental(p)
    assert (m.lrmax(image), m.des(image)) == (m.cycles(p), m.exc(m.inverse(p)))


@claim("Rényi", sizes=perm, title="Records have the Stirling distribution", uses=("Fundamental transformation",))
def test_records_are_stirling(m: Model, n: int) -> None:
    """Each of `lrmax`, `lrmin`, `rlmax` and `rlmin` has the distribution `q(q + 1)…(q + n − 1)`."""
    for record in ("lrmax", "lrmin", "rlmax", "rlmin"):
        assert polynomial(m, perm, n, record) == prod(q + k for k in range(n))


@claim("Eulerian polynomials", sizes=perm, min_size=1, title="Ascents and descents")
def test_ascents_and_descents_are_eulerian(m: Model, n: int) -> None:
    """The permutations with `k` ascents, and those with `k` descents, number `Σⱼ (−1)ʲ C(n+1, j)(k + 1 − j)ⁿ`."""
    assert polynomial(m, perm, n, "asc") == polynomial(m, perm, n, "des") == eulerian(n)


@claim("Eulerian polynomials", sizes=perm, min_size=1)
def test_eulerian_polynomials_are_real_rooted(m: Model, n: int) -> None:
    """The distribution of `des` has only real roots (Frobenius), and is γ-positive (Foata and Schützenberger)."""
    descents = coefficients(polynomial(m, perm, n, "des"))
    assert real_rooted(descents)
    assert gamma_positive(descents)


@claim("Stembridge", sizes=perm, min_size=1, title="Peaks give the Eulerian polynomials")
def test_peaks_give_the_eulerian_polynomials(m: Model, n: int) -> None:
    """`Σ (4q)ᵏ(1 + q)ⁿ⁻¹⁻²ᵏ` is `2ⁿ⁻¹` times the Eulerian polynomial, whether `k` counts peaks or valleys."""
    for statistic in ("pk", "val"):
        counts = enumerate(coefficients(polynomial(m, perm, n, statistic)))
        total = sum(count * (4 * q) ** k * (1 + q) ** (n - 1 - 2 * k) for k, count in counts)
        assert total == 2 ** (n - 1) * eulerian(n)


@claim("Narayana numbers", sizes=av231, min_size=1, title="Descents on 231-avoiders")
def test_descents_of_231_avoiders(m: Model, n: int) -> None:
    """The 231-avoiders with `k` descents number `C(n, k)·C(n, k+1)/n`."""
    assert polynomial(m, av231, n, "des") == narayana(n)


@claim("Diaconis–Graham", over=perm, title="Displacement lies between two lengths")
def test_depth_is_bounded(m: Model, p: Permutation) -> None:
    """`(inv + n − cycles)/2 ≤ depth ≤ inv`."""
    inversions = m.inv(p)
    assert inversions + p.size - m.cycles(p) <= 2 * m.depth(p) <= 2 * inversions


test_laws = laws(foata_transformation, fundamental_transformation)
