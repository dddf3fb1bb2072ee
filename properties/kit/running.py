"""A released import path. See `schett.kit.runner`."""

from schett.kit.runner import *
