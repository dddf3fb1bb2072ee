"""A specification: a title, families, operations and claims, as a value that every tool is handed."""

import pkgutil
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from attrs import frozen

from schett.kit.claims import Claim
from schett.model import Family, InputError, bijections, families, highlights, statistics, textbook
from schett.model.declaring import Highlight
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun
from schett.model.operations import Bijection, Operation

if TYPE_CHECKING:
    from schett.model.series.named import Series

V = TypeVar("V")
Named = tuple[str, Any]


@frozen
class Publication:
    """What a specification is of. It is found wherever it is assigned to a name.

    A specification defines what its own files declare, and also what `defines` lists: modules, or things in them.
    """

    title: str
    authors: str = ""
    reference: str = ""
    defines: tuple[Any, ...] = ()


class Result(NamedTuple):
    """What the claims under one label say of it."""

    title: str
    uses: tuple[str, ...] = ()
    note: str = ""


def named_in(holder: object) -> Iterator[Named]:
    """The values in a module or mapping, also those in a list there."""
    found = vars(holder) if isinstance(holder, ModuleType) else holder if isinstance(holder, Mapping) else {"": holder}
    for name, value in found.items():
        yield from ((name, each) for each in (value if type(value) is list else [value]))


def _key(label: str) -> str:
    """A label without case, spacing, dashes and brackets, so that it is easy to type."""
    label = re.sub(r"(?<=[0-9])\s*\((?:[ab]|ii?)\)$", "", label.strip().lower())
    for short, full in (("eq", "equation"), ("thm", "theorem"), ("prop", "proposition"), ("cor", "corollary")):
        label = re.sub(rf"^{short}\b\.?", full, label)
    return re.sub(r"[^\w.]", "", label)


def _keys(claim: Claim) -> set[str]:
    labels = [claim.label, *([f"Equation {claim.equation}"] if claim.equation else [])]
    numbers = [number for label in labels for number in re.findall(r"[0-9][0-9.]*", label)]
    return {*map(_key, labels), *numbers, *(["errata"] if claim.kind == "erratum" else [])}


