"""Υ, from 231-avoiders to binary trees (Section 2.1)."""

from collections.abc import Iterable

from schett.model.bijections.first_letters import first_letter_tree, from_first_letter_tree
from schett.model.declaring import bijection
from schett.model.families import av231, binary_tree
from schett.model.objects import BinaryTree, Permutation
from schett.model.objects.links import NONE, Links
from schett.model.objects.trees import links_of, tree_of


def _trade_right_branches(links: Links, nodes: Iterable[int]) -> Links:
    """Each node in turn trades right branches with its left child: T ↦ T*, and then Υ(π″) is hung."""
    _, left, right = links
    for node in nodes:
        if (child := left[node]) != NONE:
            right[node], right[child] = right[child], right[node]
    return links


@bijection(av231, binary_tree, "Upsilon", letter="Υ", result="Lemma 2.2", example="143295768", carries={"DR": "LC"})
def runs_to_chains(p: Permutation) -> BinaryTree:
    """The tree whose left chains are the descending runs of `π`, and right chains the ascending runs of `π⁻¹`.

    >>> print(runs_to_chains([1, 2]))
    [.,[.,.]]
    """
    return tree_of(_trade_right_branches(first_letter_tree(p), reversed(range(p.size))))


@runs_to_chains.undone_by
def chains_to_runs(tree: BinaryTree) -> Permutation:
    """The 231-avoider that `Υ` sends to this tree."""
    return from_first_letter_tree(_trade_right_branches(links_of(tree), range(tree.size)))
