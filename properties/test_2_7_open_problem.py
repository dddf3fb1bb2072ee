"""Problem 2.18."""

from schett.kit import Model, open_problem
from schett.model import av231, plane_tree


@open_problem("Problem 2.18", sizes=plane_tree, sweep=True, title="A partner for mark", uses=("Theorem 1.4",))
def test_a_partner_for_mark(m: Model, n: int) -> None:
    """Find a natural `st` on plane trees with `(mark, st)` distributed as `(mnd(π), mna(π⁻¹))` on 231-avoiders.

    What is checked is that the first statistics agree, so some `st` exists. The command compare tries a candidate.
    """
    assert m.distribution(plane_tree, n, "mark") == m.distribution(av231, n, "mnd")
