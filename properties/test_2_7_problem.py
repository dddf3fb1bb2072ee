"""Problem 2.18: the statistic `st`, and each step of the argument in docs/problem.md."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from schett.kit import Model, claim, equidistributed
from schett.kit.model import members
from schett.model import BinaryTree, Family, PlaneTree, av231, binary_tree, plane_tree, read
from schett.model.objects.trees import parents
from schett.model.series.lazy import Lazy, t
from schett.model.series.rings import Polynomial, T, X, Y, from_coefficients, from_counts, truncate

LEAF = PlaneTree()
# The series are counted object by object, and these claims are many.
STEPS = 8


def pieces(tree: PlaneTree) -> list[list[int]]:
    """The definition, word for word. A row is a list of nodes, which are numbered in preorder."""
    rows: list[list[int]] = [[] for _ in tree.degrees]
    for node, parent in enumerate(parents(tree)[1:], 1):
        rows[parent].append(node)
    found, front = [rows[0]], dict[int, list[int]]()
    for node, children in enumerate(rows[1:], 1):
        row = front.get(node, []) + children
        if leaves := [child for child in children if not rows[child]]:
            found += row[: row.index(leaves[0])], row[row.index(leaves[0]) :]
        elif children:
            front[children[-1]] = row
    return found


def planted(tree: PlaneTree) -> PlaneTree:
    return PlaneTree.join([tree])


def first_cut(tree: PlaneTree) -> tuple[PlaneTree, PlaneTree]:
    """A and B: the subtrees before the first cut, with a leaf for each last child on the way; and those after it."""
    before, row = list[PlaneTree](), tree.subtrees()
    while LEAF not in row:
        before += *row[:-1], LEAF
        row = row[-1].subtrees()
    return PlaneTree.join(before + row[: row.index(LEAF)]), PlaneTree.join(row[row.index(LEAF) + 1 :])


def counted(family: Family[Any], order: int, exponents: Callable[[Any], tuple[int, int]]) -> Polynomial:
    return from_coefficients(from_counts(Counter(map(exponents, members(family, n)))) for n in range(order + 1))


def right_sides(L: Polynomial, R: Polynomial, C: Polynomial, order: int) -> list[Polynomial]:
    return [truncate(side, order) for side in (1 + X * T * R * C, 1 + Y * T * L * C, 1 + T * L * R)]


test_mark_and_st = equidistributed(
    "Problem 2.18", plane_tree, "mark, st", av231, "mnd, mna∘inverse", name="mark_and_st", sweep=False
)


@claim("Problem 2.18", over=plane_tree)
def test_definition_of_st(m: Model, tree: PlaneTree) -> None:
    """`st` is the sum of `⌊k/2⌋` over the lengths `k` of the pieces, which hold each node but the root once."""
    found = pieces(tree)
    assert sorted(node for piece in found for node in piece) == list(range(1, tree.size + 1))
    assert m.st(tree) == sum(len(piece) // 2 for piece in found)


@claim("Problem 2.18", construction=True)
def test_st_is_not_carried_by_vartheta(m: Model) -> None:
    """`st(T)` is not `mna(ϑ(T)⁻¹)` in disguise."""
    tree = read(PlaneTree, "[[[]],[]]")
    assert m.st(tree) != m.mna(m.inverse(m.vartheta(tree)))


@claim("Problem 2.18", sizes=binary_tree, max_size=STEPS)
def test_the_system_for_chains(m: Model, n: int) -> None:
    """Step 1: `L = 1 + xtRC`, `R = 1 + ytLC` and `C = 1 + tLR`, where `C` counts binary trees by `(X, Y)`, and `L` and
    `R` count them as the left and as the right branch of a new root.
    """

    def series(place: Callable[[BinaryTree], BinaryTree]) -> Polynomial:
        return counted(binary_tree, n, lambda tree: (m.X(whole := place(tree)), m.Y(whole)))

    L = series(lambda tree: BinaryTree.join(tree, BinaryTree()))
    R = series(lambda tree: BinaryTree.join(BinaryTree(), tree))
    C = series(lambda tree: tree)
    assert right_sides(L, R, C, n) == [L, R, C]


@claim("Problem 2.18", over=plane_tree, max_size=STEPS)
def test_the_row_of_the_root(m: Model, tree: PlaneTree) -> None:
    """Step 2: if the root has `k` subtrees, `mark` is the sum of its values on them, each planted below a new root;
    and `st` is `⌊k/2⌋` more than the sum of its own.
    """
    below = list(map(planted, tree.subtrees()))
    assert m.mark(tree) == sum(map(m.mark, below))
    assert m.st(tree) == len(below) // 2 + sum(map(m.st, below))


@claim("Problem 2.18", sizes=plane_tree, min_size=1, max_size=STEPS)
def test_the_first_cut_is_a_bijection(n: int) -> None:
    """Step 3: `T ↦ (A, B)` takes the plane trees with `n` edges, one to one, onto the pairs with `n − 1` in all."""
    pairs = [(a, b) for k in range(n) for a in members(plane_tree, k) for b in members(plane_tree, n - 1 - k)]
    assert Counter(map(first_cut, members(plane_tree, n))) == Counter(pairs)


@claim("Problem 2.18", over=plane_tree, min_size=1, max_size=STEPS)
def test_what_the_first_cut_carries(m: Model, tree: PlaneTree) -> None:
    """Step 3: `T`, when planted, has one mark more than `A` and `B` together. Its `st` is the sum of theirs, plus 1 if
    the root of `B` has an odd number of children.
    """
    a, b = first_cut(tree)
    assert m.mark(planted(tree)) == 1 + m.mark(a) + m.mark(b)
    assert m.st(planted(tree)) == m.st(a) + m.st(b) + b.degrees[0] % 2


@claim("Problem 2.18", sizes=plane_tree, max_size=STEPS)
def test_the_system_for_rows(m: Model, n: int) -> None:
    """Steps 2 and 3: the same system holds, where `C` counts plane trees by `(mark, st)`, `L` counts them planted,
    and `R` counts them with one more `y` if the root has an odd number of children.
    """
    L = counted(plane_tree, n, lambda tree: (m.mark(whole := planted(tree)), m.st(whole)))
    R = counted(plane_tree, n, lambda tree: (m.mark(tree), m.st(tree) + tree.degrees[0] % 2))
    C = counted(plane_tree, n, lambda tree: (m.mark(tree), m.st(tree)))
    assert right_sides(L, R, C, n) == [L, R, C]


@claim("Problem 2.18", sizes=av231, max_size=STEPS)
def test_the_system_has_one_solution(m: Model, n: int) -> None:
    """Step 4: the system gives each coefficient from the earlier ones, and its `C` counts 231-avoiders by
    `(mnd(π), mna(π⁻¹))`.
    """
    L, R, C = Lazy(), Lazy(), Lazy()
    L.define(1 + t(R * C) * X)
    R.define(1 + t(L * C) * Y)
    C.define(1 + t(L * R))
    assert C[n] == from_counts(m.distribution(av231, n, "mnd", "mna∘inverse"))
