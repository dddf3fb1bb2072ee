"""A released import path. See `schett.model.pictures.layouts`."""

from schett.model.pictures.layouts import *
