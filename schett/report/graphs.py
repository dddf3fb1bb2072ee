"""Where the nodes and arrows of the two graphs go."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations
from math import cos, inf, sin, tau
from statistics import mean
from typing import Any, NamedTuple

from schett.model.operations import Bijection

Point = tuple[float, float]
NODE = 124, 26


class Arrow(NamedTuple):
    path: str
    middle: Point = (0, 0)
    maps: Sequence[Bijection[Any, Any]] = ()


class Graph(NamedTuple):
    width: float
    height: float
    nodes: dict[str, Point]
    arrows: list[Arrow]


def _around_a_circle(nodes: list[str], edges: list[tuple[str, str]]) -> list[str]:
    """An order with few crossing chords, improved one move at a time."""

    def cost(order: list[str]) -> tuple[int, int]:
        chords = [sorted(map(order.index, edge)) for edge in edges]
        crossings = sum(a < c < b < d or c < a < d < b for (a, b), (c, d) in combinations(chords, 2))
        return crossings, sum(min(b - a, len(order) - b + a) for a, b in chords)

    while True:
        others = [(node, [other for other in nodes if other != node]) for node in nodes]
        best = min(([*rest[:i], node, *rest[i:]] for node, rest in others for i in range(len(nodes))), key=cost)
        if cost(best) >= cost(nodes):
            return nodes
        nodes = best


def _leaving(centre: Point, towards: Point) -> Point:
    """Where the line from a node's centre clears its box."""
    steps = [b - a for a, b in zip(centre, towards, strict=True)]
    share = min((side / 2 + 4) / abs(step) if step else inf for side, step in zip(NODE, steps, strict=True))
    return centre[0] + share * steps[0], centre[1] + share * steps[1]


def family_map(bijections: Sequence[Bijection[Any, Any]]) -> Graph:
    """The linked families stand on an ellipse, and each pair that is linked to no other stands below it."""
    edges: dict[tuple[str, str], list[Bijection[Any, Any]]] = {}
    for each in bijections:
        edges.setdefault((each.domain.name, each.codomain.name), []).append(each)
    ends = [end for edge in edges for end in edge]
    apart = [edge for edge in edges if all(ends.count(end) == 1 for end in edge)]
    linked = [edge for edge in edges if edge not in apart]
    ring = _around_a_circle(list(dict.fromkeys(end for edge in linked for end in edge)), linked)
    turns = {name: tau * (i + 0.5) / len(ring) for i, name in enumerate(ring)}
    nodes = {name: (330 + 280 * cos(turn), 215 + 205 * sin(turn)) for name, turn in turns.items()}
    for row, (source, target) in enumerate(apart):
        nodes |= {source: (220, 470 + 46 * row), target: (440, 470 + 46 * row)}
    arrows = []
    for (source, target), maps in edges.items():
        (x, y), (far_x, far_y) = _leaving(nodes[source], nodes[target]), _leaving(nodes[target], nodes[source])
        arrows.append(
            Arrow(
                f"M{x:.0f},{y:.0f} L{far_x:.0f},{far_y:.0f}", (0.56 * x + 0.44 * far_x, 0.56 * y + 0.44 * far_y), maps
            )
        )
    return Graph(660, 450 + 46 * len(apart), nodes, arrows)


def dependency_graph(uses: Mapping[str, Sequence[str]]) -> Graph:
    """Each result stands right of those that it uses, as near to their height as there is room."""

    @cache
    def column(label: str) -> int:
        return max((column(used) + 1 for used in uses[label]), default=0)

    rows: dict[str, int] = {}
    taken: set[tuple[int, int]] = set()
    linked = [label for label in uses if uses[label] or any(label in used for used in uses.values())]
    for label in sorted(linked, key=column):
        wish = mean(rows[used] for used in uses[label]) if uses[label] else 2 * len(rows)
        free = (row for row in range(2 * len(uses)) if not taken & {(column(label), row + d) for d in (-1, 0, 1)})
        rows[label] = min(free, key=lambda row, wish=wish: abs(row - wish))  # type: ignore[misc]
        taken.add((column(label), rows[label]))
    nodes: dict[str, Point] = {label: (70 + 190 * column(label), 20 + 24 * row) for label, row in rows.items()}
    arrows = []
    for label, (far_x, far_y) in nodes.items():
        for x, y in map(nodes.__getitem__, uses[label]):
            start, end = x + NODE[0] / 2, far_x - NODE[0] / 2 - 3
            arrows.append(Arrow(f"M{start},{y} C{start + 40},{y} {end - 40},{far_y} {end},{far_y}"))
    width, height = (max((point[i] for point in nodes.values()), default=0) for i in (0, 1))
    return Graph(width + 70, height + 20, nodes, arrows)
