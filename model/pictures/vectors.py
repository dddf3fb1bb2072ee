"""Pictures as SVG and as TikZ."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from schett.model.notation.latex import latex_text
from schett.model.pictures.geometry import FAINT, INK, Dot, Label, Line, Picture, Point, colour

_PIXELS = 22  # to a unit
_LETTER = 0.3  # the width of one in a caption, in units
_ARROW = 2.4


class _Scene(NamedTuple):
    """Pictures in a row, moved so that the bottom left corner is the origin."""

    width: float
    height: float
    lines: list[Line]
    dots: list[Dot]
    labels: list[Label]
    arrows: list[Label]


def _scene(pictures: Sequence[Picture], arrows: Sequence[str]) -> _Scene:
    lines, dots, labels, signs, x = list[Line](), list[Dot](), list[Label](), list[Label](), 0.0
    floor = 0.7 * max(len(picture.captions) for picture in pictures)
    tallest = max(picture.bounds()[3] - picture.bounds()[1] for picture in pictures) + 1.2
    for picture, arrow in zip(pictures, [*arrows, ""], strict=True):
        left, bottom, right, top = picture.bounds()
        width = max([right - left + 1.2, *(_LETTER * len(caption) + 0.4 for caption in picture.captions)])
        dx, dy = x + (width - left - right) / 2, floor + (tallest - bottom - top) / 2

        def moved(point: Point, dx: float = dx, dy: float = dy) -> Point:
            return point[0] + dx, point[1] + dy

        lines += [line._replace(start=moved(line.start), end=moved(line.end)) for line in picture.lines]
        dots += [dot._replace(at=moved(dot.at)) for dot in picture.dots]
        labels += [Label(moved(at), text) for at, text in picture.labels]
        labels += [Label((x + width / 2, floor - 0.7 * i - 0.3), text) for i, text in enumerate(picture.captions)]
        x += width
        if arrow:
            signs.append(Label((x + _ARROW / 2, floor + tallest / 2), arrow))
            x += _ARROW
    return _Scene(x, floor + tallest, lines, dots, labels, signs)


def _stroke(line: Line) -> tuple[str, float]:
    """The colour, and the width in pixels."""
    return (FAINT, 0.8) if line.style == "guide" else (colour(line.mark), 1.6 if line.mark is None else 3.6)


def _radius(dot: Dot) -> float:
    return 0.38 if dot.text else 0.16 if dot.mark is None else 0.24


def as_svg(pictures: Sequence[Picture], arrows: Sequence[str]) -> str:
    scene = _scene(pictures, arrows)

    def pixels(x: float, y: float) -> tuple[str, str]:
        return f"{x * _PIXELS:.1f}", f"{(scene.height - y) * _PIXELS:.1f}"

    def stroke(points: list[Point], ink: str, width: float) -> str:
        path = " ".join(",".join(pixels(*point)) for point in points)
        return f'<polyline points="{path}" fill="none" stroke="#{ink}" stroke-width="{width}"/>'

    def write(at: Point, text: str, size: int = 11, ink: str = INK) -> str:
        x, y = pixels(*at)
        return f'<text x="{x}" y="{y}" dy=".35em" font-size="{size}" fill="#{ink}">{escape(text)}</text>'

    parts = [stroke(line.points(), *_stroke(line)) for line in scene.lines]
    for dot in scene.dots:
        x, y = pixels(*dot.at)
        parts.append(f'<circle cx="{x}" cy="{y}" r="{_radius(dot) * _PIXELS:.1f}" fill="#{colour(dot.mark)}"/>')
        parts += [write(dot.at, dot.text, ink="FFFFFF")] if dot.text else []
    parts += [write(at, text) for at, text in scene.labels]
    for (a, b), letter in scene.arrows:
        shaft = [(a - 0.9, b), (a + 0.9, b), (a + 0.65, b + 0.17), (a + 0.9, b), (a + 0.65, b - 0.17)]
        parts += [stroke(shaft, INK, 1.2), write((a, b + 0.6), letter, 14 if len(letter) < 7 else 9)]
    width, height = pixels(scene.width, 0)
    title = escape(" to ".join(", ".join(picture.captions) for picture in pictures) or "picture")
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'role="img" font-family="monospace" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">'
        f'<title>{title}</title><rect width="100%" height="100%" fill="#FFFFFF"/>{"".join(parts)}</svg>'
    )


def _tex_letter(letter: str) -> str:
    """The index of a letter such as Ψ_FZ is set low."""
    name, _, index = letter.removesuffix("⁻¹").partition("_")
    if len(name) > 1:
        return latex_text(letter)
    return (
        latex_text(name)
        + rf"$_{{\mbox{{\tiny {latex_text(index)}}}}}$" * bool(index)
        + "$^{-1}$" * letter.endswith("⁻¹")
    )


def as_tikz(pictures: Sequence[Picture], arrows: Sequence[str]) -> str:
    scene = _scene(pictures, arrows)

    def at(x: float, y: float) -> str:
        return f"({x:.2f},{y:.2f})"

    inks = sorted({FAINT, *(colour(line.mark) for line in scene.lines), *(colour(dot.mark) for dot in scene.dots)})
    parts = [rf"\definecolor{{c{ink}}}{{HTML}}{{{ink}}}" for ink in inks]
    for line in scene.lines:
        ink, width = _stroke(line)
        parts.append(rf"\draw[c{ink}, line width={width / 2}pt] {' -- '.join(at(*p) for p in line.points())};")
    for dot in scene.dots:
        label = f" node[white] {{{latex_text(dot.text)}}}" if dot.text else ""
        parts.append(rf"\fill[c{colour(dot.mark)}] {at(*dot.at)} circle[radius={_radius(dot)}]{label};")
    parts += [rf"\node at {at(*place)} {{{latex_text(text)}}};" for place, text in scene.labels]
    for (x, y), letter in scene.arrows:
        parts.append(rf"\draw[->] {at(x - 0.9, y)} -- node[above] {{{_tex_letter(letter)}}} {at(x + 0.9, y)};")
    opening = r"\begin{tikzpicture}[x=5mm, y=5mm, line cap=round, line join=round, font=\scriptsize\ttfamily]"
    return "\n  ".join([opening, *parts]) + "\n\\end{tikzpicture}"
