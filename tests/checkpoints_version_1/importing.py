from far import gap

from schett.model import OPERATIONS

inverse = OPERATIONS["inverse"]


def spread(p):
    return sum(gap(i, v) for i, v in enumerate(p, 1))
