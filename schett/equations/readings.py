"""What a written equation can mean for a series: which letter is which variable, and what each call stands for."""

from collections.abc import Iterator, Sequence
from itertools import permutations, product

from attrs import frozen

from schett.equations.checking import Image
from schett.equations.roots import Root
from schett.equations.sources import Given, Named, Values, composed
from schett.equations.writing import written
from schett.model import InputError
from schett.model.notation.equations.formulas import MAX_CALLS, Call, Formula, says_nothing
from schett.model.series.rings import RING, ZERO, Polynomial, T, X, Y, lowest, ring

MAX_ARGUMENT_DEGREE = 50
Assignment = dict[str, int]  # the place of each letter: 0 for t, 1 for x and 2 for y
Arguments = tuple[Polynomial, ...]
Unknowns = Sequence[Arguments | Root]


@frozen
class Subject:
    """A series before `at` is applied. `letters` are its own names for t, x and y, and `variables` the user's."""

    source: Named | Given
    letters: tuple[str, ...] = ("t", "x", "y")
    variables: tuple[str, ...] = ()
    at: Values = (X, Y)

    @property
    def substituted(self) -> Named | Given:
        return self.source.substituted(*self.at)

    def stated_places(self) -> Assignment:
        """Of the user's variables. One that the terms themselves use keeps its meaning, if both agree on the size."""
        agree = self.letters[0] not in self.variables[1:] and not set(self.variables[:1]) & set(self.letters[1:])
        own = self.letters if isinstance(self.source, Given) and agree else ()
        return {letter: own.index(letter) if letter in own else place for place, letter in enumerate(self.variables)}

    def names(self, assignment: Assignment | None = None) -> list[str]:
        """Three different letters for t, x and y."""
        chosen = {place: letter for letter, place in (self.stated_places() | (assignment or {})).items()}
        for place, spare in enumerate(("tzw", "xyuv", "yxvw")):
            taken = {*chosen.values(), *self.letters[place + 1 :]} - {self.letters[place]} | {*chosen.values()}
            chosen.setdefault(place, next(c for c in (self.letters[place], *spare, "s") if c and c not in taken))
        return [chosen[place] for place in range(3)]


@frozen
class Reading:
    """An equation with one image of the series for each unknown. `names` are for writing it in the user's letters."""

    equation: Polynomial
    images: list[Image]
    names: list[str]
    remarks: list[str]

    @property
    def is_plain(self) -> bool:
        """Whether it is a polynomial equation in one series."""
        return [image.t for image in self.images] == [T]


def _declared(formula: Formula) -> list[str]:
    """The letters in the first call that has nothing else."""
    letters = dict(zip(map(str, formula.value.numerator.context().gens()[MAX_CALLS:]), formula.letters, strict=True))
    listed = ([letters.get(str(argument), "") for argument in call.arguments] for call in formula.calls)
    return next((each for each in listed if each and all(each)), [])


def _assignments(formula: Formula, subject: Subject) -> list[Assignment]:
    """Names that the series has keep their meaning. But the OEIS has x for the size, or z with t beside it."""
    letters, declared = list(formula.letters), _declared(formula)
    if subject.variables:
        stated = subject.stated_places()
        return [stated] if set(letters) <= set(stated) and len(set(stated.values())) == len(stated) else []
    # A letter that --at gives a value marks the size only where the text says so, as in A(x).
    fixed = {subject.letters[place] for place in set(subject.source.places) - set(subject.substituted.places)}
    fixed -= set(declared[:1])
    if len(letters) == 1 and not subject.substituted.places and letters[0] not in fixed:
        return [{letters[0]: 0}]
    live = {0, *subject.source.places, *subject.substituted.places}
    own = {letter: place for place, letter in enumerate(subject.letters) if place in live and letter in letters}
    may_rename = bool(declared) or len(letters) > len(subject.substituted.places)

    def is_possible(assignment: Assignment) -> bool:
        size = next((letter for letter in letters if assignment[letter] == 0), None)
        moved = {letter for letter, place in own.items() if assignment[letter] != place}
        kept = not moved or (size, moved) == ("z", {"t"})
        further = [assignment[letter] for letter in declared if letter != size and not (kept and letter in own)]
        return (
            all(place in live or letter == "txy"[place] for letter, place in assignment.items())
            and (kept or (size in own and may_rename and not {"t", subject.letters[0]} & set(letters) - {size}))
            and (size is not None or set(letters) <= {*own, "x", "y"})
            and further == sorted(further)
            and size not in fixed
        )

    def unusualness(assignment: Assignment) -> list[bool]:
        return [assignment.get(letter) != 0 for letter in ("t", *declared[:1], "z", "x")]

    every = (dict(zip(sorted(letters), places, strict=True)) for places in permutations(range(3), len(letters)))
    return sorted(filter(is_possible, every), key=unusualness)


