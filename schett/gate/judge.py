"""The two questions: is it the specification's construction, and does it satisfy the theorems?"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from random import Random
from typing import Any

from attrs import Factory, define, evolve

from schett.gate.claims import Broken, broken_claims, case_of, claims_about, fails_anyway, nowhere, operations_used
from schett.gate.comparisons import changes, compare, differs, leaves_codomain
from schett.gate.conventions import convention
from schett.gate.known import Entry, Excuse, listed_inputs
from schett.gate.programs import Fault, Unknown
from schett.gate.recorded import Recorded
from schett.gate.search import Depth, Search, holds, is_within
from schett.gate.subjects import RecordedInverse, Subject
from schett.gate.targets import Scope
from schett.gate.verdicts import Checked, Failure, Verdict
from schett.kit.claims import Claim
from schett.kit.inherited import laws_of
from schett.model import Family, InputError, show
from schett.model.errors import shorten
from schett.model.operations import Bijection, Operation


def _labels(broken: Iterable[Claim]) -> list[tuple[str, str]]:
    return [(claim.label, claim.name) for claim in broken]


def _titles(claims: Iterable[Claim]) -> str:
    return ", ".join(dict.fromkeys(claim.label for claim in claims))


def _blame(subject: Subject, broken: Broken) -> Failure:
    """At the smallest object on which a claim breaks, or else at the smallest size."""
    claim, failure = min(broken.items(), key=lambda item: (not item[0].over, item[1].size or 0))
    case = case_of(claim, failure)
    sides = "; ".join(f"{side} = {value}" for side, value in failure.values if side != value)
    got = sides or failure.error or f"`{failure.assertion}` is false"
    if claim.over and case in subject.values:
        got = f"{show(subject.got(case))}, so that {got}"
    blamed = Failure.of(subject.target.name, case, f"{claim.label}: {claim.plain_statement}", Fault(got))
    return evolve(blamed, claims=_labels(broken), size=failure.size)


def _bijective_sizes(subject: Subject, sizes: Sequence[int]) -> list[int]:
    """Of the sizes covered in full, those at which its own answers are the codomain's members, each once."""
    if not isinstance(bijection := subject.target.reference, Bijection):
        return []
    images = {n: [subject.values.get(member) for member in bijection.domain.members(n)] for n in sizes}
    return [n for n in sizes if len(images[n]) == len(set(images[n])) == bijection.codomain.count(n + bijection.shift)]


