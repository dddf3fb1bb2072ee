"""What can be gated: every statistic and map, and each family's `list_`, `count_` and `is_`."""

from collections.abc import Callable
from typing import Any, Literal

from attrs import frozen

from schett.model import FAMILIES, OPERATIONS, Family, InputError, family
from schett.model.operations import Bijection

Role = Literal["operation", "list", "count", "is"]
_FAMILY_ROLES: tuple[Role, ...] = ("list", "count", "is")
NAMES = [*OPERATIONS, *(f"{role}_{name}" for name in FAMILIES for role in _FAMILY_ROLES)]


@frozen
class Target:
    name: str
    role: Role
    family: Family[Any]
    takes: type
    returns: type
    reference: Callable[[Any], Any]

    @property
    def min_size(self) -> int:
        return self.reference.min_size if isinstance(self.reference, Bijection) else self.family.min_size


def target(name: str) -> Target | None:
    if operation := OPERATIONS.get(name):
        return Target(name, "operation", operation.domain, operation.domain.kind, operation.returns, operation)
    role, _, rest = name.partition("_")
    try:
        members = family(rest)
    except InputError:
        return None
    if role == "list":
        return Target(name, "list", members, int, members.kind, members.members)
    if role == "count":
        return Target(name, "count", members, int, int, members.count)
    return Target(name, "is", members, members.kind, bool, members.__contains__) if role == "is" else None
