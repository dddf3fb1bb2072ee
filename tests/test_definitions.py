"""The user's code is the code that runs, and its values mean what the mathematics does."""

import json
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from commands import refusal, schett

from schett.expressions import definitions
from schett.expressions.definitions import Definitions, as_value
from schett.model import InputError

SEVEN = "def mnd(p):\n    return 7\n"
ON_THE_PATH = "import os, sys\nsys.path.insert(0, os.path.join(os.path.dirname(__file__), 'lib'))\n"


@pytest.fixture
def written(tmp_path, monkeypatch):
    """Writes mine.py and other files, and gives the option that names the first."""
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(text, others={}):  # noqa: B006
        for name, content in {"mine.py": text, **others}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content)
        return "--define", tmp_path / "mine.py"

    return write


def rows(expression, *options, n=3):
    return schett("table", "perm", n, expression, *options, "--json").json["rows"]


IMPORTS = [
    ("from helpers import mnd", "helpers.py"),
    ("from helpers import *", "helpers.py"),
    ("import helpers\nmnd = helpers.mnd", "helpers.py"),
    ("from .helpers import mnd", "helpers.py"),
    ("from pack import mnd", "pack/__init__.py"),
    ("from loose.part import mnd", "loose/part.py"),
    ("def mnd(p):\n    import helpers\n    return helpers.mnd(p)", "helpers.py"),
    ("import importlib\nmnd = importlib.import_module('helpers').mnd", "helpers.py"),
    ("from importlib import import_module\nmnd = lambda p: import_module('help' + 'ers').mnd(p)", "helpers.py"),
    (ON_THE_PATH + "from far import mnd", "lib/far.py"),
    (ON_THE_PATH + "def mnd(p):\n    import far\n    return far.mnd(p)", "lib/far.py"),
    ("import runpy\nmnd = runpy.run_path(__file__.replace('mine.py', 'lib/far.py'))['mnd']", "lib/far.py"),
    ("exec(open(__file__.replace('mine.py', 'code.txt')).read())", "code.txt"),
]


@pytest.mark.parametrize(("text", "file"), IMPORTS)
def test_an_import_runs_and_a_checkpoint_notices_its_change(written, tmp_path, text, file):
    options = *written(text, {file: SEVEN}), "--checkpoint", tmp_path / "progress"
    assert rows("mnd(p)", *options) == rows("mnd(p)", *options) == [[7, 6]]
    (tmp_path / file).write_text(SEVEN.replace("7", "4 + 4"))
    assert "left as it is" in refusal("table", "perm", 3, "mnd(p)", *options)
    assert rows("mnd(p)", *options[:2]) == [[8, 6]]


@pytest.mark.parametrize(
    "text",
    [
        "mnd = lambda p: 6",
        "from functools import partial\nmnd = partial(lambda k, p: k * len(p), 2)",
        "from functools import cache\n@cache\ndef mnd(p):\n    return sum(p)",
        "def twice(f):\n    return lambda p: 2 * f(p)\n@twice\ndef mnd(p):\n    return len(p)",
        "from math import prod as mnd",
        "mnd = sum",
        "class Six:\n    def __call__(self, p):\n        return 6\nmnd = Six()",
        "from schett.model import Permutation\ndef mnd(p: 'Permutation'):\n    return 2 * p.size",
    ],
)
def test_any_function_of_the_file_hides_the_built_in(written, text):
    assert rows("mnd(p)", *written(text)) == [[6, 6]]


def test_an_operation_of_the_package_under_another_name(written):
    options = written("from schett.model import OPERATIONS\nmnd, turn = OPERATIONS['inv'], OPERATIONS['reverse']")
    assert schett("refute", "perm", "mnd(turn(p)) == inv(reverse(p))", "--up-to", 4, *options).status == 0


def test_a_librarys_star_hides_nothing(written):
    options = written("from numpy import *\nfrom math import *")
    assert rows("fix(p), max(des(p), 1), gcd(n, 6)", *options) == rows("fix(p), max(des(p), 1), n")


def test_an_object_in_the_file_does_not_stand_for_the_member(written):
    options = written(f"from schett.model import Permutation\np = Permutation([1])\n{SEVEN}")
    assert rows("p(1)", *options) == [[1, 2], [2, 2], [3, 2]]


def test_imports_are_found_in_a_scripts_order(written):
    others = {
        "far.py": SEVEN.replace("7", "1"),
        "lib/far.py": SEVEN,
        "colorsys.py": "two = lambda p: 2",
        "json/a.py": "",
    }
    text = ON_THE_PATH + "from far import mnd\nfrom colorsys import two\nfrom json import dumps"
    assert rows("mnd(p), two(p), len(dumps(n))", *written(text, others)) == [[7, 2, 1, 6]]


