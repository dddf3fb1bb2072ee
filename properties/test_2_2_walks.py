"""Section 2.2: Θ and Γ, onto pairs and triples of walks."""

from itertools import combinations

from schett.kit import Model, claim, erratum
from schett.model import BinaryTree, Permutation, Walk, WalkPair, WalkTriple, av231, baxter, binary_tree, perm, walk
from schett.model.bijections import greatest_letter_decomposition
from schett.properties.literal import perm_of, shifted, tree_of, where


def joined(left: WalkPair | None, right: WalkPair | None) -> WalkPair:
    """The walks of a tree, from those of its branches: `μ_L·N·μ_R·E` over `ν_L·N·E·ν_R`."""
    top, bottom = (left.top.steps + "N", left.bottom.steps + "N") if left else ("", "")
    return WalkPair(top + right.top.steps + "E", bottom + "E" + right.bottom.steps) if right else WalkPair(top, bottom)


@claim("Section 2.2", over=walk, title="The maps φ and V")
def test_steps_of_a_walk(m: Model, mu: Walk) -> None:
    """`HOR` and `VER` are the positions of the east and the north steps."""
    assert (m.HOR(mu), m.VER(mu)) == (where(mu.steps, "E"), where(mu.steps, "N"))


@claim("Section 2.2", over=av231, min_size=1, construction=True)
def test_construction_of_varphi(m: Model, p: Permutation) -> None:
    """With `π = (α, n, β)` cut at its greatest letter, `α` and `β` avoid 231, and `φ(π)` has the branches
    `φ(α)` and `φ(β)`.
    """
    before, n, after = greatest_letter_decomposition(p)
    assert list(p) == [*before, n, *(letter + before.size for letter in after)]
    assert m.varphi(p) == BinaryTree.join(m.varphi(before), m.varphi(after))


@claim("Section 2.2", over=binary_tree, min_size=1, construction=True)
def test_construction_of_v(m: Model, tree: BinaryTree) -> None:
    """On a tour of the tree, `μ` notes both kinds of edge going up; `ν` notes left edges going up, right
    ones going down.
    """
    assert m.V(tree) == joined(*(m.V(branch) if branch.size else None for branch in tree.branches()))


@claim("Section 2.2", construction=True)
def test_example_of_theta(m: Model) -> None:
    """Figure 4: `143295768` goes by `φ` and `V` to the walks `NEENNENE` and `NEENENEN`."""
    p, tree = perm_of("143295768"), tree_of("[[[.,.],[.,[.,.]]],[[[.,.],[.,.]],.]]")
    pair = WalkPair("NEENNENE", "NEENENEN")
    assert (m.varphi(p), m.V(tree), m.Theta(p)) == (tree, pair, pair)
    assert (m.HOR(pair.top), m.VER(pair.top)) == ({2, 3, 6, 8}, {1, 4, 5, 7})


@claim(
    "Theorem 2.4", over=av231, min_size=1, equation="2.3", title="Θ turns descents into steps", uses=("Section 2.2",)
)
def test_descents_become_steps(m: Model, p: Permutation) -> None:
    """With `Θ(π) = (μ, ν)`: `DES(π) = HOR(ν)` and `ASC(π⁻¹) = VER(μ)`."""
    mu, nu = m.Theta(p)
    assert m.DES(p) == m.HOR(nu)
    assert m.ASC(m.inverse(p)) == m.VER(mu)


@claim("Theorem 2.4", over=av231, min_size=1)
def test_descents_by_greatest_letter(m: Model, p: Permutation) -> None:
    """In the proof: `DES(π)` and `ASC(π⁻¹)` are those of `α` and `β`, shifted, and one more for each side not empty."""
    before, _, after = greatest_letter_decomposition(p)
    k = before.size
    assert m.DES(p) == m.DES(before) | ({k + 1} if after else set()) | shifted(m.DES(after), k + 1)
    later = shifted(m.ASC(m.inverse(after)), k)
    assert m.ASC(m.inverse(p)) == m.ASC(m.inverse(before)) | ({k} if before else set()) | later


@claim("Theorem 2.4", over=av231, min_size=1, construction=True)
def test_walks_by_greatest_letter(m: Model, p: Permutation) -> None:
    """In the proof: `Θ = V∘φ` has `μ = μ_L·N·μ_R·E` and `ν = ν_L·N·E·ν_R`, without the letters of an empty side."""
    before, _, after = greatest_letter_decomposition(p)
    assert m.Theta(p) == m.V(m.varphi(p)) == joined(*(m.Theta(side) if side else None for side in (before, after)))


def edges_on_the_way_back(tree: BinaryTree) -> str:
    """The word μ of a tour of the tree: N for N̄ on leaving a left edge, and E for Ē on leaving a right one."""
    left, right = tree.branches()
    return "".join(edges_on_the_way_back(side) + letter for side, letter in ((left, "N"), (right, "E")) if side.size)


