"""The one reader of objects and values from text. A class may have its own, as the class method `from_text`."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from attrs import frozen

from schett.model.errors import InputError, InvalidObjectError, shorten
from schett.model.notation.brackets import nested
from schett.model.notation.data import from_data, noun
from schett.model.notation.letters import Parentheses, collection

MAX_CHARACTERS = 20_000_000


def _integer(text: str) -> int:
    # With an exponent, as NumPy saves a number, it is taken only if no digit can have been rounded away.
    if power := re.fullmatch(r"([+-]?[0-9])(?:\.([0-9]{1,30}))?[eE]\+?(0*1[0-4]|0*[0-9])", text):
        decimals, exponent = power[2] or "", int(power[3])
        if len(decimals) >= exponent and not decimals[exponent:].strip("0"):
            return int(power[1] + decimals[:exponent])
    # Spreadsheets write 3 as 3.0 or 3,00; 3.000 may be three thousand, so it is not taken.
    if not (whole := re.fullmatch(r"([+-]?[0-9]{1,4000})(?:[.,]0{1,2})?", text.replace("−", "-"))):
        raise InputError("write an integer in plain digits")
    return int(whole[1])


def _truth(text: str) -> bool:
    if text.lower() not in ("true", "false", "1", "0"):
        raise InputError("write true or false")
    return text.lower() in ("true", "1")


_VALUES: dict[Any, Callable[[str], Any]] = {
    frozenset: lambda text: from_data(frozenset, collection(text)),
    tuple: lambda text: tuple(collection(text)),
    int: _integer,
    bool: _truth,
    str: str,
}


def _by_default(form: Any, text: str) -> Any:
    """The data in brackets of any shape; the outermost may be left out, and a word needs no quotes."""
    found = nested(text)
    bracketed = len(found) == 1 and isinstance(found[0], list)
    for data in [] if bracketed else [*found[: len(found) == 1], text]:
        with suppress(InputError):
            return from_data(form, data)
    if re.fullmatch("[0-9]{2,}", text):
        raise InputError("digits that run together may be one entry or several; part them by commas, or add brackets")
    return from_data(form, found[0] if bracketed else found)


@frozen
class Reader:
    """`parentheses` settles what (1,3,2) means. `note` is told of each assumption made."""

    parentheses: Parentheses = None
    note: Callable[[str], None] = lambda _: None

    def _value(self, kind: Any, text: str) -> Any:
        if hasattr(kind, "read_with"):  # for a class whose reading has options or makes assumptions
            return kind.read_with(text, self)
        if hasattr(kind, "from_text"):
            try:
                return kind.from_text(text)
            except InputError:
                raise
            except Exception as error:
                with suppress(InputError):  # its JSON is read too
                    return _by_default(kind, text)
                raise InvalidObjectError(str(error) or type(error).__name__) from None
        return _VALUES[kind](text) if kind in _VALUES else _by_default(kind, text)

    def read(self, kind: Any, text: str) -> Any:
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"the text has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}")
        bare = text.strip()
        if len(bare) > 1 and bare[0] == bare[-1] and bare[0] in "'\"" and bare[0] not in bare[1:-1]:
            bare = bare[1:-1].strip()
        try:
            return self._value(kind, "" if bare in ("ε", "ϵ") else bare)
        except InputError as error:
            raise type(error)(f"{shorten(text.strip())!r} is not read as a {noun(kind)}: {error}") from None


def read(kind: Any, text: str, *, parentheses: Parentheses = None) -> Any:
    """The object or value of this kind, in any notation that the manual lists.

    >>> from schett.model import DyckPath, Permutation
    >>> print(read(Permutation, "{3, 1, 2}"), read(DyckPath, "(())"))
    [3,1,2] EENN
    """
    return Reader(parentheses).read(kind, text)
