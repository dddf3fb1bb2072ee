"""Gathering what some modules declare into a specification, as pytest gathers tests."""

from collections import Counter
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from inspect import currentframe
from traceback import walk_stack
from types import ModuleType
from typing import Any

from attrs import evolve

from schett.kit.claims import Claim
from schett.kit.inherited import laws_of
from schett.kit.specification import Named, Publication, Specification, built_in, named_in
from schett.model import Family, InputError
from schett.model.operations import Operation


def claims_in(value: object) -> Sequence[Claim]:
    """Those that a test stands for."""
    found = callable(value) and getattr(value, "__dict__", {}).get("claims")
    return found if isinstance(found, tuple) and all(isinstance(each, Claim) for each in found) else ()


def record(claim: Claim) -> None:
    """Note the claim in the module that is being run, so that `collect` can tell if it was lost."""
    for frame, _ in walk_stack(currentframe()):
        if frame.f_code.co_name == "<module>":
            frame.f_globals.setdefault("__claims__", []).append(claim)
            return


def _is_built_in(value: object) -> bool:
    return any(value is other for _, other in built_in().declared) or bool(getattr(value, "reference", None))


def _require_distinct(spec: Specification) -> None:
    families = {id(value): value.name for _, value in spec.declared if isinstance(value, Family)}
    symbols = Counter(each.symbol for each in spec.own_operations)
    twins = [(each.symbol, each.domain.kind) for each in spec.own_operations if symbols[each.symbol] > 1]
    for name, times in (*Counter(families.values()).items(), *((s, k) for (s, _), k in Counter(twins).items())):
        if times > 1:
            raise InputError(f"the specification defines `{name}` twice")
    for symbol in {"distribution", "sweep", "used", "n"} & symbols.keys():
        raise InputError(f"`{symbol}` has another meaning in claims or expressions; give the operation another symbol")


def names_in(modules: Sequence[ModuleType], title: str, **origin: Any) -> Specification:
    """The specification without its claims. `origin` holds its `reference`, `argument` and `digest`."""
    found: list[Named] = [each for module in modules for each in named_in(module) if not each[0].startswith("__")]
    publication = next((value for _, value in found if isinstance(value, Publication)), Publication(title))
    declared = [each for holder in publication.defines for each in named_in(holder)]
    declared += [each for each in found if not (isinstance(each[1], Family | Operation) and _is_built_in(each[1]))]
    spec = Specification(publication, tuple(declared), base=built_in(), **origin)
    _require_distinct(spec)
    return spec


def _named_apart(claims: Sequence[Claim]) -> Iterator[Claim]:
    """Outcomes are told apart by name, and two files may each have a `test_symmetry`."""
    seen: set[str] = set()
    renamed: dict[Claim | None, Claim] = {}
    for claim in claims:
        name = next(name for k in range(len(claims)) if (name := claim.name + f"_{k + 1}" * bool(k)) not in seen)
        seen.add(name)
        if name != claim.name:
            renamed[claim] = evolve(claim, name=name)
    for claim in claims:
        own = renamed.get(claim, claim)
        yield evolve(own, corrected=renamed[own.corrected]) if own.corrected in renamed else own


def collect(modules: Sequence[ModuleType], title: str, **origin: Any) -> Specification:
    """Results stand where their first claim does. Laws that no file has placed come last."""
    spec = names_in(modules, title, **origin)
    stated = list(dict.fromkeys(claim for _, value in spec.declared for claim in claims_in(value)))
    for lost in (claim for module in modules for claim in vars(module).get("__claims__", ()) if claim not in stated):
        raise InputError(
            f"{lost.label} ({lost.name}) would never run: a claim needs a name of its own at the top of its file"
        )
    placed = {id(claim.law_of) for claim in stated}
    subjects = [*spec.own_bijections, *spec.own_families.values()]
    claims = stated + [law for subject in subjects if id(subject) not in placed for law in laws_of(subject)]
    written = {claim.label for claim in claims if not claim.law_of}
    labels = list(dict.fromkeys(claim.label for claim in claims if not claim.law_of or claim.label not in written))
    ordered = sorted(claims, key=lambda claim: labels.index(claim.label))
    spec = evolve(spec, claims=tuple(_named_apart(ordered)))
    try:
        TopologicalSorter({label: result.uses for label, result in spec.results.items()}).prepare()
    except CycleError as error:
        raise InputError(f"these results use each other in a circle: {', '.join(error.args[1])}") from None
    return spec