@claim("Theorem 2.4", over=av231, min_size=1, max_size=150, construction=True)
def test_north_steps_of_the_top_walk(m: Model, p: Permutation) -> None:
    """In the proof: `VER(μ)`, which is `ASC(π⁻¹)`, is where the word `μ` of the tour of `φ(π)` has the letter `N̄`."""
    assert m.ASC(m.inverse(p)) == m.VER(m.Theta(p).top) == where(edges_on_the_way_back(m.varphi(p)), "N")


@erratum("Theorem 2.4", over=av231, min_size=1, grade="misprint", corrected=test_north_steps_of_the_top_walk)
def test_north_steps_as_printed(m: Model, p: Permutation) -> None:
    """In the proof: `VER(μ)` is where the word `μ` of the tour of `φ(π)` has the letter `Ē`."""
    assert m.VER(m.Theta(p).top) == where(edges_on_the_way_back(m.varphi(p)), "E")


@claim("Lemma 2.5", over=perm, max_size=40, title="231-avoiders are Baxter")
def test_definition_of_baxter_permutations(p: Permutation) -> None:
    """The family `baxter` holds the permutations with neither 2-41-3 nor 3-14-2."""
    quadruples = ((p[i], p[j], p[j + 1], p[k + 1]) for i, j, k in combinations(range(p.size - 1), 3))
    assert (p in baxter) == (not any(c < a < d < b or b < d < a < c for a, b, c, d in quadruples))


@claim("Lemma 2.5", over=av231)
def test_stack_sortable_permutations_are_baxter(p: Permutation) -> None:
    """Every 231-avoider is a Baxter permutation."""
    assert p in baxter


@claim("Definition 2.6", over=perm, title="Descent tops and bottoms")
def test_descent_tops_and_bottoms(m: Model, p: Permutation) -> None:
    """`DT` holds `πᵢ − 1`, and `DB` holds `πᵢ₊₁`, for each descent `i`; both lie in `1..n − 1`."""
    descents = [i for i in range(1, p.size) if p(i) > p(i + 1)]
    assert (m.DT(p), m.DB(p)) == ({p(i) - 1 for i in descents}, {p(i + 1) for i in descents})
    assert m.DT(p) | m.DB(p) <= set(range(1, p.size))


@claim("Definition 2.6")
def test_example_of_descent_tops(m: Model) -> None:
    """`143295768` has `DT = {2, 3, 6, 8}` and `DB = {2, 3, 5, 6}`."""
    p = perm_of("143295768")
    assert (m.DT(p), m.DB(p)) == ({2, 3, 6, 8}, {2, 3, 5, 6})


@claim("Theorem 2.7", over=baxter, min_size=1, title="Γ is a bijection", uses=("Definition 2.6",))
def test_walks_encode_descents(m: Model, p: Permutation) -> None:
    """From top to bottom, the walks of `Γ(π)` go east at `DT(π⁻¹)`, `DES(π)` and `DB(π⁻¹)`."""
    assert tuple(map(m.HOR, m.Gamma(p))) == (m.DT(m.inverse(p)), m.DES(p), m.DB(m.inverse(p)))


@claim("Lemma 2.8", over=av231, title="Descent bottoms of the inverse", uses=("Definition 2.6",))
def test_descent_bottoms_of_the_inverse(m: Model, p: Permutation) -> None:
    """On 231-avoiders, `DB(π⁻¹) = DES(π)`."""
    assert m.DB(m.inverse(p)) == m.DES(p)


@claim("Lemma 2.8", over=av231)
def test_inverse_has_as_many_descents(m: Model, p: Permutation) -> None:
    """In the proof: `i` is in `DB(π⁻¹)` when `πᵢ − 1` stands right of `πᵢ`, and `|DB(π⁻¹)| = des(π⁻¹) = des(π)`."""
    q = m.inverse(p)
    assert m.DB(q) == {i for i, letter in enumerate(p, 1) if letter - 1 in p[i:]}
    assert len(m.DB(q)) == m.des(q) == m.des(p)


def through_triples(m: Model, p: Permutation) -> Permutation:
    mu, nu = m.Theta(p)
    sigma: Permutation = m.Gamma_inv(WalkTriple(mu, nu, nu))
    return sigma


@claim(
    "Corollary 2.9",
    over=av231,
    min_size=1,
    title="Γ⁻¹∘Θ on 231-avoiders",
    uses=("Theorem 2.4", "Lemma 2.5", "Theorem 2.7", "Lemma 2.8"),
)
def test_descents_become_descent_tops(m: Model, p: Permutation) -> None:
    """`σ = Γ⁻¹(Θ(π))`, with the bottom walk doubled, has `(DES(σ), DT(σ⁻¹)) = (DES(π), DES(π⁻¹))`."""
    sigma = through_triples(m, p)
    assert (m.DES(sigma), m.DT(m.inverse(sigma))) == (m.DES(p), m.DES(m.inverse(p)))


@claim("Corollary 2.9", sizes=av231, min_size=1)
def test_gamma_and_theta_permute_the_231_avoiders(m: Model, n: int) -> None:
    """`Γ⁻¹∘Θ` is a bijection of the 231-avoiders with themselves."""
    avoiders = set(av231.members(n))
    assert {through_triples(m, p) for p in avoiders} == avoiders
