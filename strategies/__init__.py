"""Hypothesis strategies for every family. Importing them registers each class for `st.from_type`.

Each mixes small objects, large uniform ones and extreme shapes such as combs and deep paths.
All shrink towards the smallest size, and then towards the family's first member.
"""

from schett.strategies.codes import members
from schett.strategies.named import (
    ascent_sequences,
    avoiders,
    baxter_permutations,
    binary_trees,
    derangements,
    dyck_paths,
    increasing_trees,
    inversion_sequences,
    involutions,
    laguerre_histories,
    motzkin_paths,
    multisets,
    parking_functions,
    permutations,
    plane_trees,
    set_partitions,
    walk_pairs,
    walk_triples,
    walks,
    weakly_increasing_trees,
)

__all__ = [
    "ascent_sequences", "avoiders", "baxter_permutations", "binary_trees", "derangements", "dyck_paths",
    "increasing_trees", "inversion_sequences", "involutions", "laguerre_histories", "members", "motzkin_paths",
    "multisets", "parking_functions", "permutations", "plane_trees", "set_partitions", "walk_pairs", "walk_triples",
    "walks", "weakly_increasing_trees",
]  # fmt: skip
