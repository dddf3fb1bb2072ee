"""Where the parts of each kind of object go."""

from itertools import accumulate, pairwise
from typing import Any

from schett.drawing.geometry import Dot, Label, Line, Picture, Point
from schett.drawing.highlights import Groups
from schett.model import (
    BinaryTree,
    DyckPath,
    IncreasingTree,
    LaguerreHistory,
    MotzkinPath,
    Multiset,
    Object,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
)
from schett.model.objects.links import NONE
from schett.model.objects.paths import heights
from schett.model.objects.trees import links_of, parents


def _marks(groups: Groups) -> dict[int, int]:
    return {part: mark for mark, group in groups for part in group}


def _joins(groups: Groups) -> dict[tuple[int, int], int]:
    return {pair: mark for mark, group in groups for pair in pairwise(group)}


def _grid(columns: range, rows: range, overhang: float = 0) -> list[Line]:
    upright = [Line((x, rows[0] - overhang), (x, rows[-1] + overhang), "guide") for x in columns]
    return upright + [Line((columns[0] - overhang, y), (columns[-1] + overhang, y), "guide") for y in rows]


def _permutation(p: Permutation, groups: Groups) -> Picture:
    places, marks, sides = list(enumerate(p, 1)), _marks(groups), range(1, p.size + 1)
    links = [Line(places[a], places[b], "link", mark) for (a, b), mark in _joins(groups).items()]
    dots = [Dot(place, marks.get(i)) for i, place in enumerate(places)]
    letters = [Label((i, 0), str(letter)) for i, letter in places]
    return Picture((len(str(p.size)) + 1, 1), _grid(sides, sides, 0.4) + links, dots, letters)


def _tree(above: list[int], across: dict[int, float], texts: list[str], groups: Groups, rows: int) -> Picture:
    """`above` holds each node's parent, in preorder."""
    places: list[Point] = []
    for node, parent in enumerate(above):
        places.append((across[node], 0 if parent == NONE else places[parent][1] - 1))
    marks, joins = _marks(groups), _joins(groups)
    edges = [Line(places[up], places[node], "edge", joins.get((up, node))) for node, up in enumerate(above) if node]
    dots = [Dot(place, marks.get(node), texts[node]) for node, place in enumerate(places)]
    return Picture((max(2 * rows, max(map(len, texts)) + 1), rows), edges, dots)


def _binary_tree(tree: BinaryTree, groups: Groups) -> Picture:
    links = links_of(tree)
    above = {child: node for side in (links.left, links.right) for node, child in enumerate(side)}
    across: dict[int, float] = {node: i for i, node in enumerate(links.inorder())}
    texts = list(map(str, tree.labels)) if isinstance(tree, IncreasingTree) else [""] * tree.size
    return _tree([above.get(node, NONE) for node in range(tree.size)], across, texts, groups, rows=1)


def _plane_tree(tree: PlaneTree, groups: Groups) -> Picture:
    above = parents(tree)
    leaves = [node for node, degree in enumerate(tree.degrees) if not degree]
    across: dict[int, float] = {leaf: i for i, leaf in enumerate(leaves)}
    for node in reversed(range(len(above))):
        if children := [across[child] for child, parent in enumerate(above) if parent == node]:
            across[node] = round(2 * (children[0] + children[-1])) / 4  # a whole number of columns
    return _tree(above, across, [""] * len(above), groups, rows=2)


def _lattice_paths(words: list[str], groups: Groups) -> Picture:
    """Each walk starts one step north-west of the next, so that none hides another."""
    picture, marks, last = Picture((3, 1)), _marks(groups), len(words) - 1
    picture.lines += _grid(range(words[0].count("E") + last + 1), range(words[0].count("N") + last + 1))
    for k, word in enumerate(words):
        easts = accumulate((step == "E" for step in word), initial=0)
        places = [(k + east, last - k + i - east) for i, east in enumerate(easts)]
        picture.lines += [Line(a, b, "step", marks.get(i)) for i, (a, b) in enumerate(pairwise(places), k * len(word))]
        picture.dots += [Dot(places[0]), Dot(places[-1])]
    return picture


def _dyck_path(path: DyckPath, groups: Groups) -> Picture:
    picture = _lattice_paths([path.steps], groups)
    picture.lines.insert(0, Line((0, 0), (path.size, path.size), "guide"))
    for length, (first, *_) in groups:
        picture.labels.append(Label((path.steps[:first].count("E") + length / 2, -1), str(length)))
    return picture


def _motzkin_path(path: MotzkinPath, groups: Groups, weights: tuple[int, ...] = ()) -> Picture:
    places, marks = list(enumerate(heights(path.steps))), _marks(groups)
    lines = _grid(range(len(places)), range(max(y for _, y in places) + 1))
    for i, (step, (a, b)) in enumerate(zip(path.steps, pairwise(places), strict=True)):
        lines.append(Line(a, b, "wavy" if step == "T" else "step", marks.get(i)))
    labels = [Label((i + 0.5, -0.5), str(weight)) for i, weight in enumerate(weights)]
    return Picture((2 if max(weights, default=0) < 10 else 4, 2), lines, [Dot(place) for place in places], labels)


def _multiset(parts: Multiset, _: Groups) -> Picture:
    return Picture((2, 1), dots=[Dot((x, -y)) for y, part in enumerate(parts) for x in range(part)])


_LAYOUTS: dict[type, Any] = {
    Permutation: _permutation,
    BinaryTree: _binary_tree,
    IncreasingTree: _binary_tree,
    PlaneTree: _plane_tree,
    DyckPath: _dyck_path,
    MotzkinPath: _motzkin_path,
    LaguerreHistory: lambda history, groups: _motzkin_path(history.path, groups, history.weights),
    Walk: lambda walk, groups: _lattice_paths([walk.steps], groups),
    WalkPair: lambda walks, groups: _lattice_paths([walk.steps for walk in walks], groups),
    WalkTriple: lambda walks, groups: _lattice_paths([walk.steps for walk in walks], groups),
    Multiset: _multiset,
}


def layout(member: Object, groups: Groups) -> Picture:
    if not member.size and not isinstance(member, PlaneTree):
        return Picture((1, 1), labels=[Label((0, 0), "ε")])
    picture: Picture = _LAYOUTS[type(member)](member, groups)
    return picture