@define
class Judge:
    subjects: dict[str, Subject]
    depth: Depth
    verdict: Verdict
    scope: Scope = Factory(Scope)
    known: Sequence[Entry] = ()

    def _checked(self, subject: Subject) -> Checked:
        return next(each for each in self.verdict.checked if each.op == subject.target.name)

    def _record(self, subject: Subject, search: Search[Failure], failure: Failure | None) -> None:
        target, sizes, notes = subject.target, search.full_sizes, self.verdict.notes
        if isinstance(table := subject.implementation, Recorded):
            judged = [row for row in table.rows if row in subject.values]
            sizes, search.largest = table.full_sizes(rows=judged), max(map(target.size_of, judged), default=None)
        elif target.role in ("operation", "is") and (last := self.depth.greatest(target.family)) < self.depth.max_size:
            cause = "it has only a generator; give it decode=, or count= and unrank="
            cause = f"its random members stop at size {last}" if target.family.large else cause
            notes.append(
                f"{'larger' if target.family.large else 'large'} sizes of {target.family} were not tried: {cause}"
            )
        if search.too_slow:
            notes.append(f"`{target.name}` was not tried beyond size {search.largest}: the reference is too slow there")
        if subject.unjudged:
            (first, why), times = subject.unjudged[0], len({show(each) for each, _ in subject.unjudged})
            where = f"at {shorten(show(first))}" + f" and at {times - 1:,} other inputs" * (times > 1)
            notes.append(f"`{target.name}` was not judged {where}, where the reference has no value: {why}")
        largest = search.largest if (search.largest or 0) > max(sizes, default=0) else None
        bijective = [] if failure else _bijective_sizes(subject, sizes)
        self.verdict.checked.append(Checked(target.name, search.inputs, sizes, largest, bijective_sizes=bijective))

    def _behind_the_known(self, subject: Subject, first: Failure, theorem_only: bool) -> Failure:
        texts = [text for op, text in self.known if op == first.op]
        if not texts or None in texts:
            return first
        excuse = Excuse(subject, list(filter(None, texts)), self.depth, theorem_only)
        if (failure := excuse.settle(first)) is not first:
            self.verdict.notes.append(
                f"`{first.op}` fails apart from its known failure at {shorten(show(first.input))}"
            )
        elif first.known:
            self.verdict.notes.append(excuse.remark())
        return failure

    def _parts(self, subject: Subject) -> list[Family[Any]]:
        """The smaller families on which claims apply it, which can be listed further than its own."""
        target = subject.target
        if not isinstance(target.reference, Operation):
            return []
        used = (claim.over or claim.sizes for claim in claims_about({target.reference}, False, spec=self.scope.spec))
        alike = (each for each in dict.fromkeys(used) if each and each.kind is target.family.kind)
        return [each for each in alike if each.growth and target.family.growth and is_within(each, target.family)]

    def _compared(self, subject: Subject, theorem_only: bool = False) -> Failure | None:
        search, failure = compare(subject, self.depth, theorem_only, parts=self._parts(subject))
        failure = failure or search.among(listed_inputs(subject.target, self.known))  # they may lie beyond the search
        self._record(subject, search, failure)
        if failure:
            subject.implementation.stop()  # it may be out of step, and the next operation must not pay for that
            failure = self._behind_the_known(subject, failure, theorem_only)
            failure.size = None if subject.target.takes_size else subject.target.size_of(failure.input)
            failure.convention = "" if theorem_only else self.scope.explanation(subject.target, failure)
            if not theorem_only and not failure.convention:
                failure.convention = convention(subject, failure.input, depth=self.depth, spec=self.scope.spec)
        return failure

    def _fail(self, subject: Subject, failure: Failure) -> None:
        failure.claims, name = list(dict.fromkeys(failure.claims)), subject.target.name
        self.verdict.failures.append(failure)
        self._checked(subject).bijective_sizes = []
        subject.implementation.stop()
        if not self.scope.family and len(self.scope.spec.named(name)) > 1 and not self._checked(subject).full_sizes[3:]:
            self.verdict.notes.append(f"`{name}` was tried on {subject.target.family}; --family picks another kind")

    def _swapped_in(self, subjects: Sequence[Subject], suspects: Sequence[Any] = ()) -> tuple[Broken, list[Claim]]:
        """What breaks with these, but not with the reference; and what was run."""
        # Where the values agree, the claims can only repeat `schett check`, so a few sizes will do.
        depth = evolve(self.depth, few=False, max_size=self.depth.max_size if suspects else min(self.depth.max_size, 5))
        spec, swapped = self.scope.spec, {each.target.reference: each for each in subjects}
        claims = claims_about(set(swapped), self.verdict.theorems_only, spec=spec) if swapped else []
        broken, ran = broken_claims(claims, swapped, depth, suspects, spec=spec)
        if false := [claim for claim, failure in broken.items() if fails_anyway(claim, failure, spec)]:
            self.verdict.notes.append(f"{_titles(false)} fails with the reference too; see `schett check`")
        return {claim: broken[claim] for claim in broken if claim not in false}, [c for c in ran if c not in false]

    def against_the_reference(self, subjects: list[Subject]) -> None:
        """An operation that differs is swapped in alone, so that the claims that break are its own doing."""
        agreeing = []
        for subject in subjects:
            swappable = isinstance(subject.target.reference, Operation)
            if failure := self._compared(subject):
                failure.claims = _labels(self._swapped_in([subject] * swappable, [failure.input])[0])
                self._fail(subject, failure)
            elif swappable:
                agreeing.append(subject)
        asked_before = [len(subject.values) for subject in agreeing]
        broken, ran = self._swapped_in(agreeing)
        used, unexplained = operations_used(self.scope.spec) if agreeing else {}, dict(broken)
        for subject, before in zip(agreeing, asked_before, strict=True):  # claims reach inputs that the search did not
            self._checked(subject).claims = sum(subject.target.reference in used[claim] for claim in ran)
            later = sorted(list(subject.values)[before:], key=subject.target.size_of)
            if failure := Search(lambda member, s=subject: differs(s, member)).among(later):  # type: ignore[misc]
                own = [claim for claim in broken if subject.target.reference in used[claim]]
                self._fail(subject, evolve(failure, claims=_labels(own)))
                unexplained = {claim: unexplained[claim] for claim in unexplained if claim not in own}
        for subject in agreeing if unexplained else ():  # no value differs, and yet a claim breaks
            if not self.verdict.failure_of(subject.target.name) and (own_doing := self._swapped_in([subject])[0]):
                self._fail(subject, _blame(subject, own_doing))

    def _suspects(self, subject: Subject) -> list[Any]:
        """The objects at which a claim may meet the answers: a theorem may reach a table's row through another map."""
        answers = [value for value in subject.values.values() if not isinstance(value, Fault)]
        if (rows := subject.implementation.rows) is None:
            return [] if getattr(subject.target.reference, "forward", True) else answers
        found, listed = [*rows, *answers], self.depth.in_full(subject.target.family)
        for other in self.scope.spec.own_operations:
            if isinstance(other, Bijection) and other.domain.kind is subject.target.family.kind:
                for row in [row for row in rows if subject.target.size_of(row) > listed][:200]:
                    with suppress(Exception):
                        found += [other.at(row)] if holds(other.domain, row) else []
        return list(dict.fromkeys(found))

    def _name_the_gaps(self, subject: Subject, claims: Sequence[Claim], ran: Sequence[Claim]) -> None:
        bijection, name, spec, notes = (
            subject.target.reference,
            subject.target.name,
            self.scope.spec,
            self.verdict.notes,
        )
        built = [claim for claim in claims_about({bijection}, False, spec=spec) if claim.construction]
        notes += [f"left out for `{name}`, as they are about its construction: claims of {_titles(built)}"] * bool(
            built
        )
        if idle := [claim for claim in claims if claim not in ran]:
            notes.append(f"not run for `{name}`, for want of values: claims of {_titles(idle)}")
        # An inverse that undoes the user's own map inherits the theorems that were run on that.
        judged = {each.op for each in self.verdict.checked if each.op != name} - {*self.verdict.without_theorems}
        inherits = isinstance(bijection, Bijection) and not bijection.forward and bijection.inverse.symbol in judged
        if all(claim.law_of for claim in ran) and not inherits:
            self.verdict.without_theorems.append(name)
            wholes = [f"`{each.symbol}`" for each in spec.own_operations if bijection in getattr(each, "stages", ())]
            advice = f"; it is a stage of {' and '.join(wholes)}, which can be gated" if wholes else ""
            advice = advice or "; a claim reaches an implementation only through its parameter `m`" * bool(spec.digest)
            advice = advice or "; --spec classics has some" * (bijection not in spec.own_operations)
            notes += [f"no theorem speaks of `{name}` itself{advice}"] * all(claim.law_of for claim in claims)

    def against_the_theorems(self, subject: Subject) -> None:
        """The reference's inverse is never used: the other direction is the user's own, or read off the answers."""
        bijection, spec = subject.target.reference, self.scope.spec
        assert isinstance(bijection, Bijection)
        other, failure = bijection.inverse, self._compared(subject, theorem_only=True)
        # A fault between the two directions is the inverse's, if the map is sound by itself.
        own = None if bijection.forward or self.verdict.failure_of(other.symbol) else self.subjects.get(other.symbol)
        swapped: dict[Any, Any] = {other: nowhere if failure else own or RecordedInverse(subject), bijection: subject}
        claims = claims_about({bijection} if own else {bijection, other}, theorems_only=True, spec=spec)
        claims += [] if bijection in spec.own_operations else laws_of(bijection)
        suspects, sizes = self._suspects(subject), self._checked(subject).full_sizes
        if failure and failure.known:  # the theorems are still tried wherever it has a value in the codomain
            swapped[bijection] = lambda m: nowhere(m) if leaves_codomain(subject, m) else subject(m)
        elif failure:
            suspects = [failure.input]
        note = self.verdict.notes.append
        broken, ran = broken_claims(
            claims, swapped, self.depth, suspects, not failure, spec=spec, sizes=sizes, note=note
        )
        self._checked(subject).claims = len(ran)
        if broken and (not failure or failure.known):
            self._fail(subject, _blame(subject, broken))
        elif failure:
            self._fail(subject, evolve(failure, claims=_labels(broken)))
        else:
            self._name_the_gaps(subject, claims, ran)

    def for_state(self, subjects: Sequence[Subject]) -> None:
        """Ask again in another order, with the operations mixed. The earliest input that changes is blamed."""
        again = [(subject, *each) for subject in subjects for each in enumerate(subject.answered)]
        Random(self.depth.seed).shuffle(again)
        changed: dict[Subject, tuple[int, Failure]] = {}
        for subject, place, (argument, first) in again:
            with suppress(Unknown):
                if place < changed.get(subject, (place + 1,))[0] and (failure := changes(subject, argument, first)):
                    changed[subject] = place, failure
        for subject, (_, failure) in changed.items():
            self._fail(subject, failure)

    def judge(self, names: list[str]) -> None:
        chosen, verdict = [self.subjects[name] for name in names], self.verdict
        free = [s for s in chosen if verdict.theorems_only and isinstance(s.target.reference, Bijection)]
        self.against_the_reference([subject for subject in chosen if subject not in free])
        for subject in sorted(free, key=lambda s: s.target.name.endswith("_inv")):
            self.against_the_theorems(subject)
        self.for_state([s for s in chosen if s.implementation.rows is None and not verdict.failure_of(s.target.name)])
        verdict.notes[:] = dict.fromkeys([*self.scope.notes, *verdict.notes])
        if idle := [each for each in verdict.checked if not each.inputs]:
            if not verdict.failures:
                raise InputError(f"nothing could be judged of `{idle[0].op}`. {' '.join(verdict.notes)}".strip())
            verdict.checked = [each for each in verdict.checked if each.inputs]
