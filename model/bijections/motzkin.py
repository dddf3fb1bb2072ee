"""Φ = ς∘ϕ, from 321-avoiders through Motzkin paths to pairs of walks (Section 2.4)."""

from schett.model import families
from schett.model.declaring import bijection
from schett.model.objects import MotzkinPath, Permutation, WalkPair

_STEP_OF_WALKS = {"NE": "U", "EN": "D", "NN": "H", "EE": "T"}
_WALKS_OF_STEP = {step: walks for walks, step in _STEP_OF_WALKS.items()}


@bijection(
    families.av321,
    families.motzkin,
    "phi",
    letter="ϕ",
    result="Section 2.4",
    example="134275968",
    carries={"EXC": "EXC"},
    shift=-1,
)
def excedances_to_motzkin(p: Permutation) -> MotzkinPath:
    """Lin and Fu's map: step `i` tells whether `i` is the position, and `i + 1` the value, of an excedance."""
    tops = {value for i, value in enumerate(p, 1) if value > i}
    return MotzkinPath("".join(["HUDT"[(value > i) + 2 * (i + 1 in tops)] for i, value in enumerate(p[:-1], 1)]))


@excedances_to_motzkin.undone_by
def motzkin_to_excedances(path: MotzkinPath) -> Permutation:
    """The excedances in increasing order, and the other letters too."""
    by_value = list(enumerate("H" + path.steps, 1))
    tops = (value for value, step in by_value if step in "DT")
    others = (value for value, step in by_value if step not in "DT")
    return Permutation([next(tops if step in "UT" else others) for step in path.steps + "H"])


@bijection(
    families.motzkin,
    families.walk_pair,
    "varsigma",
    letter="ς",
    result="Section 2.4",
    example="HTTHUDUD",
    carries={"EXC": "HOR"},
    shift=1,
)
def motzkin_to_walks(path: MotzkinPath) -> WalkPair:
    """U parts the walks and D brings them closer; H sends both north, and T both east."""
    both = "".join(map(_WALKS_OF_STEP.__getitem__, path.steps))
    return WalkPair(both[::2], both[1::2])


@motzkin_to_walks.undone_by
def walks_to_motzkin(pair: WalkPair) -> MotzkinPath:
    """The path whose height is the gap between the walks."""
    both = map(str.__add__, pair.top.steps, pair.bottom.steps)
    return MotzkinPath("".join(map(_STEP_OF_WALKS.__getitem__, both)))


@bijection(
    families.av321,
    families.walk_pair,
    "Phi",
    letter="Φ",
    result="Theorem 2.13",
    example="134275968",
    carries={"EXC": "HOR"},
    stages=(excedances_to_motzkin, motzkin_to_walks),
)
def excedances_to_walks(p: Permutation) -> WalkPair:
    """`ς∘ϕ`: the bottom walk goes east at `EXC(π)`, and the top walk north at `WEXC(π⁻¹)`."""
    return motzkin_to_walks(excedances_to_motzkin(p))


@excedances_to_walks.undone_by
def walks_to_excedances(pair: WalkPair) -> Permutation:
    """The 321-avoider that `Φ` sends to this pair."""
    return motzkin_to_excedances(walks_to_motzkin(pair))
