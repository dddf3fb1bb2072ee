"""Equations (3.2), (3.3) and (3.4) term by term, with the Dyck paths that each term counts."""

from collections import Counter
from functools import cache

from schett.model import DyckPath, dyck
from schett.model.bijections import first_return_decomposition
from schett.model.series.named import end_parities
from schett.model.series.rings import Polynomial, from_counts
from schett.model.statistics import even_parts, odd_parts

_AFTER_ODD = "(EO/y + 1/(1-t^2) + y OO/x^2 - ty/(x(1-t^2)))"

# By left side and case. The numbers of the cases are the paper's.
TERMS = {
    "EE": {
        "1.1": "y t^2/(1-t^2)",
        "1.2": "yt OE/x",
        "2.1": "yt/x (OE - tx/y (EE - y t^2/(1-t^2))) (1 + EE/y + OE/y)",
        "2.2": "yt/x (OO - tx/(1-t^2) - tx/y EO) (EE/y - t^2/(1-t^2) + y OE/x^2 + ty/(x(1-t^2)))",
    },
    "EO": {
        "1": "yt/x (OO - tx/(1-t^2))",
        "2.1": "t/x (OE - tx/y (EE - t^2 y/(1-t^2))) (EO + OO)",
        "2.2": f"yt/x (OO - tx/y EO - tx/(1-t^2)) {_AFTER_ODD}",
    },
    "OO": {
        "1.1": "tx/(1-t^2)",
        "1.2": "tx/y EO",
        "2.1": "t^2 x^2/y (EO + y/(1-t^2)) + t^2 y (OO - tx/(1-t^2))",
        "2.2a": f"t^2 x^2/y (EO + t^2 y/(1-t^2)) {_AFTER_ODD}",
        "2.2b": "t^2 x^2/y^2 (EE - t^2 y/(1-t^2)) (EO + OO)",
        "2.2c": f"t^2 y (OO - tx/(1-t^2)) {_AFTER_ODD}",
        "2.2d": "t^2 (OE + tx/(1-t^2)) (EO + OO)",
        "3, D_L in EE": "tx/y^2 (EE - t^2 y/(1-t^2) - ty/x OE) (OO + EO)",
        "3, D_L in EO": f"tx/y (EO - ty/x (OO - tx/(1-t^2))) {_AFTER_ODD}",
    },
}
PRINTED_EO = TERMS["EO"] | {"2.1": TERMS["EO"]["2.1"].replace("(EO + OO)", "(EO + EE)")}


def is_zigzag(path: DyckPath) -> bool:
    return "EE" not in path.steps


def shape(path: DyckPath) -> str:
    """EE, EO, OE or OO, except for the paths that the proofs treat apart."""
    if not path.size:
        return "empty"
    return ("even zigzag", "odd zigzag")[path.size % 2] if is_zigzag(path) else end_parities(path)


def inner_part(left: DyckPath) -> DyckPath:
    """D′_L, where D_L = E·N·D′_L."""
    return DyckPath(left.steps[2:])


def case_of(path: DyckPath) -> tuple[str, str]:
    """The class of a path that is not empty, and its case in the proof for that class."""
    left, _ = first_return_decomposition(path)
    ends = end_parities(path)
    if not left.size:
        return ends, "1" if ends == "EO" else "1.1" if is_zigzag(path) else "1.2"
    if ends != "OO":
        return ends, {"OE": "2.1", "OO": "2.2"}.get(end_parities(left), "none")
    if not left.steps.startswith("EN"):
        return ends, f"3, D_L in {end_parities(left)}"
    letters = {"EO": "a", "even zigzag": "a", "EE": "b", "OO": "c", "OE": "d", "odd zigzag": "d"}
    return ends, "2.1" if left.size == 1 else f"2.2{letters[shape(inner_part(left))]}"


@cache
def counted_by_case(ends: str, n: int) -> dict[str, Polynomial]:
    """For each case, its paths of order n counted by (op, ep)."""
    found: dict[str, Counter[tuple[int, ...]]] = {case: Counter() for case in TERMS[ends]}
    for path in dyck.members(n):
        if end_parities(path) == ends:
            found[case_of(path)[1]][odd_parts(path), even_parts(path)] += 1
    return {case: from_counts(counts) for case, counts in found.items()}
