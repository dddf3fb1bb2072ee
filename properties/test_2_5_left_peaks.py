"""Section 2.5: Ψ, through Laguerre histories."""

from collections.abc import Callable, Iterable
from math import inf

from schett.kit import Model, claim
from schett.model import LaguerreHistory, Permutation, av231, av312, av321, laguerre, perm
from schett.properties.literal import greatest_weight, left_peak_positions, perm_of, where


def refilled(p: Permutation, choose: Callable[[Iterable[int]], int]) -> Permutation:
    letters: list[int] = []
    for letter in p:
        record = max(letters, default=0)
        letters.append(letter if letter > record else choose(set(range(1, record)) - set(letters)))
    return Permutation(letters)


def slot_words(history: LaguerreHistory) -> list[list[int]]:
    """The stages of the inverse algorithm, with 0 for an open slot."""
    words = [[0]]
    for i, (step, weight) in enumerate(zip(history.path.steps, history.weights, strict=True), 1):
        slot = [place for place, letter in enumerate(words[-1]) if letter == 0][weight]
        filling = {"U": [0, i, 0], "H": [i, 0], "D": [i], "T": [0, i]}[step]
        words.append(words[-1][:slot] + filling + words[-1][slot + 1 :])
    return words


def spelled(history: LaguerreHistory) -> str:
    return " ".join("".join(map(str, word)).replace("0", "◇") for word in slot_words(history))


@claim("Section 2.5", over=av321, max_size=300, construction=True, title="The maps η, Ψ_FZ and ψ_FZ")
def test_construction_of_eta(m: Model, p: Permutation) -> None:
    """`η` refills all but the left-to-right maxima with the greatest free letter below the maximum; `η⁻¹`,
    with the least.
    """
    sigma = refilled(p, max)
    assert (m.eta(p), m.eta_inv(sigma)) == (sigma, refilled(sigma, min))


@claim("Section 2.5", construction=True)
def test_example_of_eta(m: Model) -> None:
    """Figure 7: `η` on a 321-avoider of size 13."""
    assert m.eta(perm_of("4 1 2 7 3 9 5 6 8 12 13 10 11")) == perm_of("4 3 2 7 6 9 8 5 1 12 13 11 10")


@claim("Lemma 2.14", over=av321, title="η keeps left peaks in place", uses=("Section 2.5",))
def test_eta_keeps_left_peaks(m: Model, p: Permutation) -> None:
    """`η` keeps the values and the positions of the left peaks."""
    sigma = m.eta(p)
    assert m.LPK(sigma) == m.LPK(p)
    assert left_peak_positions(sigma) == left_peak_positions(p)


@claim("Section 2.5", over=perm, max_size=150)
def test_vincular_counts(m: Model, p: Permutation) -> None:
    """For each value, `v31_2` counts the descents before it that lie across it, and `v2_31` those after it."""
    descents = [k for k in range(1, p.size) if p(k) > p(k + 1)]
    by_value = sorted(range(1, p.size + 1), key=p)
    across = [(j, [k for k in descents if p(k) > p(j) > p(k + 1)]) for j in by_value]
    assert m.v31_2(p) == tuple(sum(k < j for k in found) for j, found in across)
    assert m.v2_31(p) == tuple(sum(k > j for k in found) for j, found in across)


@claim("Section 2.5", over=perm, construction=True)
def test_construction_of_foata_zeilberger(m: Model, p: Permutation) -> None:
    """In `Ψ_FZ(π)`, a valley is `U`, a peak `D`, a double ascent `H` and a double descent `T`; weights count 31-2."""
    word, steps = [0, *p, inf], {}
    for a, b, c in zip(word, word[1:], word[2:], strict=False):
        steps[b] = "U" if a > b < c else "D" if a < b > c else "H" if a < b < c else "T"
    assert m.Psi_FZ(p) == LaguerreHistory("".join(steps[i] for i in sorted(steps)), m.v31_2(p))


@claim("Section 2.5", over=laguerre, max_size=300, construction=True)
def test_construction_of_its_inverse(m: Model, history: LaguerreHistory) -> None:
    """`Ψ_FZ⁻¹` puts each `i` in the open slot that its weight picks, with new slots as its step says."""
    assert m.Psi_FZ_inv(history) == Permutation(slot_words(history)[-1][:-1])


