"""The released path of `schett.model.notation.equations.tokens`."""

from schett.model.notation.equations.tokens import *  # noqa: F403
