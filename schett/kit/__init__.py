"""All that a specification is written with, and the loading of one."""

from schett.kit.claims import Claim
from schett.kit.decorators import claim, equidistributed, erratum, laws, open_problem
from schett.kit.loader import load, vocabulary
from schett.kit.model import Model
from schett.kit.specification import Publication, Specification
from schett.model.declaring import bijection, family, highlight, mapping, statistic
from schett.model.objects import Object
from schett.model.pictures.geometry import Dot, Groups, Label, Line, Picture
from schett.model.pictures.layouts import arc_diagram, bar_chart

__all__ = [
    "Claim", "Dot", "Groups", "Label", "Line", "Model", "Object", "Picture", "Publication", "Specification",
    "arc_diagram", "bar_chart", "bijection", "claim", "equidistributed", "erratum", "family", "highlight", "laws",
    "load", "mapping", "open_problem", "statistic", "vocabulary",
]  # fmt: skip
