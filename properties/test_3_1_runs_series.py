"""Section 3.1: the functional equations for G and its parts."""

from itertools import accumulate, pairwise

from schett.kit import Model, claim, erratum
from schett.model import DyckPath, Permutation, av321, dyck
from schett.model.series import T, coefficient, counted, series
from schett.model.series.named import end_parities
from schett.model.series.rings import ZERO, coefficient_of, from_counts
from schett.properties.cases import PRINTED_EO, TERMS, counted_by_case
from schett.properties.literal import even, odd, platform_lengths
from schett.properties.residues import PARTS, by_counting, expand


@claim("Section 3.1", over=dyck, title="G on Dyck paths", uses=("Lemma 2.11",))
def test_segments_end_inside_long_platforms(m: Model, path: DyckPath) -> None:
    """`Comp` cuts the east steps before the last step of each long platform; `op` and `ep` count its odd
    and even parts.
    """
    lengths = platform_lengths(path.steps)
    cuts = [end - 1 for end, length in zip(accumulate(lengths), lengths, strict=True) if length >= 2]
    parts = tuple(b - a for a, b in pairwise([0, *cuts, path.size]) if path.size)
    assert (m.Comp(path), m.op(path), m.ep(path)) == (parts, odd(parts), even(parts))


@claim("Section 3.1")
def test_example_of_segments(m: Model) -> None:
    """The path of Figure 5 has `Comp = (3, 4, 2)`."""
    assert m.Comp(DyckPath("EEEENNENNNENEENNEN")) == (3, 4, 2)


@claim("Section 3.1", over=av321)
def test_ascending_runs_become_segments(m: Model, p: Permutation) -> None:
    """`oar(π) = op(ψ(π))` and `ear(π) = ep(ψ(π))`."""
    path = m.psi(p)
    assert (m.oar(p), m.ear(p)) == (m.op(path), m.ep(path))


@claim("Section 3.1", sizes=dyck, min_size=1, sweep=True)
def test_g_counts_runs_and_segments(m: Model, n: int) -> None:
    """`G`, from its equations, counts 321-avoiders by `(oar, ear)` and Dyck paths by `(op, ep)`."""
    assert coefficient("G", n) == from_counts(m.distribution(av321, n, "oar", "ear"))
    assert coefficient("G", n) == from_counts(m.distribution(dyck, n, "op", "ep"))


@claim("Section 3.1", sizes=dyck)
def test_parts_of_g_two_ways(n: int) -> None:
    """`EE`, `EO`, `OE` and `OO` are the same whether paths are counted or the equations are solved."""
    assert [counted(name, n) for name in PARTS] == [coefficient(name, n) for name in PARTS]


@claim("Lemma 3.1", sizes=dyck, title="EO = OE", uses=("Section 3.1",))
def test_eo_equals_oe(n: int) -> None:
    """`EO = OE`, with both counted on Dyck paths."""
    assert counted("EO", n) == counted("OE", n)


@claim("Lemma 3.1", over=av321, construction=True)
def test_reverse_complement_reverses_segments(m: Model, p: Permutation) -> None:
    """In the proof: the reverse complement of a 321-avoider avoids 321, and under `ψ` it reverses `Comp`."""
    turned = m.reverse(m.complement(p))
    assert turned in av321
    assert m.Comp(m.psi(turned)) == m.Comp(m.psi(p))[::-1]


def assert_each_term_counts_its_case(ends: str, n: int) -> None:
    found = {case: coefficient_of(expand(term, n, by_counting), n) for case, term in TERMS[ends].items()}
    assert found == counted_by_case(ends, n)
    assert sum(found.values()) == counted(ends, n)


@claim("Lemma 3.3", sizes=dyck, equation="3.2", title="The equations for EE and EO", uses=("Section 3.1",))
def test_terms_of_ee(n: int) -> None:
    """Each of the four terms of (3.2) counts the paths in its case, and together they count `EE`."""
    assert_each_term_counts_its_case("EE", n)


@claim("Lemma 3.3", sizes=dyck, equation="3.3")
def test_terms_of_eo(n: int) -> None:
    """With the factor `EO + OO` in term (2.1), each term of (3.3) counts the paths in its case, and
    together they count `EO`.
    """
    assert_each_term_counts_its_case("EO", n)


@erratum("Lemma 3.3", sizes=dyck, equation="3.3", corrected=test_terms_of_eo)
def test_equation_for_eo_as_printed(n: int) -> None:
    """Equation (3.3) holds with the factor `EO + EE` in term (2.1)."""
    right_minus_left = expand(" + ".join(PRINTED_EO.values()), n, by_counting) - by_counting("EO", n)
    assert right_minus_left == ZERO


@claim("Lemma 3.3", order=40)
def test_equations_for_ee_and_eo(order: int) -> None:
    """The solved series satisfy (3.2), and (3.3) as corrected, in the form in which the paper writes them."""
    for name in ("EE", "EO"):
        assert expand(" + ".join(TERMS[name].values()), order) == series(name, order)


@claim("Lemma 3.3", sizes=dyck)
def test_paths_that_begin_with_en(m: Model, n: int) -> None:
    """In the proof: the paths that begin with `EN` give `(tx/y)(EE − yt²/(1 − t²))` in `OE`, and
    `tx/(1 − t²) + (tx/y)EO` in `OO`.
    """
    paths = [DyckPath("EN" + rest.steps) for rest in dyck.members(n - 1)] if n else []
    for ends, formula in (("OE", "tx/y (EE - yt^2/(1-t^2))"), ("OO", "tx/(1-t^2) + tx/y EO")):
        weights = (from_counts({(m.op(path), m.ep(path)): 1}) for path in paths if end_parities(path) == ends)
        assert sum(weights, T * 0) == coefficient_of(expand(formula, n, by_counting), n)


@claim("Lemma 3.4", sizes=dyck, equation="3.4", title="The equation for OO", uses=("Section 3.1", "Lemma 3.3"))
def test_terms_of_oo(n: int) -> None:
    """Each term of (3.4) counts the paths in its case, and together they count `OO`."""
    assert_each_term_counts_its_case("OO", n)


@claim("Lemma 3.4", order=40, equation="3.4")
def test_equation_for_oo(order: int) -> None:
    """The solved series satisfy (3.4), in the form in which the paper writes it."""
    assert expand(" + ".join(TERMS["OO"].values()), order) == series("OO", order)


@claim("Equation (3.5)", sizes=dyck, title="G from its parts", uses=("Lemma 3.1",))
def test_g_is_the_sum_of_its_parts(n: int) -> None:
    """`G = EE + 2·EO + OO`, with `G` counted on permutations and its parts on paths."""
    assert counted("G", n) == counted("EE", n) + 2 * counted("EO", n) + counted("OO", n)
