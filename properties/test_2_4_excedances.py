"""Section 2.4: Φ, through Motzkin paths."""

from schett.kit import Model, claim
from schett.model import MotzkinPath, Permutation, WalkPair, av231, av321, motzkin, perm
from schett.model.series import coefficient
from schett.model.series.rings import from_counts
from schett.properties.literal import most_apart, perm_of, shifted


def values_and_positions(p: Permutation) -> tuple[list[int], list[int]]:
    """The paper's vectors val and pos."""
    place = {letter: i for i, letter in enumerate(p, 1)}
    return [int(i > place[i]) for i in range(1, p.size + 1)], [int(p(i) > i) for i in range(1, p.size + 1)]


@claim("Section 2.4", over=perm, title="The maps ϕ and ς")
def test_weak_excedances(m: Model, p: Permutation) -> None:
    """A weak excedance is an `i ≥ 2` with `πᵢ ≥ i`. `WEXC` lowers each by 1, and `mnw` is the most with no
    two adjacent.
    """
    weak = {i for i in range(2, p.size + 1) if p(i) >= i}
    assert (m.WEXC(p), m.mnw(p)) == (shifted(weak, -1), most_apart(weak))


@claim("Section 2.4")
def test_example_of_excedances(m: Model) -> None:
    """`134275968` has `EXC(π) = {2, 3, 5, 7}`, `WEXC(π⁻¹) = {1, 4, 5, 7}` and `mnw(π⁻¹) = 3`."""
    p = perm_of("134275968")
    assert (m.EXC(p), m.WEXC(m.inverse(p)), m.mnw(m.inverse(p))) == ({2, 3, 5, 7}, {1, 4, 5, 7}, 3)
    assert values_and_positions(p) == ([0, 0, 1, 1, 0, 0, 1, 0, 1], [0, 1, 1, 0, 1, 0, 1, 0, 0])


@claim("Section 2.4", over=av321, min_size=1, construction=True)
def test_construction_of_phi(m: Model, p: Permutation) -> None:
    """Step `i` of `ϕ(π)` is `U`, `T`, `D` or `H` as `(vᵢ₊₁, pᵢ)` is `(0, 1)`, `(1, 1)`, `(1, 0)` or
    `(0, 0)`; and `Φ = ς∘ϕ`.
    """
    val, pos = values_and_positions(p)
    step = {(0, 1): "U", (1, 1): "T", (1, 0): "D", (0, 0): "H"}
    assert m.phi(p) == MotzkinPath("".join(step[val[i + 1], pos[i]] for i in range(p.size - 1)))
    assert m.Phi(p) == m.varsigma(m.phi(p))


@claim("Section 2.4", over=motzkin, construction=True)
def test_construction_of_varsigma(m: Model, path: MotzkinPath) -> None:
    """Under `ς`, the top walk goes north at `U` and `H`, and the bottom walk at `D` and `H`."""
    top, bottom = (path.steps.translate(str.maketrans("UDHT", steps)) for steps in ("NENE", "ENNE"))
    assert m.varsigma(path) == WalkPair(top, bottom)


@claim("Section 2.4", construction=True)
def test_example_of_phi(m: Model) -> None:
    """Figure 6: `134275968` goes by `ϕ` to `HTTHUDUD`, and by `ς` to the walks of Figure 4."""
    p, path, pair = perm_of("134275968"), MotzkinPath("HTTHUDUD"), WalkPair("NEENNENE", "NEENENEN")
    assert (m.phi(p), m.varsigma(path), m.Phi(p)) == (path, pair, pair)


@claim(
    "Theorem 2.13",
    over=av321,
    min_size=1,
    equation="2.6",
    title="Φ turns excedances into steps",
    uses=("Section 2.4", "Theorem 2.4", "Theorem 1.3"),
)
def test_excedances_become_steps(m: Model, p: Permutation) -> None:
    """With `Φ(π) = (μ, ν)`: `EXC(π) = HOR(ν)` and `WEXC(π⁻¹) = VER(μ)`."""
    mu, nu = m.Phi(p)
    assert m.EXC(p) == m.HOR(nu)
    assert m.WEXC(m.inverse(p)) == m.VER(mu)


@claim("Theorem 2.13", over=av231, min_size=1)
def test_descents_become_excedances(m: Model, p: Permutation) -> None:
    """`σ = Φ⁻¹(Θ(π))` avoids 321, and has `(EXC(σ), WEXC(σ⁻¹)) = (DES(π), ASC(π⁻¹))`."""
    sigma = m.Phi_inv(m.Theta(p))
    assert sigma in av321
    assert (m.EXC(sigma), m.WEXC(m.inverse(sigma))) == (m.DES(p), m.ASC(m.inverse(p)))


@claim("Theorem 2.13", sizes=av321, sweep=True)
def test_descents_and_excedances_are_equidistributed(m: Model, n: int) -> None:
    """`(mnd(π), mna(π⁻¹))` on 231-avoiders is distributed as `(mne(π), mnw(π⁻¹))` on 321-avoiders."""
    assert m.distribution(av231, n, "mnd", "mna∘inverse") == m.distribution(av321, n, "mne", "mnw∘inverse")


@claim("Theorem 2.13", sizes=av321, sweep=True)
def test_catalan_schett_polynomials_count_321_avoiders(m: Model, n: int) -> None:
    """`Cₙ(x, y)` counts the 321-avoiders by `(n − 2 mne(π), n − 2 mnw(π⁻¹))`."""
    joint = m.distribution(av321, n, "mne", "mnw∘inverse")
    assert coefficient("C", n) == from_counts({(n - 2 * i, n - 2 * j): count for (i, j), count in joint.items()})
