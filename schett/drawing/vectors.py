"""A released import path. See `schett.model.pictures.vectors`."""

from schett.model.pictures.vectors import *
