"""An object, or an object with its images under a map."""

from typing import Any

from attrs import frozen

from schett.drawing.geometry import Picture
from schett.drawing.highlights import groups_of, value_of
from schett.drawing.layouts import layout
from schett.drawing.text import as_text
from schett.drawing.vectors import as_svg, as_tikz
from schett.model import InputError, Object, lookup, show
from schett.model.errors import shorten
from schett.model.operations import Bijection, Operation

MAX_SIZE = 300
_LARGEST_PREVIEW, _LARGEST_SKETCH = 40, 12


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
        return as_tikz(self._pictures, [step.symbol for step in self._maps])

    __repr__ = text
    _repr_svg_ = svg


def _picture(member: Object, highlight: str | None) -> Picture:
    picture = layout(member, groups_of(member, highlight) if highlight else [])
    picture.captions.append(shorten(str(member), 48).replace("…", "..."))
    if highlight:
        picture.captions.append(shorten(f"{highlight} = {show(value_of(member, highlight))}", 48).replace("…", "..."))
    return picture


def draw(member: Object, *, under: str | None = None, highlight: str | None = None) -> Drawing:
    """The object with a statistic highlighted; `under` a map, also its image at each stage.

    Unless `highlight` says otherwise, the statistics that the map matches are highlighted on both sides.

    >>> from schett.model import DyckPath
    >>> print(draw(DyckPath("EENN")))
    ·  ·  ●
    ·  ·  │
    ●─────┘
    EENN
    """
    if not isinstance(member, Object):
        raise InputError(f"only an object can be drawn, such as Permutation([3, 1, 2]), not {shorten(repr(member))}")
    if member.size > MAX_SIZE:
        raise InputError(f"the {member.noun} has size {member.size}, and pictures stop at {MAX_SIZE}")
    if under is None:
        return Drawing((_picture(member, highlight),))
    whole = lookup(under)
    if not isinstance(image := whole(member), Object):
        raise InputError(f"`{under}` is a statistic, not a map; it may be highlighted")
    carries, steps = (whole.carries, whole.stages) if isinstance(whole, Bijection) else ({}, ())
    first = statistic = highlight or next(iter(carries), None)
    pictures = [_picture(member, first)]
    for step in steps[:-1]:
        member, statistic = step(member), step.carries.get(statistic or "")
        pictures.append(_picture(member, statistic))
    return Drawing((*pictures, _picture(image, carries.get(first or ""))), steps or (whole,))


def preview(member: object) -> str | None:
    """SVG, if this is an object small enough to take in."""
    return draw(member).svg() if isinstance(member, Object) and member.size <= _LARGEST_PREVIEW else None


def sketch(member: object) -> str:
    """Indented text, if this is a small object."""
    if not isinstance(member, Object) or not 0 < member.size <= _LARGEST_SKETCH:
        return ""
    return "\n".join(f"    {line}" for line in as_text([layout(member, [])], []).split("\n"))
