"""From statistics on a Catalan family, taken as a black box, to their generating function."""

from schett.derivation.answers import Derivation, NotFound
from schett.derivation.search import derive

__all__ = ["Derivation", "NotFound", "derive"]
