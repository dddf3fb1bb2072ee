"""The paper's claims, as tests, and the kit for stating more."""

from schett.properties.kit import Claim, Model, claim, erratum, open_problem
from schett.properties.selection import paper_claims

__all__ = ["Claim", "Model", "claim", "erratum", "open_problem", "paper_claims"]
