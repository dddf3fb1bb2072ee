"""A released import path. See `schett.kit.explanations`."""

from schett.kit.explanations import *
