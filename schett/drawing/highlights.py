"""A released import path. See `schett.model.highlights` and `Specification.highlight`."""

from typing import Any

from schett.kit import vocabulary
from schett.model.highlights import HIGHLIGHTS, Finder
from schett.model.pictures.geometry import Groups

__all__ = ["HIGHLIGHTS", "Finder", "Groups", "groups_of", "value_of"]


def groups_of(member: object, symbol: str) -> Groups:
    return vocabulary().highlight(symbol, type(member)).find(member)


def value_of(member: object, symbol: str) -> Any:
    return vocabulary().highlight(symbol, type(member)).value(member)
