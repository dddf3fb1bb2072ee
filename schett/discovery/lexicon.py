"""Which statistics and maps apply to each kind of object, and the different compositions of the maps."""

import inspect
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from operator import attrgetter, itemgetter
from random import Random
from typing import Any, get_origin

from schett.discovery.scope import Scope
from schett.discovery.terms import MISSING, Step, Term, Values
from schett.expressions.definitions import Defined
from schett.expressions.typing_rules import WALKS
from schett.model import BinaryTree, Family, InputError, Permutation, PlaneTree, from_data, show, to_data
from schett.model.dependencies import is_library
from schett.model.errors import shorten
from schett.model.families import walk
from schett.model.families.declared import Undecided
from schett.model.notation.data import form_of
from schett.model.operations import Operation

MOST_MAPS = 3
_GLANCE = 5  # objects on which most compositions already differ
_VIEWS: dict[str, Callable[[Any], Any]] = {
    "len({})": len,
    "max({}, default=0)": partial(max, default=0),
    "sum({})": sum,
    "min({}, default=0)": partial(min, default=0),
}
_ENDS = {"{}[0]": itemgetter(0), "{}[-1]": itemgetter(-1)}


def letter(family: Family[Any]) -> str:
    """What a member is called in expressions."""
    return {Permutation: "p", BinaryTree: "T", PlaneTree: "T"}.get(family.kind, "w")


@lru_cache(maxsize=64)
def examples(family: Family[Any]) -> list[Any]:
    """Some members of the greatest size that is quick to list."""
    sizes = range(family.reach(1000), family.min_size - 1, -1)
    found = next(filter(None, (list(islice(family.members(n), 3000)) for n in sizes)), [])
    return Random(0).sample(found, min(24, len(found)))


def _within(operation: Operation[Any, Any], member: Any) -> Any:
    with suppress(Undecided):
        operation.domain.require(member)
    return operation.at(member)


def _member(family: Family[Any], value: Any) -> Any:
    return value if type(value) is family.kind else from_data(family.form, to_data(value))


def _image(defined: Defined, family: Family[Any], member: Any) -> Any:
    return _member(family, defined(member))


def _takes_one(defined: Defined) -> bool:
    try:
        inspect.signature(defined.function).bind(None)
    except (TypeError, ValueError):
        return False
    return True


def left_out(name: str, fault: tuple[Any, str]) -> str:
    return f"`{name}` is left out: it has no value at {shorten(show(fault[0]))}: {fault[1]}"


def _is_imported(function: Any) -> bool:
    """Whether a file of definitions took it from a library, as it might `permutations`."""
    module = sys.modules.get(getattr(function, "__module__", None) or "")
    file = getattr(module, "__file__", None)
    return isinstance(function, type) or (module is not None and (not file or is_library(file)))


