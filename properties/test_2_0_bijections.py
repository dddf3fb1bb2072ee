"""The laws of the paper's families and bijections. Those of Υ are Lemma 2.2, and stand there."""

from schett.kit import laws
from schett.model import FAMILIES
from schett.model.catalogue import BIJECTIONS

test_families = laws(*FAMILIES.values())
test_bijections = laws(*(each for each in BIJECTIONS if each.result != "Lemma 2.2"))
