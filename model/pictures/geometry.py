"""What a picture is made of. Text, SVG and TikZ are all written from this. The y axis points up."""

from math import cos, pi, sin
from typing import Literal, NamedTuple

from attrs import Factory, define

Point = tuple[float, float]
# None is no highlight, and 0 the plain one. A length gets its own colour, so equal lengths match across a map.
Mark = int | None
Groups = list[tuple[int, list[int]]]  # each is a mark, and the parts of the object that are joined under it
INK, FAINT = "22303C", "C4CCD4"
_COLOURS = ("D55E00", "0072B2", "009E73", "B5489A", "C98A00", "5D3FD3", "8C564B")


def colour(mark: Mark) -> str:
    return INK if mark is None else _COLOURS[mark and 1 + (mark - 1) % (len(_COLOURS) - 1)]


class Line(NamedTuple):
    """In text a guide is dotted, an edge bends at a right angle, an arc is square, and a link is left out."""

    start: Point
    end: Point
    style: Literal["guide", "step", "wavy", "edge", "link", "arc"]
    mark: Mark = None

    def points(self) -> list[Point]:
        (x, y), wave = self.start, (0, 0.12, -0.12, 0.12, -0.12, 0.12, 0)
        if self.style == "wavy":
            return [(x + i / 6, y + rise) for i, rise in enumerate(wave)]
        if self.style == "arc":
            radius = (self.end[0] - x) / 2
            return [(x + radius * (1 - cos(pi * i / 16)), y + abs(radius) * sin(pi * i / 16)) for i in range(17)]
        return [self.start, self.end]


class Dot(NamedTuple):
    at: Point
    mark: Mark = None
    text: str = ""


class Label(NamedTuple):
    at: Point
    text: str


@define
class Picture:
    """`cell` is the columns and rows of text that one unit takes."""

    cell: tuple[int, int] = (2, 1)
    lines: list[Line] = Factory(list)
    dots: list[Dot] = Factory(list)
    labels: list[Label] = Factory(list)
    captions: list[str] = Factory(list)

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        ends = [
            point for line in self.lines for point in (line.start, line.end, *line.points() * (line.style == "arc"))
        ]
        xs, ys = zip(*ends, *(dot.at for dot in self.dots), *(label.at for label in self.labels), strict=True)
        return min(xs), min(ys), max(xs), max(ys)