def _places_of(arguments: Arguments) -> tuple[int, ...]:
    """Which variable each argument is, if they are different variables."""
    places = tuple(RING.gens().index(each) for each in arguments if each in RING.gens())
    return places if len(set(places)) == len(arguments) else ()


class _Reader:
    """One assignment of the letters. If `both_sides`, --at is applied to the equation as well as to the series."""

    def __init__(self, formula: Formula, subject: Subject, assignment: Assignment, both_sides: bool) -> None:
        self.formula, self.subject, self.both_sides = formula, subject, both_sides
        self.assignment, self.names = assignment, subject.names(assignment)
        self.variables = [RING.gens()[assignment[letter]] for letter in formula.letters]
        self.arguments = [
            tuple(composed(each, *[ZERO] * MAX_CALLS, *self.variables) for each in call.arguments)
            for call in formula.calls
        ]

    def signature(self, count: int) -> tuple[int, ...] | None:
        """The variables that so many arguments stand for, in their order."""
        before, after = ((0, *source.places) for source in (self.subject.source, self.subject.substituted))
        if count < len(before) and count != len(after):
            return (0,) if count == 1 else None
        usual = next((each for each in (before, after) if len(each) == count), (0, 1, 2)[:count])
        written_so = [places for places in map(_places_of, self.arguments) if sorted(places) == list(usual)]
        # The paper's series are functions of (t, x, y), so that G(t, y, x) has x and y exchanged.
        if not written_so or (isinstance(self.subject.source, Named) and min(written_so)[0] == 0):
            return usual
        return min(written_so)

    def image(self, call: Call, arguments: Arguments) -> Arguments:
        """What t, x and y are, in the series before --at."""
        subject, signature = self.subject, self.signature(len(arguments))
        if not arguments or (signature is None and 0 in _places_of(arguments)):
            signature = arguments = ()
        if signature is None or len(signature) != len(arguments):
            raise self.formula.error(call.token, f"{self.formula.symbol} does not take {len(arguments)} arguments")
        t, x, y = (dict(zip(signature, arguments, strict=True)).get(i, usual) for i, usual in enumerate(RING.gens()))
        if t.is_zero() or not lowest(t) or max(x.degrees()[0], y.degrees()[0]) > 0:
            rule = f"the argument for the size must be a multiple of {self.names[0]}, and the others must lack it"
            raise self.formula.error(call.token, f"{rule}; --variables says which letter marks the size")
        if t != T and (t.total_degree() > MAX_ARGUMENT_DEGREE or subject.source.pole):
            limits = f"of degree at most {MAX_ARGUMENT_DEGREE}, and only in a series with no pole"
            raise self.formula.error(call.token, f"an argument for the size is read {limits}")
        if self.both_sides:
            t, x, y = (composed(each, T, *subject.at) for each in (t, x, y))
        if not self.both_sides or 1 + len(subject.substituted.places) == len(arguments) <= len(subject.source.places):
            x, y = (composed(value, T, x, y) for value in subject.at)
        return t, *(value if i in subject.source.places else RING.gens()[i] for i, value in ((1, x), (2, y)))

    def root(self, call: Call, arguments: Arguments) -> Root:
        root = Root(*(composed(each, T, *self.subject.at) if self.both_sides else each for each in arguments))
        if root.start is None or self.subject.source.pole:
            rule = f"a root is read if it is a positive rational number at {self.names[0]} = 0"
            raise self.formula.error(call.token, f"{rule}, and the series has no pole")
        return root

    def written_call(self, image: Arguments | Root) -> str:
        if isinstance(image, Root):
            above, below = (written(part, "plain", self.names) for part in (image.above, image.below))
            return f"sqrt({above})" if image.below.is_one() else f"sqrt(({above})/({below}))"
        shown = (image[place] for place in (0, *self.subject.source.places))
        return f"{self.formula.symbol}({', '.join(written(each, 'plain', self.names) for each in shown)})"

    def substituted(self, polynomial: Polynomial, images: Unknowns, kept: Unknowns) -> Polynomial:
        context = ring(*(["F"] if len(kept) == 1 else (f"F{i}" for i in range(len(kept)))))
        unknowns = [context.gens()[kept.index(image)] if image in kept else context.constant(0) for image in images]
        values = [composed(each, T, *self.subject.at) if self.both_sides else each for each in self.variables]
        padding = [context.constant(0)] * (MAX_CALLS - len(images))
        return composed(polynomial, *unknowns, *padding, *(value.project_to_context(context) for value in values))

    def reading(self) -> Reading:
        subject, symbol, (above, below) = self.subject, self.formula.symbol, self.formula.value
        calls = zip(self.formula.calls, self.arguments, strict=True)
        images = [self.root(call, each) if call.is_root else self.image(call, each) for call, each in calls]
        kept = [image for i, image in enumerate(images) if image not in images[:i]]
        if self.substituted(below, images, kept).is_zero():
            raise InputError("after --at, the equation divides by zero")
        degrees = self.substituted(above, images, kept).degrees()
        kept = [image for image, degree in zip(kept, degrees, strict=False) if degree > 0]
        roots = [image for image in kept if isinstance(image, Root)]
        if not (series := [image for image in kept if not isinstance(image, Root)]):
            raise says_nothing(symbol, is_absent=all(call.is_root for call in self.formula.calls))
        own = subject.names()
        remarks = [f"{letter} stands for {own[i]}" for letter, i in self.assignment.items() if letter != own[i]]
        remarks += self.formula.remarks
        remarks += ["--at is applied to the series alone"] * (not self.both_sides)
        kept = [*series, *roots]
        unknowns = list(map(self.written_call, kept))
        if len(series) == 1 and series[0][0] == T:
            remarks += [f"{symbol} is {unknowns[0]}"] * (series[0] != RING.gens())
            unknowns[0] = symbol
        sources = [*(Image(subject.source.substituted(x, y), t) for t, x, y in series), *map(Image, roots)]
        return Reading(self.substituted(above, images, kept), sources, [*unknowns, *self.names], remarks)


