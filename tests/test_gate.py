"""Does the gate blame the right operation, at the smallest input?"""

import subprocess
import sys
from xml.etree import ElementTree

import pytest
from commands import ROOT, refusal, schett

from schett.gate import gate
from schett.gate.targets import NAMES
from schett.model import Permutation

PRELUDE = """
from schett.model import family, lookup, to_data
def ref(name, data): return to_data(lookup(name)(data))
def mirror(tree): return tree and [mirror(child) for child in tree[::-1]]
"""
SHALLOW = {"up_to": 5, "max_size": 20}


@pytest.fixture
def module(tmp_path):
    def write(*lines):
        (tmp_path / "mine.py").write_text(PRELUDE + "\n".join(lines))
        return tmp_path / "mine.py"

    return write


def test_the_reference_passes_under_every_name_and_both_questions():
    for theorems_only in (False, True):
        verdict = gate(
            python=ROOT / "examples" / "every_operation.py", theorems_only=theorems_only, up_to=4, max_size=12
        )
        assert (verdict.passed, verdict.not_checked) == (True, []), verdict
        assert {each.op for each in verdict.checked} == set(NAMES)


def test_only_the_operation_at_fault_is_blamed(module):
    path = module("def mnd(p): return ref('des', p)", "def Upsilon(p): return ref('Upsilon', p)")
    done = schett("gate", "--python", path, "--json", "--up-to", 5, "--max-size", 20)
    (failure,) = done.json["failures"]
    assert (done.status, done.json["passed"]) == (1, False)
    assert [failure[key] for key in ("op", "input", "expected", "got")] == ["mnd", [3, 2, 1], 1, 2]
    assert "Theorem 1.4" in [claim["label"] for claim in failure["claims"]]
    assert "mna" in done.json["not_checked"]


@pytest.mark.parametrize(
    ("source", "size"),
    [
        ("def des(p): return ref('des', p) if p else -1", 0),
        ("def des(p): return sum(str(a) > str(b) for a, b in zip(p, p[1:]))", 10),
        ("def DES(p): return [i for i in ref('DES', p) if i < 64]", 65),
        ("def inv(p): return ref('inv', p) % 256", 24),
        ("def fix(p): return sum(v % 256 == i for i, v in enumerate(p, 1))", 256),
    ],
)
def test_faults_at_machine_limits_are_found_and_shrunk(module, source, size):
    (failure,) = gate(python=module(source), up_to=4).failures
    assert failure.input.size == size


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("def DES(p): return [i - 1 for i in ref('DES', p)]", "0-based"),
        ("def eta(p): return [v - 1 for v in ref('eta', p)]", "the reference's, 0-based"),
        ("def inverse(p): return [p.index(i) for i in range(len(p))]", "say --zero-based"),
        ("def Psi(p): return ref('inverse', ref('Psi', p))", "its inverse"),
        ("def LPK(p): return ref('LPK', p[::-1])", "input replaced by its reverse"),
        ("def Upsilon(p): return mirror(ref('Upsilon', p))", "mirrored"),
        ("def psi(p): return ref('psi', p).translate({69: 78, 78: 69})", "N and E swapped"),
        ("def Theta(p): return ref('Theta', p)[::-1]", "bottom walk first"),
    ],
)
def test_conventions_are_named(module, source, words):
    assert words in gate(python=module(source), **SHALLOW).failures[0].convention


def test_a_plain_fault_is_no_convention(module):
    assert gate(python=module("def des(p): return min(ref('des', p), 2)"), **SHALLOW).failures[0].convention == ""


@pytest.mark.parametrize(
    "source",
    [
        ["def vartheta(t): return ref('vartheta', mirror(t))"],
        ["def vartheta_inv(p): return mirror(ref('vartheta_inv', p))"],
        [
            "def vartheta(t): return ref('vartheta', mirror(t))",
            "def vartheta_inv(p): return mirror(ref('vartheta_inv', p))",
        ],
    ],
)
def test_another_bijection_passes_the_theorems_only(module, source):
    assert not gate(python=module(*source), **SHALLOW).passed
    assert gate(python=module(*source), theorems_only=True, **SHALLOW).passed


@pytest.mark.parametrize(
    ("source", "op"),
    [
        (["def Upsilon(p): return ref('varphi', p)"], "Upsilon"),
        (["def Upsilon_inv(t): return ref('varphi_inv', t)"], "Upsilon_inv"),
        (["def Upsilon(p): return ref('varphi' if len(p) > 9 else 'Upsilon', p)"], "Upsilon"),
        (["def Upsilon_inv(t): return ref('varphi_inv' if len(str(t)) > 120 else 'Upsilon_inv', t)"], "Upsilon_inv"),
        (["def varphi(p): return ref('varphi', sorted(p))"], "varphi"),
        (["def varphi_inv(t): return sorted(ref('varphi_inv', t))"], "varphi_inv"),
        (["def Psi(p): return p"], "Psi"),
        (
            [
                "def vartheta(t): return ref('vartheta', mirror(t))",
                "def vartheta_inv(p): return ref('vartheta_inv', p)",
            ],
            "vartheta_inv",
        ),
    ],
)
def test_the_theorems_still_catch_a_false_map(module, source, op):
    assert [failure.op for failure in gate(python=module(*source), theorems_only=True, **SHALLOW).failures] == [op]


