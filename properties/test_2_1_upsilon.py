"""Section 2.1: Υ, and the proof of Theorem 1.3."""

from schett.kit import Model, claim, laws
from schett.model import BinaryTree, Multiset, Permutation, av231
from schett.model.bijections import direct_sum, first_letter_decomposition, lift_right_branch, runs_to_chains
from schett.properties.literal import perm_of, tree_of

EMPTY = BinaryTree()


def grown(lengths: Multiset, length: int) -> Multiset:
    """The multiset with one `length` made longer by 1. The paper's "− {0}" removes nothing."""
    return lengths - Multiset([length] if length else []) + Multiset([length + 1])


@claim("Section 2.1", title="Direct sums, and the construction of Υ")
def test_example_of_a_direct_sum() -> None:
    """`312 ⊕ 2143 = 3125476`, whose first letter decomposition is `(3·12) ⊕ 2143`."""
    assert direct_sum(perm_of("312"), perm_of("2143")) == perm_of("3125476")
    assert first_letter_decomposition(perm_of("3125476")) == (3, perm_of("12"), perm_of("2143"))


@claim("Lemma 2.1", over=av231, min_size=1, title="The first letter decomposition")
def test_first_letter_decomposition(p: Permutation) -> None:
    """A 231-avoider with first letter `k` is `(k·π′) ⊕ π″`, where `π′` and `π″` avoid 231 and `π′` has size `k − 1`."""
    k, inner, rest = first_letter_decomposition(p)
    assert direct_sum(Permutation([k, *inner]), rest) == p
    assert (inner.size, inner in av231, rest in av231) == (k - 1, True, True)


@claim("Section 2.1")
def test_example_of_lifting_a_branch() -> None:
    """Figure 2: in `T*`, the right branch of the root's child hangs from the root."""
    kept, lifted = "[[.,[.,.]],[[.,.],.]]", "[.,[[[.,.],[[.,.],.]],.]]"
    assert lift_right_branch(tree_of(f"[[{kept},{lifted}],.]")) == tree_of(f"[[{kept},.],{lifted}]")


@claim("Section 2.1", over=av231, min_size=1, construction=True)
def test_construction_of_upsilon(m: Model, p: Permutation) -> None:
    """`Υ(π)` hangs `Υ(π′)` left of a new root, passes to `T*`, and hangs `Υ(π″)` in the place that this frees."""
    k, inner, rest = first_letter_decomposition(p)
    if k == 1:
        assert m.Upsilon(p) == BinaryTree.join(EMPTY, m.Upsilon(rest))
    else:
        child, lifted = lift_right_branch(BinaryTree.join(m.Upsilon(inner), EMPTY)).branches()
        assert m.Upsilon(p) == BinaryTree.join(BinaryTree.join(child.branches()[0], m.Upsilon(rest)), lifted)


@claim("Section 2.1", construction=True)
def test_example_of_upsilon(m: Model) -> None:
    """Figure 3: the tree `Υ(143295768)`."""
    assert m.Upsilon(perm_of("143295768")) == tree_of("[.,[[[.,.],[[.,.],[[.,[.,.]],.]]],.]]")


test_upsilon_is_a_bijection = laws(runs_to_chains, title="Υ is a bijection", uses=("Lemma 2.1", "Section 2.1"))


@claim(
    "Lemma 2.3",
    over=av231,
    equation="2.1",
    construction=True,
    title="Υ turns initial runs into arms",
    uses=("Lemma 2.1", "Section 2.1"),
)
def test_initial_runs_become_arms(m: Model, p: Permutation) -> None:
    """`idr(π) = larm(Υ(π))` and `iar(π⁻¹) = rarm(Υ(π))`."""
    tree = m.Upsilon(p)
    assert m.idr(p) == m.larm(tree)
    assert m.iar(m.inverse(p)) == m.rarm(tree)


@claim("Lemma 2.3", over=av231, min_size=1, equation="2.2")
def test_initial_runs_by_first_letter(m: Model, p: Permutation) -> None:
    """In the proof: `idr(π) = idr(π′) + 1`, and `iar(π⁻¹)` is `iar(π′⁻¹)`, or `iar(π″⁻¹) + 1` if `π′` is empty."""
    k, inner, rest = first_letter_decomposition(p)
    assert m.idr(p) == m.idr(inner) + 1
    assert m.iar(m.inverse(p)) == (m.iar(m.inverse(rest)) + 1 if k == 1 else m.iar(m.inverse(inner)))


@claim("Theorem 1.3", over=av231, min_size=1)
def test_runs_by_first_letter(m: Model, p: Permutation) -> None:
    """In the proof: the letter `k` lengthens the first descending run of `π′`, and the first ascending run
    of `π″⁻¹`.
    """
    _, inner, rest = first_letter_decomposition(p)
    rest_inverse = m.inverse(rest)
    assert m.DR(p) == grown(m.DR(inner), m.idr(inner)) + m.DR(rest)
    assert m.AR(m.inverse(p)) == m.AR(m.inverse(inner)) + grown(m.AR(rest_inverse), m.iar(rest_inverse))


@claim("Theorem 1.3", over=av231, min_size=1, construction=True)
def test_chains_by_first_letter(m: Model, p: Permutation) -> None:
    """In the proofs of this and Lemma 2.3: the new node lengthens the left arm of `Υ(π′)`, and the right
    arm of `Υ(π″)`.
    """
    k, *parts = first_letter_decomposition(p)
    tree, inner, rest = map(m.Upsilon, (p, *parts))
    left_arm, right_arm = m.larm(inner), m.rarm(rest)
    assert (m.larm(tree), m.rarm(tree)) == (left_arm + 1, right_arm + 1 if k == 1 else m.rarm(inner))
    assert m.LC(tree) == grown(m.LC(inner), left_arm) + m.LC(rest)
    assert m.RC(tree) == m.RC(inner) + grown(m.RC(rest), right_arm)
