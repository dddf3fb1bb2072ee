"""A 231-avoider's first letter decomposition, carried to the end, as a tree."""

from schett.model.objects import Permutation
from schett.model.objects.links import Links, relabel


def first_letter_tree(p: Permutation) -> Links:
    """Node i is the letter at index i, with π′ on its left and π″ on its right."""
    links = _, left, right = Links.unlinked(p.size)
    values = p.values
    waiting: list[int] = []
    for i, value in enumerate(values):
        while waiting and values[waiting[-1]] < value:
            smaller = waiting.pop()
            if not waiting or values[waiting[-1]] > value:
                right[smaller] = i
        if i and values[i - 1] > value:
            left[i - 1] = i
        waiting.append(i)
    return links


def from_first_letter_tree(links: Links) -> Permutation:
    return Permutation(relabel(links.inorder(), links.preorder()))
