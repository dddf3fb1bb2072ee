"""Stack sorting and pattern avoidance."""

from fractions import Fraction
from math import factorial

from schett.kit import Model, claim, equidistributed, laws
from schett.model import Permutation, av123, av132, dyck, perm
from schett.model.patterns import avoids, consecutive, mesh, occurrences
from schett.model.textbook.permutation_maps import keep_minima
from schett.properties.classics.formulas import stirling


@claim("Knuth", over=perm, title="What one stack sorts")
def test_one_stack_sorts_the_231_avoiders(m: Model, p: Permutation) -> None:
    """`stack_sort(π)` is the identity exactly when `π` avoids 231."""
    assert (m.inv(m.stack_sort(p)) == 0) == avoids(p, "231")


@claim("West–Zeilberger", sizes=perm, min_size=1, title="What two passes sort")
def test_two_passes(m: Model, n: int) -> None:
    """Two passes through the stack sort `2(3n)!/((n + 1)!(2n + 1)!)` permutations."""
    sorted_in_two = m.distribution(perm, n, "des∘stack_sort∘stack_sort")[0,]
    assert sorted_in_two * factorial(n + 1) * factorial(2 * n + 1) == 2 * factorial(3 * n)


@claim("Brändén–Claesson", over=perm, max_size=30, title="Two passes, by a mesh pattern")
def test_two_passes_by_patterns(m: Model, p: Permutation) -> None:
    """Two passes sort `π` exactly when it avoids 2341, and 3241 with the box (1, 4) shaded: West's criterion."""
    assert (m.des(m.stack_sort(m.stack_sort(p))) == 0) == avoids(p, "2341", mesh("3241", [(1, 4)]))


@claim("Simion–Schmidt", over=av123, title="From 123-avoiders to 132-avoiders")
def test_minima_stay(m: Model, p: Permutation) -> None:
    """`simion_schmidt(π)` avoids 132, and has as many left-to-right minima as `π`."""
    image = m.simion_schmidt(p)
    assert avoids(image, "132")
    assert m.lrmin(image) == m.lrmin(p)


test_height = equidistributed(
    "Krattenthaler", av132, "lis", dyck, "height", title="Increasing subsequences of 132-avoiders"
)


@claim("Petersen–Tenner", over=perm, title="When depth is length", uses=("Diaconis–Graham",))
def test_depth_is_inv_on_321_avoiders(m: Model, p: Permutation) -> None:
    """`depth(π) = inv(π)` exactly when `π` avoids 321."""
    assert (m.depth(p) == m.inv(p)) == avoids(p, "321")


@claim("Babson–Steingrímsson", over=perm, max_size=60, title="The major index as a sum of patterns")
def test_maj_counts_patterns(m: Model, p: Permutation) -> None:
    """`maj` is `des` plus the occurrences of 1-32, 2-31 and 3-21."""
    assert m.maj(p) == m.des(p) + sum(occurrences(p, pattern) for pattern in ("1-32", "2-31", "3-21"))


@claim("Claesson", sizes=perm, title="Avoiders of 1-23")
def test_avoiders_of_1_23_are_bell(n: int) -> None:
    """The permutations that avoid 1-23 are as many as the partitions of a set of size `n`."""
    assert sum(avoids(p, "1-23") for p in perm.members(n)) == sum(stirling(n, k) for k in range(n + 1))


@claim("Elizalde–Noy", sizes=perm, title="Permutations with no double ascent")
def test_avoiders_of_consecutive_123(n: int) -> None:
    """The avoiders of the consecutive pattern 123 have the series `1/Σ (x³ᵏ/(3k)! − x³ᵏ⁺¹/(3k + 1)!)`."""
    series = [Fraction(1)]
    for size in range(1, n + 1):
        terms = (series[-j] * Fraction((1, -1, 0)[j % 3], factorial(j)) for j in range(1, size + 1))
        series.append(-sum(terms, Fraction()))
    assert sum(avoids(p, consecutive("123")) for p in perm.members(n)) == series[n] * factorial(n)


test_laws = laws(keep_minima)
