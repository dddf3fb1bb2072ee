"""A specification's claims, run with someone else's operations swapped in."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import Any

from schett.gate.programs import Unknown
from schett.gate.search import Depth, Search, holds, size_in
from schett.kit import Specification, load
from schett.kit.claims import Claim, Failure
from schett.kit.loader import Spec
from schett.kit.model import Model
from schett.kit.runner import first_failure
from schett.model import InputError, read
from schett.model.operations import Operation

# A key is a symbol or an Operation.
Replacements = Mapping[Any, Callable[[Any], Any]]
Broken = dict[Claim, Failure]


def _first_cases(claim: Claim) -> Iterator[Any]:
    if family := claim.over or claim.sizes:
        least = max(claim.min_size, family.min_size)
        sizes = [n for n in range(least, max(least, 4) + 1) if family.estimate(n) < 2000]
        yield from (each for n in sizes for each in islice(family.members(n), 24)) if claim.over else sizes[-1:]
    else:
        yield claim.order and min(claim.order, 3)


def _traced(claim: Claim, spec: Specification) -> frozenset[Operation[Any, Any]]:
    called = set()

    def watched(operation: Operation[Any, Any]) -> Callable[[Any], Any]:
        return lambda member: called.add(operation) or operation(member)  # type: ignore[func-returns-value]

    model = Model({each: watched(each) for each in spec.operations}, spec=spec)
    first_failure(claim.bound_to(model), _first_cases(claim))
    # A branch that only larger objects take shows in the claim's text.
    text = ""
    with suppress(OSError, TypeError):
        text = inspect.getsource(claim.function) if spec.digest or not called else ""
    written = set(re.findall(r"\bm\.(\w+)\(", text)) - {each.symbol for each in called}
    return frozenset(called.union(*map(spec.named, written)))


@cache
def operations_used(spec: Specification) -> dict[Claim, frozenset[Operation[Any, Any]]]:
    """Found by running each claim on the smallest objects, so that no list is kept by hand."""
    usable = (claim for claim in spec.claims if claim.takes_model and claim.kind != "erratum" and not claim.deep)
    return {claim: _traced(claim, spec) for claim in usable}


def symbols_used(*, spec: Spec = None) -> dict[Claim, frozenset[str]]:
    return {claim: frozenset(each.symbol for each in used) for claim, used in operations_used(load(spec)).items()}


def claims_about(symbols: set[Any], theorems_only: bool, *, spec: Spec = None) -> list[Claim]:
    """Those that use one of these symbols or Operations."""
    return [
        claim
        for claim, used in operations_used(load(spec)).items()
        if any(symbols & {each, each.symbol} for each in used) and not (theorems_only and claim.construction)
    ]


def broken_claims(
    claims: Sequence[Claim],
    replacements: Replacements,
    depth: Depth,
    suspects: Sequence[Any] = (),
    large: bool = False,
    *,
    spec: Spec = None,
    sizes: Sequence[int] = (),
    note: Callable[[str], None] = lambda _: None,
) -> tuple[Broken, list[Claim]]:
    """Those that fail, and those that could be run.

    They are tried on small inputs, at the `suspects`, at the further `sizes` and, if asked, on large inputs.
    """
    broken, ran = {}, []
    for claim in claims:
        check = claim.bound_to(Model(replacements, spec=load(spec)))
        search = Search(lambda case, check=check, over=claim.over: first_failure(check, [case], over))  # type: ignore[misc]
        if family := claim.over or claim.sizes:
            span = range(claim.min_size, 1 + (10**9 if claim.max_size is None else claim.max_size))
            listed = min(depth.in_full(family), span[-1])
            failure = search.small(family, claim.min_size, listed, sizes_only=not claim.over)
            if claim.over:
                fitting = (each for each in suspects if holds(family, each) and size_in(family, each) in span)
                failure = failure or search.among(fitting) or (search.large(family, depth, span[-1]) if large else None)
            else:
                failure = failure or search.among(n for n in sizes if n > listed and n in span)
        else:
            failure = search.at(claim.order and min(claim.order, 8))
        if failure:
            broken[claim] = failure
        if search.too_slow:
            note(f"{claim.label} was not tried beyond size {search.largest}, as it grows slow")
        if search.inputs:
            ran.append(claim)
    return broken, ran


def case_of(claim: Claim, failure: Failure) -> Any:
    """The object, size or order at which the claim failed."""
    if not claim.over:
        return failure.size
    try:
        return claim.over.read(failure.witness)
    except InputError:  # it is too large for its family to tell
        return read(claim.over.form, failure.witness)


def fails_anyway(claim: Claim, failure: Failure, spec: Specification) -> bool:
    """Whether the specification's own operations break the claim there too."""
    return first_failure(claim.bound_to(Model(spec=spec)), [case_of(claim, failure)]) is not None


def nowhere(_: Any) -> Any:
    raise Unknown
