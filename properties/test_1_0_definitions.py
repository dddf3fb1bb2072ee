"""Section 1: the statistics, against their definitions and the paper's examples."""

from itertools import combinations, pairwise

from schett.kit import Model, claim
from schett.model import BinaryTree, Multiset, Permutation, PlaneTree, binary_tree, perm, plane_tree, read
from schett.properties import literal
from schett.properties.literal import even, gaps, most_apart, odd, perm_of, tree_of


@claim("Section 1", over=perm, title="Runs, peaks, chains and marks")
def test_runs_lie_between_ascents_or_descents(m: Model, p: Permutation) -> None:
    """The ascents cut `π` into its descending runs `DR`, and the descents cut it into its ascending runs `AR`."""
    ascents = {i for i in range(1, p.size) if p(i) < p(i + 1)}
    descents = set(range(1, p.size)) - ascents
    assert (m.ASC(p), m.DES(p), m.des(p)) == (ascents, descents, len(descents))
    assert (m.DR(p), m.AR(p)) == (gaps(ascents, p.size), gaps(descents, p.size))
    assert (m.idr(p), m.iar(p)) == (min(ascents, default=p.size), min(descents, default=p.size))


@claim("Section 1", over=perm)
def test_runs_by_parity(m: Model, p: Permutation) -> None:
    """`odr`, `edr`, `oar` and `ear` count the odd and even lengths in `DR` and `AR`."""
    assert (m.odr(p), m.edr(p)) == (odd(m.DR(p)), even(m.DR(p)))
    assert (m.oar(p), m.ear(p)) == (odd(m.AR(p)), even(m.AR(p)))


@claim("Section 1")
def test_example_of_runs(m: Model) -> None:
    """`318972456` has descending runs `3, 2, 1, 1, 1, 1` and ascending runs `4, 3, 1, 1`."""
    p = perm_of("318972456")
    assert (m.ASC(p), m.DR(p)) == ({2, 3, 6, 7, 8}, Multiset([3, 2, 1, 1, 1, 1]))
    assert (m.DES(p), m.AR(p)) == ({1, 4, 5}, Multiset([4, 3, 1, 1]))
    assert (m.odr(p), m.edr(p), m.oar(p), m.ear(p)) == (5, 1, 3, 1)


@claim("Section 1", over=perm)
def test_peaks_by_parity(m: Model, p: Permutation) -> None:
    """`lpk_o` and `lpk_e` count the left peaks by the parity of their values; `pk_o` and `pk_e` omit position 1."""
    peaks = {p(i) for i in literal.left_peak_positions(p)}
    inner = peaks - set(p[:1])
    assert (m.LPK(p), m.lpk_o(p), m.lpk_e(p)) == (peaks, odd(peaks), even(peaks))
    assert (m.pk_o(p), m.pk_e(p)) == (odd(inner), even(inner))


@claim("Section 1")
def test_example_of_left_peaks(m: Model) -> None:
    """`3271654` has the left peaks 3, 6 and 7."""
    p = perm_of("3271654")
    assert (m.LPK(p), m.lpk_o(p), m.lpk_e(p)) == ({3, 6, 7}, 2, 1)


