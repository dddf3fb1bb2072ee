"""The algebraic equations at every order, by elimination from the paper's systems."""

from functools import cache

from schett.kit import claim
from schett.model.notation.equations import parse
from schett.model.series import X, systems
from schett.model.series.proofs import follows, minimal_polynomial, restates
from schett.model.series.rings import Polynomial, lowest
from schett.model.series.systems import System
from schett.properties.cases import PRINTED_EO, TERMS
from schett.properties.equations import corrected, printed

RUNS = ("Lemma 3.1", "Lemma 3.3", "Lemma 3.4", "Equation (3.5)")
PEAKS = ("Lemma 3.5",)
# System (3.6). A name in lower case is the series with x and y exchanged.
RIGHT_SIDES = {
    "LE": "tx O (1 + LE) + t lo + ty E lo",
    "LO": "tx O LO + t (1 + le) + ty E (1 + le)",
    "E": "t O (1 + LE) + t (1 + E) lo",
    "O": "t O LO + t (1 + E) (1 + le)",
}


@cache
def eliminated(system: System, name: str) -> Polynomial:
    return minimal_polynomial(system, name)


def has_the_same_solution(system: System, right_sides: dict[str, str], *more: str) -> bool:
    """The system's solution satisfies these equations, and no other does: each right side has a factor t."""
    names = (*right_sides, *more)
    contracts = all(
        lowest(above) > lowest(below) == 0 for above, below in (parse(side, *names) for side in right_sides.values())
    )
    equations = (parse(f"{name} = {side}", *names).numerator for name, side in right_sides.items())
    return contracts and all(restates(system, equation) for equation in equations)


@claim("Theorem 1.6", standing="proved", premises=RUNS)
def test_solved_system_for_g_is_the_papers() -> None:
    """The system from which `G` is computed and eliminated has the one solution of (3.2), (3.3) as corrected, (3.4)
    and (3.5).
    """
    sides = {ends: " + ".join(terms.values()) for ends, terms in TERMS.items()}
    assert has_the_same_solution(systems.runs_system, sides, "OE")
    assert not has_the_same_solution(systems.runs_system, sides | {"EO": " + ".join(PRINTED_EO.values())}, "OE")
    for equation in ("EO = OE", "G = EE + 2 EO + OO"):
        assert restates(systems.runs_system, parse(equation, "G", "EE", "EO", "OE", "OO").numerator)


@claim("Theorem 1.6", standing="proved", premises=PEAKS)
def test_solved_system_for_m_is_the_papers() -> None:
    """The system from which `M` is computed and eliminated has the one solution of (3.6) and its mirror image."""
    mirror = str.maketrans("xyLEOleo", "yxleoLEO")
    mirrored = {name.translate(mirror): side.translate(mirror) for name, side in RIGHT_SIDES.items()}
    assert has_the_same_solution(systems.peaks_system, RIGHT_SIDES | mirrored)
    assert restates(systems.peaks_system, parse("M = LE + LO", "M", "LE", "LO").numerator)


@claim("Equation (1.1)", standing="proved", premises=RUNS)
def test_descent_series_at_every_order() -> None:
    """`A = G(t, x, x)/x`, which counts descents, satisfies the corrected (1.1), and `G(t, x, x)` the printed one."""
    for_descents = parse("(t^2 x - t^2 + t)A^2 + (2t^2 x - 2t^2 + 2t - 1)A + t^2 x - t^2 + t", "A").numerator
    assert restates(systems.descents_from_runs, parse("xA = G", "A", "G").numerator)
    assert follows(for_descents, minimal_polynomial(systems.descents_from_runs, "A"))
    assert follows(printed("1.1"), minimal_polynomial(systems.runs_system, "G", y=X))


@claim("Theorem 1.6", standing="proved", premises=RUNS)
def test_quartic_at_y_equal_to_one_at_every_order() -> None:
    """(i) `A = G(t, x, 1)` satisfies the quartic that the theorem displays, at every order."""
    assert follows(printed("theorem-1.6"), minimal_polynomial(systems.runs_system, "G", y=X**0))


@claim("Theorem 1.6", standing="proved", premises=(*RUNS, *PEAKS))
def test_g_and_m_are_algebraic() -> None:
    """`G` and `M` are algebraic over `Q(t, x, y)`, of degrees exactly 4 and 6."""
    assert eliminated(systems.runs_system, "G").degrees()[0] == 4
    assert eliminated(systems.peaks_system, "M").degrees()[0] == 6


@claim("Equation (3.7)", standing="proved", premises=RUNS)
def test_quartic_for_g_at_every_order() -> None:
    """`G` satisfies the corrected (3.7) at every order."""
    assert follows(corrected("3.7"), eliminated(systems.runs_system, "G"))


@claim("Equation (3.8)", standing="proved", premises=PEAKS)
def test_sextic_for_m_at_every_order() -> None:
    """`M` satisfies the corrected (3.8) at every order."""
    assert follows(corrected("3.8"), eliminated(systems.peaks_system, "M"))