class Lexicon:
    """The steps of a scope. A function with no annotations is first tried on the `families` that the user named."""

    def __init__(self, scope: Scope, families: Sequence[Family[Any]]) -> None:
        self.values, self._steps = Values(), list[tuple[type, Step]]()
        self._families = list(dict.fromkeys([*families, *scope.spec.families.values()]))
        self._defined = scope.definitions.functions([each.symbol for each in scope.spec.operations])
        self._views = [self._view(*each) for each in _VIEWS.items() if each[0][:3] not in self._defined]
        self._ends = [self._view(*each) for each in _ENDS.items()]
        self._statistics: dict[type, list[Term]] = {}
        self.notes: list[str] = []
        for name, defined in self._defined.items():
            if isinstance(defined.function, Operation):
                self._declare(name, defined.function, own=False)
            elif _takes_one(defined) and not _is_imported(defined.function):
                self._adopt(defined, len(set(families)))
        for operation in scope.spec.operations:
            if operation.symbol not in self._defined:
                own = bool(scope.spec.digest) and operation in scope.spec.own_operations
                self._declare(operation.symbol, operation, own)

    def _view(self, template: str, function: Callable[[Any], Any]) -> Step:
        return Step(self.values, template, function, int, cost=0.5 if function is len else 0.7)

    def _declare(self, name: str, operation: Operation[Any, Any], own: bool) -> None:
        onto = operation.onto
        function = partial(_within, operation) if onto or own else operation.at
        form = int if operation.returns in (int, bool) and not onto else operation.form
        step = Step(self.values, name + "({})", function, form, onto, own=own)
        self._steps.append((operation.domain.kind, self._marked(step, operation.domain)))

    def _marked(self, step: Step, domain: Family[Any]) -> Step:
        """A map that undoes itself is a symmetry, and counts as a little simpler than others."""
        if step.onto and step.onto.kind is domain.kind:
            members = self.values.numbers(examples(domain))
            step.symmetry = Term.of(step, step).at(members) == members != Term.of(step).at(members)
            step.cost -= 0.05 * step.symmetry
        return step

    def _adopt(self, defined: Defined, named: int) -> None:
        """It serves the named kinds on which it has values. If it tells nothing there, the first other that suits."""
        served: dict[type, Step] = {}
        varies = False
        for place, family in enumerate(self._families):
            if varies and place >= named:
                break
            if family.kind not in served and issubclass(family.kind, defined.takes):
                step, distinct = self.step_on(defined, family)
                if distinct > (place >= named):
                    served[family.kind], varies = step, varies or distinct > 1
        self._steps += served.items()
        if not served and (fault := self.step_on(defined, self._families[0])[0].fault):
            self.notes.append(left_out(defined.name, fault))

    def step_on(self, defined: Defined, family: Family[Any]) -> tuple[Step, int]:
        """The function as a statistic or a map on this family, and how many values it takes at some members."""
        step = Step(self.values, defined.name + "({})", defined, int, own=True)
        members = examples(family)
        results = {m: step[self.values.number(m)] for m in members}
        pairs = [(m, self.values.items[number]) for m, number in results.items() if number != MISSING]
        distinct = len(set(results.values()) - {MISSING})
        if all(hasattr(value, "real") for _, value in pairs):
            return step, distinct
        for onto in [family, *self._families]:
            if self._lands(pairs, family, onto):
                mapped = partial(_image, defined, onto)
                return self._marked(
                    Step(self.values, step.template, mapped, onto.form, onto, own=True), family
                ), distinct
        form = form_of([value for _, value in pairs])
        step.form = {tuple[int, ...]: tuple, frozenset[int]: frozenset}.get(form, form)
        return step, distinct

    @staticmethod
    def _lands(pairs: list[tuple[Any, Any]], family: Family[Any], onto: Family[Any]) -> bool:
        """Whether the values are members, of their arguments' size or next to it."""
        try:
            images = [(family.size_of(m), _member(onto, value)) for m, value in pairs]
            return any(all(onto.has(image, n + shift) for n, image in images) for shift in (0, 1, -1))
        except InputError:
            return False

    def steps(self, kind: type) -> list[Step]:
        """One for each name, as an expression would choose it."""
        fitting: dict[str, Step] = {}
        for takes, step in self._steps:
            if issubclass(kind, takes):
                fitting.setdefault(step.template, step)
        return sorted(fitting.values(), key=attrgetter("cost"))

    def statistics(self, kind: type) -> list[Term]:
        """With the numbers that describe a set or sequence, and the statistics of each walk of a pair."""
        if kind not in self._statistics:
            found = [Term.of(step) for step in self.steps(kind) if not step.onto]
            for name in WALKS.get(kind, ()):
                part = Step(self.values, f"{{}}.{name}", attrgetter(name), walk.form, cost=0.2)
                found += [Term.of(part, step) for step in self.steps(walk.kind) if not step.onto]
            for term in [*found, Term((), kind)]:
                held = get_origin(term.form) or term.form
                if hasattr(held, "__iter__") and hasattr(held, "__len__") and held is not str:
                    views = self._views * (held is not Permutation) + self._ends * hasattr(held, "__getitem__")
                    found += [term.then(Term.of(view)) for view in views]
            self._statistics[kind] = sorted(found, key=attrgetter("cost"))
        return self._statistics[kind]

    def after(self, image: Term, family: Family[Any]) -> Iterator[Term]:
        """Each statistic of this image of a member."""
        return map(image.then, self.statistics(target(image, family).kind))

    def images(
        self, family: Family[Any], probes: Sequence[int], allows: Callable[[Step], bool] = lambda _: True
    ) -> Iterator[list[Term]]:
        """The compositions of 0, 1, … `MOST_MAPS` maps. Of those that agree on the probes, only the simplest."""
        level, glance = [Term((), family.form)], probes[:_GLANCE]
        seen = {tuple(glance): list(level)}
        for _ in range(MOST_MAPS):
            yield level
            steps = ((image, step) for image in level for step in self.steps(target(image, family).kind))
            longer, level = [image.then(Term.of(step)) for image, step in steps if step.onto and allows(step)], []
            for image in sorted(longer, key=attrgetter("cost")):
                if MISSING not in image.at(glance[:1]) and MISSING not in (key := tuple(image.at(glance))):
                    twins = seen.setdefault(key, [])
                    if all(image.at(probes) != list(twin.at(probes)) for twin in twins):
                        twins.append(image)
                        level.append(image)
        yield level


def target(image: Term, family: Family[Any]) -> Family[Any]:
    """Where a composition of maps takes the family."""
    return (image.steps[-1].onto if image.steps else None) or family
