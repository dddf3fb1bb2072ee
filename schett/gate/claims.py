"""Running the paper's claims with someone else's operations swapped in."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from schett.gate.implementations import Unknown
from schett.gate.searching import Depth, Search
from schett.properties import Claim, Model, paper_claims
from schett.properties.kit.claims import Failure
from schett.properties.kit.profiles import Profile
from schett.properties.kit.running import first_failure, run

Replacements = Mapping[str, Callable[[Any], Any]]
Broken = dict[Claim, Failure]


@cache
def symbols_used() -> dict[Claim, frozenset[str]]:
    """Found by running each claim on the smallest objects, so that no list is kept by hand."""
    models = {claim: Model() for claim in paper_claims() if claim.takes_model and claim.kind != "erratum"}
    for claim, model in models.items():
        run(claim, model, Profile("trace", 4, 4, 4, examples=0, greatest_order=4))
    return {claim: frozenset(model.used) for claim, model in models.items()}


def claims_about(symbols: set[str], theorems_only: bool) -> list[Claim]:
    return [c for c, used in symbols_used().items() if used & symbols and not (theorems_only and c.construction)]


def broken_claims(
    claims: Sequence[Claim], replacements: Replacements, depth: Depth, suspects: Sequence[Any] = (), large: bool = False
) -> tuple[Broken, list[Claim]]:
    """Those that fail on small inputs, at the `suspects` or, if asked, on large inputs; and those that could be run."""
    broken, ran = {}, []
    for claim in claims:
        check = claim.bound_to(Model(replacements))
        search = Search(lambda case, check=check: first_failure(check, [case]))  # type: ignore[misc]
        if family := claim.over or claim.sizes:
            most = depth.max_size if claim.max_size is None else claim.max_size
            failure = search.small(family, claim.min_size, min(depth.in_full(family), most), sizes_only=not claim.over)
            if claim.over:
                failure = failure or search.among(
                    s for s in suspects if s in family and claim.min_size <= s.size <= most
                )
            if claim.over and large:
                failure = failure or search.large(family, depth, most)
        else:
            failure = search.at(claim.order and min(claim.order, 8))
        if failure:
            broken[claim] = failure
        if search.inputs:
            ran.append(claim)
    return broken, ran


def nowhere(_: Any) -> Any:
    raise Unknown
