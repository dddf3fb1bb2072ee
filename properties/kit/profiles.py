"""A released import path. See `schett.kit.profiles`."""

from schett.kit.profiles import *
