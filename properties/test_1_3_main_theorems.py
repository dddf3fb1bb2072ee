"""Section 1: Theorems 1.3, 1.4 and 1.5."""

from schett.kit import Model, claim, erratum
from schett.model import Permutation, PlaneTree, av231, av321, binary_tree, plane_tree
from schett.model.series import coefficient
from schett.model.series.rings import from_counts
from schett.properties.literal import left_peak_positions


@claim(
    "Theorem 1.3",
    over=av231,
    equation="1.4",
    title="Υ turns runs into chains",
    uses=("Lemma 2.1", "Lemma 2.2", "Lemma 2.3", "Equation (1.2)"),
)
def test_runs_become_chains(m: Model, p: Permutation) -> None:
    """`Υ` turns the descending runs of `π` into left chains, and the ascending runs of `π⁻¹` into right chains."""
    tree = m.Upsilon(p)
    assert m.DR(p) == m.LC(tree)
    assert m.AR(m.inverse(p)) == m.RC(tree)


@claim("Theorem 1.3", sizes=av231, sweep=True, equation="1.5")
def test_descents_and_chain_pairs_are_equidistributed(m: Model, n: int) -> None:
    """`(mnd(π), mna(π⁻¹))` on 231-avoiders is distributed as `(X, Y)` on binary trees."""
    assert m.distribution(av231, n, "mnd", "mna∘inverse") == m.distribution(binary_tree, n, "X", "Y")


@claim("Theorem 1.3", sizes=av231, sweep=True)
def test_catalan_schett_polynomials_count_231_avoiders(m: Model, n: int) -> None:
    """`Cₙ(x, y)` counts the 231-avoiders by `(odr(π), oar(π⁻¹))`."""
    assert coefficient("C", n) == from_counts(m.distribution(av231, n, "odr", "oar∘inverse"))


@claim(
    "Theorem 1.4",
    over=plane_tree,
    equation="2.7",
    title="ϑ turns marks into descents",
    uses=("Lemma 2.1", "Lemma 2.17", "Section 2.6"),
)
def test_marks_become_descents(m: Model, tree: PlaneTree) -> None:
    """`mark(T) = mnd(ϑ(T))`."""
    assert m.mark(tree) == m.mnd(m.vartheta(tree))


@claim("Theorem 1.5", over=av321, title="Ψ keeps left peaks", uses=("Lemma 2.14", "Lemma 2.16"))
def test_left_peaks_are_kept(m: Model, p: Permutation) -> None:
    """`LPK(Ψ(π)) = LPK(π)`."""
    assert m.LPK(m.Psi(p)) == m.LPK(p)


@claim("Theorem 1.5", sizes=av321, sweep=True, equation="1.6")
def test_left_peaks_are_equidistributed(m: Model, n: int) -> None:
    """`(lpk_e, lpk_o)` has the same distribution on 321-avoiders as on 231-avoiders."""
    assert m.distribution(av321, n, "lpk_e", "lpk_o") == m.distribution(av231, n, "lpk_e", "lpk_o")


@claim("After Theorem 1.5", over=av321, title="Left peaks and descents of 321-avoiders")
def test_left_peaks_stand_at_the_descents(m: Model, p: Permutation) -> None:
    """On 321-avoiders, the positions of the left peaks are `DES(π)`."""
    assert left_peak_positions(p) == m.DES(p)


@erratum("After Theorem 1.5", over=av321, corrected=test_left_peaks_stand_at_the_descents)
def test_left_peaks_and_descents_as_printed(m: Model, p: Permutation) -> None:
    """On 321-avoiders, `LPK(π) = DES(π)`."""
    assert m.LPK(p) == m.DES(p)
