"""Problem 2.18, as the paper leaves it."""

from schett.kit import Model, open_problem
from schett.model import av231, plane_tree

_STATUS = (
    "`st` gives the required distribution, by the argument in docs/problem.md. A model found both, and they are not "
    "refereed. The equidistribution and each step are checked up to a size. Whether `st` is natural is for the reader "
    "to judge."
)


@open_problem(
    "Problem 2.18",
    sizes=plane_tree,
    sweep=True,
    title="A partner for mark",
    uses=("Theorem 1.3", "Theorem 1.4"),
    status="answered, not refereed",
    note=_STATUS,
)
def test_a_partner_for_mark(m: Model, n: int) -> None:
    """Find a natural `st` on plane trees with `(mark, st)` distributed as `(mnd(π), mna(π⁻¹))` on 231-avoiders.

    This claim checks that the first statistics agree, so that some `st` exists. The next ones give one.
    """
    assert m.distribution(plane_tree, n, "mark") == m.distribution(av231, n, "mnd")
