"""Γ, from Baxter permutations to triples of walks (Theorem 2.7)."""

from schett.model import families
from schett.model.bijections.symmetries import inverse
from schett.model.declaring import bijection
from schett.model.objects import Permutation, Walk, WalkTriple
from schett.model.objects.links import relabel
from schett.model.objects.slots import fill_slots
from schett.model.statistics import descent_bottoms, descents, modified_descent_tops

# From the bottom walk's step i and the top walk's step i − 1: the slots that value i leaves.
_SLOTS_LEFT = {"EN": "U", "EE": "T", "NN": "H", "NE": "D"}


@bijection(
    families.baxter,
    families.walk_triple,
    "Gamma",
    letter="Γ",
    result="Theorem 2.7",
    example="143295768",
    carries={"DES": "HOR"},
)
def baxter_to_triple(p: Permutation) -> WalkTriple:
    """The walks that go east at `DT(π⁻¹)`, `DES(π)` and `DB(π⁻¹)`, from top to bottom."""
    q = inverse(p)
    east = modified_descent_tops(q), descents(p), descent_bottoms(q)
    return WalkTriple(*(Walk.encoding(positions, p.size) for positions in east))


@baxter_to_triple.undone_by
def triple_to_baxter(triple: WalkTriple) -> Permutation:
    """The Baxter permutation that `Γ` sends to this triple.

    Its inverse is built by putting 1, 2, … in open slots. Value i + 1 takes the slot nearest to i:
    on the left if the middle walk's step i goes east, and otherwise on the right.
    """
    sides = map(str.__add__, triple.bottom.steps + "N", "N" + triple.top.steps)
    steps = "".join(map(_SLOTS_LEFT.__getitem__, sides))
    slots = [0]
    for bottom, middle in zip(triple.bottom.steps, triple.middle.steps, strict=True):
        slots.append(slots[-1] + (bottom == "E") - (middle == "E"))
    return Permutation(relabel(fill_slots(steps, slots).inorder(), list(range(triple.size))))
