"""A partner for `mark` (Problem 2.18). It is not the paper's: docs/problem.md gives the argument."""

from schett.model.declaring import statistic
from schett.model.families import plane_tree
from schett.model.objects import PlaneTree
from schett.model.objects.trees import parents
from schett.model.statistics.parity import sum_halves


@statistic(plane_tree, "st")
def piece_pairs(tree: PlaneTree) -> int:
    """The sum of `⌊k/2⌋` over the lengths `k` of the pieces into which the rows of children are cut and joined.

    The root's row is a piece. Any other row, with what was joined to its front, is cut in two just before its
    first leaf; if it has no leaf, it is joined to the front of its last child's row.

    >>> piece_pairs([[[[]], []]])
    0
    >>> piece_pairs([[[[]], [[]]]])
    1
    """
    degrees = tree.degrees
    lengths = [degrees[0]]
    before = [0] * len(degrees)  # how much stands before the next child of this node, until its row is cut
    to_come = [0, *degrees[1:]]  # the children not yet met, and 0 once its row is a piece or two
    for node, parent in enumerate(parents(tree)):
        if node and to_come[parent]:
            if degrees[node]:
                before[parent] += 1
                to_come[parent] -= 1
                before[node] = 0 if to_come[parent] else before[parent]
            else:
                lengths += before[parent], to_come[parent]
                to_come[parent] = 0
    return sum_halves(lengths)
