"""A released import path. See `schett.model.pictures.geometry`."""

from schett.model.pictures.geometry import *
