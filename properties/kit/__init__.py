"""A released import path. See `schett.kit`."""

from schett.kit import Claim, Model, claim, erratum, open_problem

__all__ = ["Claim", "Model", "claim", "erratum", "open_problem"]
