"""The released path of `schett.model.notation.equations.parser`."""

from schett.model.notation.equations.parser import *  # noqa: F403
