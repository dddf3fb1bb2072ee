"""The claims of the paper, in its order. This folder is the default specification."""

from collections.abc import Iterable

from schett.kit import Claim, Model, Publication, claim, erratum, load, open_problem
from schett.model import FAMILIES, OPERATIONS
from schett.model.series import SERIES

__all__ = ["Claim", "Model", "claim", "erratum", "open_problem", "paper_claims"]

PAPER = Publication(
    "Parity statistics on restricted permutations and the Catalan–Schett polynomials",
    authors="Z. Lin, J. Liu and S. H. F. Yan",
    reference="arXiv:2409.01558",
    defines=(FAMILIES, OPERATIONS, SERIES),
)


def paper_claims(labels: Iterable[str] = ()) -> list[Claim]:
    """The claims in the paper's order: all, or those with these labels, equation numbers or names.

    >>> [claim.name for claim in paper_claims(["Lemma 2.10"])]
    ['left_chains_become_platforms']
    """
    return load().select(labels)