@pytest.mark.parametrize(
    ("source", "argument", "words"),
    [
        ("def list_dyck(n): return [d.steps for d in family('dyck').members(n)][:4]", "3", "1 missing"),
        ("def list_av231(n): return map(list, family('perm').members(n))", "3", "1 extra, such as [2,3,1]"),
        ("def list_av1324(n): return [list(p) for p in family('av1324').members(n)] * 2", "0", "1 repeated"),
        ("def count_dyck(n): return family('dyck').count(n) % 2**16", "12", "11404"),
        ("def is_av231(p): return True", "[2,3,1]", "True"),
        ("def is_dyck(word): return word.count('E') == word.count('N')", "NE", "True"),
        ("def is_perm(p): return len(set(p)) == len(p)", "[0]", "True"),
    ],
)
def test_families(module, source, argument, words):
    (failure,) = gate(python=module(source), **SHALLOW).failures
    assert (str(failure.input), words in str(failure.got)) == (argument, True)


def test_own_names_zero_based_and_a_module_name(module, monkeypatch):
    monkeypatch.chdir(module("def flip(p): return tuple(p.index(i) for i in range(len(p)))").parent)
    assert (
        schett(
            "gate", "--python", "mine", "--map", "inverse=flip", "--zero-based", "--up-to", 4, "--max-size", 9
        ).status
        == 0
    )


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (
            "def upsilon(p): pass",
            [],
            "offers no known operation. `upsilon` is not an operation; did you mean `Upsilon`?",
        ),
        ("import no_such_module", [], "ModuleNotFoundError"),
        ("def des(p): pass", ["--map", "mnd=dess"], "has no `dess`"),
        ("def des(p): pass", ["--op", "mnd"], "does not offer `mnd`"),
        ("def des(p): pass", ["--up-to", "30"], "the gate lists"),
    ],
)
def test_bad_usage(module, source, options, message):
    assert message in refusal("gate", "--python", module(source), *options)


def test_an_output_never_replaces_an_input(module):
    path = module("def des(p): pass")
    assert "would be overwritten" in refusal("gate", "--python", path, "--junit", path)


def test_known_failures_and_junit(module, tmp_path):
    path, known = (
        module("def des(p): return 0", "def fix(p): return ref('fix', p)", "def inv(p): raise OSError('<\\0>')"),
        tmp_path / "known",
    )
    known.write_text("version 1\ndes 21  # a reason\nfix\n")
    done = schett(
        "gate",
        "--python",
        path,
        "--known-failures",
        known,
        "--junit",
        tmp_path / "x.xml",
        "--up-to",
        3,
        "--max-size",
        5,
    )
    assert "`fix` is listed as a known failure, and now passes" in done.out
    cases = {case.get("name"): case[0].tag for case in ElementTree.parse(tmp_path / "x.xml").iter("testcase")}
    assert (done.status, cases) == (1, {"des": "skipped", "fix": "system-out", "inv": "failure"})
    for text, passed in (("des\ninv", True), ("des 321\ninv", False)):
        known.write_text(text)
        assert gate(python=path, known_failures=known, up_to=3, max_size=5).passed is passed
    known.write_text("version 2")
    assert "this release reads version 1" in refusal("gate", "--python", path, "--known-failures", known)


def test_in_a_users_own_pytest_run(module, tmp_path):
    module("def des(p): return 0", "def fix(p): return ref('fix', p)")
    (tmp_path / "test_it.py").write_text(
        "from schett.gate import gate_tests\ntest_it = gate_tests(python='mine.py', up_to=3, max_size=5)"
    )
    out = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert "FAILED test_it.py::test_it[des]" in out
    assert "1 failed, 1 passed" in out


def test_the_fault_in_permuta_is_found():
    permuta = pytest.importorskip("permuta")
    if permuta.__version__ != "2.3.1":
        pytest.skip("the fault is known of Permuta 2.3.1")
    (failure,) = gate(python=ROOT / "examples" / "permuta_adapter.py", zero_based=True, **SHALLOW).failures
    assert (failure.op, failure.input, failure.expected, failure.got) == ("lis", Permutation([1, 3, 2, 4]), 3, 2)
