"""How many faults the claims and the tests find in each area of the code.

Each mutant meets the tests that run its file. It is killed only if the same tests, in the same order, pass when the
unchanged function is put in place in the same way. Mutmut's own runner would pass over decorated functions.

Arguments narrow the run to the areas, or the files, whose names contain them. With `--again`, only what survived the
last run is tried. JOBS sets the number of processes, and a lower SECONDS_A_MUTANT makes survivors cheaper.
"""

import gc
import os
import pickle
import sys
import time
import tomllib
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import flint  # noqa: F401 - loaded once, before the forks
import hypothesis
import numpy  # noqa: F401
from judges import Items, Judge, Lines, as_judge, forked, in_parallel, in_session, objection, traced
from mutants import Function, Mutant, functions, live_functions, patch, substitute

ROOT = Path(__file__).resolve().parents[1]
PAPER, CLASSICS = "properties/test_*", "properties/classics/test_*"
# Each area's folder, and the files of its judges. A bare word stands for tests/test_WORD*.py.
AREAS = {
    "statistics": ("model/statistics", [PAPER, CLASSICS, "objects"]),
    "bijections": ("model/bijections", [PAPER, "objects"]),
    "objects": ("model/objects", [PAPER, "objects", "notation", "drawing"]),
    "kit": ("schett/kit", ["kit", "specifications", "declared"]),
    "families": ("model/families", ["families"]),
    "textbook": ("model/textbook", [CLASSICS, "textbook"]),
    "patterns": ("model/patterns", ["patterns"]),
}
FOLDERS = [ROOT / folder for folder, _ in AREAS.values()]
# The judges' time for one mutant, as measured while traced. One that is listed as equivalent gets a spot check.
SECONDS_A_MUTANT, SECONDS_IF_LISTED = float(os.environ.get("SECONDS_A_MUTANT") or 12), 0.2
CACHE = ROOT / ".mutation_cache"
KILLED = ("failed", "endless")
# A mutant is "failed", "endless" or "survived". The second part names the judges that failed with no mutant.
Fates = tuple[dict[Mutant, str], set[str]]


def recalled(name: str) -> dict[Any, Any]:
    return pickle.loads((CACHE / name).read_bytes()) if (CACHE / name).exists() else {}


def remember(name: str, news: dict[Any, Any]) -> None:
    (CACHE / name).write_bytes(pickle.dumps(recalled(name) | news))


def checksums(paths: set[Path]) -> set[tuple[Path, int]]:
    return {(path, zlib.crc32(path.read_bytes())) for path in paths}


def functions_in(path: Path) -> list[Function]:
    known = recalled(name := f"{path.parent.name}.{path.stem}")
    if (text := (path, path.read_text(), Path(functions.__code__.co_filename).read_text())) not in known:
        (CACHE / name).write_bytes(pickle.dumps(known := {text: functions(path)}))
    return known[text]


def judges_among(items: Items, paths: set[Path]) -> list[Judge]:
    """A test is traced anew if it or one of these files has changed."""
    known, needed = recalled("traces"), checksums(paths)
    own = {path: checksums({path}) for path in {item.path for item in items.values()}}
    new = [item for test, item in items.items() if not needed | own[item.path] <= known.get(test, [set()])[0]]
    state = checksums({*own, *(path for folder in FOLDERS for path in folder.glob("*.py"))})
    found = in_parallel(partial(as_judge, FOLDERS), new)
    remember("traces", news := {item.nodeid: (state, judge) for item, judge in zip(new, found, strict=True)})
    known |= news
    return [known[test][1] for test in items if known[test][1]]


def bench(mutant: Mutant, judges: list[Judge], killers: Counter[str], seconds: float) -> Iterator[Judge]:
    """Those that run its line come first, and of them its neighbours' killers, the quick and the unusual."""
    costs, alike = {}, Counter[frozenset[int]]()
    for judge in sorted(judges, key=lambda judge: judge.seconds):
        alike[lines := frozenset(judge.lines[mutant.path])] += 1
        own = mutant.path.stem in judge.test or mutant.path.parent.name in judge.test
        cost = judge.seconds * (1 if own else 4) * (0.03 / killers[judge.test] if killers[judge.test] else alike[lines])
        costs[judge.test] = lines.isdisjoint(mutant.lines), cost
    for judge in sorted(judges, key=lambda judge: costs[judge.test]):
        if seconds > 0:
            yield judge
        seconds -= judge.seconds


def tried(
    put: Callable[[Mutant], None], judges: list[Judge], items: Items | None, listed: set[str], function: Function
) -> Fates:
    """Without `items` the files are imported afresh. Any test that uses the function's file may notice."""
    fates, unsound, killers, controls = {}, set(), Counter[str](), {}
    judges = [judge for judge in judges if judge.lines.get(function.unchanged.path)]
    for mutant in function.mutants:
        seconds = SECONDS_IF_LISTED if mutant.name in listed else SECONDS_A_MUTANT
        fates[mutant] = "survived"
        while chosen := list(bench(mutant, [judge for judge in judges if judge.test not in unsound], killers, seconds)):
            files = () if items else tuple(sorted({judge.test.partition("::")[0] for judge in chosen}))
            if not (found := objection(partial(put, mutant), chosen, items or files)):
                break
            heard = chosen[: found.place + 1]
            if (key := (files, *(judge.test for judge in heard))) not in controls:
                controls[key] = objection(partial(put, function.unchanged), heard, items or files)
            if not controls[key]:
                fates[mutant] = KILLED[found.endless]
                killers[heard[-1].test] += 1
                break
            unsound.add(heard[controls[key].place].test)
    return fates, unsound


