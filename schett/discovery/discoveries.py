"""`discover`: the equidistributions between two families, or what one map carries."""

from itertools import groupby
from typing import Any

from attrs import Factory, define, evolve

from schett.conjectures.asking import Answer
from schett.discovery.carried import carried, domain_of
from schett.discovery.claims import Claims
from schett.discovery.equidistributions import Equidistributions, Lead
from schett.discovery.findings import Attack, Finding
from schett.discovery.lexicon import Lexicon
from schett.discovery.samples import TINY, Sample
from schett.discovery.scope import Scope
from schett.expressions.definitions import Paths
from schett.kit.loader import Spec
from schett.model import Family, InputError

_SAMPLED = 6000  # members on which things are found: through size 8 of a Catalan family, and 7 of all permutations


def _heading(finding: Finding) -> str:
    if finding.identity:
        return f"On {finding.family}:"
    return "Explained by known maps:" if finding.carried else "No known map explains these:"


@define(repr=False)
class Discoveries(Answer):
    """`found` has the unexplained first, then the largest. `rejected` fell, or lost entries; `more` were not tried."""

    scope: Scope
    found: list[Finding] = Factory(list)
    rejected: int = 0
    more: int = 0
    notes: list[str] = Factory(list)

    def __str__(self) -> str:
        lines: list[str] = []
        for heading, findings in groupby(self.found, _heading):
            lines += [heading, *map(str, findings), ""]
        closing = ["These are conjectures: checked, not proved." if self.found else "Nothing was found."]
        closing += [f"Larger objects refuted {self.rejected} that the small sizes suggested."] * bool(self.rejected)
        closing += [f"{self.more} others were not tried; --most shows more."] * bool(self.more)
        return "\n".join([*lines, " ".join(closing), *self.notes])

    def as_json(self) -> dict[str, Any]:
        found = [finding.as_json() for finding in self.found]
        return {"found": found, "rejected": self.rejected, "more": self.more, "notes": self.notes}

    def as_claims(self) -> Claims:
        claims = Claims(self.scope)
        for finding in self.found:
            if not finding.identity:
                sides = [(finding.family, ", ".join(finding.left)), (finding.other_family, ", ".join(finding.right))]
                claims.equidistribution(sides, finding.min_size)
            if identity := finding if finding.identity else finding.carried:
                claims.identity(identity.family, identity.left, identity.right, identity.min_size)
        return claims


def _last_sampled(families: list[Family[Any]], up_to: int | None) -> int:
    """It leaves a size to confirm on."""
    ends = [end - 1 for end in (up_to, *(family.max_size for family in families)) if end is not None]
    if (last := min(*(family.reach(_SAMPLED) for family in families), *ends, 16)) < families[0].min_size + TINY:
        least = families[0].min_size + TINY + 1
        raise InputError(f"finding and confirming need the sizes through {least}, and fewer can be listed here")
    return last


def _difference(first: Family[Any], second: Family[Any], last: int) -> str:
    for n in range(max(first.min_size, second.min_size), last + 1):
        if (a := first.count(n)) != (b := second.count(n)):
            return (
                f"At size {n}, {first} has {a:,} members and {second} has {b:,}, so nothing is equidistributed. "
                "For a map that changes the size, use --map."
            )
    return ""


def _confirmed(search: Equidistributions, lead: Lead, attack: Attack) -> Finding | None:
    if not (finding := attack.survivor(whole := search.finding(lead))):
        return None
    if search.is_trivial(lead := [lead[whole.left.index(text)] for text in finding.left]):
        return None
    for carrier, identity in search.explanations(lead):
        if (held := attack.survivor(identity)) and held.left == identity.left:
            return evolve(finding, carrier=carrier, carried=held)
    return finding


def _in_turn(search: Equidistributions) -> list[Lead]:
    """The four sorts take turns, so that a short list has the best of each. Unexplained numbers come most often."""
    sorts: dict[int, list[Lead]] = {}
    for lead in sorted(search.leads(), key=search.interest, reverse=True):
        sorts.setdefault(1 + any(search.explanations(lead)) + 2 * (not search.is_numeric(lead)), []).append(lead)
    turns = ((place * rarity, rarity, lead) for rarity, leads in sorts.items() for place, lead in enumerate(leads))
    return [lead for *_, lead in sorted(turns)]


def _contains(finding: Finding, part: Finding) -> bool:
    entries, others = (set(zip(each.left, each.right, strict=True)) for each in (finding, part))
    return others <= entries and (bool(finding.carried) or not part.carried)


def _between(answer: Discoveries, search: Equidistributions, most: int, attack: Attack) -> None:
    leads = _in_turn(search)
    attack = evolve(attack, seconds=attack.seconds / max(min(len(leads), most), 3))
    for tried, lead in enumerate(leads):
        if len(answer.found) == most or answer.rejected > 2 * most:
            answer.more = len(leads) - tried
            break
        finding = _confirmed(search, lead, attack)
        answer.rejected += not finding or len(finding.left) < len(lead)
        if finding and not any(_contains(other, finding) for other in answer.found):
            answer.found = [other for other in answer.found if not _contains(finding, other)] + [finding]
    answer.found.sort(key=lambda finding: (bool(finding.carried), -len(finding.left)))


def discover(
    family: Family[Any] | str | None = None,
    other_family: Family[Any] | str | None = None,
    *,
    map: str | None = None,
    spec: Spec = None,
    define: Paths = None,
    most: int = 12,
    up_to: int | None = None,
    seconds: float = 15,
) -> Discoveries:
    """At `most` so many equidistributions between two families; or what a `map` carries, on its domain or on `family`.

    What is found on small sizes is confirmed on larger ones: through `up_to`, or for about `seconds`.

    >>> discover(map="tau", up_to=7).found[0].right[0]
    'PT(tau(T))'
    """
    if (map is None) == (other_family is None) or (map is None and family is None):
        raise InputError("give two families, or --map NAME and at most the family that it acts on")
    if most < 1:
        raise InputError("--most is at least 1")
    answer = Discoveries(scope := Scope(spec, define))
    families = [scope.family(each) for each in (family, other_family) if each is not None]
    families = families or [domain_of(scope, map or "")]
    lexicon, last = Lexicon(scope, families), _last_sampled(families, up_to)
    if difference := _difference(families[0], families[-1], last):
        answer.notes.append(difference)
        return answer
    first = max(each.min_size for each in families)
    samples = {each: Sample(lexicon, each, first, last) for each in dict.fromkeys(families)}
    if map is None:
        _between(answer, Equidistributions(*(samples[each] for each in families)), most, Attack(scope, up_to, seconds))
    else:
        finding, answer.rejected = carried(samples[families[0]], map, Attack(scope, up_to, seconds / 2))
        answer.found += [finding] if finding else []
    answer.notes += dict.fromkeys(lexicon.notes)
    return answer
