"""Classical theorems on the textbook's names. This folder is the specification `classics`."""

from schett.kit import Publication, vocabulary
from schett.model import textbook

_BUILT_IN = (*vocabulary().families.values(), *vocabulary().operations)
CLASSICS = Publication(
    "Classical theorems of enumerative combinatorics",
    defines=tuple(each for each in _BUILT_IN if each.__module__.startswith(textbook.__name__)),
)
