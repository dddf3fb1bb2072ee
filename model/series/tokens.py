"""The released path of `schett.model.notation.equations.tokens`."""

from collections.abc import Collection, Iterator

from schett.model.notation.equations.tokens import Token, error_at, split_name, tokens_of, unknown_name

__all__ = ["Token", "error_at", "raw_tokens", "split_name", "unknown_name"]


def raw_tokens(text: str, unknowns: Collection[str]) -> Iterator[Token]:
    return tokens_of(text)