def _refusal(formula: Formula, subject: Subject) -> InputError:
    letters: Sequence[str] = list(formula.letters)
    known = subject.variables or [subject.names()[place] for place in (0, *subject.source.places)]
    strange = next((letter for letter in letters[::-1] if letter not in known), letters[0])
    problem = f"the equation is in {', '.join(letters)}, and the series in {', '.join(known)}"
    advice = "define what is no variable, or name the variables with --variables"
    return formula.error(formula.letters[strange], f"`{strange}` is unknown: {problem}; {advice}")


def readings(formula: Formula, subject: Subject) -> Iterator[Reading]:
    """The likeliest first. There are several only if the text and the options leave it open.

    If the likeliest makes no sense, that is raised after the others, whose failure would say little.
    """
    changed = [place for place, value in enumerate(subject.at, 1) if value != RING.gens()[place]]
    # After --at x=x^2, an x in the equation may be the old one or the new.
    is_reused = any(value.degrees()[place] > 0 for value in subject.at for place in changed)
    choices = list(product(_assignments(formula, subject), (True, False)[: 1 + is_reused]))
    obstacle = None if choices else _refusal(formula, subject)
    for choice in choices:
        try:
            reading = _Reader(formula, subject, *choice).reading()
        except InputError as error:
            obstacle = error if choice is choices[0] else obstacle
        else:
            yield reading
    if obstacle:
        raise obstacle
