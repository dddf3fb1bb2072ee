"""Section 1: the results that the paper builds on."""

from collections import Counter
from math import comb

from schett.kit import Model, claim, erratum
from schett.model import Permutation, av132, av231, av321, binary_tree, family, perm, plane_tree
from schett.model.series import T, X, coefficient, counted, series
from schett.model.series.rings import ZERO, substitute, truncate
from schett.properties.equations import printed
from schett.properties.literal import contains, refined_catalan
from schett.properties.residues import by_counting

PATTERNS = ("123", "132", "213", "231", "312", "321")


@claim("MacMahon–Knuth", sizes=perm, title="Avoiders of length 3 are Catalan")
def test_avoiders_are_catalan(n: int) -> None:
    """For each pattern of length 3, the permutations of size `n` that avoid it number `Cₙ`."""
    everything = list(perm.members(n))
    for pattern in PATTERNS:
        avoiders = {p for p in everything if not contains(p, pattern)}
        assert len(avoiders) == comb(2 * n, n) // (n + 1)
        assert avoiders == set(family(f"av{pattern}").members(n))
        assert avoiders == {p for p in everything if p in family(f"av{pattern}")}


@claim("Robertson–Saracino–Zeilberger", sizes=av321, sweep=True, title="Fixed points on 321- and 132-avoiders")
def test_fixed_points_are_equidistributed(m: Model, n: int) -> None:
    """Fixed points have the same distribution on 321-avoiders as on 132-avoiders."""
    assert m.distribution(av321, n, "fix") == m.distribution(av132, n, "fix")


@claim("Elizalde–Pak", sizes=av321, sweep=True, title="Fixed points and excedances together")
def test_fixed_points_and_excedances_are_equidistributed(m: Model, n: int) -> None:
    """`(fix, exc)` has the same distribution on 321-avoiders as on 132-avoiders."""
    assert m.distribution(av321, n, "fix", "exc") == m.distribution(av132, n, "fix", "exc")


@claim("Equation (1.1)", sizes=av321, title="Descents on 321-avoiders")
def test_descent_series(n: int) -> None:
    """If `x` counts descents, `(t²x − t² + t)A² + (2t²x − 2t² + 2t − 1)A + t²x − t² + t = 0`."""
    t, x, A = T, X, by_counting("A", n)
    left = (t**2 * x - t**2 + t) * A**2 + (2 * t**2 * x - 2 * t**2 + 2 * t - 1) * A + t**2 * x - t**2 + t
    assert truncate(left, n) == ZERO
    assert counted("A", n) == coefficient("A", n)


@claim("Equation (1.1)", order=40)
def test_printed_equation_counts_ascending_runs(order: int) -> None:
    """With `2t²x` for its `2tˣ`, (1.1) holds if `x` counts ascending runs: it is the equation of `G(t, x, x)`."""
    runs = series("G", order, y=X)
    assert runs == X * series("A", order)
    assert substitute(printed("1.1"), {"A": runs}, order) == ZERO


@erratum("Equation (1.1)", sizes=av321, corrected=test_descent_series)
def test_descent_series_as_printed(n: int) -> None:
    """If `x` counts descents, `(t²x − t² + t)A² + (2t²x² − 2t²x + 2xt − x)A + t²x³ − t²x² + tx² = 0`."""
    residue = substitute(printed("1.1"), {"A": by_counting("A", n)}, n)
    assert residue == ZERO


@claim("Theorem 1.1", sizes=av231, sweep=True, title="The distribution of mnd on 231-avoiders")
def test_mna_and_mnd_are_symmetric(m: Model, n: int) -> None:
    """(i) On 231-avoiders, `(mna, mnd)` and `(mnd, mna)` have the same distribution."""
    joint = m.distribution(av231, n, "mna", "mnd")
    assert joint == Counter({(mnd, mna): count for (mna, mnd), count in joint.items()})


@claim("Theorem 1.1", sizes=av231, sweep=True, equation="1.3")
def test_mnd_refines_the_catalan_numbers(m: Model, n: int) -> None:
    """(ii) The 231-avoiders with `mnd = k` number `C(n+1, 2k+1)·C(n+k, k)/(n+1)`."""
    assert m.distribution(av231, n, "mnd") == Counter(refined_catalan(n))


@claim(
    "Problem 1.2", over=av321, title="The distribution of mna on 321-avoiders", uses=("Theorem 1.6", "Equation (1.2)")
)
def test_descents_of_321_avoiders_never_overlap(m: Model, p: Permutation) -> None:
    """On 321-avoiders `mnd = des`, so only `mna` was left to count."""
    assert m.mnd(p) == m.des(p)


@claim("Sun", sizes=binary_tree, sweep=True, equation="1.3", title="The distribution of X on binary trees")
def test_left_chain_pairs_refine_the_catalan_numbers(m: Model, n: int) -> None:
    """The numbers (1.3) count the binary trees with `X = k`."""
    assert m.distribution(binary_tree, n, "X") == Counter(refined_catalan(n))


@claim("Callan", sizes=plane_tree, sweep=True, equation="1.3", title="The distribution of mark on plane trees")
def test_marks_refine_the_catalan_numbers(m: Model, n: int) -> None:
    """The numbers (1.3) count the plane trees with `mark = k`."""
    assert m.distribution(plane_tree, n, "mark") == Counter(refined_catalan(n))
