"""The kit for stating a claim, in this package or in a test file of your own."""

from schett.properties.kit.claims import Claim
from schett.properties.kit.decorators import claim, erratum, open_problem
from schett.properties.kit.model import Model

__all__ = ["Claim", "Model", "claim", "erratum", "open_problem"]
