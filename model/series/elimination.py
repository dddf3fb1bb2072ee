"""The minimal polynomial of one series in a system of polynomial equations, by exact elimination.

Each unknown goes by Euclid's algorithm on the equations that hold it. A pseudo-remainder of two polynomials
that vanish on the series vanishes too, and so does one of its factors, since power series have no divisors
of zero. A factor is discarded only when it leaves a coefficient other than 0, at a point modulo a prime.
So the point and the order of the unknowns affect the time that it takes, and never the result.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from math import prod
from typing import NamedTuple

from flint import nmod, nmod_poly

from schett.model.errors import InputError
from schett.model.series.rings import PRIME, Polynomial, random_points, ring, substitute_all_at

MAX_DEGREE = 64
_ORDERS = (24, 48, 96, 192, 384)  # tried in turn, until one factor is left
_PLANS = 8
_TRIAL: dict[str | int, int] = {"x": 103, "y": -59}

Solution = Callable[[int, nmod, nmod], Mapping[str, nmod_poly]]
"""Each unknown through an order, with x and y at a point modulo a prime."""


class TooCostly(InputError):
    """A limit on degree or time was reached, and nothing was shown."""


class _Move(NamedTuple):
    """Eliminate an unknown, starting from the pivot of these degrees. `spare` keeps the target out of the pivots."""

    unknown: int
    degrees: tuple[int, ...]
    spare: bool


class _Plan(NamedTuple):
    moves: tuple[_Move, ...]
    equations: list[Polynomial]


def _degrees(equation: Polynomial) -> tuple[int, ...]:
    return tuple(map(int, equation.degrees()[:-3]))


def pseudo_remainder(dividend: Polynomial, divisor: Polynomial, unknown: int) -> Polynomial:
    u, degree = divisor.context().gens()[unknown], divisor.degrees()[unknown]
    below = divisor // u**degree
    while (excess := dividend.degrees()[unknown] - degree) >= 0:
        above = dividend // u ** (degree + excess)
        common = above.gcd(below)
        dividend = dividend * (below / common) - divisor * (above / common) * u**excess
    return dividend


class _Eliminator:
    def __init__(self, solution: Solution, target: int, x: nmod, y: nmod) -> None:
        self.solution = cache(lambda order: solution(order, x, y))
        self.target, self.x, self.y = target, x, y
        self.work = 0

    def may_vanish(self, polynomial: Polynomial, order: int) -> bool:
        return substitute_all_at(polynomial, self.solution(order), self.x, self.y, order).is_zero()

    def vanishing_part(self, polynomial: Polynomial) -> Polynomial:
        factors = sorted((f for f, _ in polynomial.factor()[1] if any(_degrees(f))), key=len)
        for order in _ORDERS:
            # The longest is slow to try, and needs no trial if it is the last one left.
            kept = [f for f in factors[:-1] if self.may_vanish(f, order)]
            factors = kept + [f for f in factors[-1:] if not kept or self.may_vanish(f, order)]
        return prod(factors, start=polynomial.context().constant(1))

    def is_answer(self, equation: Polynomial) -> bool:
        degrees = _degrees(equation)
        return 0 < degrees[self.target] == sum(degrees)

    def moves(self, equations: list[Polynomial]) -> Iterator[tuple[int, _Move]]:
        """Each with a rough measure of its cost."""
        for unknown in set(range(len(_degrees(equations[0])))) - {self.target}:
            holding = [(len(each), d) for each in equations if (d := _degrees(each))[unknown]]
            free = [(size, d) for size, d in holding if not d[self.target]]
            for spare, pivots in ((False, holding), (True, free if 1 < len(free) < len(holding) else [])):
                for size, pivot in pivots:
                    if pivot[unknown] == min(d[unknown] for _, d in pivots):
                        costs = [size ** d[unknown] * other ** pivot[unknown] for other, d in holding]
                        yield sum(costs) - size ** (2 * pivot[unknown]), _Move(unknown, pivot, spare)

    def after(self, equations: list[Polynomial], move: _Move) -> list[Polynomial]:
        """What follows from the equations and is free of the unknown; or the answer alone, once it is met."""
        u = move.unknown
        freed = [each for each in equations if not _degrees(each)[u]]
        holding = [each for each in equations if _degrees(each)[u]]
        spared = [each for each in holding if move.spare and _degrees(each)[self.target]]
        holding = [each for each in holding if each not in spared]
        while len(holding) + len(spared) > 1:
            if len(holding) < 2:
                holding, spared = holding + spared, []
            pivot, *others = sorted(holding, key=lambda e: (_degrees(e)[u], _degrees(e) != move.degrees, len(e)))
            holding = [pivot]
            for other in others:
                self.work += len(other) * len(pivot) ** (_degrees(other)[u] - _degrees(pivot)[u] + 1)
                if (remainder := pseudo_remainder(other, pivot, u)).is_zero():
                    continue
                if self.is_answer(remainder := self.vanishing_part(remainder)):
                    return [remainder]
                if max(_degrees(remainder)) > MAX_DEGREE:
                    return []
                if remainder not in (place := holding if _degrees(remainder)[u] else freed):
                    place.append(remainder)
        return freed

    def best_moves(self, equations: list[Polynomial]) -> tuple[_Move, ...]:
        """A beam search that keeps the smallest systems, and ends with the least work."""
        plans = [_Plan((), equations)]
        while choices := sorted(
            {(cost, i, move) for i, plan in enumerate(plans) for cost, move in self.moves(plan.equations)}
        ):
            reached, finished = dict[frozenset[str], _Plan](), []
            for cost, i, move in choices[: 4 * _PLANS]:
                if reached and cost > 1000 * (choices[0][0] + 1000):
                    break
                self.work = 0
                plan = _Plan((*plans[i].moves, move), self.after(plans[i].equations, move))
                if any(map(self.is_answer, plan.equations)):
                    finished.append((self.work, plan.moves))
                if any(_degrees(each)[self.target] for each in plan.equations):
                    reached.setdefault(frozenset(map(str, plan.equations)), plan)
            if finished:
                return min(finished)[1]
            plans = sorted(reached.values(), key=lambda plan: sum(map(len, plan.equations)))[:_PLANS]
        return ()


def eliminate(equations: Sequence[Polynomial], solution: Solution, keep: str) -> Polynomial:
    """The irreducible polynomial in `ring(keep)` that this unknown satisfies, given that all the equations hold.

    The equations lie in one `ring(...)`. The order of the unknowns is chosen in trials with numbers for x and y.
    """
    target = equations[0].context().names().index(keep)
    exact = _Eliminator(solution, target, *next(random_points(0)))
    if not all(exact.may_vanish(each, _ORDERS[0]) for each in equations):
        raise InputError("the series do not satisfy their system")
    left = [exact.vanishing_part(each) for each in equations if not each.is_zero()]
    if not any(map(exact.is_answer, left)):
        trial = _Eliminator(solution, target, *(nmod(value, PRIME) for value in _TRIAL.values()))
        for move in trial.best_moves([each.subs(_TRIAL) for each in left]):
            left = exact.after(left, move)
    for answer in filter(exact.is_answer, left):
        if len(answer.factor()[1]) == 1:
            return answer.project_to_context(ring(keep))
    raise TooCostly(f"elimination found no equation for {keep} alone, within its limit of degree {MAX_DEGREE}")
