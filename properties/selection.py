"""Finding the paper's claims by label."""

import pkgutil
import re
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from pathlib import Path

from schett.model.errors import InputError, shorten, suggestion
from schett.properties.kit import Claim
from schett.properties.kit.decorators import claim_of
from schett.properties.outline import RESULTS


@cache
def _all() -> list[Claim]:
    files = [name for _, name, _ in pkgutil.iter_modules([str(Path(__file__).parent)]) if name.startswith("test_")]
    tests = [test for name in files for test in vars(import_module(f"schett.properties.{name}")).values()]
    place = {label: i for i, label in enumerate(RESULTS)}
    return sorted(dict.fromkeys(filter(None, map(claim_of, tests))), key=lambda c: place.get(c.label, len(place)))


def _key(label: str) -> str:
    """A label without case, spacing, dashes and brackets, so that it is easy to type."""
    label = re.sub(r"(?<=[0-9])\s*\((?:[ab]|ii?)\)$", "", label.strip().lower())
    for short, full in (("eq", "equation"), ("thm", "theorem"), ("prop", "proposition"), ("cor", "corollary")):
        label = re.sub(rf"^{short}\b\.?", full, label)
    return re.sub(r"[^\w.]", "", label)


def _keys(claim: Claim) -> set[str]:
    labels = [claim.label, *([f"Equation {claim.equation}"] if claim.equation else [])]
    numbers = [number for label in labels for number in re.findall(r"[0-9.]+", label)]
    return {*map(_key, labels), *numbers, *(["errata"] if claim.kind == "erratum" else [])}


def paper_claims(labels: Iterable[str] = ()) -> list[Claim]:
    """The claims in the paper's order: all, or those with these labels, equation numbers or names.

    >>> [claim.name for claim in paper_claims(["Lemma 2.10"])]
    ['left_chains_become_platforms']
    """
    chosen: set[Claim] = set()
    for label in labels:
        if not (found := [claim for claim in _all() if label == claim.name or _key(label) in _keys(claim)]):
            hint = suggestion(label, {name for claim in _all() for name in (claim.label, claim.name)})
            raise InputError(f"no claim has the label `{shorten(label)}`{hint or '; `schett claims` lists them'}")
        chosen.update(found)
    return [claim for claim in _all() if claim in chosen or not chosen]
