"""From an automaton at one point to a system of equations with exact coefficients in x and y.

The trees fall into classes, such that the class of a node follows from those of its branches. An unknown sums,
over one class, the weights that its trees have in one context. The automaton only chooses classes and contexts:
the coefficients are solved for exactly, from the weights themselves.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import product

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
    """The finest parts of the basis such that all the products of any two parts lie in one part."""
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


def exact_system(automaton: Automaton, exponents: Callable[[str], Exponents | None], limits: Limits) -> System:
    """`exponents` must raise unless the automaton agrees with it: then the system, at its point, is the automaton."""
    basis, parts = automaton.basis, _classes(automaton)
    part_of = {i: number for number, part in enumerate(parts) for i in part}
    unknowns = [(p, c) for p, part in enumerate(parts) for c in _telling(automaton, [basis[i] for i in part])]
    names = ["F", *(f"V{k}" for k in range(1, len(unknowns) + 1))]
    _, *gens, t, x, y = ring(*names).gens()

    def weight(context: Context, tree: str) -> Polynomial:
        if (powers := exponents(context.fill(tree))) is None:
            return t * 0
        if max(powers) > MAX_DEGREE:
            raise NoRecurrence(f"the recurrence would have a degree above the limit of {MAX_DEGREE:,}")
        return x ** powers[0] * y ** sum(powers[1:])

    # The sum of the coordinates, on each tree of the basis, is a combination of its part's unknowns.
    coordinate, below, least = {}, [], {}
    for p, part in enumerate(parts):
        own = [k for k, (its, _) in enumerate(unknowns) if its == p]
        matrix = [[weight(unknowns[k][1], basis[i]) for i in part] for k in own]
        least.update(zip(own, map(_gcd, matrix), strict=True))
        numerators, denominator = _inverse(matrix, limits)
        below.append(denominator)
        for i, row in zip(part, numerators, strict=True):
            coordinate[i] = sum(c * gens[k] for c, k in zip(row, own, strict=True))

    sources: list[set[tuple[int, int]]] = [set() for _ in parts]
    for i, j in product(part_of, repeat=2):
        for k, _ in automaton.product(i, j):
            sources[part_of[k]].add((part_of[i], part_of[j]))

    equations = [Equation(t**0, sum(gen for gen, (_, c) in zip(gens, unknowns, strict=True) if c == Context()))]
    for p, context in unknowns:
        total = Equation(t**0, weight(context, "") * (p == 0))
        for a, b in sources[p]:
            limits.tick()
            above = t * 0
            for i in parts[a]:
                row = (weight(context, node(basis[i], basis[j])) * coordinate[j] for j in parts[b])
                above += coordinate[i] * sum(row)
            if above:
                scale, right = _lowest(below[a] * below[b], t * above)
                total = _lowest(total.scale * scale, total.right * scale + right * total.scale)
        equations.append(total)
    return _tidied(names, _rescaled(equations, [t**0, *(least[k] for k in range(len(gens)))]))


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
