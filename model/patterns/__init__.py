"""Classical, vincular, consecutive and mesh patterns, in permutations and in sequences."""

from schett.model.patterns.notation import Pattern, consecutive, mesh, pattern
from schett.model.patterns.search import avoids, contains, occurrences

__all__ = ["Pattern", "avoids", "consecutive", "contains", "mesh", "occurrences", "pattern"]
