"""What can be gated: every statistic and map, and each family's `list_`, `count_` and `is_`."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from attrs import frozen

from schett.gate.claims import operations_used
from schett.gate.programs import LONGEST_LIST, LONGEST_VALUE
from schett.gate.search import is_within, size_in
from schett.kit import Specification, load
from schett.kit.loader import Spec
from schett.kit.specification import built_in
from schett.model import Family, InputError, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.reading import Reader
from schett.model.operations import Bijection, Operation

if TYPE_CHECKING:
    from schett.gate.implementations import Implementation
    from schett.gate.verdicts import Failure

# A "sized" function takes a size, and its value is compared like an operation's.
Role = Literal["operation", "list", "count", "is", "sized"]
_FAMILY_ROLES: tuple[Role, ...] = ("list", "count", "is")


def is_one_based(form: Any) -> bool:
    """Whether --zero-based speaks of this kind of object."""
    return bool(getattr(form, "one_based", False))


@frozen
class Target:
    """`takes` and `returns` are forms. `around` is a family that holds this one, to draw non-members from."""

    name: str
    role: Role
    family: Family[Any]
    takes: Any
    returns: Any
    reference: Callable[[Any], Any]
    around: Family[Any] | None = None

    @property
    def min_size(self) -> int:
        return self.reference.min_size if isinstance(self.reference, Bijection) else self.family.min_size

    @property
    def takes_size(self) -> bool:
        return self.role in ("list", "count", "sized")

    @property
    def longest_answer(self) -> int:
        brief = self.returns in (int, bool) or getattr(getattr(self.reference, "codomain", None), "growth", None)
        return LONGEST_VALUE if brief else LONGEST_LIST if self.role == "list" else LONGEST_LIST >> 3

    def size_of(self, argument: Any) -> int:
        return int(argument) if self.takes_size else size_in(self.family, argument)

    def read(self, text: str, reader: Reader | None = None) -> Any:
        """An argument, which need not be a member."""
        reader = reader or Reader()
        try:
            return reader.read(self.takes, text)
        except InputError as error:
            with suppress(InputError):  # a family may know its members by their text alone
                return reader.read(int, text) if self.takes_size else self.family.read(text, reader)
            raise error from None

    def text(self, argument: Any) -> str:
        return show(argument) if self.takes_size else self.family.text(argument)


class Scope:
    """What the names of an implementation mean: the operations of a specification, on `family` if one is given."""

    def __init__(self, spec: Spec = None, family: Family[Any] | str | None = None) -> None:
        self._spec, self.notes = spec, list[str]()
        self.family = self.spec.family(family) if isinstance(family, str) else family

    @cached_property
    def spec(self) -> Specification:
        return load(self._spec)

    @property
    def title(self) -> str:
        return "the specification" if self.spec.argument else "the paper"

    @property
    def symbols(self) -> list[str]:
        """Of the statistics and maps that an implementation is expected to offer."""
        return list(dict.fromkeys(each.symbol for each in self.spec.own_operations))

    @property
    def names(self) -> list[str]:
        return [*self.symbols, *(f"{role}_{name}" for name in self.spec.own_families for role in _FAMILY_ROLES)]

    def _operation(self, symbol: str) -> Operation[Any, Any] | None:
        named, shared = self.spec.named(symbol), built_in().named(symbol)
        if self.family and (fitting := [each for each in named if each.domain.kind is self.family.kind]):
            named = fitting
        ordered = [each for each in named if each not in shared] + [each for each in shared if each in named]
        return ordered[0] if ordered else None

    def _domain(self, operation: Operation[Any, Any]) -> Family[Any]:
        if not self.family or self.family.kind is not operation.domain.kind or isinstance(operation, Bijection):
            return operation.domain
        total = not operation.onto and operation in built_in().operations  # it is defined on the whole kind
        return self.family if total or is_within(self.family, operation.domain) else operation.domain

    def _around(self, family: Family[Any]) -> Family[Any] | None:
        wider = (each for each in self.spec.families.values() if each.kind is family.kind and is_within(family, each))
        widest = max(wider, key=lambda each: each.estimate(family.min_size + 5), default=family)
        return None if is_within(widest, family) else widest

    def target(self, name: str) -> Target | None:
        if operation := self._operation(name):
            return Target(name, "operation", self._domain(operation), operation.domain.form, operation.form, operation)
        role, _, rest = name.partition("_")
        if role not in _FAMILY_ROLES:
            return None
        try:
            members = self.spec.family(rest)
        except InputError:
            return None
        if role == "list":
            return Target(name, "list", members, int, members.form, members.members)
        if role == "count":
            return Target(name, "count", members, int, int, members.count)
        return Target(name, "is", members, members.form, bool, members.__contains__, self._around(members))

    def require(self, name: str) -> Target:
        if found := self.target(name):
            return found
        hint = suggestion(name, {*self.names, *(each.symbol for each in self.spec.operations)})
        raise InputError(f"there is no operation `{shorten(name)}`{hint or '; see `schett names`'}")

    def _families(self) -> Iterator[Family[Any] | None]:
        yield from (self.family, *self.spec.own_families.values())
        if self.spec.argument:
            yield from (each for claim in self.spec.claims for each in (claim.over, claim.sizes))

    def _is_meant(self, asked: Target) -> bool:
        """A module may use a built-in name in a sense of its own, unless the specification speaks of that name."""
        if asked.role != "operation":
            name = asked.name.partition("_")[2]
            return name not in self.spec.families or name.startswith("av") or asked.family in self._families()
        if asked.name in self.symbols or (self.family and self.family.kind is asked.family.kind):
            return True
        return bool(self.spec.argument) and any(asked.reference in ops for ops in operations_used(self.spec).values())

    def chosen(self, implementation: "Implementation", offered: Sequence[Target]) -> list[Target]:
        """What is gated when no operation is asked for by name."""
        meant = [each for each in offered if each.name in implementation.mapped or self._is_meant(each)]
        if left := ", ".join(f"`{each.name}`" for each in offered if each not in meant):
            classics = "" if self.spec.argument else " or --spec classics"
            self.notes.append(f"left out, as built-in names that are not {self.title}'s: {left}; use --op{classics}")
        return meant

    def is_the_reference(self, implementation: "Implementation", name: str) -> bool:
        """Whether the implementation is the very code that it would be compared with."""
        return False

    def explanation(self, asked: Target, failure: "Failure") -> str:
        """What is known of a failure, apart from the conventions."""
        return ""


def target(name: str, *, spec: Spec = None) -> Target | None:
    return Scope(spec).target(name)


def __getattr__(name: str) -> list[str]:
    if name == "NAMES":  # the paper's, as released; it waits until asked for, since it loads the claims
        return Scope().names
    raise AttributeError(name)