@frozen(eq=False, repr=False)
class Specification:
    """`declared` holds what it defines itself, by name. It may also use the names of its `base`.

    `argument` is what --spec takes for it, `digest` tells its user's files from others, and `reference` is the call
    that makes it again in another process.
    """

    publication: Publication
    declared: tuple[Named, ...]
    reference: tuple[Any, ...]
    claims: tuple[Claim, ...] = ()
    base: "Specification | None" = None
    argument: str = ""
    digest: str = ""

    def __repr__(self) -> str:
        return f"<specification: {self.title}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self.reference

    @property
    def title(self) -> str:
        return self.publication.title

    def _own(self, kind: type[V]) -> tuple[V, ...]:
        return tuple({id(value): value for _, value in self.declared if isinstance(value, kind)}.values())

    @cached_property
    def own_families(self) -> dict[str, Family[Any]]:
        return {each.name: each for each in self._own(Family)}  # type: ignore[type-abstract]

    @cached_property
    def own_operations(self) -> tuple[Operation[Any, Any], ...]:
        own = self._own(Operation)
        both = ((each, each.undoing or each) if isinstance(each, Bijection) else (each,) for each in own)
        return tuple(dict.fromkeys(each for pair in both for each in pair))

    @property
    def own_bijections(self) -> list[Bijection[Any, Any]]:
        """Without their inverses."""
        return [each for each in self.own_operations if isinstance(each, Bijection) and each.forward]

    @cached_property
    def own_series(self) -> dict[str, "Series"]:
        from schett.model.series.named import Series  # FLINT is slow to import

        return {name: value for name, value in self.declared if isinstance(value, Series)}

    @cached_property
    def families(self) -> dict[str, Family[Any]]:
        return self.own_families | (self.base.families if self.base else {}) | self.own_families

    @cached_property
    def operations(self) -> tuple[Operation[Any, Any], ...]:
        """Its own first. One of them hides a built-in one with the same symbol, on the same kind of object."""
        own, symbols = self.own_operations, {each.symbol for each in self.own_operations}

        def is_hidden(other: Operation[Any, Any]) -> bool:
            return any((each.symbol, each.domain.kind) == (other.symbol, other.domain.kind) for each in own)

        inherited = self.base.operations if self.base else ()
        return (*own, *(each for each in inherited if each.symbol not in symbols or not is_hidden(each)))

    @property
    def series(self) -> dict[str, "Series"]:
        from schett.model.series import SERIES

        return self.own_series | SERIES | self.own_series

    @cached_property
    def results(self) -> dict[str, Result]:
        """By label, in order."""
        found = dict.fromkeys((claim.label for claim in self.claims), Result(""))
        for claim in self.claims:
            title, uses, note = found[claim.label]
            found[claim.label] = Result(
                title or claim.title, (*dict.fromkeys((*uses, *claim.uses)),), note or claim.note
            )
        return found

    def family(self, name: str) -> Family[Any]:
        """The family with this name; `av2413_3142` is the class that avoids both patterns."""
        if name in self.families:
            return self.families[name]
        if re.fullmatch(r"av[0-9]+(_[0-9]+)*", name):
            return families.family(name)
        hint = suggestion(name, self.families) or f"; the families are {', '.join(self.families)} and any av1324_2143"
        raise InputError(f"there is no family `{shorten(name)}`{hint}")

    def named(self, symbol: str) -> list[Operation[Any, Any]]:
        """The operations with this symbol, one for each kind of object."""
        return [each for each in self.operations if each.symbol == symbol]

    def lookup(self, symbol: str, kind: type | None = None) -> Operation[Any, Any]:
        """The statistic or map with this symbol: the one for this kind of object if there is one, or else the first."""
        if not (found := self.named(symbol)):
            hint = suggestion(symbol, {each.symbol for each in self.operations}) or "; `schett names` lists them"
            raise InputError(f"there is no statistic or map `{shorten(symbol)}`{hint}")
        return next((each for each in found if kind and issubclass(kind, each.domain.kind)), found[0])

    def _highlights(self) -> list[Highlight]:
        if not self.base:
            return [*self._own(Highlight)]
        # A built-in highlight would misdescribe the statistic that took its name.
        taken = {(each.symbol, each.domain.kind) for each in self.own_operations if each not in self.base.operations}
        inherited = (each for each in self.base._highlights() if (each.symbol, each.kind) not in taken)
        return [*self._own(Highlight), *inherited]

    def highlights(self, kind: type) -> dict[str, Highlight]:
        return {each.symbol: each for each in self._highlights()[::-1] if issubclass(kind, each.kind)}

    def highlight(self, symbol: str, kind: type) -> Highlight:
        if symbol not in (offered := self.highlights(kind)):
            choices = ", ".join(reversed(offered)) or "nothing"
            raise InputError(f"`{shorten(symbol)}` cannot be highlighted on a {noun(kind)}; it offers {choices}")
        return offered[symbol]

    def select(self, labels: Iterable[str] = ()) -> list[Claim]:
        """The claims in order: all, or those with these labels, equation numbers or names."""
        chosen: set[Claim] = set()
        for label in [labels] if isinstance(labels, str) else labels:
            if not (found := [claim for claim in self.claims if label == claim.name or _key(label) in _keys(claim)]):
                hint = suggestion(label, {name for claim in self.claims for name in (claim.label, claim.name)})
                raise InputError(f"no claim has the label `{shorten(label)}`{hint or '; `schett claims` lists them'}")
            chosen.update(found)
        return [claim for claim in self.claims if claim in chosen or not chosen]


def modules_of(package: ModuleType) -> list[ModuleType]:
    """The package and its modules, in order of their names."""
    names = sorted(name for _, name, nested in pkgutil.iter_modules(package.__path__) if not nested)
    return [package, *(import_module(f"{package.__name__}.{name}") for name in names)]


@cache
def built_in() -> Specification:
    """The names that every specification can use."""
    holders = [families.FAMILIES, statistics, bijections, highlights, *modules_of(statistics), *modules_of(textbook)]
    named = (each for holder in holders for each in named_in(holder))
    declared = tuple(each for each in named if isinstance(each[1], Family | Operation | Highlight))
    return Specification(Publication("The built-in names"), declared, (built_in, ()))
