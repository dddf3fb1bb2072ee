"""The q,t-Catalan numbers, height and returns."""

from math import comb

from schett.kit import Model, claim, laws
from schett.model import DyckPath, dyck
from schett.model.textbook.dyck_paths import zeta
from schett.properties.classics.formulas import polynomial, q, q_factorial, swapped, with_coefficients


@claim("Carlitz–Riordan", sizes=dyck, title="The distribution of area")
def test_area_splits_at_the_first_return(m: Model, n: int) -> None:
    """The distribution `Cₙ` of `area` has `C₀ = 1` and `Cₙ₊₁ = Σ qᵏ Cₖ Cₙ₋ₖ`."""
    areas = [q**0]
    for size in range(n):
        areas.append(sum((q**k * areas[k] * areas[size - k] for k in range(size + 1)), 0 * q))
    assert polynomial(m, dyck, n, "area") == areas[n]


@claim("Haglund", over=dyck, title="The zeta map")
def test_zeta_carries_dinv_and_area(m: Model, path: DyckPath) -> None:
    """`area(zeta(D)) = dinv(D)` and `bounce(zeta(D)) = area(D)`."""
    image = m.zeta(path)
    assert (m.area(image), m.bounce(image)) == (m.dinv(path), m.area(path))


@claim("Garsia–Haglund", sizes=dyck, title="The q,t-Catalan numbers")
def test_area_and_bounce_are_symmetric(m: Model, n: int) -> None:
    """`(area, bounce)` is distributed as `(bounce, area)`."""
    joint = m.distribution(dyck, n, "area", "bounce")
    assert joint == swapped(joint)


@claim("Garsia–Haiman", sizes=dyck, title="The q,t-Catalan numbers at t = 1/q")
def test_the_specialisation_at_one_over_q(m: Model, n: int) -> None:
    """`C(n, 2) + dinv − area` has the distribution `[2n]!/([n]![n + 1]!)`, in q-factorials."""
    joint = m.distribution(dyck, n, "dinv", "area")
    total = sum(count * q ** max(comb(n, 2) + dinv - area, 0) for (dinv, area), count in joint.items())
    assert total * q_factorial(n) * q_factorial(n + 1) == q_factorial(2 * n)


@claim("de Bruijn–Knuth–Rice", sizes=dyck, title="The distribution of height")
def test_paths_of_bounded_height(m: Model, n: int) -> None:
    """The paths of height at most `h` number `Σ (C(2n, i) − C(2n, i − 1))`, over `i ≡ n` modulo `h + 2`."""
    heights = m.distribution(dyck, n, "height")
    for h in range(n + 1):
        reflections = [comb(2 * n, i) - (i and comb(2 * n, i - 1)) for i in range(n % (h + 2), 2 * n + 2, h + 2)]
        assert sum(heights[k,] for k in range(h + 1)) == sum(reflections)


@claim("Ballot numbers", sizes=dyck, min_size=1, title="The distribution of returns")
def test_returns_give_the_ballot_numbers(m: Model, n: int) -> None:
    """The paths with `k` returns number `k·C(2n − k, n)/(2n − k)`."""
    ballots = with_coefficients(lambda k: k * comb(2 * n - k, n) // (2 * n - k), range(n + 1))
    assert polynomial(m, dyck, n, "returns") == ballots


test_laws = laws(zeta)
