"""Fast code against slow definitions."""

import sys

import pytest
from commands import ROOT, refusal

from schett.gate import gate, gate_tests
from schett.model import InputError, show

PAIRS = "[(i, j) for j in range(len(p)) for i in range(j) if p[i] > p[j]]"
SLOW = f"def inversions(p): return len({PAIRS})\n"


@pytest.fixture
def gated(tmp_path):
    def run(slow, fast=None, table=None, **options):
        (tmp_path / "slow.py").write_text(slow)
        (tmp_path / "fast.py").write_text(fast or table)
        way = {"python" if fast else "table": tmp_path / "fast.py"}
        return gate(reference=tmp_path / "slow.py", **way | {"family": "perm", "up_to": 4, "max_size": 8} | options)

    return run


def test_a_large_fault_is_shrunk(gated):
    assert gated(SLOW, SLOW).conclusion().endswith("slow.py, as far as checked.")
    (failure,) = gated(SLOW, SLOW.replace("p[i] > p[j]", "str(p[i]) > str(p[j])"), max_size=14).failures
    assert (failure.op, failure.input.size) == ("inversions", 10)


@pytest.mark.parametrize(
    ("slow", "fast", "first"),
    [
        (f"set({PAIRS})", f"{PAIRS}[::-1]", None),
        (f"sorted({PAIRS})", f"set({PAIRS})", None),
        (f"set({PAIRS})", f"{PAIRS} * 2", "[2,1]"),
        (f"set({PAIRS})", f"[(j, i) for i, j in {PAIRS}]", "[2,1]"),
        ("(len(p), {frozenset(p[:2]), frozenset(p[2:])})", "[len(p), [p[2:][::-1], p[:2]][: 1 + bool(p)]]", None),
        ("Counter(v % 2 for v in p)", "Counter({1: (len(p) + 1) // 2, 0: len(p) // 2})", None),
        ("Fraction(len(p), 3)", "Fraction(2 * len(p), 6)", None),
        ("len(p) / 10", "sum(0.1 for _ in p)", None),
        ("len(p) ** 30", "float(len(p) ** 30)", "[1,2,3,4,5]"),
        ("tuple(p)", "sorted(p)", "[2,1]"),
    ],
)
def test_values_of_any_kind(gated, slow, fast, first):
    head = "from collections import Counter\nfrom fractions import Fraction\ndef f(p): return "
    assert [show(each.input) for each in gated(head + slow, head + fast, up_to=5, max_size=5).failures] == [
        first
    ] * bool(first)


def test_order_counts_in_a_list_unless_the_name_is_of_a_set(gated):
    slow = "def DES(p): return [i for i in range(1, len(p)) if p[i - 1] > p[i]]"
    assert gated(slow, slow + "[::-1]").passed
    assert (
        "another order" in gated(slow.replace("DES", "f"), slow.replace("DES", "f") + "[::-1]").failures[0].convention
    )


@pytest.mark.parametrize(
    ("statement", "words", "sizes"),
    [
        ("max(p)", "not judged at [], where the reference has no value: error: ValueError", [1, 2, 3, 4]),
        ("while len(p) > 3: pass", "given up at size 4, where the reference has no answer", [0, 1, 2, 3]),
        ("len(p) == 2 and os._exit(1)", "exited with status 1", [0, 1, 3, 4]),
        ("print(p); p.sort()", "", [0, 1, 2, 3, 4]),
    ],
)
def test_the_implementation_is_never_blamed_for_the_reference(gated, statement, words, sizes):
    verdict = gated(f"import os\ndef f(p):\n    {statement}\n    return len(p)", "def f(p): return len(p)", timeout=2)
    assert (verdict.passed, words in str(verdict), verdict.checked[0].full_sizes) == (True, True, sizes)


