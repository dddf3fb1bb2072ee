"""Each routine of the textbook against its definition, taken word for word."""

from collections.abc import Sequence
from itertools import combinations, product

from schett.kit import Model, claim
from schett.model import DyckPath, Permutation, av123, av132, dyck, perm
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.set_partitions import SetPartition, set_partition
from schett.properties.literal import where

OF_PERMUTATIONS, OF_PATHS, OF_SEQUENCES = (f"Definitions: {of}" for of in ("permutations", "Dyck paths", "sequences"))


def _ascents(word: Sequence[int]) -> int:
    return len([i for i in range(len(word) - 1) if word[i] < word[i + 1]])


def _stack_sorted(word: tuple[int, ...]) -> tuple[int, ...]:
    if not word:
        return ()
    top = word.index(max(word))
    return (*_stack_sorted(word[:top]), *_stack_sorted(word[top + 1 :]), word[top])


def _parks(wishes: Sequence[int]) -> bool:
    free = set(range(1, len(wishes) + 1))
    for wish in wishes:
        free.discard(min((space for space in free if space >= wish > 0), default=0))
    return not free


def _row_lengths(path: DyckPath) -> list[int]:
    """The whole squares between each east step and the diagonal."""
    return [path.steps[: i - 1].count("E") - path.steps[:i].count("N") for i in sorted(where(path.steps, "E"))]


@claim(OF_PERMUTATIONS, over=perm, max_size=100, title="Statistics and maps of permutations")
def test_ascents_peaks_and_records(m: Model, p: Permutation) -> None:
    """`asc`, `pk` and `val` compare a letter with its neighbours, and a record with all the letters on one side."""
    interior = range(2, p.size)
    assert m.asc(p) == _ascents(p.values)
    assert m.pk(p) == len([i for i in interior if p(i) > max(p(i - 1), p(i + 1))])
    assert m.val(p) == len([i for i in interior if p(i) < min(p(i - 1), p(i + 1))])
    assert m.lrmax(p) == len([i for i in range(p.size) if p[i] == max(p[: i + 1])])
    assert m.lrmin(p) == len([i for i in range(p.size) if p[i] == min(p[: i + 1])])
    assert m.rlmax(p) == len([i for i in range(p.size) if p[i] == max(p[i:])])
    assert m.rlmin(p) == len([i for i in range(p.size) if p[i] == min(p[i:])])


@claim(OF_PERMUTATIONS, over=perm, max_size=100)
def test_denert_pairs_and_depth(m: Model, p: Permutation) -> None:
    """`den` counts the pairs `i < j` with `πⱼ < πᵢ ≤ j`, `πᵢ ≤ j < πⱼ` or `j < πⱼ < πᵢ`; `depth` sums `πᵢ − i > 0`."""
    pairs = [(a, b, j) for j, b in enumerate(p, 1) for a in p[: j - 1]]
    assert m.den(p) == len([j for a, b, j in pairs if b < a <= j or a <= j < b or j < b < a])
    assert m.depth(p) == sum(max(value - i, 0) for i, value in enumerate(p, 1))


@claim(OF_PERMUTATIONS, over=perm, max_size=400)
def test_foata_turns_each_piece(m: Model, p: Permutation) -> None:
    """Before `foata` appends `x`, it cuts after each letter on the last one's side of `x`, and turns each piece."""
    image: list[int] = []
    for x in p:
        cuts = [i + 1 for i, letter in enumerate(image) if (letter < x) == (image[-1] < x)]
        pieces = [image[start:stop] for start, stop in zip([0, *cuts], cuts, strict=False)]
        image = [*(letter for piece in pieces for letter in (piece[-1], *piece[:-1])), x]
    assert m.foata(p) == Permutation(image)


@claim(OF_PERMUTATIONS, over=perm, max_size=100)
def test_fundamental_erases_the_brackets(m: Model, p: Permutation) -> None:
    """`fundamental` writes each cycle from its greatest letter, with these in rising order."""
    orbits = [[start] for start in range(1, p.size + 1)]
    for orbit in orbits:
        while p(orbit[-1]) != orbit[0]:
            orbit.append(p(orbit[-1]))
    assert m.fundamental(p) == Permutation(letter for orbit in orbits if orbit[0] == max(orbit) for letter in orbit)


@claim(OF_PERMUTATIONS, over=perm, max_size=100)
def test_stack_sort_and_invcode(m: Model, p: Permutation) -> None:
    """`stack_sort` is `s(LnR) = s(L)s(R)n`, and entry `i` of `invcode` counts the larger letters left of `πᵢ`."""
    assert m.stack_sort(p) == Permutation(_stack_sorted(p.values))
    assert m.invcode(p) == IntegerSequence(sum(left > letter for left in p[:i]) for i, letter in enumerate(p))


