"""The algebraic equations: Theorem 1.6 and the appendix."""

import os
from collections import Counter
from random import Random

from flint import nmod

from schett.kit import Model, claim, erratum
from schett.model import av321
from schett.model.series import mna_distribution, series
from schett.model.series.named import series_at
from schett.model.series.rings import PRIME, ZERO, Polynomial, substitute, substitute_at
from schett.properties.equations import corrected, printed
from schett.properties.residues import by_counting


def assert_holds_at_random_points(equation: Polynomial, name: str, order: int) -> None:
    rng = Random(os.environ.get("SCHETT_SEED"))
    for _ in range(3):
        x, y = (nmod(rng.randrange(PRIME), PRIME) for _ in "xy")
        assert substitute_at(equation, series_at(name, order, x, y), x, y, order).is_zero()


@claim("Problem 1.2", sizes=av321, sweep=True)
def test_distribution_of_mna(m: Model, n: int) -> None:
    """`G(t, x, 1)` gives the distribution of `mna` on 321-avoiders, through `oar = n − 2 mna`."""
    assert m.distribution(av321, n, "mna") == Counter({(k,): count for k, count in mna_distribution(n).items()})


@claim("Theorem 1.6", order=40, title="G and M are algebraic", uses=("Equation (3.7)", "Equation (3.8)"))
def test_quartic_at_y_equal_to_one(order: int) -> None:
    """(i) `A = G(t, x, 1)` satisfies the quartic that the theorem displays."""
    assert substitute(printed("theorem-1.6"), {"A": series("G", order, y=1)}, order) == ZERO


@claim("Theorem 1.6")
def test_degrees_are_four_and_six() -> None:
    """The corrected (3.7) and (3.8) are irreducible, of degrees 4 in `G` and 6 in `M`, with 255 and 735 terms."""
    for number, degree, length in (("3.7", 4, 255), ("3.8", 6, 735)):
        equation = corrected(number)
        assert [power for _, power in equation.factor()[1]] == [1]
        assert (equation.degrees()[0], len(equation)) == (degree, length)


@claim("Theorem 1.6", order=300)
def test_equations_hold_at_random_points(order: int) -> None:
    """`G` and `M` satisfy the corrected (3.7) and (3.8) at three random points `(x, y)` modulo `2⁶¹ − 1`."""
    assert_holds_at_random_points(corrected("3.7"), "G", order)
    assert_holds_at_random_points(corrected("3.8"), "M", order)


@claim("Equation (3.7)", order=40, title="The quartic for G", uses=("Lemma 3.3", "Lemma 3.4", "Equation (3.5)"))
def test_quartic_for_g(order: int) -> None:
    """`G` satisfies (3.7) with `tx(15x² − 11y² − 8y)` in `α₂`."""
    assert substitute(corrected("3.7"), {"G": series("G", order)}, order) == ZERO


@erratum("Equation (3.7)", sizes=av321, corrected=test_quartic_for_g)
def test_quartic_as_printed(n: int) -> None:
    """`G` satisfies (3.7) with `tx(15x² − 11y²)` in `α₂`."""
    residue = substitute(printed("3.7"), {"G": by_counting("G", n)}, n)
    assert residue == ZERO


@claim("Equation (3.8)", order=40, title="The sextic for M", uses=("Lemma 3.5",))
def test_sextic_for_m(order: int) -> None:
    """`M` satisfies (3.8) with `t¹⁰(y − 1)²…` and `t(xy − x² − x + y)` in `β₁`."""
    assert substitute(corrected("3.8"), {"M": series("M", order)}, order) == ZERO


@erratum("Equation (3.8)", sizes=av321, corrected=test_sextic_for_m)
def test_sextic_as_printed(n: int) -> None:
    """`M` satisfies (3.8) with `t¹⁰t(y − 1)²…` and `t(xy − x + y)` in `β₁`."""
    residue = substitute(printed("3.8"), {"M": by_counting("M", n)}, n)
    assert residue == ZERO
