"""The manual is run.

In a `console` block each `$` line runs in a shell, and what follows it must be in its output, with
`...` for anything; `$ cat FILE` makes that file. A `pycon` block is a doctest. `sh` blocks need a
network or a cluster: `.ci/run` runs the README's, and `test_sweeps.py` the other.
"""

import doctest
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from collections import Counter
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from commands import ROOT, schett

import schett as package
from schett.kit.claims import GRADES
from schett.kit.explanations import reproduction
from schett.kit.profiles import PROFILES
from schett.kit.runner import run
from schett.model import FAMILIES, OPERATIONS
from schett.properties import Model, paper_claims

PAGES = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
NEEDS = {"permuta_adapter": find_spec("permuta"), "sage_adapter": find_spec("sage"), "node ": shutil.which("node")}
MODULES = [name for _, name, _ in pkgutil.walk_packages(package.__path__, "schett.")]


def blocks(language):
    found = [(name, re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)) for name, text in PAGES.items()]
    return [pytest.param(block, id=f"{name}-{i}") for name, each in found for i, block in enumerate(each, 1)]


@pytest.mark.parametrize("block", blocks("console"))
def test_commands(block, tmp_path):
    if missing := [word for word, present in NEEDS.items() if word in block and not present]:
        pytest.skip(f"what {missing[0].strip()} needs is not installed")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        if command.startswith("cat "):
            (tmp_path / command[4:]).write_text(shown, encoding="utf-8")
            continue
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode in ((0, 1) if shown else (0,)), done.stderr
        assert doctest.OutputChecker().check_output(shown or "...", done.stdout, doctest.ELLIPSIS), done.stdout


@pytest.mark.parametrize("block", blocks("pycon"))
def test_python_examples(block):
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(
        doctest.DocTestParser().get_doctest(block, {}, "manual", None, 0)
    )
    assert (result.failed, result.attempted > 0) == (0, True)


def test_docstring_examples():
    modules, runner = list(map(import_module, MODULES)), doctest.DocTestRunner()
    for module in modules:
        for example in doctest.DocTestFinder().find(module):
            runner.run(example)
    written = sum(Path(module.__file__).read_text(encoding="utf-8").count(">>> ") for module in modules)
    assert (runner.failures, runner.tries) == (0, written)


@pytest.mark.parametrize("claim", paper_claims(["errata"]), ids=lambda claim: claim.name)
def test_the_errata_page_is_true(claim):
    failure = run(claim, Model(), PROFILES["standard"]).failure
    (row,) = [line for line in PAGES["errata.md"].split("\n") if f"`{reproduction(claim, failure)}`" in line]
    assert row.startswith(f"| {claim.label}")
    assert GRADES[claim.grade] in PAGES["errata.md"].partition(row)[0].rpartition("## ")[2].split("\n")[0].lower()
    assert "1 refuted as printed" in schett("check", claim.name, "--on", failure.witness).out


def test_the_errata_page_lists_nothing_else():
    assert PAGES["errata.md"].count(" --on ") == len(paper_claims(["errata"]))


def test_the_readme_counts_the_claims():
    assert f"The {len(paper_claims())} claims" in PAGES["README.md"]
    grades = Counter(claim.grade for claim in paper_claims(["errata"]))
    counted = "{statement} false statements, {step} false step in a proof and {misprint} misprints".format_map(grades)
    assert counted in " ".join(PAGES["README.md"].split())


def test_a_new_kind_of_object_takes_25_lines():
    assert re.search(r"\$ cat words.py\n(.*?)\$ ", PAGES["paper.md"], re.DOTALL)[1].count("\n") <= 25


def test_the_names_page_has_every_name():
    words = set(re.findall(r"\w+", PAGES["names.md"]))
    assert {name.removesuffix("_inv") for name in (*FAMILIES, *OPERATIONS)} <= words


def test_links_lead_somewhere():
    for name, text in PAGES.items():
        for link in re.findall(r"\]\((?!https:)([^)#]+)", re.sub(r"`[^`]*`", "", text)):
            assert (ROOT / ("" if name == "README.md" else "docs") / link).exists(), link


def test_the_readmes_picture_is_current():
    assert (ROOT / "docs" / "upsilon.svg").read_text(encoding="utf-8") == schett(
        "draw", "Upsilon", "143295768", "--svg"
    ).out
