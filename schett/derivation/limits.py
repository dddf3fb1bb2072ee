"""What a derivation may cost, and how it ends when it finds nothing."""

import time
from collections.abc import Callable

from attrs import Factory, frozen

from schett.model import InputError


class NoRecurrence(Exception):
    """None was found. The arguments say why."""


class OutOfTime(Exception):
    """The whole search ends, under every decomposition."""


@frozen
class Limits:
    """The greatest rank; how often the attack repeats a shape; and the time for all but the equation."""

    rank: int
    repeats: int
    seconds: float
    _start: float = Factory(time.monotonic)

    def __attrs_post_init__(self) -> None:
        for name, value, least, most in (("rank limit", self.rank, 1, 200), ("repeats", self.repeats, 16, 10_000)):
            if not least <= value <= most:
                raise InputError(f"the {name} must be from {least} to {most:,}, not {value}")

    @property
    def left(self) -> float:
        return self._start + self.seconds - time.monotonic()

    def share(self) -> Callable[[], bool]:
        """Whether one round of the attack has had its time: an eighth of the whole on the CPU, or half of the rest."""
        busy, left = time.process_time() + self.seconds / 8, self.left / 2
        return lambda: time.process_time() > busy or self.left < left

    def tick(self) -> None:
        if self.left < 0:
            raise OutOfTime(f"the time limit of {self.seconds:g} s was reached; --seconds raises it")