@pytest.mark.parametrize(
    ("slow", "message"),
    [
        ("def f(p): return undefined", "nothing could be judged of `f`.*NameError"),
        ("seen = []\ndef f(p): seen.append(p); return len(p) + (len(seen) > 5)", "keeps state"),
        ("def g(p): return 0", "only in"),
        ("def f(:", "SyntaxError"),
    ],
)
def test_a_reference_that_decides_nothing_gives_no_verdict(gated, slow, message):
    with pytest.raises(InputError, match=message):
        gated(slow, "def f(p): return len(p)")


def test_helpers_imports_and_names_on_one_side(gated, tmp_path):
    (tmp_path / "beside.py").write_text("def shared(p): return 0\ndef size(p): return len(p)")
    both = (
        "from math import factorial\nfrom beside import shared\ndef at(p, i): return p[i]\ndef sign(x): return x > 0\n"
    )
    verdict = gated(
        f"{both}from beside import size\ndef unmet(p): return 1",
        f"{both}def size(p): return len(p)\ndef extra(p): pass",
    )
    assert ([each.op for each in verdict.checked], verdict.passed) == (["size"], True)
    assert [note.rpartition(": ")[2] for note in verdict.notes] == ["`unmet`", "`extra`", "`shared`", "`sign`"]


def test_a_function_is_not_compared_with_itself(tmp_path):
    (path := tmp_path / "both.py").write_text("slow = lambda p: len(p)\ndef fast(p): return 0")
    options = {"python": path, "reference": path, "family": "dyck"}
    with pytest.raises(InputError, match="same function on both sides"):
        gate(ops="slow", **options)
    assert [each.op for each in gate(names={"slow": "fast"}, **options).failures] == ["slow"]


def test_own_names_sizes_and_known_failures(gated, tmp_path):
    (tmp_path / "known").write_text("inversions 21")
    slow = SLOW + "def count_dyck(n): return n\ndef list_perm(n): return [[n], [0]]"
    fast = "def quick(p): return 0\ndef count_dyck(n): return min(n, 6)\ndef list_perm(n): return [[0], [n]]"
    verdict = gated(slow, fast, names={"inversions": "quick"}, known_failures=tmp_path / "known")
    assert {each.op: (show(each.input), each.known) for each in verdict.failures} == {
        "inversions": ("[2,1]", True),
        "count_dyck": ("7", False),
    }


@pytest.mark.parametrize(
    ("value", "right", "wrong"),
    [
        ("{1, 3}", "{3,1}", "{1,2}"),
        ("[2, 1]", "21", "12"),
        ("'010'", "010", "10"),
        ("2", "2.0", "[2]"),
        ("[None, []]", "[.,[]]", "[[],.]"),
    ],
)
def test_a_table(gated, value, right, wrong):
    verdicts = [gated(f"def f(p): return {value}", table=f"[2,1] => {cell}", ops="f") for cell in (right, wrong)]
    assert [each.passed for each in verdicts] == [True, False]


def test_a_program_and_a_users_family(tmp_path):
    (tmp_path / "slow.py").write_text("def long(arcs): return {b - a for a, b in arcs}")
    (tmp_path / "program.py").write_text(
        "import json, sys\nfor line in map(json.loads, sys.stdin):\n"
        "    value = [b - a for a, b in line['arg']] if 'arg' in line else ['long']\n"
        "    print(json.dumps({'value': value}), flush=True)"
    )
    options = {"command": [sys.executable, tmp_path / "program.py"], "reference": tmp_path / "slow.py"}
    options["spec"] = ROOT / "examples" / "matchings"
    assert show(gate(**options).failures[0].input) == "((1,2),(3,4))"
    assert gate_tests(**options).pytestmark[0].args == ("op", ["long"])


@pytest.mark.parametrize(("options", "message"), [([], "needs --family"), (["--theorems-only"], "states no theorems")])
def test_bad_usage(options, message):
    assert message in refusal("gate", "--python", "a.py", "--reference", "b.py", *options)
