"""Chains and arms of binary trees, and marked nodes of plane trees (Sections 1 and 2.1)."""

from schett.model.declaring import statistic
from schett.model.families import binary_tree, plane_tree
from schett.model.objects import BinaryTree, Multiset, PlaneTree
from schett.model.objects.links import NONE
from schett.model.objects.trees import links_of, parents
from schett.model.statistics.parity import count_odd, sum_halves


def chains(child: list[int]) -> list[list[int]]:
    """The maximal paths along one side's links. The root's comes first."""
    children, found = set(child), []
    for top in range(len(child)):
        if top not in children:
            chain = [top]
            while child[chain[-1]] != NONE:
                chain.append(child[chain[-1]])
            found.append(chain)
    return found


def _left_orders(tree: BinaryTree) -> list[int]:
    return list(map(len, chains(links_of(tree).left)))


def _right_orders(tree: BinaryTree) -> list[int]:
    return list(map(len, chains(links_of(tree).right)))


@statistic(binary_tree, "LC")
def left_chains(tree: BinaryTree) -> Multiset:
    """The numbers of nodes in the maximal paths of left edges.

    >>> print(left_chains(BinaryTree("BOO")))
    {2,1}
    """
    return Multiset(_left_orders(tree))


@statistic(binary_tree, "RC")
def right_chains(tree: BinaryTree) -> Multiset:
    """The numbers of nodes in the maximal paths of right edges."""
    return Multiset(_right_orders(tree))


@statistic(binary_tree, "X")
def left_chain_pairs(tree: BinaryTree) -> int:
    """The sum of `⌊k/2⌋` over the orders `k` of the left chains."""
    return sum_halves(_left_orders(tree))


@statistic(binary_tree, "Y")
def right_chain_pairs(tree: BinaryTree) -> int:
    """The sum of `⌊k/2⌋` over the orders `k` of the right chains."""
    return sum_halves(_right_orders(tree))


@statistic(binary_tree, "olc")
def odd_left_chains(tree: BinaryTree) -> int:
    """The number of left chains of odd order."""
    return count_odd(_left_orders(tree))


@statistic(binary_tree, "orc")
def odd_right_chains(tree: BinaryTree) -> int:
    """The number of right chains of odd order."""
    return count_odd(_right_orders(tree))


@statistic(binary_tree, "larm")
def left_arm(tree: BinaryTree) -> int:
    """The order of the root's left chain; 0 for the empty tree."""
    return sum(_left_orders(tree)[:1])


@statistic(binary_tree, "rarm")
def right_arm(tree: BinaryTree) -> int:
    """The order of the root's right chain; 0 for the empty tree."""
    return sum(_right_orders(tree)[:1])


def marked_nodes(tree: PlaneTree) -> set[int]:
    return {parent for parent, degree in zip(parents(tree), tree.degrees, strict=True) if parent > 0 == degree}


@statistic(plane_tree, "mark")
def marked_node_count(tree: PlaneTree) -> int:
    """The number of nodes, other than the root, that have a leaf as a child.

    >>> marked_node_count([[], [[]]])
    1
    """
    return len(marked_nodes(tree))
