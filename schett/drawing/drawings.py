"""An object, or an object with its images under a map."""

from contextlib import suppress
from typing import Any

from attrs import frozen

from schett.drawing.text import as_text
from schett.kit import Specification, vocabulary
from schett.kit.loader import Spec
from schett.model import InputError, show
from schett.model.errors import shorten
from schett.model.notation.data import fields_of, form_of, noun
from schett.model.operations import Bijection, Operation
from schett.model.pictures.geometry import Picture
from schett.model.pictures.layouts import LARGEST_PREVIEW, captioned, layout, rows_picture
from schett.model.pictures.vectors import as_svg, as_tikz

MAX_SIZE = 300
_LARGEST_SKETCH = 12


@frozen(repr=False)
class Drawing:
    """Pictures in a row. It prints as text, and shows as SVG in a notebook."""

    _pictures: tuple[Picture, ...]
    _maps: tuple[Operation[Any, Any], ...] = ()

    @property
    def arrows(self) -> list[str]:
        """The name of the map between each two pictures."""
        return [getattr(step, "letter", step.symbol) for step in self._maps]

    def stages(self) -> list["Drawing"]:
        """Each picture alone."""
        return [Drawing((picture,)) for picture in self._pictures]

    def text(self) -> str:
        return as_text(self._pictures, self.arrows)

    def svg(self) -> str:
        return as_svg(self._pictures, self.arrows)

    def tikz(self) -> str:
        """A `tikzpicture`, which needs only `\\usepackage{tikz}`."""
        return as_tikz(self._pictures, self.arrows)

    __repr__ = text
    _repr_svg_ = svg


def _size(member: Any) -> int:
    """A plain tuple does not know its size, so the length of its text stands in."""
    size = getattr(member, "size", None)
    return size if type(size) is int else len(show(member)) // 3


def _has_rows(member: Any, spec: Specification) -> bool:
    """Whether it may be a tableau, say, although each of its rows happens to be a pair."""
    if form_of([member]) != (nested := tuple[tuple[int, ...], ...]):
        return False
    families = (each for each in spec.own_families.values() if each.form == nested)
    return any(len(row) != 2 for each in families for other in each.members(each.reach(20)) for row in other)


def _laid_out(member: Any, statistic: str | None, spec: Specification) -> Picture:
    marked = spec.highlight(statistic, type(member)) if statistic else None
    try:
        groups = marked.find(member) if marked else []
        picture = rows_picture(member) if not groups and _has_rows(member, spec) else layout(member, groups)
        return captioned(picture, show(member), *([f"{statistic} = {show(marked.value(member))}"] if marked else []))
    except Exception as error:
        raise InputError(f"{shorten(show(member))} cannot be drawn: {type(error).__name__}: {error}") from None


def draw(member: Any, *, under: str | None = None, highlight: str | None = None, spec: Spec = None) -> Drawing:
    """The object with a statistic highlighted; `under` a map, also its image at each stage.

    Unless `highlight` says otherwise, the statistics that the map matches are highlighted on both sides.

    >>> from schett.model import DyckPath
    >>> print(draw(DyckPath("EENN")))
    ·  ·  ●
    ·  ·  │
    ●─────┘
    EENN
    """
    names = vocabulary(spec)
    if spec is None and fields_of(type(member)) is None:  # type: ignore[arg-type]
        raise InputError(f"only an object can be drawn, such as Permutation([3, 1, 2]), not {shorten(repr(member))}")
    if _size(member) > MAX_SIZE:
        raise InputError(f"the {noun(type(member))} has size {_size(member)}, and pictures stop at {MAX_SIZE}")
    if under is None:
        return Drawing((_laid_out(member, highlight, names),))
    if not (whole := names.lookup(under, type(member))).onto:
        raise InputError(f"`{under}` is a statistic, not a map; it may be highlighted")
    carries, steps = (whole.carries, whole.stages) if isinstance(whole, Bijection) else ({}, ())

    def offered(statistic: str | None, on: Any) -> str | None:
        return statistic if statistic in names.highlights(type(on)) else None

    image, first = whole(member), highlight or next(iter(carries), None)
    pictures, statistic = [_laid_out(member, highlight or offered(first, member), names)], first
    for step in steps[:-1]:
        member, statistic = step(member), step.carries.get(statistic or "")
        pictures.append(_laid_out(member, offered(statistic, member), names))
    return Drawing((*pictures, _laid_out(image, offered(carries.get(first or ""), image), names)), steps or (whole,))


def _picture_of(member: Any, size: int | None, largest: int) -> Picture | None:
    """None for a number, a text or invalid data, for what is too large, and for what its own layout fails on."""
    if isinstance(member, tuple | frozenset) or fields_of(type(member)) is not None:  # type: ignore[arg-type]
        with suppress(Exception):
            return layout(member, []) if (_size(member) if size is None else size) <= largest else None
    return None


def preview(member: Any, size: int | None = None) -> str | None:
    """SVG, if this is an object small enough to take in."""
    picture = _picture_of(member, size, LARGEST_PREVIEW)
    return as_svg([captioned(picture, show(member))], []) if picture else None


def sketch(member: Any, size: int | None = None) -> str:
    """Indented text, if this is a small object with more to show than its text."""
    picture = _picture_of(member, size, _LARGEST_SKETCH)
    if not picture or not (picture.dots or picture.lines) or getattr(member, "size", size) == 0:
        return ""
    return "\n".join(f"    {line}" for line in as_text([picture], []).split("\n"))