def test_several_files(written, tmp_path):
    others = {"helpers.py": SEVEN, "more.py": "from helpers import mnd\ng = lambda p: 2", "lib/rival.py": "f = len"}
    options = written("from helpers import mnd\nf = lambda p: 1", others)
    assert rows("f(p), g(p), mnd(p)", *options, *options, "--define", tmp_path / "more.py") == [[1, 2, 7, 6]]
    message = refusal("table", "perm", 3, "n", *options, "--define", tmp_path / "lib/rival.py")
    assert "`f` is defined in both" in message
    assert "rival.py" in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("def f(p):\n    return float('nan')", "NaN"),
        ("def f(p):\n    return [1, float('nan')]", "NaN"),
        ("def f(p):\n    return {1: 2}", "dict"),
        ("def f(p):\n    return 1j", "complex"),
        ("import itertools\ndef f(p):\n    return itertools.count()", "more than"),
        ("def f(p) -> int:\n    return p", "annotated to return a number"),
        ("def f(p) -> bool:\n    return 2", "annotated to return true or false"),
        ("def f(p: tuple):\n    return p == (1, 2, 3)", "annotated to take a tuple"),
        ("def f(p, seen=[]):\n    seen.append(p)\n    return len(seen)", "keeps state"),
        ("last = [0]\ndef f(p):\n    last[0] = max(last[0], p[0])\n    return last[0]", "keeps state"),
        ("import random\ndef f(p):\n    return random.random()", "is random"),
        ("import sys\ndef f(p):\n    sys.exit(0)", "SystemExit"),
        ("import missing_module", "mine.py, line 1, does not load"),
        ("import math", "defines no function"),
    ],
)
def test_what_has_no_certain_meaning_is_refused(written, text, cause):
    assert cause in refusal("table", "perm", 3, "f(p)", *written(text), "--json")


def test_sages_power_is_not_taken_for_pythons(tmp_path):
    (path := tmp_path / "mine.sage").write_text("def f(p):\n    return p[0]^2")
    assert "`**`" in refusal("table", "perm", 3, "f(p)", "--define", path)


@pytest.mark.parametrize(
    ("text", "statement"),
    [
        ("def f(p): return [i for i in range(len(p) - 1, 0, -1) if p[i - 1] > p[i]]", "f(p) == DES(p)"),
        ("def f(p): return (i for i in range(1, len(p)) if p[i - 1] > p[i])", "f(p) == DES(p)"),
        ("def f(p): p.sort(); return p", "f(p) == f(reverse(p)) and (f(p) == p) == (inv(p) == 0)"),
        ("def f(p: tuple): return len(p + (0,))", "f(p) == n + 1"),
        ("def f(x): return 2 * x", "f(des(p) / 2) == des(p)"),
        ("from schett.model import Permutation as P\ndef f(k, p: P): return k * p.size", "f(2, p) == 2 * n"),
        ("def f(p) -> bool: return len(p) % 2", "(not f(p)) == (n % 2 == 0)"),
    ],
)
def test_values_compare_as_they_are_meant(written, text, statement):
    assert schett("refute", "perm", statement, "--up-to", 5, "--max-size", 8, *written(text)).status == 0


def test_a_float_is_no_counterexample(written):
    options = written("def f(p): return sum(a > b for a, b in zip(p, p[1:])) / 3")
    assert "floats" in refusal("refute", "perm", "f(p) == des(p) / 3", "--up-to", 5, *options)


def test_a_forgotten_return_is_no_counterexample(written):
    assert "None" in refusal("refute", "perm", "f(p) == des(p)", "--up-to", 3, *written("def f(p): len(p)"))


def test_json_stays_valid(written):
    done = schett("table", "perm", 2, "f(p)", "--json", *written("print(1)\nf = lambda p: p[0] > 1 and 1e999"))
    assert json.loads(done.out, parse_constant=pytest.fail)["rows"][-1] == ["inf", 1]


def test_other_systems_numbers():
    given = [np.int8(3), np.float64(-0.0), np.bool_(True), np.arange(2), Decimal("0.5"), Fraction(4, 2), {1: 2}.keys()]
    assert repr(as_value(given)) == repr((3, 0.0, True, (0, 1), Fraction(1, 2), 2, frozenset({1})))


def test_a_lone_file_is_known_by_its_text_as_in_version_1(written):
    text = "from math import prod as mnd\nimport numpy, schett.model\ndef f(p):\n    return 1\n"
    read = Definitions.read(written(text)[1])
    assert read.identity("f(p), des(p)") == Definitions("mine.py", text).identity("f(p)") == {"definitions": text}
    assert read.identity("mnd(p)")["definitions"] != text  # that release counted the built-in


def test_what_another_thread_reads_is_no_part_of_it(written):
    text = (
        "import threading\nf = len\n"
        "read = \"open(path).close()\"\nnames = {'path': __file__.replace('mine.py', 'other.txt')}\n"
        "thread = threading.Thread(target=exec, args=(read, names))\nthread.start()\nthread.join()\n"
    )
    assert Definitions.read(written(text, {"other.txt": ""})[1]).identity() == {"definitions": text}


def test_a_worker_has_the_same_code_or_refuses(written, tmp_path):
    path = written(
        ON_THE_PATH + "from far import mnd\nfrom near import f", {"lib/far.py": SEVEN, "near.py": "f = len"}
    )[1]
    sent = pickle.dumps(Definitions.read(path))
    for gone in (path, tmp_path / "near.py"):
        gone.unlink()
    definitions._loaded.clear()
    assert pickle.loads(sent).functions()["f"]([1, 2]) == 2
    (tmp_path / "lib/far.py").write_text(SEVEN.replace("7", "4 + 4"))
    definitions._loaded.clear()
    with pytest.raises(InputError, match=r"far\.py"):
        pickle.loads(sent).functions()
