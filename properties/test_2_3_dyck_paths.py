"""Section 2.3: τ and Krattenthaler's ψ."""

from itertools import accumulate

from schett.kit import Model, claim, erratum
from schett.model import BinaryTree, DyckPath, Multiset, Permutation, av231, av321, binary_tree, dyck, perm
from schett.properties.literal import is_increasing, most_apart, perm_of, platform_lengths, tree_of


def platform_ends(path: DyckPath) -> set[int]:
    return set(accumulate(platform_lengths(path.steps)))


@claim("Section 2.3", over=dyck, title="The maps τ and ψ")
def test_platforms_are_runs_of_east_steps(m: Model, path: DyckPath) -> None:
    """`PT` holds the lengths of the maximal runs of east steps."""
    assert m.PT(path) == Multiset(platform_lengths(path.steps))


@claim("Section 2.3", over=binary_tree, min_size=1, construction=True)
def test_construction_of_tau(m: Model, tree: BinaryTree) -> None:
    """A preorder tour of the completed tree writes `E`, the left branch's path, `N` and the right branch's path."""
    left, right = map(m.tau, tree.branches())
    assert m.tau(tree) == DyckPath(f"E{left.steps}N{right.steps}")


@claim("Section 2.3", over=av321, max_size=300, construction=True)
def test_construction_of_psi(m: Model, p: Permutation) -> None:
    """Each east step of `ψ(π)` is as high as it can be, below its own cross and every later one."""
    norths_before = list(accumulate(map(len, m.psi(p).steps.split("E")[:-1])))
    assert norths_before == [min(p[i:]) - 1 for i in range(p.size)]


@claim("Section 2.3", construction=True)
def test_example_of_tau_and_psi(m: Model) -> None:
    """Figure 5: a tree and `245136879` go to the same path, whose platforms are `4, 2, 1, 1, 1`; and `mne = 3`."""
    p, path = perm_of("245136879"), DyckPath("EEEENNENNNENEENNEN")
    assert m.tau(tree_of("[[[[.,.],[.,.]],.],[.,[[.,.],[.,.]]]]")) == m.psi(p) == path
    assert (m.PT(path), m.mne(p)) == (Multiset([4, 2, 1, 1, 1]), 3)


@claim("Section 2.3", over=perm)
def test_321_avoiders_are_two_increasing_words(m: Model, p: Permutation) -> None:
    """`π` avoids 321 exactly when its letters at excedances increase, and its other letters do too."""
    excedances = m.EXC(p)
    words = [[letter for i, letter in enumerate(p, 1) if (i in excedances) == side] for side in (True, False)]
    assert (p in av321) == all(map(is_increasing, words))


@claim("Section 2.3", over=perm)
def test_nonoverlapping_excedances(m: Model, p: Permutation) -> None:
    """`EXC` holds the positions with `πᵢ > i`, and `mne` is the most of them with no two adjacent."""
    excedances = {i for i in range(1, p.size) if p(i) > i}
    assert (m.EXC(p), m.mne(p)) == (excedances, most_apart(excedances))


@claim("Lemma 2.10", over=binary_tree, title="τ turns left chains into platforms", uses=("Section 2.3",))
def test_left_chains_become_platforms(m: Model, tree: BinaryTree) -> None:
    """`LC(T) = PT(τ(T))`."""
    assert m.LC(tree) == m.PT(m.tau(tree))


@claim("Lemma 2.11", over=av321, title="What ψ does to excedances and descents", uses=("Section 2.3",))
def test_non_excedances_end_platforms(m: Model, p: Permutation) -> None:
    """(a) East step `i` of `ψ(π)` ends a platform exactly when `πᵢ ≤ i`."""
    assert platform_ends(m.psi(p)) == {i for i, letter in enumerate(p, 1) if letter <= i}


@erratum("Lemma 2.11", over=av321, grade="misprint", corrected=test_non_excedances_end_platforms)
def test_non_excedances_as_printed(m: Model, p: Permutation) -> None:
    """(a) East step `i` of `ψ(π)` ends a platform exactly when `πᵢ > i`."""
    assert platform_ends(m.psi(p)) == {i for i, letter in enumerate(p, 1) if letter > i}


@claim("Lemma 2.11", over=av321)
def test_descents_are_penultimate_steps(m: Model, p: Permutation) -> None:
    """(b) East step `i` of `ψ(π)` is the last but one of a platform exactly when `i` is a descent."""
    lengths = platform_lengths(m.psi(p).steps)
    assert m.DES(p) == {end - 1 for end, length in zip(accumulate(lengths), lengths, strict=True) if length >= 2}


@claim(
    "Proposition 2.12",
    sizes=av231,
    sweep=True,
    equation="2.4",
    title="mnd and mne are equidistributed",
    uses=("Theorem 1.3", "Lemma 2.10", "Lemma 2.11"),
)
def test_mnd_and_x_are_equidistributed(m: Model, n: int) -> None:
    """`mnd` on 231-avoiders is distributed as `X` on binary trees."""
    assert m.distribution(av231, n, "mnd") == m.distribution(binary_tree, n, "X")


@claim("Proposition 2.12", sizes=av231, sweep=True, equation="2.5")
def test_mnd_and_mne_are_equidistributed(m: Model, n: int) -> None:
    """`mnd` on 231-avoiders is distributed as `mne` on 321-avoiders."""
    assert m.distribution(av231, n, "mnd") == m.distribution(av321, n, "mne")
