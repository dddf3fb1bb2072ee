"""A released import path. See `schett.kit.model`."""

from schett.kit.model import *
from schett.kit.model import remembered
from schett.kit.specification import built_in

REMEMBERED = remembered(built_in())
