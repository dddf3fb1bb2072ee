"""Running, in this process, the claims that --as-claims wrote."""

from schett.kit import Model, load
from schett.kit.profiles import PROFILES
from schett.kit.runner import run


def verdicts(file):
    return [run(claim, Model(), PROFILES["quick"]).verdict for claim in load(file).claims]
