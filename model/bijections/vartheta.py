"""ϑ, from plane trees to 231-avoiders (Section 2.6).

A forest is a list of nodes with its leftmost tree last, so that its front changes in constant time.
"""

from schett.model.bijections.first_letters import first_letter_tree, from_first_letter_tree
from schett.model.declaring import bijection
from schett.model.families import av231, plane_tree
from schett.model.objects import Permutation, PlaneTree
from schett.model.objects.trees import links_of_word, parents
from schett.model.statistics.trees import chains


@bijection(
    plane_tree,
    av231,
    "vartheta",
    letter="ϑ",
    result="Theorem 1.4",
    example="[[[[]]],[[[],[],[]],[]],[],[[]]]",
    carries={"mark": "mnd"},
)
def marks_to_descents(tree: PlaneTree) -> Permutation:
    """`(k·ϑ(T_L)) ⊕ ϑ(T_R)`, where `T_L` has `k` nodes: marked nodes become non-overlapping descents."""
    children: list[list[int]] = [[] for _ in tree.degrees]
    for node, parent in reversed(list(enumerate(parents(tree)))[1:]):
        children[parent].append(node)
    word = []  # the tree of decompositions in preorder: E for one, and N for an empty forest
    # Each forest comes in two parts, the left one known to hold no leaf, so no tree is searched twice.
    waiting: list[tuple[list[int], list[int]]] = [([], children[0])]
    while waiting:
        leafless, rest = waiting.pop()
        if rest:
            while rest and children[rest[-1]]:
                leafless.append(rest.pop())
            leafless.reverse()
        if rest:
            word.append("E")
            rest.pop()
            waiting += ([], rest), (leafless, [])
        elif leafless:
            path = [leafless.pop()]
            while children[path[-1]]:
                path.append(children[path[-1]].pop())
            *between, y, _ = path
            word.append("EE")  # T_L splits at once, at its leaf x, into T_H and T_F
            waiting += ([], between[::-1]), ([], children[y]), (leafless, [])
        else:
            word.append("N")
    return from_first_letter_tree(links_of_word("".join(word[:-1])))


@marks_to_descents.undone_by
def descents_to_marks(p: Permutation) -> PlaneTree:
    """The plane tree that `ϑ` sends to this 231-avoider.

    The parity of the first descending run tells which case made it (Lemma 2.17).
    """
    root, left, right = first_letter_tree(p)
    # A run is undone from its end, two letters at a time; an odd run's first letter is left over.
    paired = {node for run in chains(left) for node in run[-2::-2]}
    absorbed = {left[node] for node in paired}
    children: list[list[int]] = [[] for _ in range(p.size)]  # each letter makes the node of its index
    forests: dict[int, list[int]] = {}
    for node in reversed(range(p.size)):
        if node in paired:
            x = left[node]
            children[node] = forests.pop(right[x], [])
            children[node].append(x)
            top = node
            for above in forests.pop(right[node], []):
                children[above].append(top)
                top = above
            forests[node] = forests.pop(left[x], [])
            forests[node].append(top)
        elif node not in absorbed:
            forests[node] = forests.pop(right[node], [])
            forests[node] += node, *forests.pop(left[node], [])
    waiting = forests.pop(root, [])
    degrees = [len(waiting)]
    while waiting:
        below = children[waiting.pop()]
        degrees.append(len(below))
        waiting += below
    return PlaneTree(degrees)
