"""The paper's results, for perfect matchings. The labels are descriptive, not the paper's numbers."""

from collections import Counter
from math import comb

from matchings import Matching, matching, swap

from schett.kit import Model, claim, equidistributed, laws


@claim("Pairs of arcs", over=matching)
def test_two_arcs_cross_nest_or_align(m: Model, M: Matching) -> None:
    """Crossings, nestings and alignments sum to `C(n, 2)`."""
    assert m.crossings(M) + m.nestings(M) + m.alignments(M) == comb(M.size, 2)


@claim("Involution", over=matching, title="Crossings and nestings change places")
def test_the_involution_swaps_crossings_and_nestings(m: Model, M: Matching) -> None:
    """`φ` keeps the openers and the number of alignments, and swaps the numbers of crossings and nestings."""
    image = m.swap(M)
    assert (m.openers(image), m.alignments(image)) == (m.openers(M), m.alignments(M))
    assert (m.crossings(image), m.nestings(image)) == (m.nestings(M), m.crossings(M))


test_symmetry = equidistributed(
    "Symmetry", matching, "crossings, nestings", matching, "nestings, crossings", uses="Involution"
)


@claim("Catalan", sizes=matching, uses="Symmetry")
def test_catalan_many_have_no_crossing(m: Model, n: int) -> None:
    """`Cₙ` matchings have no crossing, and as many have no nesting."""
    assert m.distribution(matching, n, "crossings")[(0,)] == comb(2 * n, n) // (n + 1)
    assert m.distribution(matching, n, "nestings")[(0,)] == comb(2 * n, n) // (n + 1)


@claim("Touchard–Riordan", sizes=matching)
def test_the_touchard_riordan_formula(m: Model, n: int) -> None:
    """If `q` counts crossings, `(1 − q)ⁿ` times their polynomial is the sum over `k` of
    `(−1)ᵏ (C(2n, n − k) − C(2n, n − k − 1))` times `q` to the power `k(k + 1)/2`.
    """
    left: Counter[int] = Counter()
    for (power,), count in m.distribution(matching, n, "crossings").items():
        for j in range(n + 1):
            left[power + j] += count * (-1) ** j * comb(n, j)
    ballot = [comb(2 * n, n + k) - comb(2 * n, n + k + 1) for k in range(n + 1)]
    assert left == Counter({comb(k + 1, 2): (-1) ** k * ballot[k] for k in range(n + 1)})


@claim("Touchard–Riordan")
def test_crossings_of_three_arcs(m: Model) -> None:
    """At `n = 3` the crossings are distributed as `5, 6, 3, 1`."""
    assert m.distribution(matching, 3, "crossings") == {(0,): 5, (1,): 6, (2,): 3, (3,): 1}


test_laws = laws(matching, swap)
