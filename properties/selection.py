"""A released import path. See `Specification.select`."""

from schett.properties import paper_claims

__all__ = ["paper_claims"]
