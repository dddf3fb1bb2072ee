"""A released import path. See `Specification.results`."""

from typing import Any

from schett.kit import load
from schett.kit.specification import Result

__all__ = ["Result"]


def __getattr__(name: str) -> Any:
    # Loading the specification imports this file.
    if name == "RESULTS":
        return load().results
    raise AttributeError(name)
