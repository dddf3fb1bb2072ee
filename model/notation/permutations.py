"""A released import path. See `schett.model.notation.letters`."""

from schett.model.notation.letters import MAX_SIZE, Note, Parentheses, numbers
from schett.model.notation.reading import Reader
from schett.model.objects import Permutation

__all__ = ["MAX_SIZE", "Parentheses", "numbers", "read_permutation"]


def read_permutation(text: str, parentheses: Parentheses, note: Note) -> Permutation:
    return Permutation.read_with(text, Reader(parentheses, note))
