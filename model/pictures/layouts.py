"""Layouts that several kinds of object share, and the default one.

A class lays itself out with a method `layout()`, or `layout(groups)` if statistics can be highlighted on it.
"""

import inspect
import re
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Any

from schett.model.errors import shorten
from schett.model.notation.data import content, show, to_data
from schett.model.pictures.geometry import Dot, Groups, Label, Line, Picture, Point

LARGEST_PREVIEW = 40


def marks_of(groups: Groups) -> dict[int, int]:
    return {part: mark for mark, group in groups for part in group}


def joins_of(groups: Groups) -> dict[tuple[int, int], int]:
    return {pair: mark for mark, group in groups for pair in pairwise(group)}


def grid(columns: range, rows: range, overhang: float = 0) -> list[Line]:
    upright = [Line((x, rows[0] - overhang), (x, rows[-1] + overhang), "guide") for x in columns]
    return upright + [Line((columns[0] - overhang, y), (columns[-1] + overhang, y), "guide") for y in rows]


def tree_picture(above: list[int], across: dict[int, float], texts: list[str], groups: Groups, rows: int) -> Picture:
    """`above` holds each node's parent in preorder, and −1 for the root."""
    places: list[Point] = []
    for node, parent in enumerate(above):
        places.append((across[node], 0 if parent < 0 else places[parent][1] - 1))
    marks, joins = marks_of(groups), joins_of(groups)
    edges = [Line(places[up], places[node], "edge", joins.get((up, node))) for node, up in enumerate(above) if node]
    dots = [Dot(place, marks.get(node), texts[node]) for node, place in enumerate(places)]
    return Picture((max(2 * rows, max(map(len, texts)) + 1), rows), edges, dots)


def lattice_picture(words: list[str], groups: Groups) -> Picture:
    """Each walk starts one step north-west of the next, so that none hides another."""
    picture, marks, last = Picture((3, 1)), marks_of(groups), len(words) - 1
    picture.lines += grid(range(words[0].count("E") + last + 1), range(words[0].count("N") + last + 1))
    for k, word in enumerate(words):
        easts = accumulate((step == "E" for step in word), initial=0)
        places = [(k + east, last - k + i - east) for i, east in enumerate(easts)]
        picture.lines += [Line(a, b, "step", marks.get(i)) for i, (a, b) in enumerate(pairwise(places), k * len(word))]
        picture.dots += [Dot(places[0]), Dot(places[-1])]
    return picture


def arc_diagram(arcs: Iterable[tuple[int, int]], groups: Groups | None = None, points: Iterable[int] = ()) -> Picture:
    """Numbered points in a row, and an arc above them for each pair. `groups` number the arcs from 0."""
    pairs, marks = list(arcs), marks_of(groups or [])
    row = sorted({*points, *(end for pair in pairs for end in pair)})
    lines = [Line((a, 0), (b, 0), "arc", marks.get(i)) for i, (a, b) in enumerate(pairs)]
    labels = [Label((x, -1), str(x)) for x in row]
    return Picture((len(str(max(row, default=0))) + 1, 1), lines, [Dot((x, 0)) for x in row], labels)


def bar_chart(heights: Iterable[int], groups: Groups | None = None) -> Picture:
    """A column of dots for each number, which stands below it."""
    entries, marks = list(enumerate(heights)), marks_of(groups or [])
    dots = [Dot((x, y), marks.get(x)) for x, height in entries for y in range(1, height + 1)]
    width = max((len(str(height)) for _, height in entries), default=1)
    return Picture((width + 1, 1), [], dots, [Label((x, 0), str(height)) for x, height in entries])


def path_picture(steps: str, groups: Groups) -> Picture:
    """U rises, D falls, and any other step is level. The built-in T is wavy."""
    levels, marks = list(accumulate(((step == "U") - (step == "D") for step in steps), initial=0)), marks_of(groups)
    places = list(enumerate(levels))
    lines = grid(range(len(places)), range(min(levels), max(levels) + 1))
    for i, step in enumerate(steps):
        lines.append(Line(places[i], places[i + 1], "wavy" if step == "T" else "step", marks.get(i)))
    return Picture((2, 2), lines, [Dot(place) for place in places])


def rows_picture(rows: Iterable[Iterable[int]]) -> Picture:
    labels = [Label((x, -y), str(entry)) for y, row in enumerate(rows) for x, entry in enumerate(row)]
    return Picture((max((len(label.text) for label in labels), default=0) + 1, 1), labels=labels)


def _by_default(member: object, groups: Groups) -> Picture:
    """Bars for small numbers, arcs for pairs of them, rows for other lists, a path for steps, or else the text."""

    def small(numbers: Any) -> bool:
        return isinstance(numbers, list) and all(type(k) is int and 0 <= k <= 2 * LARGEST_PREVIEW for k in numbers)

    if small(data := to_data(member)) and isinstance(content(member), tuple):
        return bar_chart(data, groups)
    if isinstance(data, list) and all(small(pair) and len(set(pair)) == len(pair) == 2 for pair in data):
        return arc_diagram(map(tuple, data), groups)
    if isinstance(data, list) and isinstance(content(member), tuple) and all(row and small(row) for row in data):
        return rows_picture(data)
    if isinstance(data, str) and re.fullmatch("[UDH]+|[UDF]+|[UDL]+", data):
        return path_picture(data, groups)
    text = shorten(show(member), 48)
    return Picture((1, 1), labels=[Label((i, 0), letter) for i, letter in enumerate(text)])


def layout(member: Any, groups: Groups) -> Picture:
    if own := getattr(member, "layout", None):
        picture: Picture = own(groups) if inspect.signature(own).parameters else own()
    else:
        picture = _by_default(member, groups)
    return picture if picture.lines or picture.dots or picture.labels else empty()


def empty() -> Picture:
    return Picture((1, 1), labels=[Label((0, 0), "ε")])


def captioned(picture: Picture, *captions: str) -> Picture:
    picture.captions += [shorten(caption, 48).replace("…", "...") for caption in captions]
    return picture
