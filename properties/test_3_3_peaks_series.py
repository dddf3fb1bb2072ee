"""Section 3.2: the system for M."""

from schett.kit import Model, claim
from schett.model import Permutation, av231, av321
from schett.model.bijections import first_letter_decomposition
from schett.model.series import T, X, Y, coefficient, counted, series
from schett.model.series.rings import from_counts, truncate
from schett.properties.residues import Source, by_counting

NAMES = ("M", "LE", "LO", "E", "O")


def assert_system(source: Source, order: int) -> None:
    t, x, y = T, X, Y
    M, LE, LO, E, O = (source(name, order) for name in NAMES)  # noqa: E741
    LE_swapped, LO_swapped = LE.compose(t, y, x), LO.compose(t, y, x)
    right_sides = [
        LE + LO,
        t * x * O * (1 + LE) + t * LO_swapped + t * y * E * LO_swapped,
        t * x * O * LO + t * (1 + LE_swapped) + t * y * E * (1 + LE_swapped),
        t * O * (1 + LE) + t * (1 + E) * LO_swapped,
        t * O * LO + t * (1 + E) * (1 + LE_swapped),
    ]
    assert [truncate(side, order) for side in right_sides] == [M, LE, LO, E, O]


@claim("Lemma 3.5", sizes=av231, equation="3.6", title="The system for M", uses=("Theorem 1.5", "Lemma 2.1"))
def test_counted_series_satisfy_the_system(n: int) -> None:
    """`M`, `LE`, `LO`, `E` and `O`, counted on permutations, satisfy (3.6), and equal its solution."""
    assert_system(by_counting, n)
    assert [counted(name, n) for name in NAMES] == [coefficient(name, n) for name in NAMES]


@claim("Lemma 3.5", order=40, equation="3.6")
def test_solved_series_satisfy_the_system(order: int) -> None:
    """The solved series satisfy (3.6), in the form in which the paper writes it."""
    assert_system(series, order)


@claim("Lemma 3.5", sizes=av321, min_size=1, sweep=True)
def test_m_counts_left_peaks(m: Model, n: int) -> None:
    """`M`, from its equations, counts 321-avoiders by `(lpk_e, lpk_o)`."""
    assert coefficient("M", n) == from_counts(m.distribution(av321, n, "lpk_e", "lpk_o"))


@claim("Lemma 3.5", over=av231, min_size=1)
def test_peaks_by_first_letter(m: Model, p: Permutation) -> None:
    """In the proof: the peaks of `π` are those of `π′` and the left peaks of `π″`, raised by `k`; `k > 1`
    is a left peak too.
    """
    k, inner, rest = first_letter_decomposition(p)
    even, odd = m.pk_e(inner), m.pk_o(inner)
    if k % 2 == 0:
        assert (m.lpk_e(p), m.lpk_o(p)) == (1 + even + m.lpk_e(rest), odd + m.lpk_o(rest))
        assert (m.pk_e(p), m.pk_o(p)) == (even + m.lpk_e(rest), odd + m.lpk_o(rest))
    else:
        assert (m.lpk_e(p), m.lpk_o(p)) == (even + m.lpk_o(rest), (0 if k == 1 else 1 + odd) + m.lpk_e(rest))
        assert (m.pk_e(p), m.pk_o(p)) == (even + m.lpk_o(rest), odd + m.lpk_e(rest))
