"""Two candidates for Problem 2.18, for --define. A plane tree comes as the list of its root's children."""


def leaves_beside_a_leaf(tree: list) -> int:
    """This one fails at size 3."""
    return max(tree.count([]) - 1, 0) + sum(map(leaves_beside_a_leaf, tree))


def pairs_in_pieces(tree: list) -> int:
    """The built-in `st`, written recursively."""
    return len(tree) // 2 + sum(map(_below, tree))


def _below(row: list, front: int = 0) -> int:
    if [] in row:
        cut = row.index([])
        return (front + cut) // 2 + (len(row) - cut) // 2 + sum(map(_below, row))
    return sum(map(_below, row[:-1])) + _below(row[-1], front + len(row)) if row else 0
