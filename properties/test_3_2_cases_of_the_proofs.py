"""The proofs of Lemmas 3.3 and 3.4: op and ep of D = E·D_L·N·D_R, case by case."""

from collections.abc import Callable

from schett.kit import Model, claim, erratum
from schett.model import DyckPath, dyck
from schett.model.bijections import first_return_decomposition
from schett.model.series.named import end_parities
from schett.properties.cases import case_of, inner_part, shape


def excess(m: Model, path: DyckPath, *parts: DyckPath) -> tuple[int, int]:
    """By how much (op, ep) of the path exceeds the sum over these parts."""
    return m.op(path) - sum(map(m.op, parts)), m.ep(path) - sum(map(m.ep, parts))


@claim("Lemma 3.3", over=dyck, min_size=1)
def test_cases_of_ee(m: Model, path: DyckPath) -> None:
    """In each case for `EE`, `D_R` has a shape that the proof allows, and that shape fixes `(op, ep)` of `D`."""
    ends, case = case_of(path)
    left, right = first_return_decomposition(path)
    stated = {
        "1.1": {"odd zigzag": (-1, 1)},
        "1.2": {"OE": (-1, 1)},
        "2.1": {"empty": (-1, 1), "EE": (-1, 0), "even zigzag": (-1, 0), "OE": (-1, 0)},
        "2.2": {"OE": (-3, 2), "EE": (-1, 0), "odd zigzag": (-3, 2)},
    }
    if ends == "EE":
        assert not left.steps.startswith("EN")
        assert excess(m, path, left, right) == stated[case].get(shape(right))


def ep_in_case_2_2(m: Model, path: DyckPath, right_shape: str, of_right: Callable[[DyckPath], int], added: int) -> None:
    left, right = first_return_decomposition(path)
    if case_of(path) == ("EE", "2.2") and shape(right) == right_shape:
        assert m.ep(path) == m.ep(left) + of_right(right) + added


@claim("Lemma 3.3", over=dyck, min_size=1, max_size=40)
def test_case_2_2_a(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(a): `ep(D) = ep(D_L) + ep(D_R) + 2`."""
    ep_in_case_2_2(m, path, "OE", m.ep, 2)


@erratum("Lemma 3.3", over=dyck, min_size=1, grade="misprint", corrected=test_case_2_2_a)
def test_case_2_2_a_as_printed(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(a): `ep(D) = ep(D_L) + op(D_R) + 2`."""
    ep_in_case_2_2(m, path, "OE", m.op, 2)


@claim("Lemma 3.3", over=dyck, min_size=1, max_size=40)
def test_case_2_2_b(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(b): `ep(D) = ep(D_L) + ep(D_R)`."""
    ep_in_case_2_2(m, path, "EE", m.ep, 0)


@erratum("Lemma 3.3", over=dyck, min_size=1, grade="misprint", corrected=test_case_2_2_b)
def test_case_2_2_b_as_printed(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(b): `ep(D) = ep(D_L) + op(D_R)`."""
    ep_in_case_2_2(m, path, "EE", m.op, 0)


@claim("Lemma 3.3", over=dyck, min_size=1, max_size=40)
def test_case_2_2_c(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(c): `ep(D) = ep(D_L) + ep(D_R) + 2`."""
    ep_in_case_2_2(m, path, "odd zigzag", m.ep, 2)


@erratum("Lemma 3.3", over=dyck, min_size=1, grade="step", corrected=test_case_2_2_c)
def test_case_2_2_c_as_printed(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(c): `ep(D) = ep(D_L) + op(D_R)`."""
    ep_in_case_2_2(m, path, "odd zigzag", m.op, 0)


@claim("Lemma 3.4", over=dyck, min_size=1)
def test_cases_of_oo(m: Model, path: DyckPath) -> None:
    """In cases (1) and (2) for `OO`, the shapes of `D′_L` and `D_R` fix how `(op, ep)` of `D` exceeds theirs."""
    ends, case = case_of(path)
    left, right = first_return_decomposition(path)
    stated = {
        "1.1": {"empty": (1, 0), "even zigzag": (1, -1)},
        "1.2": {"EO": (1, -1)},
        "2.1": {"empty": (2, 0), "EO": (2, -1), "even zigzag": (2, -1), "OO": (0, 1)},
        "2.2a": {"empty": (2, -1), "EO": (2, -2), "even zigzag": (2, -2), "OO": (0, 0)},
        "2.2b": dict.fromkeys(("EO", "OO", "odd zigzag"), (2, -2)),
        "2.2c": {"empty": (0, 1), "EO": (0, 0), "even zigzag": (0, 0), "OO": (-2, 2)},  # read off its term
        "2.2d": dict.fromkeys(("EO", "OO", "odd zigzag"), (0, 0)),
    }
    if ends == "OO" and case in stated:
        assert excess(m, path, inner_part(left), right) == stated[case].get(shape(right))


@claim("Lemma 3.4", over=dyck, min_size=1, max_size=40)
def test_case_2_2_a_ii(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(a)(ii): `ep(D) = ep(D′_L) + ep(D_R) − 2`."""
    left, right = first_return_decomposition(path)
    if case_of(path) == ("OO", "2.2a") and shape(right) in ("EO", "even zigzag"):
        assert m.ep(path) == m.ep(inner_part(left)) + m.ep(right) - 2


@erratum("Lemma 3.4", over=dyck, min_size=1, grade="misprint", corrected=test_case_2_2_a_ii)
def test_case_2_2_a_ii_as_printed(m: Model, path: DyckPath) -> None:
    """In the proof, case (2.2)(a)(ii): `ep(D) = ep(D_L) + ep(D_R) − 2`."""
    left, right = first_return_decomposition(path)
    if case_of(path) == ("OO", "2.2a") and shape(right) in ("EO", "even zigzag"):
        assert m.ep(path) == m.ep(left) + m.ep(right) - 2


@claim("Lemma 3.4", over=dyck, min_size=1)
def test_right_part_in_case_2_1(path: DyckPath) -> None:
    """In the proof, case (2.1): `D_R` is empty, or its last part is odd, or it is a zigzag of even order."""
    _, right = first_return_decomposition(path)
    if case_of(path) == ("OO", "2.1"):
        assert end_parities(right) in ("", "EO", "OO") or shape(right) == "even zigzag"


@claim("Lemma 3.4", over=dyck, min_size=1)
def test_right_part_as_printed(path: DyckPath) -> None:
    """In the proof, the subcases of (2.1) leave nothing out: `D_R` is (a) empty, (b) in `EO` or a zigzag of even order,
    or (c) in `OO` and no zigzag.
    """
    _, right = first_return_decomposition(path)
    if case_of(path) == ("OO", "2.1"):
        assert shape(right) in ("empty", "EO", "even zigzag", "OO")
