"""What one map carries to what."""

from typing import Any

import numpy as np

from schett.discovery.findings import Attack, Finding
from schett.discovery.lexicon import Lexicon, examples, letter, target
from schett.discovery.samples import Sample
from schett.discovery.scope import Scope
from schett.discovery.terms import MISSING, Term
from schett.discovery.tuples import independent
from schett.kit.model import stages
from schett.model import Family, InputError, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun
from schett.model.operations import Operation


def _symbols(name: str) -> list[str]:
    """Those of `f`, `f∘g` or `f(g(p))`, in the order in which they apply."""
    symbols = stages(name)
    return symbols[1:] if "(" in name and symbols[0] in ("p", "T", "w") else symbols


def domain_of(scope: Scope, name: str) -> Family[Any]:
    """The family that a map declares. For a plain function, the first on whose members it is a map."""
    symbol, defined = _symbols(name)[0], scope.definitions.functions()
    if symbol not in defined:
        if not scope.spec.named(symbol) and (hint := suggestion(symbol, defined)):
            raise InputError(f"there is no map `{shorten(symbol)}`{hint}")
        return scope.spec.lookup(symbol).domain
    if isinstance(operation := defined[symbol].function, Operation):
        return operation.domain
    lexicon = Lexicon(scope, [])
    for family in scope.spec.families.values():
        if issubclass(family.kind, defined[symbol].takes):
            step, distinct = lexicon.step_on(defined[symbol], family)
            if step.onto and distinct > 1 and MISSING not in Term.of(step).at(lexicon.values.numbers(examples(family))):
                return family
    raise InputError(f"`{symbol}` is not a map on any family that has a name here; give one: discover FAMILY --map …")


def _composite(sample: Sample, name: str) -> Term:
    image = Term((), sample.family.form)
    for symbol in _symbols(name):
        kind = target(image, sample.family).kind
        steps = {step.name: step for step in sample.lexicon.steps(kind)}
        if symbol not in steps:
            hint = suggestion(symbol, [other for other, step in steps.items() if step.onto])
            raise InputError(f"`{shorten(symbol)}` is not a map on a {noun(kind)}{hint}")
        if not steps[symbol].onto:
            raise InputError(f"`{symbol}` is a statistic, not a map: its values are no family's members")
        image = image.then(Term.of(steps[symbol]))
    if sample.column(image) is None:
        member, cause = next(step.fault for step in image.steps if step.fault)
        raise InputError(f"`{name}` has no value at {shorten(show(member))}: {cause}")
    return image


def carried(sample: Sample, name: str, attack: Attack) -> tuple[Finding | None, int]:
    """The statistics that the map turns into others, as one identity; and how many more fell on larger objects."""
    family, image = sample.family, _composite(sample, name)

    def is_other(term: Term) -> bool:
        """Whether it does not just apply the map again, or undo it."""
        return term.at(sample.probes) != image.at(sample.probes) and term.at(sample.probes) != sample.probes

    itself, *before = sample.near(Term((), family.form), family)
    _, *after = sample.near(image, target(image, family))
    before = list(filter(is_other, before))
    known = [term.at(sample.probes) for term in before]
    after = [term for term in after if is_other(term) and term.at(sample.probes) not in known]
    rights = list(sample.statistics([image, *after]))
    pairs = []
    for term, column in sample.statistics([itself, *before]):
        equal = (other for other, values in rights if ((column == values) | (column == 0) | (values == 0)).all())
        pairs += [(term, other, column) for other in [next(equal, None)] if other]
    pairs.sort(key=lambda pair: pair[0].cost + pair[1].cost)
    rows, member = np.all([column != 0 for *_, column in pairs] or [sample.sizes >= 0], axis=0), letter(family)
    rejected = 0
    while True:
        plain = [place for place, (term, *_) in enumerate(pairs) if len(term.steps) == 1]
        kept = [pairs[i] for i in independent(sample.sizes[rows], [column[rows] for *_, column in pairs], plain)]
        left, right = tuple(pair[0].text(member) for pair in kept), tuple(pair[1].text(member) for pair in kept)
        finding = attack.survivor(Finding(family, left, family, right, int(sample.sizes[-1]), identity=True))
        # What followed from an entry that fell may still stand.
        if not (fallen := set(left) - set(finding.left if finding else ())):
            return finding, rejected
        pairs, rejected = [pair for pair in pairs if pair[0].text(member) not in fallen], rejected + len(fallen)