def first_round(every: list[Function], listed: set[str], items: Items) -> tuple[list[Judge], list[Fates]]:
    """Each mutant is patched into a process that has imported everything."""
    paths = {function.unchanged.path for function in every}
    live = live_functions(paths)

    def put(mutant: Mutant) -> None:
        substitute(mutant)
        with suppress(ValueError):  # its closure has changed, so it waits for the second round
            patch(mutant, live[mutant.path])

    # Hypothesis scans all the modules for constants when it first draws, which is better done before the forks.
    hypothesis.given(hypothesis.strategies.integers())(lambda _: None)()
    gc.freeze()
    judges = judges_among(items, paths)
    sound = [judge for judge in judges if judge.passed]
    return judges, in_parallel(partial(tried, put, sound, items, listed), every)


def both_rounds(every: list[Function], files: list[str], listed: set[str]) -> Fates:
    """The second round is for the survivors in functions that run while the tests are imported."""
    if not (first := forked(partial(in_session, files, partial(first_round, every, listed)))()):
        raise SystemExit(f"These do not all load: {' '.join(files)}")
    judges, rounds = first
    imported: Lines = forked(partial(traced, FOLDERS, partial(in_session, files, len)))()[1]
    left = {m for fates, _ in rounds for m, fate in fates.items() if fate not in KILLED and m.name not in listed}
    early = [
        Function(unchanged, [mutant for mutant in mutants if mutant in left])
        for unchanged, mutants in every
        if not imported.get(unchanged.path, set()).isdisjoint(unchanged.lines)
    ]
    rounds += in_parallel(partial(tried, substitute, [judge for judge in judges if judge.passed], None, listed), early)
    failing = {judge.test for judge in judges if not judge.passed}.union(*(unsound for _, unsound in rounds))
    return {mutant: fate for fates, _ in rounds for mutant, fate in fates.items()}, failing


def measured(area: str, paths: list[Path], again: bool) -> bool:
    """Print the area's score, and say whether all is well."""
    started, state, listing = time.monotonic(), checksums(set(paths)), ROOT / f"benchmarks/survivors/{area}.toml"
    groups = tomllib.loads(listing.read_text()).get("equivalent", []) if listing.exists() else []
    listed = {name for group in groups for name in group["mutants"]}
    patterns = [each if "/" in each else f"tests/test_{each}*" for each in AREAS[area][1]]
    files = [str(path) for pattern in patterns for path in sorted(Path().glob(f"{pattern}.py"))]
    every = [function for found in in_parallel(functions_in, paths) for function in found]
    mutants, last = [mutant for function in every for mutant in function.mutants], recalled("fates") if again else {}
    fates = {m: last.get((m.name, m.text), "survived") for m in mutants}
    due = {m for m in mutants if fates[m] not in KILLED and not (again and m.name in listed)}
    news, failing = both_rounds([Function(f, [m for m in own if m in due]) for f, own in every], files, listed)
    if state != checksums(set(paths)):
        raise SystemExit(f"The files of {area} changed during the run.")
    remember("fates", {(m.name, m.text): fate for m, fate in news.items()})
    fates |= news
    alive, stems = {m.name for m in mutants if fates[m] not in KILLED}, {path.stem for path in paths}
    stale = sorted(name for name in listed - alive if name.partition(".")[0] in stems)
    sys.stdout.writelines(f"survived  {m.name}\n" for m in mutants if m.name in alive - listed)
    sys.stdout.writelines(f"listed, but killed or gone  {name}\n" for name in stale)
    sys.stdout.writelines(f"left out, since it fails with no mutant  {test}\n" for test in sorted(failing))
    tally, equivalent = Counter(fates.values()), len(alive & listed)
    share = (len(mutants) - len(alive)) / (len(mutants) - equivalent or 1)
    print(
        f"{area}: of {len(mutants)} mutants, {tally['failed']} fail a test, {tally['endless']} do not end, "
        f"{equivalent} are equivalent and {len(alive) - equivalent} survive. "
        f"Killed {share:.2%} of those that are not equivalent, in {time.monotonic() - started:.0f} s.\n",
        flush=True,
    )
    return share >= 0.98 and not failing


def main() -> None:
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    sys.dont_write_bytecode = False  # the second round imports the code many times
    os.environ.update(SCHETT_PROFILE="quick", SCHETT_SEED="0")
    CACHE.mkdir(exist_ok=True)
    if not (again := "--again" in sys.argv):
        (CACHE / "traces").unlink(missing_ok=True)
    words = [word for word in sys.argv[1:] if word != "--again"] or [""]
    files = {area: sorted((ROOT / folder).glob("*.py")) for area, (folder, _) in AREAS.items()}
    chosen = {a: [p for p in paths if any(w in f"{a}/{p.name}" for w in words)] for a, paths in files.items()}
    verdicts = [measured(area, paths, again) for area, paths in chosen.items() if paths]
    raise SystemExit(not (verdicts and all(verdicts)))


if __name__ == "__main__":
    main()
