"""How many faults in the statistics and bijections the claims find, with no other test as judge.

The mutants are those of mutmut's operators, in every function body. Mutmut's own runner passes over
decorated functions, which is nearly all of these, so each mutant is run here, in a forked process.
Arguments narrow the run to files whose names contain them.
"""

import ast
import multiprocessing
import resource
import signal
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import NamedTuple

import flint  # noqa: F401 - loaded once, before the forks
import hypothesis  # noqa: F401
import libcst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

ROOT = Path(__file__).resolve().parents[1]
SECONDS = 20  # for one claim, none of which needs a tenth of that


class Mutant(NamedTuple):
    path: Path
    source: str
    name: str


def _inside(node: libcst.CSTNode, running: bool = False) -> Iterator[libcst.CSTNode]:
    """The nodes that run when a function is called: no docstring, annotation or decorator."""
    if isinstance(node, libcst.FunctionDef):
        for statement in node.body.body[node.get_docstring() is not None :]:
            yield from _inside(statement, running=True)
    elif not isinstance(node, libcst.Annotation):
        yield from [node] * running
        for child in node.children:
            yield from _inside(child, running)


def mutants(path: Path) -> Iterator[Mutant]:
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text()))
    module, places = wrapper.module, wrapper.resolve(PositionProvider)
    seen = {ast.dump(ast.parse(module.code))}
    for node in _inside(module):
        for changed in (
            new for kind, _, mutate in mutation_operators if isinstance(node, kind) for new in mutate(node)
        ):
            source = module.deep_replace(node, changed).code
            if (tree := ast.dump(ast.parse(source))) not in seen:
                seen.add(tree)
                line = source.splitlines()[places[node].start.line - 1]
                yield Mutant(path, source, f"{path.stem}: {line.split('  #')[0].strip()}")


def judge(mutant: Mutant) -> str:
    """What killed the mutant, or "survived"."""
    read = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> object:
        return (
            compile(mutant.source, loader.path, "exec")
            if Path(loader.path).resolve() == mutant.path
            else read(loader, name)
        )

    def out_of_time(*_: object) -> None:
        raise SystemExit

    SourceFileLoader.get_code = get_code
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    signal.signal(signal.SIGALRM, out_of_time)
    signal.alarm(SECONDS)
    try:
        from attrs import evolve

        from schett.properties import Model, paper_claims
        from schett.properties.kit.profiles import PROFILES, Profile
        from schett.properties.kit.running import run

        for profile in (Profile("tiny", 4, 4, 4, examples=0, greatest_order=4), evolve(PROFILES["quick"], seed=0)):
            for claim in paper_claims():
                signal.alarm(SECONDS)
                if (claim.kind != "erratum" or profile.examples) and run(claim, Model(), profile).verdict == "failed":
                    return "killed by a claim"
    except SystemExit:
        return "killed: a claim never ends"
    except Exception:
        return "killed: the claims do not load or run"
    finally:
        signal.alarm(0)
    return "survived"


def main() -> None:
    files = [path for folder in ("statistics", "bijections") for path in sorted((ROOT / "model" / folder).glob("*.py"))]
    every = [m for path in files if any(part in path.name for part in sys.argv[1:] or [""]) for m in mutants(path)]
    reasons = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text())
    tally = Counter[str]()
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        if pool.apply(judge, [Mutant(files[0], files[0].read_text(), "")]) != "survived":
            raise SystemExit("The claims fail with no mutant in place.")
        for mutant, fate in zip(every, pool.imap(judge, every), strict=True):
            if fate == "survived":
                fate = next((f"survived: {kind}" for kind in reasons if mutant.name in reasons[kind]), fate)
                print(f"{fate:<22}{mutant.name}", flush=True)
            tally[fate] += 1
    killed = sum(count for fate, count in tally.items() if fate.startswith("killed"))
    share = killed / (len(every) - tally["survived: equivalent"])
    print(f"{len(every)} mutants: {dict(tally)}\nKilled {share:.1%} of those that are not equivalent.")
    raise SystemExit(share < 0.98)


if __name__ == "__main__":
    main()
