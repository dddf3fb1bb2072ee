"""The two questions: is it the paper's construction, and does it satisfy the paper's theorems?"""

from attrs import define, evolve

from schett.gate.claims import Broken, broken_claims, claims_about, nowhere, symbols_used
from schett.gate.comparing import compare, differs
from schett.gate.conventions import convention
from schett.gate.implementations import Recorded, size_of
from schett.gate.programs import Fault
from schett.gate.searching import Depth
from schett.gate.subjects import RecordedInverse, Subject
from schett.gate.verdicts import Checked, Failure, Verdict
from schett.model import Object, read
from schett.model.operations import Bijection
from schett.properties import Claim


def _labels(broken: Broken) -> list[tuple[str, str]]:
    return [(claim.label, claim.name) for claim in broken]


def _blame(subject: Subject, broken: Broken) -> Failure:
    """At the smallest object on which a claim breaks, or else at the smallest size."""
    claim, failure = min(broken.items(), key=lambda item: (not item[0].over, item[1].size or 0))
    case = read(claim.over.kind, failure.witness) if claim.over else failure.size
    sides = "; ".join(f"{side} = {value}" for side, value in failure.values if side != value) or failure.error
    expected = f"{claim.label}: {claim.plain_statement}"
    got = f"{subject.got(case)}, so that {sides}" if case in subject.values and case in subject.target.family else sides
    return evolve(Failure.of(subject.target.name, case, expected, Fault(got)), claims=_labels(broken))


@define
class Judge:
    subjects: dict[str, Subject]
    depth: Depth
    verdict: Verdict

    def _compared(self, subject: Subject, theorem_only: bool = False) -> Failure | None:
        search, failure = compare(subject, self.depth, theorem_only)
        sizes = [] if search.in_full is None else list(range(subject.target.min_size, search.in_full + 1))
        if isinstance(table := subject.implementation, Recorded):
            sizes, search.largest = table.full_sizes(), size_of(table.rows[-1])
        largest = None if search.largest in sizes else search.largest
        self.verdict.checked.append(Checked(subject.target.name, search.inputs, sizes, largest))
        if failure:
            subject.implementation.stop()  # it may be out of step, and the next operation must not pay for that
            failure.convention = "" if theorem_only else convention(subject, failure.input)
        return failure

    def _count(self, ran: list[Claim], *symbols: str) -> None:
        for each in self.verdict.checked:
            each.claims += sum(each.op in symbols and each.op in symbols_used()[claim] for claim in ran)

    def _fail(self, subject: Subject, failure: Failure) -> None:
        self.verdict.failures.append(failure)
        subject.implementation.stop()

    def against_the_reference(self, subjects: list[Subject]) -> None:
        """An operation that differs is swapped in alone, so that the claims that break are its own doing."""
        agreeing = {}
        for subject in subjects:
            name = subject.target.name
            if failure := self._compared(subject):
                if subject.target.role == "operation":
                    claims = claims_about({name}, self.verdict.theorems_only)
                    failure.claims = _labels(broken_claims(claims, {name: subject}, self.depth, [failure.input])[0])
                self._fail(subject, failure)
            elif subject.target.role == "operation":
                agreeing[name] = subject
        asked_before = {name: len(subject.values) for name, subject in agreeing.items()}
        claims = claims_about(set(agreeing), self.verdict.theorems_only) if agreeing else []
        broken, ran = broken_claims(claims, agreeing, self.depth)
        self._count(ran, *agreeing)
        for name, subject in agreeing.items():  # the claims reach inputs that the search did not
            later = sorted(list(subject.values)[asked_before[name] :], key=size_of)
            if failure := next(filter(None, (differs(subject, member) for member in later)), None):
                failure.claims = _labels({c: f for c, f in broken.items() if name in symbols_used()[c]})
                self._fail(subject, failure)

    def against_the_theorems(self, subject: Subject) -> None:
        """The reference's inverse is never used: the other direction is the user's own, or read off the answers."""
        bijection, name = subject.target.reference, subject.target.name
        assert isinstance(bijection, Bijection)
        other = bijection.inverse.symbol
        failure = self._compared(subject, theorem_only=True)
        # A fault between the two directions is the inverse's, if the map is sound by itself.
        own = None if bijection.forward or self.verdict.failure_of(other) else self.subjects.get(other)
        swapped = {name: subject, other: nowhere if failure else own or RecordedInverse(subject)}
        claims = claims_about({name} if own else {name, other}, theorems_only=True)
        suspects = (
            [value for value in subject.values.values() if isinstance(value, Object)] if not bijection.forward else []
        )
        broken, ran = broken_claims(
            claims, swapped, self.depth, [failure.input] if failure else suspects, large=not failure
        )
        self._count(ran, name, other if not own else name)
        if failure:
            failure.claims = _labels(broken)
        if failure or broken:
            self._fail(subject, failure or _blame(subject, broken))

    def judge(self, names: list[str]) -> None:
        chosen = [self.subjects[name] for name in names]
        free = [s for s in chosen if self.verdict.theorems_only and isinstance(s.target.reference, Bijection)]
        self.against_the_reference([subject for subject in chosen if subject not in free])
        for subject in sorted(free, key=lambda s: s.target.name.endswith("_inv")):
            self.against_the_theorems(subject)
