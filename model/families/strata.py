"""A stratified sample of one level of a tree, from which the size of later levels is estimated.

Under a bound most of a level dies out, and the future belongs to the few that are far from the bound. An even sample
would lose those. So the level is sorted into strata by a score, and each stratum gets the same share of the sample.
"""

from collections.abc import Callable

import numpy as np

from schett.model.families.sites import Array

Score = Callable[[Array], Array]  # of each column of some rows
_MEMBERS = 10_000  # in a sample


def odds(mass: Array, sizes: Array, scores: Array) -> Array:
    """For each lot that is drawn, the chance that it had; and 0 for the others.

    A lot has `sizes` members, which stand for `mass` members.
    """
    if sizes.sum() <= _MEMBERS:
        return np.ones(len(mass))
    strata = np.unique(scores, return_inverse=True)[1]
    share = mass / np.bincount(strata, mass).clip(1)[strata]
    draws = (_MEMBERS / (strata.max() + 1) / np.bincount(strata, share * sizes).clip(1)).clip(3)
    chance = (share * draws[strata]).clip(max=1)
    # Shuffled within each stratum, since an even step would keep time with the pattern of a level.
    order = np.lexsort((np.random.default_rng(len(mass)).random(len(mass)), strata))
    drawn = np.empty(len(mass), bool)
    drawn[order] = np.diff(np.rint(np.append(0, np.cumsum(chance[order])))) > 0
    return np.asarray(chance * drawn)
