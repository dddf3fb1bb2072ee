"""The statistics. Each function's `symbol` is its name in the paper."""

from schett.model.statistics.classics import *
from schett.model.statistics.excedances import *
from schett.model.statistics.paths import *
from schett.model.statistics.peaks import *
from schett.model.statistics.runs import *
from schett.model.statistics.trees import *
from schett.model.statistics.vincular import *
