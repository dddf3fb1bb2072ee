"""The reference model behind plain functions: every name that the gate knows, and the form of its data."""

from schett.model import FAMILIES, OPERATIONS, Family, InputError, from_data, to_data


def _add_family(family: Family) -> None:
    def holds(data: object) -> bool:
        try:
            return from_data(family.kind, data) in family
        except InputError:
            return False

    globals()[f"list_{family}"] = lambda n: list(map(to_data, family.members(n)))
    globals()[f"count_{family}"] = family.count
    globals()[f"is_{family}"] = holds


globals().update({symbol: lambda data, f=f: to_data(f(data)) for symbol, f in OPERATIONS.items()})
for _family in FAMILIES.values():
    _add_family(_family)
