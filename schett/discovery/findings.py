"""A conjecture that a search found, and the attack on it that comes before it is shown."""

from collections.abc import Callable
from typing import Any

from attrs import evolve, frozen

from schett.discovery.claims import bracketed
from schett.discovery.samples import TINY
from schett.discovery.scope import Scope
from schett.discovery.trials import further_sizes, large_members
from schett.model import Family, InputError


def _span(first: int, last: int) -> str:
    return f"sizes {first} to {last}" if first < last else f"size {last}"


@frozen
class Finding:
    """`left` on `family` is distributed as `right` on `other_family` or, for an `identity`, is equal to it.

    It holds from `min_size`, was found on the sizes through `found`, and held on the larger ones through `confirmed`.
    An identity also held on `large` random and extreme objects, of sizes up to `largest`.
    A map that explains an equidistribution is its `carrier`, and `carried` is the identity that says so.
    """

    family: Family[Any]
    left: tuple[str, ...]
    other_family: Family[Any]
    right: tuple[str, ...]
    found: int
    identity: bool = False
    min_size: int = 0
    confirmed: int = 0
    large: int = 0
    largest: int = 0
    carrier: str = ""
    carried: "Finding | None" = None

    @property
    def statement(self) -> str:
        """An identity, as `refute` takes it."""
        return f"{bracketed(self.left)} == {bracketed(self.right)}"

    def _held(self) -> str:
        text = f"confirmed on {_span(self.found + 1, self.confirmed)}"
        if self.large:
            return f"{text} and on {self.large} random and extreme objects up to size {self.largest}"
        return text + f"; {self.family} has no large random members" * (self.identity and not self.family.large)

    def __str__(self) -> str:
        if self.identity:
            lines = [f"{a} == {b}" for a, b in zip(self.left, self.right, strict=True)]
        else:
            width = max(len(self.family.name), len(self.other_family.name))
            sides = (self.family, self.left), (self.other_family, self.right)
            lines = [f"{family.name:<{width}}  {', '.join(texts)}" for family, texts in sides]
        lines.append(f"  found on {_span(self.min_size, self.found)}, {self._held()}")
        if self.carried:
            lines.append(f"  carried by {self.carrier} on {self.carried.family}: {self.carried._held()}")
        return "\n".join(f"  {line}" for line in lines)

    def only(self, places: list[int]) -> "Finding":
        left, right = (tuple(side[place] for place in places) for side in (self.left, self.right))
        return evolve(self, left=left, right=right)

    def as_json(self) -> dict[str, Any]:
        return {
            "left": ", ".join(self.left),
            "right": ", ".join(self.right),
            "family": self.family.name,
            "other_family": self.other_family.name,
            "found_on": [self.min_size, self.found],
            "confirmed_on": [self.found + 1, self.confirmed],
        } | (
            {"statement": self.statement, "random_objects": self.large, "largest_random": self.largest}
            if self.identity
            else {"map": self.carrier or None, "identity": self.carried and self.carried.as_json()}
        )


@frozen
class Attack:
    """It evaluates the printed text as `compare` and `refute` do. Each finding has `seconds`, unless `up_to` is set."""

    scope: Scope
    up_to: int | None
    seconds: float

    def _holds(self, finding: Finding, n: int) -> bool | None:
        """None if some value is missing."""
        if finding.identity:
            verdicts = (self._holds_at(finding, member) for member in finding.family.members(n))
            return next((verdict for verdict in verdicts if not verdict), True)
        sides = (finding.family, finding.left), (finding.other_family, finding.right)
        try:
            left, right = (self.scope.distribution(family, n, ", ".join(texts)) for family, texts in sides)
        except InputError:
            return None
        return left == right

    def _holds_at(self, finding: Finding, member: Any) -> bool | None:
        try:
            return bool(self.scope.function(finding.family, finding.statement)(member))
        except (Exception, SystemExit):
            return None

    @staticmethod
    def _part(finding: Finding, holds: Callable[[Finding, Any], bool | None], case: Any) -> Finding:
        """Without the entries that spoil it in this case."""
        kept: list[int] = []
        for place in range(len(finding.left)):
            kept += [place] * bool(holds(finding.only([*kept, place]), case))
        return finding.only(kept)

    def survivor(self, finding: Finding) -> Finding | None:
        """The finding with its evidence, or the part of it that stands."""
        if not finding.left:
            return None
        least = max(finding.family.min_size, finding.other_family.min_size)
        finding = evolve(finding, min_size=least, confirmed=0)
        for n in range(least, finding.found + 1):
            if (verdict := self._holds(finding, n)) is None and n < least + TINY:
                finding = evolve(finding, min_size=n + 1)
            elif not verdict:
                return self._smaller(finding, self._part(finding, self._holds, n))
        for n in further_sizes(finding.family, finding.found + 1, self.up_to, self.seconds):
            if not self._holds(finding, n):
                alone = [place for place in range(len(finding.left)) if self._holds(finding.only([place]), n)]
                if len(alone) < len(finding.left):
                    return self.survivor(finding.only(alone))
                # This size now chooses among the entries, so it can no longer confirm them.
                return self._smaller(finding, evolve(self._part(finding, self._holds, n), found=n))
            finding = evolve(finding, confirmed=n)
        if not finding.confirmed or not finding.identity:
            return finding if finding.confirmed else None
        sizes = []
        for member in large_members(finding.family, finding.confirmed + 1, max(self.seconds / 2, 1)):
            if not self._holds_at(finding, member):
                return self._smaller(finding, self._part(finding, self._holds_at, member))
            sizes.append(finding.family.size_of(member))
        return evolve(finding, large=len(sizes), largest=max(sizes, default=0))

    def _smaller(self, finding: Finding, part: Finding) -> Finding | None:
        # If nothing was cut, a function has changed its mind.
        return self.survivor(part) if len(part.left) < len(finding.left) else None
