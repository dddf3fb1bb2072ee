"""The paper's long equations, kept as text: each as printed, and each correction as a difference."""

from functools import cache
from importlib.resources import files

from schett.model.notation.equations import parse
from schett.model.series.rings import Polynomial

UNKNOWNS = {"1.1": "A", "3.7": "G", "3.8": "M", "theorem-1.6": "A"}


def text_of(name: str) -> str:
    return files(__name__).joinpath(f"{name}.txt").read_text(encoding="utf-8")


@cache
def printed(number: str) -> Polynomial:
    return parse(text_of(number), UNKNOWNS[number]).numerator


def corrected(number: str) -> Polynomial:
    return printed(number) + parse(text_of(f"{number}-correction"), UNKNOWNS[number]).numerator