@claim("Section 1", over=perm)
def test_nonoverlapping_descents_halve_the_runs(m: Model, p: Permutation) -> None:
    """The most descents with no letter shared is the sum of `⌊k/2⌋` over `DR`; likewise for ascents and `AR`."""
    assert m.mnd(p) == most_apart(m.DES(p)) == sum(k // 2 for k in m.DR(p))
    assert m.mna(p) == most_apart(m.ASC(p)) == sum(k // 2 for k in m.AR(p))


@claim("Equation (1.2)", over=perm, title="Non-overlapping descents from odd runs")
def test_nonoverlapping_descents_from_odd_runs(m: Model, p: Permutation) -> None:
    """`mnd(π) = (n − odr(π))/2` and `mna(π) = (n − oar(π))/2`."""
    assert 2 * m.mnd(p) == p.size - m.odr(p)
    assert 2 * m.mna(p) == p.size - m.oar(p)


@claim("Section 1", over=binary_tree, max_size=300)
def test_chains_are_maximal_paths(m: Model, tree: BinaryTree) -> None:
    """`LC` and `RC` hold the orders of the maximal paths of left and of right edges; the arms are the root's."""
    left, right = literal.chain_orders(tree, 0), literal.chain_orders(tree, 1)
    assert (m.LC(tree), m.larm(tree)) == (Multiset(left), left[0] if left else 0)
    assert (m.RC(tree), m.rarm(tree)) == (Multiset(right), right[0] if right else 0)


@claim("Section 1", over=binary_tree)
def test_chain_pairs_from_odd_chains(m: Model, tree: BinaryTree) -> None:
    """`X(T)`, the sum of `⌊k/2⌋` over `LC(T)`, is `(n − olc(T))/2`; likewise `Y(T)` with `RC(T)` and `orc(T)`."""
    assert 2 * m.X(tree) == 2 * sum(k // 2 for k in m.LC(tree)) == tree.size - m.olc(tree)
    assert 2 * m.Y(tree) == 2 * sum(k // 2 for k in m.RC(tree)) == tree.size - m.orc(tree)


@claim("Section 1")
def test_example_of_chains(m: Model) -> None:
    """The tree of Figure 4 has right chains of orders `3, 2, 2, 1, 1`, with `X = 2` and `Y = 3`."""
    tree = tree_of("[[[.,.],[.,[.,.]]],[[[.,.],[.,.]],.]]")
    assert (m.RC(tree), m.X(tree), m.Y(tree)) == (Multiset([3, 2, 2, 1, 1]), 2, 3)


@claim("Section 1", over=plane_tree, max_size=300)
def test_marked_nodes_have_a_leaf_child(m: Model, tree: PlaneTree) -> None:
    """`mark(T)` counts the nodes, the root excepted, that have a leaf among their children."""
    below_root, marked = tree.subtrees(), 0
    for node in below_root:
        children = node.subtrees() if node.size else []
        below_root += children
        marked += any(child.size == 0 for child in children)
    assert m.mark(tree) == marked


@claim("Section 1")
def test_example_of_marked_nodes(m: Model) -> None:
    """The plane tree of Figure 1 has four marked nodes."""
    assert m.mark(read(PlaneTree, "[[[[]]],[[[],[],[]],[]],[],[[]]]")) == 4


@claim("Classics", over=perm, max_size=150, title="Statistics and symmetries that the paper takes as known")
def test_counting_statistics(m: Model, p: Permutation) -> None:
    """`inv`, `maj`, `fix` and `exc` count inversions, sum the descents, and count fixed points and excedances."""
    assert m.inv(p) == len([(a, b) for a, b in combinations(p, 2) if a > b])
    assert m.maj(p) == sum(i for i, (a, b) in enumerate(pairwise(p), 1) if a > b)
    assert m.fix(p) == len([i for i in p if p(i) == i])
    assert m.exc(p) == len([i for i in p if p(i) > i])


@claim("Classics", over=perm, max_size=150)
def test_cycles_and_monotone_subsequences(m: Model, p: Permutation) -> None:
    """`cycles` counts the orbits; `lis` and `lds` are the lengths of longest monotone subsequences."""
    least_of_orbit, rising, falling = {i: i for i in p}, dict[int, int](), dict[int, int]()
    for letter in p:
        least_of_orbit = {i: min(i, least_of_orbit[p(i)]) for i in p}
        rising[letter] = 1 + max((k for before, k in rising.items() if before < letter), default=0)
        falling[letter] = 1 + max((k for before, k in falling.items() if before > letter), default=0)
    assert m.cycles(p) == len(set(least_of_orbit.values()))
    assert (m.lis(p), m.lds(p)) == (max(rising.values(), default=0), max(falling.values(), default=0))


@claim("Classics", over=perm)
def test_symmetries(m: Model, p: Permutation) -> None:
    """The inverse undoes `π`, the reverse reads it backwards, and the complement turns each letter `i` into
    `n + 1 − i`.
    """
    positions = range(1, p.size + 1)
    assert list(map(p, m.inverse(p))) == list(positions)
    assert list(m.reverse(p)) == [p(p.size + 1 - i) for i in positions]
    assert list(m.complement(p)) == [p.size + 1 - p(i) for i in positions]
