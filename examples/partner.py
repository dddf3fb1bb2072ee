"""A candidate for Problem 2.18, for --define. A plane tree comes as the list of its root's children."""


def leaves_beside_a_leaf(tree: list) -> int:
    return max(tree.count([]) - 1, 0) + sum(map(leaves_beside_a_leaf, tree))
