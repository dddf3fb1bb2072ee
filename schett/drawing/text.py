"""Pictures for a terminal."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor

from schett.model.pictures.geometry import Line, Picture, Point

Cell = tuple[int, int]  # column, and row counted upwards
_ARMS = {(-1, 0): 1, (1, 0): 2, (0, 1): 4, (0, -1): 8}
# Indexed by the sum of a cell's arms.
_LIGHT, _HEAVY = " ───│┘└┴│┐┌┬│┤├┼", " ━━━┃┛┗┻┃┓┏┳┃┫┣╋"


def _between(a: int, b: int) -> range:
    return range(a, b + 1) if a <= b else range(a, b - 1, -1)


def _levels(arcs: list[Line]) -> dict[Line, int]:
    """Each arc runs one row above the narrower ones that it meets."""
    levels: dict[Line, int] = {}
    for arc in sorted(arcs, key=lambda arc: abs(arc.end[0] - arc.start[0])):
        left, right = sorted((arc.start, arc.end))
        met = (level for other, level in levels.items() if min(other[:2]) <= right and left <= max(other[:2]))
        levels[arc] = 1 + max(met, default=0)
    return levels


class _Canvas:
    def __init__(self, picture: Picture) -> None:
        self.columns, self.rows = picture.cell
        self.cells: dict[Cell, str] = {}
        self.arms: dict[Cell, int] = {}
        self.heavy: set[Cell] = set()
        self.levels = _levels([line for line in picture.lines if line.style == "arc"])
        for line in picture.lines:
            self.line(line)
        for cell, arms in self.arms.items():
            self.cells[cell] = (_HEAVY if cell in self.heavy else _LIGHT)[arms]
        for at, mark, text in picture.dots:
            self.write(at, text or ("●" if mark is None else str(mark) if 0 < mark < 10 else "◆"))
        for at, text in picture.labels:
            self.write(at, text)

    def cell(self, point: Point) -> Cell:
        return round(point[0] * self.columns), round(point[1] * self.rows)

    def write(self, at: Point, text: str) -> None:
        column, row = self.cell(at)
        self.cells.update({(column + i, row): letter for i, letter in enumerate(text, 1 - len(text))})

    def line(self, line: Line) -> None:
        (x, y), (far_x, far_y) = line.start, line.end
        (a, b), (c, d), middle = self.cell(line.start), self.cell(line.end), ((x + far_x) / 2, (y + far_y) / 2)
        if line.style == "guide":
            for i in range(ceil(x), floor(far_x) + 1) if y == far_y else ():
                self.write((i, y), "·")
        elif line.style == "wavy" or (line.style == "step" and a != c and b != d):
            self.write(middle, "◆" if line.mark is not None else "~" if b == d else "╱" if b < d else "╲")
        elif line.style != "link":
            top = b + self.levels.get(line, 0)
            path = [(a, row) for row in range(b, top)]
            path += [*((column, top) for column in _between(a, c)), *((c, row) for row in _between(top, d)[1:])]
            for here, there in (*pairwise(path), *pairwise(path[::-1])):
                self.arms[here] = self.arms.get(here, 0) | _ARMS[there[0] - here[0], there[1] - here[1]]
            self.heavy.update(path if line.mark is not None else ())

    def block(self) -> list[str]:
        columns, rows = zip(*self.cells, strict=True)
        across = _between(min(columns), max(columns))
        return ["".join(self.cells.get((x, y), " ") for x in across) for y in _between(max(rows), min(rows))]


def as_text(pictures: Sequence[Picture], arrows: Sequence[str]) -> str:
    blocks = [_Canvas(picture).block() for picture in pictures]
    height, captions = max(map(len, blocks)), max(len(picture.captions) for picture in pictures)
    lines = [""] * (height + captions)
    for picture, block, arrow in zip(pictures, blocks, [*arrows, ""], strict=True):
        rows = [*[""] * (height - len(block)), *block, *picture.captions, *[""] * (captions - len(picture.captions))]
        width, sign = max(map(len, rows)), f"  ─{arrow}→  " if arrow else ""
        for i, row in enumerate(rows):
            lines[i] += row.ljust(width) + (sign if i == height // 2 else " " * len(sign))
    return "\n".join(line.rstrip() for line in lines)
