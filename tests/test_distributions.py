from fractions import Fraction
from itertools import product
from math import comb

import pytest
from flint import fmpz_poly

from schett.model import InputError
from schett.model import distributions as d

SHAPES = (d.real_rooted, d.log_concave, d.unimodal, d.palindromic, d.gamma_positive)


@pytest.mark.parametrize(
    ("coefficients", "has"),
    [
        ([], "rlupg"),
        ([7], "rlupg"),
        ([1, 3, 3, 1], "rlupg"),
        ([0, 0, 1, 7, 1, 0], "rlupg"),
        ([1, 1, 1], "-lup-"),
        ([1, 6, 12, 6, 1], "-lupg"),
        ([1, 0, 1], "---p-"),
        ([1, 0, 0, 1], "-l-p-"),
        ([1, 2, 5], "--u--"),
        ([2, 3, 1], "rlu--"),
        ([3, 1, 1, 2], "-----"),
        ([10**40, 2 * 10**20, 1], "rlu--"),
        ([10**40 + 1, 2 * 10**20, 1], "-lu--"),
    ],
)
def test_shapes(coefficients, has):
    assert "".join(shape.__name__[0] if shape(coefficients) else "-" for shape in SHAPES) == has


def test_real_roots_agree_with_certified_roots():
    for coefficients in product([-2, 0, 1, 4, 6], repeat=5):
        roots = fmpz_poly(list(coefficients)).complex_roots()
        assert d.real_rooted(coefficients) == all(root.imag == 0 for root, _ in roots), coefficients


def test_gamma_positivity_follows_the_expansion():
    for n, gammas in product([4, 5, 8], product([1, 2], [-1, 0, 3], [-1, 0, 1])):
        coefficients = [sum(g * d.binomial(n - 2 * i, k - i) for i, g in enumerate(gammas)) for k in range(n + 1)]
        assert d.gamma_positive(coefficients) == (min(gammas) >= 0)


def test_a_polynomial_has_every_coefficient():
    found = d.Polynomial({(1,): 2, (3,): 1})
    assert ([found[k] for k in range(-1, 5)], found(Fraction(1, 2))) == ([0, 0, 2, 0, 1, 0], Fraction(9, 8))
    assert (str(found), d.degree(found), d.degree([0])) == ("2*x + x^3", 3, -1)
    for exponent in (-1, Fraction(1, 2), "a", 10**9):
        with pytest.raises(InputError, match="an exponent must be"):
            d.Polynomial({exponent: 1})


def test_numbers():
    assert [d.binomial(*pair) for pair in [(5, 2), (5, -1), (5, 6), (-1, 0), (-2, 3), (0, 0)]] == [10, 0, 0, 0, 0, 1]
    assert [d.catalan(n) for n in (-1, 0, 3, 50)] == [0, 1, 5, comb(100, 50) // 51]
    assert (d.factorial(0), d.factorial(Fraction(8, 2))) == (1, 24)
    for number in (-1, Fraction(1, 2)):
        with pytest.raises(InputError):
            d.factorial(number)
