"""The least change that makes a false equation true."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from operator import sub

from schett.equations.writing import by_powers_of_t, written
from schett.model.series.proofs import follows
from schett.model.series.rings import Polynomial, by_unknowns, quotient, rescaled, terms

_DIVIDED_DEGREE = 400  # a division with remainder swells beyond this
_NEIGHBOUR_DEGREE = 16


def _multipliers(false: Polynomial, minimal: Polynomial) -> Iterator[Polynomial]:
    """What the author's equation may be the minimal one times."""
    context = false.context()
    ours, theirs = by_unknowns(minimal), by_unknowns(false)
    for power in ours.keys() & theirs.keys():  # a coefficient with no slip gives the multiplier away
        if (multiplier := quotient(theirs[power], ours[power])) is not None:
            yield multiplier.project_to_context(context)
    votes = Counter(
        (shift, c / d)
        for powers, c in terms(false)[:2000]
        for own, d in terms(minimal)
        if powers[0] == own[0] and min(shift := tuple(map(sub, powers, own))) >= 0
    )
    yield from (context.from_dict({shift: ratio}) for (shift, ratio), _ in votes.most_common(3))
    if max(false.degrees()) <= _DIVIDED_DEGREE:
        yield false // minimal
    yield from (context.constant(1), context.constant(-1))


def correction(false: Polynomial, minimal: Polynomial) -> Polynomial:
    """What to add to `false` to get a multiple of `minimal`, with as few terms as were found."""
    return min((factor * minimal - false for factor in _multipliers(false, minimal) if not factor.is_zero()), key=len)


def neighbour(false: Polynomial, minimal: Polynomial, names: Sequence[str]) -> str | None:
    """The series next to ours that the equation does fit: authors differ on size 0, and on where the terms start."""
    unknown, t, x, y = false.context().gens()
    if false.degrees()[0] > _NEIGHBOUR_DEGREE:
        return None
    for shift, constant in product((0, 1, -1), (0, 1, -1)):
        other = t ** max(shift, 0) * unknown + constant
        if follows((rescaled(false, 1)[0] if shift < 0 else false).compose(other, t, x, y), minimal):
            text = written(other, "plain", names)
            return text if shift >= 0 else f"({text})/{names[1]}" if constant else f"{text}/{names[1]}"
    return None


def in_words(difference: Polynomial, names: Sequence[str] = ()) -> list[str]:
    unknown, lines = difference.context().gens()[0], []
    for (power,), part in sorted(by_unknowns(difference).items(), reverse=True):
        place = f"the coefficient of {written(unknown**power, 'unicode', names)}" if power else "the constant term"
        lines.append(f"{place} lacks {by_powers_of_t(part, names)}")
    return lines
