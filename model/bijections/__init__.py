"""The maps, and the decompositions behind them. Each map's `symbol` is its name in the paper."""

from schett.model.bijections.symmetries import *
from schett.model.bijections.decompositions import *
from schett.model.bijections.upsilon import *
from schett.model.bijections.theta import *
from schett.model.bijections.baxter import *
from schett.model.bijections.dyck import *
from schett.model.bijections.motzkin import *
from schett.model.bijections.left_peaks import *
from schett.model.bijections.vartheta import *
