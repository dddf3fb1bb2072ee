"""Random and extreme objects, beyond the sizes that were visited in full."""

import time
from contextlib import suppress
from random import Random
from typing import Any

from schett.conjectures.refutation import Refutation
from schett.expressions.evaluating import TooLarge, cause_of, evaluator
from schett.expressions.values import truth
from schett.model.families.shapes import probe_codes, shrink
from schett.model.patterns.search import TooSlow, time_limit
from schett.sweeps.questions import Question
from schett.sweeps.sweeper import Undefined


class Prober:
    def __init__(self, question: Question, answer: Refutation, sizes: range, rng: Random, seconds: float) -> None:
        self.family, self.answer, self.sizes, self.rng, self.seconds = question.family, answer, sizes, rng, seconds
        (self.statement,), self.condition = question.columns(), question.condition()

    def _verdict(self, member: Any, n: int) -> bool | None:
        """None if the member is left out. No pattern search takes more than a tenth of the time."""
        try:
            with time_limit(max(self.seconds / 10, 0.05)):
                if n < self.sizes.start or (self.condition and not truth(evaluator(self.condition, n)(member))):
                    return None
                return truth(evaluator(self.statement, n)(member))
        except (TooSlow, TooLarge):
            raise
        except (Exception, SystemExit) as error:
            raise Undefined(member, cause_of(error)) from None

    def _fails(self, member: Any) -> bool:
        with suppress(TooSlow, TooLarge):
            return self._verdict(member, self.family.size_of(member)) is False
        return False

    def _probe(self, sizes: list[int], deadline: float) -> str:
        """Why it stopped before the last of these sizes, if it did and found nothing."""
        answer, family = self.answer, self.family
        for code in probe_codes(family, sizes, self.rng):
            if time.monotonic() > deadline:
                return "the time ran out; --seconds gives more"
            member = family.decode(code)
            try:
                found = self._verdict(member, n := family.size_of(member))
            except TooSlow:
                return "a pattern search took too long; --seconds gives more"
            except TooLarge as error:
                return str(error)
            if found is not None:
                answer.random_objects += 1
                answer.largest_random = max(answer.largest_random, n)
            if found is False:
                answer.witness, answer.size = member, n  # kept if Ctrl-C comes while it shrinks
                member = shrink(family, code, self._fails, max(3 * self.seconds, 3))
                answer.witness, answer.size = member, family.size_of(member)
                answer.smallest = answer.size == self.sizes.start
                break
        return ""

    def search(self) -> None:
        sizes, deadline = self.sizes, time.monotonic() + self.seconds
        spread = [n for n in sizes if n <= 300 or n % (max(sizes.stop // 12, 1)) == 0 or n == sizes[-1]]
        if cause := self._probe(spread, deadline):
            self.answer.untried = self.answer.untried or f"Sizes up to {sizes[-1]} were not all reached: {cause}."
        if self.answer.size is None:
            # Small sizes are the likeliest to hold a rare counterexample, so they get many more tries.
            self._probe(spread[:20] * 40, deadline)