@claim("Section 2.5", construction=True)
def test_example_of_foata_zeilberger(m: Model) -> None:
    """`Ψ_FZ(524139768) = (UUHDDUTHD, 002100010)`, and the inverse passes through the stages shown."""
    p, history = perm_of("524139768"), LaguerreHistory("UUHDDUTHD", [0, 0, 2, 1, 0, 0, 0, 1, 0])
    assert (m.Psi_FZ(p), m.Psi_FZ_inv(history)) == (history, p)
    assert spelled(history) == "◇ ◇1◇ ◇2◇1◇ ◇2◇13◇ ◇2413◇ 52413◇ 52413◇6◇ 52413◇76◇ 52413◇768◇ 524139768◇"


@claim("Lemma 2.15", over=laguerre, title="Vincular patterns and heights", uses=("Section 2.5",))
def test_vincular_counts_sum_to_the_height(m: Model, history: LaguerreHistory) -> None:
    """In `Ψ_FZ⁻¹(M, w)`, the counts of 31-2 and 2-31 at `i` sum to the height of step `i`, less 1 at `D` and `T`."""
    p, steps = m.Psi_FZ_inv(history), history.path.steps
    sums = [a + b for a, b in zip(m.v31_2(p), m.v2_31(p), strict=True)]
    assert sums == [greatest_weight(steps, i) for i in range(1, history.size + 1)]


@claim("Section 2.5", over=perm)
def test_avoidance_by_vincular_counts(m: Model, p: Permutation) -> None:
    """`π` avoids 231 exactly when it has no 2-31, and avoids 312 exactly when it has no 31-2."""
    assert (p in av231) == (not any(m.v2_31(p)))
    assert (p in av312) == (not any(m.v31_2(p)))


@claim("Section 2.5", over=av312, max_size=300, construction=True)
def test_construction_of_raising_weights(m: Model, p: Permutation) -> None:
    """A 312-avoider's history has all weights 0, and `ψ_FZ` makes each as great as it can be."""
    history = m.Psi_FZ(p)
    greatest = [greatest_weight(history.path.steps, i) for i in range(1, p.size + 1)]
    assert history.weights == (0,) * p.size
    assert m.psi_FZ(p) == m.Psi_FZ_inv(LaguerreHistory(history.path, greatest))


@claim("Section 2.5", construction=True)
def test_example_of_raising_weights(m: Model) -> None:
    """`ψ_FZ(432768951) = 951432768`, by way of the path `UUTDTUDHD`."""
    p, raised = perm_of("432768951"), LaguerreHistory("UUTDTUDHD", [0, 1, 1, 1, 0, 1, 1, 1, 0])
    assert m.Psi_FZ(p) == LaguerreHistory(raised.path, [0] * 9)
    assert m.psi_FZ(p) == m.Psi_FZ_inv(raised) == perm_of("951432768")
    assert spelled(raised) == "◇ ◇1◇ ◇1◇2◇ ◇1◇32◇ ◇1432◇ ◇51432◇ ◇51432◇6◇ ◇5143276◇ ◇51432768◇ 951432768◇"


@claim("Lemma 2.16", over=av312, title="ψ_FZ keeps left peaks", uses=("Lemma 2.15",))
def test_raising_weights_keeps_left_peaks(m: Model, p: Permutation) -> None:
    """`LPK(ψ_FZ(π)) = LPK(π)`."""
    assert m.LPK(m.psi_FZ(p)) == m.LPK(p)


@claim("Lemma 2.16", over=perm)
def test_left_peaks_are_down_steps(m: Model, p: Permutation) -> None:
    """In the proof: `LPK(π)` is where the path of `Ψ_FZ(π)` steps down."""
    assert m.LPK(p) == where(m.Psi_FZ(p).path.steps, "D")


@claim("Theorem 1.5", over=av321, construction=True)
def test_construction_of_the_composite(m: Model, p: Permutation) -> None:
    """`Ψ = ψ_FZ∘η`."""
    assert m.Psi(p) == m.psi_FZ(m.eta(p))
