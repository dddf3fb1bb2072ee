"""A released import path. See `schett.check.processes`."""

from schett.check.processes import *
