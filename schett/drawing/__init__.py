"""Pictures of objects and maps, as text, SVG or TikZ."""

from schett.drawing.drawings import Drawing, draw

__all__ = ["Drawing", "draw"]
