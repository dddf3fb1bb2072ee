"""Where the nodes and arrows of the two graphs go."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import combinations, pairwise
from math import cos, inf, sin, tau
from statistics import mean
from typing import Any, NamedTuple

from schett.model.operations import Bijection

Point = tuple[float, float]
NODE = 112, 26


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

    while nodes:
        others = [(node, [other for other in nodes if other != node]) for node in nodes]
        best = min(([*rest[:i], node, *rest[i:]] for node, rest in others for i in range(len(nodes))), key=cost)
        if cost(best) >= cost(nodes):
            return nodes
        nodes = best
    return nodes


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
    nodes = {name: (310 + 265 * cos(turn), 265 + 265 * sin(turn)) for name, turn in turns.items()}
    below = 550 if ring else 0
    for row, (source, target) in enumerate(apart):
        nodes |= {source: (195, below + 20 + 46 * row), target: (425, below + 20 + 46 * row)}
    arrows = []
    for (source, target), maps in edges.items():
        (x, y), (far_x, far_y) = _leaving(nodes[source], nodes[target]), _leaving(nodes[target], nodes[source])
        arrows.append(
            Arrow(
                f"M{x:.0f},{y:.0f} L{far_x:.0f},{far_y:.0f}", (0.42 * x + 0.58 * far_x, 0.42 * y + 0.58 * far_y), maps
            )
        )
    return Graph(620, below + 46 * len(apart), nodes, arrows)


def _columns(uses: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """Each result stands right of those that it uses, and as near as it can to those that use it."""
    order, columns = list(TopologicalSorter(uses).static_order()), dict[str, int]()
    for label in order:
        columns[label] = max((columns[used] + 1 for used in uses[label]), default=0)
    for label in reversed(order):
        columns[label] = min((columns[user] - 1 for user in uses if label in uses[user]), default=columns[label])
    return columns


def dependency_graph(uses: Mapping[str, Sequence[str]]) -> Graph:
    """Sugiyama's method: a long arrow gets a place of its own in each column, so it passes behind no box."""
    columns = _columns(uses)
    routes = [
        [*((column, used) for column in range(columns[used], columns[label])), (columns[label], label)]
        for label in uses
        for used in uses[label]
    ]
    links = list(dict.fromkeys(link for route in routes for link in pairwise(route)))
    ys = {place: float(i) for i, place in enumerate(dict.fromkeys(place for link in links for place in link))}
    count = max((column + 1 for column, _ in ys), default=0)
    for column in [*range(count), *reversed(range(count))] * 12:
        own = [place for place in ys if place[0] == column]
        wishes = {p: mean(ys[b if a == p else a] for a, b in links if p in (a, b)) for p in own}
        y = 0.0
        for place in sorted(own, key=wishes.__getitem__):
            room = 21 if columns[place[1]] == column else 8
            ys[place], y = y + room, y + 2 * room
        for place in own:
            ys[place] -= y / 2
    top, half = min(ys.values(), default=0) - 20, NODE[0] / 2
    points = {place: (half + 4 + (NODE[0] + 46) * place[0], y - top) for place, y in ys.items()}
    arrows = []
    for route in routes:
        hops = [
            (x + half, y, far_x - half, far_y) for (x, y), (far_x, far_y) in pairwise(map(points.__getitem__, route))
        ]
        arrows.append(
            Arrow("M" + " L".join(f"{a},{b} C{a + 22},{b} {c - 26},{d} {c - 6},{d} H{c}" for a, b, c, d in hops))
        )
    nodes = {label: point for (column, label), point in points.items() if columns[label] == column}
    return Graph((NODE[0] + 46) * count - 38, max(ys.values(), default=0) - top + 20, nodes, arrows)
