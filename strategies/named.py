"""A strategy for each of the built-in families."""

from collections.abc import Iterable
from itertools import accumulate

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from schett import model
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.set_partitions import SetPartition, set_partition
from schett.strategies.codes import members


def permutations(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Permutation]:
    """Permutations. They shrink towards the identity."""
    return members(model.perm, min_size=min_size, max_size=max_size)


def baxter_permutations(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Permutation]:
    """Baxter permutations. They shrink towards the identity."""
    return members(model.baxter, min_size=min_size, max_size=max_size)


def binary_trees(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.BinaryTree]:
    """Binary trees, sized by nodes. They shrink towards a right chain."""
    return members(model.binary_tree, min_size=min_size, max_size=max_size)


def plane_trees(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.PlaneTree]:
    """Plane trees, sized by edges. They shrink towards a star."""
    return members(model.plane_tree, min_size=min_size, max_size=max_size)


def increasing_trees(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.IncreasingTree]:
    """Increasing binary trees on 1..n. They shrink towards a left chain."""
    return members(model.increasing_tree, min_size=min_size, max_size=max_size)


def dyck_paths(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.DyckPath]:
    """Dyck paths, sized by order. They shrink towards the zigzag."""
    return members(model.dyck, min_size=min_size, max_size=max_size)


def motzkin_paths(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.MotzkinPath]:
    """Two-coloured Motzkin paths, sized by steps. They shrink towards TT…T."""
    return members(model.motzkin, min_size=min_size, max_size=max_size)


def laguerre_histories(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.LaguerreHistory]:
    """Restricted Laguerre histories. They shrink towards HH…H."""
    return members(model.laguerre, min_size=min_size, max_size=max_size)


def walks(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Walk]:
    """Walks, sized by points. They shrink towards NN…N."""
    return members(model.walk, min_size=min_size, max_size=max_size)


def walk_pairs(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.WalkPair]:
    """Non-intersecting pairs of walks, sized by points. They shrink towards two walks east."""
    return members(model.walk_pair, min_size=min_size, max_size=max_size)


def walk_triples(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.WalkTriple]:
    """Non-intersecting triples of walks, sized by points. They shrink towards three walks north."""
    return members(model.walk_triple, min_size=min_size, max_size=max_size)


def involutions(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Permutation]:
    """Involutions. They shrink towards the identity."""
    return members(involution, min_size=min_size, max_size=max_size)


def derangements(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Permutation]:
    """Derangements. They shrink towards 2143…, which ends in a 3-cycle at an odd size."""
    return members(derangement, min_size=min_size, max_size=max_size)


def inversion_sequences(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[IntegerSequence]:
    """Inversion sequences. They shrink towards all zeros."""
    return members(inversion_sequence, min_size=min_size, max_size=max_size)


def ascent_sequences(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[IntegerSequence]:
    """Ascent sequences. They shrink towards all zeros. Examples above size 200 are not uniform."""
    return members(ascent_sequence, min_size=min_size, max_size=max_size)


def parking_functions(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[IntegerSequence]:
    """Parking functions. They shrink towards all ones."""
    return members(parking_function, min_size=min_size, max_size=max_size)


def set_partitions(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[SetPartition]:
    """Set partitions, sized by elements. They shrink towards a single block."""
    return members(set_partition, min_size=min_size, max_size=max_size)


def avoiders(
    *patterns: str | int, min_size: int = 0, max_size: int | None = None
) -> st.SearchStrategy[model.Permutation]:
    """Permutations that avoid all the patterns, as in `avoiders("231")`. They shrink towards a monotone one.

    Only with a single pattern of length 3 are the large examples uniform.
    """
    try:
        family = model.family("av" + "_".join(map(str, patterns)))
    except model.InputError as error:
        raise InvalidArgument(f"patterns={patterns!r} must be one or more permutations, such as '231'") from error
    return members(family, min_size=min_size, max_size=max_size)


def multisets(*, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[model.Multiset]:
    """Multisets of lengths, sized by their sum. They shrink towards all ones."""
    return dyck_paths(min_size=min_size, max_size=max_size).map(model.statistics.platforms)


def weakly_increasing_trees(
    labels: Iterable[int] | None = None, *, min_size: int = 0, max_size: int | None = None
) -> st.SearchStrategy[model.IncreasingTree]:
    """Weakly increasing binary trees on these labels, or on any multiset. They shrink towards equal labels."""
    if labels is not None:
        return members(model.increasing_trees_on(labels), min_size=min_size, max_size=max_size)

    def on(rises: model.Walk) -> st.SearchStrategy[model.IncreasingTree]:
        return weakly_increasing_trees(list(accumulate((step == "E" for step in rises.steps), initial=1))[1:])

    # A walk of n steps says where the n sorted labels go up.
    increasing_trees(min_size=min_size, max_size=max_size)  # checks the sizes
    return walks(min_size=min_size + 1, max_size=None if max_size is None else max_size + 1).flatmap(on)


st.register_type_strategy(model.Permutation, permutations())
st.register_type_strategy(model.BinaryTree, binary_trees())
st.register_type_strategy(model.PlaneTree, plane_trees())
st.register_type_strategy(model.DyckPath, dyck_paths())
st.register_type_strategy(model.MotzkinPath, motzkin_paths())
st.register_type_strategy(model.LaguerreHistory, laguerre_histories())
st.register_type_strategy(model.Walk, walks())
st.register_type_strategy(model.WalkPair, walk_pairs())
st.register_type_strategy(model.WalkTriple, walk_triples())
st.register_type_strategy(model.IncreasingTree, weakly_increasing_trees())
st.register_type_strategy(model.Multiset, multisets())
st.register_type_strategy(IntegerSequence, inversion_sequences() | ascent_sequences() | parking_functions())
st.register_type_strategy(SetPartition, set_partitions())
