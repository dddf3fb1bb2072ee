"""Section 1: sn, the Schett polynomials and the Catalan–Schett polynomials."""

from collections import Counter
from math import factorial

from flint import fmpq_series

from schett.kit import Model, claim, erratum
from schett.model import binary_tree, increasing_tree, increasing_trees_on, perm
from schett.model.series import T, X, Y, coefficient, counted
from schett.model.series.elliptic import sn, taylor
from schett.model.series.rings import Polynomial, from_counts, terms


def by_schetts_recurrence(n: int) -> Polynomial:
    """Sₙ(x, y, z), in the variables t, x and y."""
    s = T
    for _ in range(n):
        s = X * Y * s.derivative("t") + T * Y * s.derivative("x") + T * X * s.derivative("y")
    return s


@claim("Definition of sn", order=40, title="The Jacobi elliptic function")
def test_sn_lies_between_sine_and_tanh(order: int) -> None:
    """`sn(u, 0) = sin u`, and `sn(u, 1) = tanh u`."""
    assert sn(0, order) == taylor(fmpq_series.sin, order)
    assert sn(1, order) == taylor(fmpq_series.tanh, order)


@erratum("Definition of sn", order=40, corrected=test_sn_lies_between_sine_and_tanh)
def test_sn_at_one_as_printed(order: int) -> None:
    """`sn(u, 1) = sin u`."""
    assert sn(1, order) == taylor(fmpq_series.sin, order)


@claim("Schett", order=40, title="The Schett polynomials, on sets and multisets")
def test_schett_polynomials_give_sn(order: int) -> None:
    """For odd `n`, the terms of degree `n + 1` in `Sₙ(x, y)`, over `xy`, at `x² = −1` and `y² = −α²`, are
    `n!·[uⁿ] sn(u, α)`.
    """
    # Both sides are polynomials in α² of degree below order/2, so this many values settle them.
    for alpha in range(order // 2 + 1):
        for n, found in enumerate(sn(alpha, order)):
            top = [(j, c) for (_, i, j), c in terms(coefficient("S", n)) if i + j == n + 1]
            assert found * factorial(n) == sum(c * (-1) ** (n // 2) * alpha ** (j - 1) for j, c in top)


@claim("Schett", order=40)
def test_schetts_recurrence(order: int) -> None:
    """With `S₀ = x` and `Sₙ = (yz ∂x + xz ∂y + xy ∂z) Sₙ₋₁`, the series `S` has the coefficients `Sₙ(1, x, y)`."""
    for n in range(order + 1):
        assert coefficient("S", n) == by_schetts_recurrence(n).subs({"t": 1})


@claim("Schett", sizes=increasing_tree)
def test_schett_polynomials_count_increasing_trees(m: Model, n: int) -> None:
    """`Sₙ(x, y)` counts the increasing binary trees on `1..n` by `(olc, orc)`."""
    assert from_counts(m.distribution(increasing_tree, n, "olc", "orc")) == counted("S", n) == coefficient("S", n)


@claim("Schett", sizes=perm)
def test_multiset_schett_polynomials_specialise(m: Model, n: int) -> None:
    """The weakly increasing trees on `n` equal labels give `Cₙ(x, y)`, and on `n` distinct labels `Sₙ(x, y)`."""
    assert from_counts(m.distribution(increasing_trees_on([1] * n), n, "olc", "orc")) == coefficient("C", n)
    assert from_counts(m.distribution(increasing_trees_on(range(n)), n, "olc", "orc")) == coefficient("S", n)


@claim("Schett")
def test_example_of_a_multiset_schett_polynomial(m: Model) -> None:
    """The 18 weakly increasing trees on `{1, 1, 2, 2}` give `x⁴ + y⁴ + 10x²y² + 3x² + 3y²`."""
    found = from_counts(m.distribution(increasing_trees_on([1, 1, 2, 2]), 4, "olc", "orc"))
    assert found == X**4 + Y**4 + 10 * X**2 * Y**2 + 3 * X**2 + 3 * Y**2


@claim("Dumont", sizes=perm, title="Schett polynomials by left peaks")
def test_schett_polynomials_count_left_peaks(m: Model, n: int) -> None:
    """In `Sₙ(x, y, z)`, the term `xⁱyʲzᵏ` counts the permutations with `lpk_o = ⌊i/2⌋` and `lpk_e = ⌊j/2⌋`."""
    read_off = Counter({(i // 2, j // 2): int(c) for (i, j, _), c in terms(by_schetts_recurrence(n))})
    assert m.distribution(perm, n, "lpk_o", "lpk_e") == read_off


@claim("Catalan–Schett", title="The Catalan–Schett polynomials")
def test_first_six_catalan_schett_polynomials() -> None:
    """`C₁` to `C₆` are as listed, from `C₁ = xy` and `C₂ = x² + y²` on."""
    x, y = X, Y
    assert [counted("C", n) for n in range(1, 7)] == [
        x * y,
        x**2 + y**2,
        x**3 * y + x * y**3 + 3 * x * y,
        x**4 + 8 * x**2 * y**2 + y**4 + 2 * x**2 + 2 * y**2,
        x**5 * y + 5 * x**3 * y**3 + x * y**5 + 15 * x**3 * y + 15 * x * y**3 + 5 * x * y,
        x**6
        + 27 * x**4 * y**2
        + 27 * x**2 * y**4
        + y**6
        + 8 * x**4
        + 54 * x**2 * y**2
        + 8 * y**4
        + 3 * x**2
        + 3 * y**2,
    ]


@claim("Catalan–Schett", sizes=binary_tree, sweep=True)
def test_catalan_schett_polynomials_count_binary_trees(m: Model, n: int) -> None:
    """`Cₙ(x, y)`, from its recursion, counts the binary trees by `(olc, orc)`, and so by `(n − 2X, n − 2Y)`."""
    by_pairs = {(n - 2 * i, n - 2 * j): count for (i, j), count in m.distribution(binary_tree, n, "X", "Y").items()}
    assert coefficient("C", n) == from_counts(m.distribution(binary_tree, n, "olc", "orc")) == from_counts(by_pairs)
