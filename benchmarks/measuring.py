"""What the benchmarks share: timing, and a line for each target."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable

missed: list[str] = []


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few runs, since noise only ever adds time."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turns(first: Callable[[], object], second: Callable[[], object]) -> tuple[float, float]:
    """The mean seconds of each, taken in an order in which a slow spell of the machine falls on both."""
    times = [seconds(work, 1) for work in (first, second, second, first)]
    return (times[0] + times[3]) / 2, (times[1] + times[2]) / 2


def schett(*arguments: str, status: int = 0) -> str:
    """The output of the whole command, in a process of its own."""
    done = subprocess.run([sys.executable, "-m", "schett", *arguments], capture_output=True, text=True)
    if done.returncode != status:
        raise SystemExit(f"schett {' '.join(arguments)} exited with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def report(name: str, value: float, unit: str, *, at_most: float | None = None, at_least: float | None = None) -> None:
    target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    missed.extend([] if met else [name])
    print(f"{name:<58}{value:>14,.2f} {unit:<10}{target}{'' if met else '  MISSED'}", flush=True)


def finish() -> None:
    raise SystemExit(f"Missed: {', '.join(missed)}" if missed else 0)
