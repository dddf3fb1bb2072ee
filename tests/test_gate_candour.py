"""The gate says only what it checked."""

import pytest
import test_gate
from commands import ROOT, schett

from schett.gate import gate
from schett.gate.search import Depth, probes
from schett.model import av231, perm, show
from schett.model.bijections import runs_to_chains

module = test_gate.module
COMB = "[.," * 9 + "." + "]" * 9


def table(text, op, *options):
    return schett("gate", "--table", "-", "--op", op, "--theorems-only", *options, stdin=text.encode())


def test_the_theorems_meet_every_row_of_a_table():
    for row, op in ((f"[1,4,3,2,9,5,7,6,8] => {COMB}", "Upsilon"), (f"{COMB} => [1,4,3,2,9,5,7,6,8]", "Upsilon_inv")):
        done = table(row, op)
        assert (done.status, "Theorem 1.3" in done.out) == (1, True)
    p = av231.read("143295768")
    done = table(f"{p} => {runs_to_chains(p)}", "Upsilon")
    assert (done.status, "bijective" in done.out, "not run for `Upsilon`" in done.out) == (0, False, True)
    assert table(f"123456789 => {COMB}\n213456789 => {COMB}", "varphi").status == 1


@pytest.mark.parametrize("op", ["varphi", "V", "phi", "varsigma"])
def test_a_map_of_which_no_theorem_speaks(module, op):
    verdict = gate(python=module(f"def {op}(x): return ref('{op}', x)"), theorems_only=True, up_to=4, max_size=6)
    assert (verdict.passed, verdict.without_theorems, "satisfy" in verdict.conclusion()) == (True, [op], False)
    for words in ("bijective through size 4", "it is a stage of", "about its construction"):
        assert words in str(verdict)


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("kept = cache(lambda p: iter(ref('DES', p)))\ndef DES(p): return kept(tuple(p))", {}),
        ("kept = lru_cache(1)(lambda p: iter(ref('DES', p)))\ndef DES(p): return kept(tuple(p))", {}),
        ("@cache\ndef list_dyck(n): return map(to_data, family('dyck').members(n))", {}),
        ("seen = [0]\ndef fix(p): seen.append(len(p)); return ref('fix', p) + max(seen) - len(p)", {}),
        ("kept = {}\ndef des(p): return kept.setdefault(len(p), ref('des', p))", {}),
        (
            "kept = cache(lambda t: iter(ref('varphi_inv', eval(t))))\ndef varphi_inv(t): return kept(str(t))",
            {"theorems_only": True},
        ),
    ],
)
def test_state_between_calls(module, source, options):
    path = module("from functools import cache, lru_cache", source)
    assert "keeps state" in gate(python=path, up_to=4, max_size=6, **options).failures[0].convention


@pytest.mark.parametrize(
    "source",
    [
        "def DES(p): b = bytes(p); return [i for i in range(1, len(b)) if b[i - 1] > b[i]]",
        "def DES(p): return [i - 1 for i in ref('DES', p) if i < 20]",
        "def fix(p): return sum(v == i for i, v in enumerate(p[:20]))",
    ],
)
def test_a_hint_only_if_it_cures(module, source):
    assert gate(python=module(source), up_to=3, max_size=260).failures[0].convention == ""


@pytest.mark.parametrize("few", [False, True])
def test_every_size_has_its_share(few):
    sizes = [member.size for _, member in probes(perm, Depth(None, 60, 0, few))]
    assert min(map(sizes.count, range(8, 13))) >= (100 if few else 20)
    assert min(map(sizes.count, range(8, 41))) >= (20 if few else 5)
    assert set(sizes) >= set(range(8, 61))


@pytest.mark.deep
def test_a_rare_fault_just_beyond_the_listed_sizes(module):
    path = module("def des(p): return ref('des', p) + (len(p) == 9 and p[0] == 4 and p[1] > p[2] > p[3])")
    assert gate(python=path, max_size=9).failures[0].input.size == 9


RELEASED = [
    "def maj(p): return 0",
    "def des(p): return 0",
    "def AR(p): return p[0] and ref('AR', p)",
    "def tau(t): return ref('tau', mirror(t)) if t != [None, [None, None]] else 'ENEN'",
    "def count_dyck(n): return min(family('dyck').count(n), 2)",
    "def inv(p): return ref('inv', p) + (len(p) >= 12)",
]


def test_a_known_failures_file_of_version_1(module):
    known = ROOT / "tests" / "known_failures_version_1.txt"
    verdict = gate(python=module(*RELEASED), known_failures=known, up_to=4, max_size=12)
    assert ([failure.known for failure in verdict.failures], verdict.stale) == ([True] * 6, [])


@pytest.mark.parametrize(
    ("value", "known", "new"),
    [
        ("p[0] and ref('des', p) + (p == [2, 1])", "[]", "[2,1]"),
        ("ref('des', p) + (len(p) in (0, 2))", "[]", "[1,2]"),
        ("ref('des', p) + (p in ([2, 1], [3, 2, 1]))", "21", "[3,2,1]"),
        ("ref('des', p) + (p in ([2, 1], [3, 2, 1]))", "21\ndes 321", None),
        ("ref('des', p) + (p == [2, 1] or len(p) > 9)", "21", "[1,2,3,4,5,6,7,8,9,10]"),
        ("0 // (len(p) < 10)", "21", "[1,2,3,4,5,6,7,8,9,10]"),
        ("ref('des', p) * (len(p) % 2)", "21", None),
    ],
)
def test_a_known_failure_hides_no_other(module, tmp_path, value, known, new):
    (tmp_path / "known").write_text(f"des {known}")
    verdict = gate(
        python=module(f"def des(p): return {value}"), known_failures=tmp_path / "known", up_to=5, max_size=10
    )
    assert [show(failure.input) for failure in verdict.failures if not failure.known] == [new] * bool(new)


def test_an_entry_is_not_stale_for_lying_beyond_the_search(module, tmp_path):
    (tmp_path / "known").write_text("des 1234567")
    verdict = gate(
        python=module("def des(p): return len(p) // 7"), known_failures=tmp_path / "known", up_to=1, max_size=1
    )
    assert (verdict.passed, verdict.stale, len(verdict.failures)) == (True, [], 1)


def test_a_known_failure_hides_no_broken_theorem(module, tmp_path):
    (tmp_path / "known").write_text("Upsilon []")
    for name, passed in (("Upsilon", True), ("varphi", False)):
        path = module(f"def Upsilon(p): return p[0] and ref('{name}', p)")
        options = {"known_failures": tmp_path / "known", "theorems_only": True, "up_to": 4, "max_size": 6}
        assert gate(python=path, **options).passed is passed


def test_an_estimate_is_marked(module):
    path = module("def count_av1324(n): return 0")
    assert "(an estimate)" in schett("gate", "--python", path, "--up-to", 20).err
    assert "(an estimate), too many" in table("40,1", "count_av1324").err