@claim(OF_PERMUTATIONS, over=av123, max_size=60)
def test_simion_schmidt_fills_in_from_below(m: Model, p: Permutation) -> None:
    """`simion_schmidt` keeps each new minimum, and elsewhere writes the least unused letter above the minimum."""
    image: list[int] = []
    for i, letter in enumerate(p):
        least = min(p[: i + 1])
        image.append(letter if letter == least else min(set(range(least, p.size + 1)).difference(image)))
    assert m.simion_schmidt(p) == Permutation(image)
    assert Permutation(image) in av132


@claim(OF_PATHS, over=dyck, max_size=100, title="Statistics and maps of Dyck paths")
def test_statistics_of_a_path(m: Model, path: DyckPath) -> None:
    """With `aᵢ` squares at east step `i`: `area` is `Σ aᵢ`, `dinv` counts `i < j` with `aᵢ − aⱼ ∈ {0, 1}`,
    `height` is the greatest `aᵢ + 1`, and `returns` counts `aᵢ = 0`."""
    rows = _row_lengths(path)
    assert m.area(path) == sum(rows)
    assert m.dinv(path) == len([a for a, b in combinations(rows, 2) if a - b in (0, 1)])
    assert m.height(path) == max(rows, default=-1) + 1
    assert m.returns(path) == rows.count(0)


@claim(OF_PATHS, over=dyck, max_size=100)
def test_the_ball_bounces_back(m: Model, path: DyckPath) -> None:
    """From `(j, j)` the ball falls to where east step `j` ends, and turns to the diagonal. `bounce` sums its stops."""
    easts, stops = sorted(where(path.steps, "E")), [path.size]
    while stops[-1] > 0:
        stops.append(path.steps[: easts[stops[-1] - 1]].count("N"))
    assert m.bounce(path) == sum(stops[1:])


@claim(OF_PATHS, over=dyck, max_size=100)
def test_zeta_sweeps_the_levels(m: Model, path: DyckPath) -> None:
    """For each `k` from the top down to −1, `zeta` reads the `aᵢ` backwards, with E for `k` and N for `k + 1`."""
    backwards = _row_lengths(path)[::-1]
    sweeps = ["EN"[a - k] for k in range(path.size, -2, -1) for a in backwards if a - k in (0, 1)]
    assert m.zeta(path) == DyckPath("".join(sweeps))


@claim(OF_SEQUENCES, over=parking_function, title="Sequences, set partitions and the families")
def test_ascents_and_descents_are_strict(m: Model, e: IntegerSequence) -> None:
    """`asc` counts the places where a sequence rises, and `des` those where it falls. A tie is neither."""
    assert (m.asc(e), m.des(e)) == (_ascents(e.values), _ascents(e[::-1]))


@claim(OF_SEQUENCES, over=set_partition)
def test_blocks_have_one_least_element_each(m: Model, s: SetPartition) -> None:
    """`blocks` counts the elements that share a block with no smaller one."""
    assert m.blocks(s) == len({min(block) for block in s for _ in block})


@claim(OF_SEQUENCES, sizes=perm, max_size=5)
def test_families_of_sequences(n: int) -> None:
    """An inversion sequence has `eᵢ < i`; an ascent sequence starts at 0, and each entry is at most 1 more than the
    ascents before it; under a parking function, each car finds a space at or after its wish."""
    everything = list(map(IntegerSequence, product(range(n + 2), repeat=n)))
    for family, holds in (
        (inversion_sequence, lambda e: all(e[i] < i + 1 for i in range(n))),
        (ascent_sequence, lambda e: all(e[i] <= (1 + _ascents(e[:i]) if i else 0) for i in range(n))),
        (parking_function, lambda e: _parks(e.values)),
    ):
        assert list(filter(holds, everything)) == list(family.members(n)) == [e for e in everything if e in family]


@claim(OF_PERMUTATIONS, sizes=perm)
def test_families_of_permutations(n: int) -> None:
    """An involution has `π(πᵢ) = i` at every position, and a derangement has `πᵢ ≠ i`."""
    everything, positions = list(perm.members(n)), range(1, n + 1)
    for family, holds in (
        (involution, lambda p: all(p(p(i)) == i for i in positions)),
        (derangement, lambda p: all(p(i) != i for i in positions)),
    ):
        assert list(filter(holds, everything)) == list(family.members(n)) == [p for p in everything if p in family]
