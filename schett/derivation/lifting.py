"""From an automaton at one point to a system of equations with exact coefficients in x and y.

The trees fall into classes, such that the class of a node follows from those of its branches. An unknown sums,
over one class, the weights that its trees have in one context. The automaton only chooses classes and contexts:
the coefficients are solved for exactly, from the weights themselves.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import product, starmap

from flint import nmod_mat

from schett.derivation.automaton import Automaton
from schett.derivation.decompositions import Context, contexts, node
from schett.derivation.limits import Limits, NoRecurrence
from schett.derivation.systems import Equation, System
from schett.derivation.weights import Exponents
from schett.model.series.rings import PRIME, Polynomial, ring

MAX_DEGREE = 10_000
Matrix = list[list[Polynomial]]


def _classes(automaton: Automaton) -> list[list[int]]:
    """The finest classes of the basis such that all the products of any two classes lie in one."""
    label = list(range(automaton.rank))
    while True:
        targets: dict[tuple[int, int], set[int]] = {}
        for i, j in product(range(automaton.rank), repeat=2):
            targets.setdefault((label[i], label[j]), set()).update(label[k] for k, _ in automaton.product(i, j))
        if not (merged := next((labels for labels in targets.values() if len(labels) > 1), None)):
            return [[i for i, its in enumerate(label) if its == each] for each in sorted(set(label))]
        label = [min(merged) if each in merged else each for each in label]


def _telling(automaton: Automaton, members: list[str]) -> list[Context]:
    """Small contexts that tell these trees apart. The empty one comes first, unless their weights are all 0."""
    candidates = [context for size in range(4) for context in contexts(size)] + automaton.contexts
    reduced, rank = nmod_mat([[automaton.weight(c.fill(tree)) for c in candidates] for tree in members], PRIME).rref()
    return [next(c for j, c in enumerate(candidates) if int(reduced[i, j])) for i in range(rank)]


def _gcd(polynomials: Iterable[Polynomial]) -> Polynomial:
    return reduce(Polynomial.gcd, polynomials)


def _inverse(matrix: Matrix, limits: Limits) -> tuple[Matrix, Polynomial]:
    """The inverse, as numerators over one denominator."""
    size = len(matrix)
    rows = [[*row, *(row[0] * 0 + int(i == j) for j in range(size))] for i, row in enumerate(matrix)]
    for k in range(size):
        best = min((i for i in range(k, size) if rows[i][k]), key=lambda i: len(rows[i][k]))
        rows[k], rows[best] = rows[best], rows[k]
        for i, row in enumerate(rows):
            if i != k and row[k]:
                limits.tick()
                cleared = [a * rows[k][k] - b * row[k] for a, b in zip(row, rows[k], strict=True)]
                common = _gcd(cleared)
                rows[i] = [entry / common for entry in cleared]
    below = reduce(lambda a, b: a * b / a.gcd(b), (row[k] for k, row in enumerate(rows)))
    return [[entry * (below / row[k]) for entry in row[size:]] for k, row in enumerate(rows)], below


def _lowest(scale: Polynomial, right: Polynomial) -> Equation:
    common = scale.gcd(right)
    common *= (scale / common).leading_coefficient()
    return Equation(scale / common, right / common)


class _Lift:
    """`unknowns` holds the class and the context of each unknown but F."""

    def __init__(self, automaton: Automaton, exponents: Callable[[str], Exponents | None], limits: Limits) -> None:
        self.exponents, self.limits, self.basis, self.classes = exponents, limits, automaton.basis, _classes(automaton)
        members = [[self.basis[i] for i in each] for each in self.classes]
        self.unknowns = [(p, context) for p, trees in enumerate(members) for context in _telling(automaton, trees)]
        self.names = ["F", *(f"V{k}" for k in range(1, len(self.unknowns) + 1))]
        _, *self.gens, self.t, self.x, self.y = ring(*self.names).gens()
        self.zero, self.one = self.t * 0, self.t**0
        self.matrix = [[self.weight(context, tree) for tree in members[p]] for p, context in self.unknowns]
        self.coordinates = [self._coordinates(p) for p in range(len(members))]
        class_of = {i: p for p, each in enumerate(self.classes) for i in each}
        pairs = product(class_of, repeat=2)
        self.joins = {(class_of[i], class_of[j]): class_of[k] for i, j in pairs for k, _ in automaton.product(i, j)}

    def weight(self, context: Context, tree: str) -> Polynomial:
        if (powers := self.exponents(context.fill(tree))) is None:
            return self.zero
        if max(powers) > MAX_DEGREE:
            raise NoRecurrence(f"the recurrence would have a degree above the limit of {MAX_DEGREE:,}")
        return self.x ** powers[0] * self.y ** sum(powers[1:])

    def _coordinates(self, p: int) -> tuple[dict[str, Polynomial], Polynomial]:
        """The sum of the vectors of a class, in its unknowns: a numerator for each basis tree, and a denominator."""
        own = [k for k, (its, _) in enumerate(self.unknowns) if its == p]
        rows, below = _inverse([self.matrix[k] for k in own], self.limits)
        sums = (sum((c * self.gens[k] for c, k in zip(row, own, strict=True)), self.zero) for row in rows)
        return dict(zip((self.basis[i] for i in self.classes[p]), sums, strict=True)), below

    def equation(self, p: int, context: Context) -> Equation:
        """A tree of the class is empty, or a node on two trees whose classes join to give it."""
        total = Equation(self.one, self.zero if p else self.weight(context, ""))
        for a, b in (pair for pair, joined in self.joins.items() if joined == p):
            (lefts, left_below), (rights, right_below), above = self.coordinates[a], self.coordinates[b], self.zero
            for left, c in lefts.items():
                self.limits.tick()
                above += c * sum(self.weight(context, node(left, right)) * d for right, d in rights.items())
            scale, part = _lowest(left_below * right_below, self.t * above)
            total = _lowest(total.scale * scale, total.right * scale + part * total.scale)
        return total


def exact_system(automaton: Automaton, exponents: Callable[[str], Exponents | None], limits: Limits) -> System:
    """`exponents` must raise unless the automaton agrees with it: then the system, at its point, is the automaton."""
    lift = _Lift(automaton, exponents, limits)
    bare = (gen for gen, (_, context) in zip(lift.gens, lift.unknowns, strict=True) if context == Context())
    equations = [Equation(lift.one, sum(bare, lift.zero)), *starmap(lift.equation, lift.unknowns)]
    return _tidied(lift.names, _rescaled(equations, [lift.one, *map(_gcd, lift.matrix)]))


def _rescaled(equations: list[Equation], factors: Sequence[Polynomial]) -> list[Equation]:
    """With a monomial taken out of each unknown, if no denominator is left: no exponent can then be negative."""
    gens = factors[0].context().gens()
    values = [*(factor * gen for factor, gen in zip(factors, gens, strict=False)), *gens[-3:]]
    scaled = [_lowest(scale * f, right.compose(*values)) for (scale, right), f in zip(equations, factors, strict=True)]
    return scaled if all(scale.is_one() for scale, _ in scaled) else equations


def _tidied(names: list[str], equations: list[Equation]) -> System:
    """Without the unknowns that are polynomials, or equal to F."""
    wide = ring(*names)
    left, value = dict(enumerate(equations)), list(wide.gens())
    if equations[0].right in value:
        k = value.index(equations[0].right)
        left[0], value[k] = left.pop(k), value[0]
    while True:
        left = {k: _lowest(scale, right.compose(*value)) for k, (scale, right) in left.items()}
        known = [k for k, (scale, right) in left.items() if k and scale.is_one() and max(right.degrees()[:-3]) <= 0]
        if not known:
            break
        for k in known:
            value[k] = left.pop(k).right
    narrow = ring(*names[: len(left)])
    renamed = dict(zip([*left, *range(len(names), len(names) + 3)], narrow.gens(), strict=True))
    moved = [renamed.get(k, narrow.constant(0)) for k in range(len(value))]
    return System(
        {
            name: Equation(*(side.compose(*moved, ctx=narrow) for side in each))
            for name, each in zip(names, left.values(), strict=False)
        }
    )
