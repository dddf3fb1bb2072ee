"""Θ = V∘φ, from 231-avoiders through binary trees to pairs of walks (Section 2.2)."""

from schett.model.declaring import bijection
from schett.model.families import av231, binary_tree, walk_pair
from schett.model.objects import BinaryTree, Permutation, WalkPair
from schett.model.objects.links import NONE, Links, relabel
from schett.model.objects.trees import links_of, tree_of


@bijection(av231, binary_tree, "varphi", letter="φ", result="Section 2.2", example="143295768", carries={"DES": "DES"})
def to_decreasing_tree(p: Permutation) -> BinaryTree:
    """The tree with the greatest letter at its root, and the letters on either side as its branches."""
    _, left, right = Links.unlinked(p.size)
    values = p.values
    arm: list[int] = []
    for i, value in enumerate(values):
        while arm and values[arm[-1]] < value:
            left[i] = arm.pop()
        if arm:
            right[arm[-1]] = i
        arm.append(i)
    return tree_of(Links(arm[0] if arm else NONE, left, right))


@to_decreasing_tree.undone_by
def from_decreasing_tree(tree: BinaryTree) -> Permutation:
    """The nodes, numbered in postorder and read in inorder."""
    links = links_of(tree)
    return Permutation(relabel(links.postorder(), links.inorder()))


@bijection(
    binary_tree,
    walk_pair,
    "V",
    letter="V",
    result="Section 2.2",
    example="[[[.,.],[.,[.,.]]],[[[.,.],[.,.]],.]]",
    carries={"DES": "HOR"},
)
def tree_to_walks(tree: BinaryTree) -> WalkPair:
    """The map of Préville-Ratelle and Viennot: a tour of the tree writes N for left edges and E for right ones.

    The top walk notes each edge on the way back. The bottom walk notes right edges on the way down.
    """
    links = links_of(tree)
    left_children = set(links.left)
    top = ["N" if node in left_children else "E" for node in links.postorder()[:-1]]
    bottom = ["N" if links.right[node] == NONE else "E" for node in links.inorder()[:-1]]
    return WalkPair("".join(top), "".join(bottom))


@tree_to_walks.undone_by
def walks_to_tree(pair: WalkPair) -> BinaryTree:
    """The binary tree that `V` sends to this pair."""
    _, left, right = Links.unlinked(pair.size)
    climbs = iter(pair.top.steps.split("N"))
    unfinished: list[int] = []
    finished = NONE
    for node, step in enumerate(pair.bottom.steps + "N"):  # in inorder
        left[node], finished = finished, NONE
        if step == "E":
            unfinished.append(node)
            continue
        finished = node
        for _ in next(climbs):
            right[unfinished[-1]] = finished
            finished = unfinished.pop()
    return tree_of(Links(finished, left, right))


@bijection(
    av231,
    walk_pair,
    "Theta",
    letter="Θ",
    result="Theorem 2.4",
    example="143295768",
    carries={"DES": "HOR"},
    stages=(to_decreasing_tree, tree_to_walks),
)
def descents_to_walks(p: Permutation) -> WalkPair:
    """`V∘φ`: the bottom walk goes east at the descents of `π`, the top walk at those of `π⁻¹`."""
    return tree_to_walks(to_decreasing_tree(p))


@descents_to_walks.undone_by
def walks_to_descents(pair: WalkPair) -> Permutation:
    """The 231-avoider that `Θ` sends to this pair."""
    return from_decreasing_tree(walks_to_tree(pair))
