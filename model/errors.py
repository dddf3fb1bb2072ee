"""The errors that bad input raises. Each message names its cause."""

from collections.abc import Iterable
from difflib import get_close_matches
from math import log10


class InputError(ValueError):
    """Input that cannot be used."""


class InvalidObjectError(InputError):
    """Data that breaks an invariant of the object it should describe."""


class DomainError(InputError):
    """A valid object, given to an operation that is not defined on it."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """A clause that offers the known names nearest to `name`, or nothing."""
    names = sorted(known)
    close = [other for other in names if other.lower() == name.lower()]
    close = close or get_close_matches(name, names, n=2, cutoff=0.65)
    return f"; did you mean {' or '.join(f'`{other}`' for other in close)}?" if close else ""


def shorten(text: str, limit: int = 70) -> str:
    return text if len(text) <= limit else f"{text[: limit - 1]}…"


def roughly(count: int) -> str:
    """A count in full, unless it would not fit on a line."""
    return f"{count}" if count < 10**70 else f"about 10^{round(log10(count))}"
