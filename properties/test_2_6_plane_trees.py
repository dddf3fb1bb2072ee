"""Section 2.6: ϑ, and the proof of Theorem 1.4."""

from schett.kit import Model, claim
from schett.model import Permutation, PlaneTree, av231, plane_tree, read
from schett.model.bijections import direct_sum, first_letter_decomposition, plane_tree_decomposition


def root_has_a_leaf(tree: PlaneTree) -> bool:
    return PlaneTree() in tree.subtrees()


@claim("Section 2.6", title="The construction of ϑ")
def test_examples_of_the_decomposition() -> None:
    """Figures 8 and 9: the two cases of `T ↦ (T_L, T_R)`, with a different forest in each place."""
    h, a, b, c, f = "[[[]]]", "[]", "[],[]", "[[]]", "[[],[]]"
    for tree, left, right in (
        (f"[{h},[],{a},{c}]", f"[{h}]", f"[{a},{c}]"),
        (f"[[[[[[],{f}],{c}],{b}],{a}],{h}]", f"[{h},[],{f}]", f"[[{a}],[{b}],[{c}]]"),
    ):
        assert plane_tree_decomposition(read(PlaneTree, tree)) == (read(PlaneTree, left), read(PlaneTree, right))


@claim("Section 2.6", over=plane_tree, min_size=1, construction=True)
def test_construction_of_vartheta(m: Model, tree: PlaneTree) -> None:
    """`ϑ(T) = (k·ϑ(T_L)) ⊕ ϑ(T_R)`, where `T_L` has `k` nodes."""
    left, right = plane_tree_decomposition(tree)
    assert m.vartheta(tree) == direct_sum(Permutation([left.size + 1, *m.vartheta(left)]), m.vartheta(right))


@claim("Lemma 2.17", over=plane_tree, construction=True, title="The parity of the first run", uses=("Section 2.6",))
def test_parity_of_the_first_run(m: Model, tree: PlaneTree) -> None:
    """`idr(ϑ(T))` is odd exactly when the root of `T` has a leaf as a child."""
    assert (m.idr(m.vartheta(tree)) % 2 == 1) == root_has_a_leaf(tree)


@claim("Theorem 1.4", over=plane_tree, min_size=1)
def test_marks_by_decomposition(m: Model, tree: PlaneTree) -> None:
    """In the proof: `mark(T) = mark(T_L) + mark(T_R)`, plus 1 if the root of `T_L` has a leaf, that is, if
    that of `T` has none.
    """
    left, right = plane_tree_decomposition(tree)
    assert root_has_a_leaf(left) != root_has_a_leaf(tree)
    assert m.mark(tree) == m.mark(left) + m.mark(right) + root_has_a_leaf(left)


@claim("Theorem 1.4", over=av231, min_size=1)
def test_nonoverlapping_descents_by_first_letter(m: Model, p: Permutation) -> None:
    """In the proof: `mnd(π) = mnd(π′) + mnd(π″)`, plus 1 if `idr(π′)` is odd."""
    _, inner, rest = first_letter_decomposition(p)
    assert m.mnd(p) == m.mnd(inner) + m.mnd(rest) + m.idr(inner) % 2
