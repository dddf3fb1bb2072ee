"""A released import path. See `schett.kit.claims`."""

from schett.kit.claims import *
