"""The verdict on an equation, or the one that is found, in words and as JSON."""

from contextlib import suppress
from typing import Any, NamedTuple

from attrs import evolve, frozen

from schett.equations.checking import POINTS, Check, check_images
from schett.equations.guessing import MAX_DEGREE, Guess, NoGuess, guess
from schett.equations.proving import SECONDS, minimal_of, prove
from schett.equations.readings import Reading, Subject, readings
from schett.equations.repairing import correction, in_words, neighbour
from schett.equations.sources import Given
from schett.equations.writing import by_powers_of_t, written, written_equation
from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.equations.formulas import Formula
from schett.model.series.named import Premises
from schett.model.series.proofs import NotAlgebraic, follows
from schett.model.series.rings import Polynomial

_FEW = 100  # terms, which an equation of small degrees can fit and yet be false
_SHOWN = 300  # characters of the equation as it was read


class Said(NamedTuple):
    lines: list[str]
    facts: dict[str, Any]


@frozen
class Request:
    """`premises` are there if the series has a system. They are used for `prove`, and for what no check can reach."""

    order: int | None = None
    prove: bool = False
    premises: Premises | None = None
    seconds: float = SECONDS


def _confirmation(found: Guess) -> str:
    return f"guessed from {found.used} terms, and confirmed on {found.evidence} more; not proved"


def _proved(premises: Premises) -> dict[str, Any]:
    return {"proved": True, "premises": premises.words}


def found_for(subject: Subject, symbol: str, request: Request) -> Said:
    """The minimal polynomial, guessed or proved. All else is a comment, so that the text can be read back."""
    names = [symbol, *subject.names()]
    if request.prove and request.premises:
        equation = minimal_of(subject.substituted, request.premises, request.seconds)
        standing, facts = f"proved by elimination, given {request.premises.words}", _proved(request.premises)
    else:
        try:
            found = guess(subject.substituted, "F")
        except NoGuess as why:
            return Said([f"No equation was found: {why}."], {"holds": False, "equation": None, "reason": str(why)})
        equation, standing = found.equation, _confirmation(found)
        facts = {"proved": False, "used": found.used, "confirmed": found.confirmed}
    facts = {"holds": True, "equation": written(equation, "python", names), **facts}
    return Said([written_equation(equation, names), f"# {standing}"], facts)


def _understood(reading: Reading) -> Said:
    text = " ".join(written_equation(reading.equation, reading.names).split("\n"))
    if len(text) > _SHOWN:
        degrees = ", ".join(f"{k} in {v}" for v, k in zip(reading.names, reading.equation.degrees(), strict=True) if k)
        text = f"{shorten(text, _SHOWN // 3)} = 0, with {len(reading.equation)} terms, of degree {degrees}"
    lines = [f"Equation: {text}", *([f"  where {'; '.join(reading.remarks)}"] if reading.remarks else [])]
    return Said(lines, {"read": written(reading.equation, "python", reading.names), "where": reading.remarks})


def _holding(result: Check, size: str) -> Said:
    further = f", and through {size}^{result.modular} at {POINTS} random points modulo 61-bit primes"
    reach = f"{size}^{result.exact}{further * (result.modular != result.exact)}"
    lines = [f"The equation holds exactly through {reach}. That is a check, not a proof."]
    if result.untested:
        lines.append(f"Not tested: {result.untested} of its terms, of higher order than the series was taken to.")
    facts = {"order": None, "correction": None, "exact": result.exact, "modular": result.modular}
    return Said(lines, {"holds": True, "proved": False, **facts, "untested": result.untested})


def _repair(reading: Reading, minimal: Polynomial | None, standing: str) -> Said:
    try:
        if not reading.is_plain:
            raise NoGuess("the equation has a root, or the series at other arguments")
        if minimal is None:
            found = guess(reading.images[0].source, "F")
            minimal, standing = found.equation, _confirmation(found)
    except NoGuess as reason:
        return Said([f"No repair was found: {reason}."], {"correction": None, "reason": str(reason)})
    difference = correction(reading.equation, minimal)
    other = neighbour(reading.equation, minimal, reading.names)
    lines = [
        *[f"It fits {other}, where {reading.names[0]} is this series: the two may start at different sizes."]
        * bool(other),
        f"The minimal polynomial has degree {minimal.degrees()[0]} ({standing}).",
        "With everything on the left side:",
    ]
    lines += [f"  {line}" for line in in_words(difference, reading.names)]
    return Said(lines, {"correction": written(difference, "python", reading.names), "fits": other})


def _failing(reading: Reading, result: Check, minimal: Polynomial | None = None, standing: str = "") -> Said:
    residue, names = result.residue, reading.names
    where = (
        f"is false ({standing}), at a very high order" if result.failing is None else f"fails at order {result.failing}"
    )
    leaves = "" if residue is None else f": it leaves {by_powers_of_t(residue, names)}"
    facts = {"order": result.failing, "residue": None if residue is None else written(residue, "python", names)}
    repair = _repair(reading, minimal, standing)
    return Said(
        [f"The equation {where}{leaves}.", *repair.lines], {"holds": False, "proved": False, **facts, **repair.facts}
    )


def _require_reach(reading: Reading, result: Check) -> None:
    """Given terms cannot bear an equation out if they point to another, from which it differs only past their end."""
    source = reading.images[0].source
    if reading.is_plain and isinstance(source, Given) and (result.untested or source.known < _FEW):
        with suppress(NoGuess):
            if not follows(reading.equation, minimal := guess(source, "F").equation):
                other = shorten(" ".join(written_equation(minimal, reading.names).split("\n")))
                cause = f"they also fit {other}, from which it differs only past their end"
                advice = "give more, or --order to check these alone"
                raise InputError(f"there are too few terms to test this equation: {cause}; {advice}")


def _decided(reading: Reading, result: Check, request: Request) -> Said:
    """For an equation that the first terms do not refute."""
    out_of_reach = result.untested or max(reading.equation.degrees()[:-3]) > MAX_DEGREE
    if (premises := request.premises) and (request.prove or (out_of_reach and request.order is None)):
        try:
            proof = prove(reading, premises, request.seconds)
        except NotAlgebraic as error:
            if request.prove:
                raise InputError(
                    f"the equation holds through order {result.modular}, but cannot be proved: {error}"
                ) from None
        else:
            standing = f"by elimination, given {premises.words}"
            if not proof.holds:
                return _failing(reading, Check(failing=proof.failing), proof.minimal, standing)
            facts = _holding(evolve(result, untested=0), "").facts | _proved(premises)
            return Said([f"The equation holds at every order. It is proved {standing}."], facts)
    if request.order is None:
        _require_reach(reading, result)
    return _holding(result, reading.names[-3])


def verdict(formula: Formula, subject: Subject, request: Request) -> Said:
    """On the first reading that holds; or if none does, on the one that fails last."""
    failures = []
    for reading in readings(formula, subject):
        if (result := check_images(reading.equation, reading.images, request.order)).failing is None:
            said = _decided(reading, result, request)
            break
        failures.append((reading, result))
    else:
        if formula.doubts:
            raise formula.doubts[0]
        reading, result = max(failures, key=lambda failure: failure[1].failing or 0)
        said = _failing(reading, result)
    read = _understood(reading)
    return Said(read.lines + said.lines, said.facts | read.facts)
