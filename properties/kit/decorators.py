"""A released import path. See `schett.kit.decorators`."""

from schett.kit.bridge import *
from schett.kit.decorators import *
