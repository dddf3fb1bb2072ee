"""The fast path, against the model."""

from random import Random

import pytest
from commands import ROOT

from schett import refute, table
from schett.gate import gate
from schett.model import FAMILIES, OPERATIONS, perm
from schett.sweeps.blocks.forms import FORMS
from schett.sweeps.blocks.statistics import STATISTICS
from schett.sweeps.blocks.values import MAX_SIZE
from schett.sweeps.questions import Question
from schett.sweeps.shards import on_blocks, on_model, suits_blocks

COVERED = [
    FAMILIES[name]
    for name in ["perm", "av123", "av132", "av213", "av231", "av312", "av321", "dyck", "binary_tree", "plane_tree"]
]


def assert_same(question, n, start, stop):
    fast, slow = on_blocks(question, n, start, stop), on_model(question, n, start, stop)
    assert (fast.counts, fast.matched, fast.witness, fast.error) == (
        slow.counts,
        slow.matched,
        slow.witness,
        slow.error,
    )
    return fast


def test_the_block_code_passes_the_gate():
    verdict = gate(python=ROOT / "tests" / "blocks_adapter.py", up_to=4, max_size=MAX_SIZE)
    assert verdict.passed, verdict
    assert {each.op for each in verdict.checked} == set(STATISTICS)


def test_every_statistic_of_the_paper_has_block_code():
    kinds = {family.kind for family in COVERED}
    assert {s for s, each in OPERATIONS.items() if each.domain.kind in kinds and not hasattr(each, "stages")} == set(
        STATISTICS
    )


@pytest.mark.parametrize("family", COVERED, ids=str)
def test_whole_blocks_agree_with_the_model(family):
    symbols = [symbol for symbol in STATISTICS if OPERATIONS[symbol].domain.kind is family.kind]
    question, rng = Question(family, tuple(f"{symbol}(p)" for symbol in symbols)), Random(0)
    for n in (1, 2, 3, 6, 13, 18, MAX_SIZE):
        count = family.count(n)
        for start in (0, rng.randrange(count), max(count - 150, 0)):
            assert assert_same(question, n, start, min(start + 150, count)).paths == {"blocks"}


def random_number(rng, depth):
    if not depth:
        return rng.choice(["n", "inv(p)", "maj(p)", "des(p)", "mne(inverse(p))", "0", "-1", "127", "2**31", "2**62"])
    a, b, c = (random_number(rng, depth - 1) for _ in range(3))
    forms = [f"({a} {op} {b})" for op in ("+", "-", "*", "*", "//", "%")]
    forms += [f"({a} if {random_truth(rng, depth - 1)} else {b})", f"abs({a})", f"max({a}, {b}, {c})", f"(-{a}) ** 3"]
    return rng.choice([*forms, f"p[{a} % n]", "sum(DES(p) - LPK(p))", "max(DR(p))", f"min(EXC(p), default={a})"])


def random_truth(rng, depth):
    a, b, op = random_number(rng, depth), random_number(rng, depth), rng.choice(["==", "!=", "<", "<=", ">", ">="])
    forms = [f"{a} {op} {b}", f"{a} / 3 {op} {b} / -2", f"DES(p) {op} EXC(p) ^ {{1, des(p)}}", f"{a} in DB(p)"]
    return rng.choice([*forms, "DR(p) == AR(complement(reverse(p)))", f"not {a} {op} {b} or {a} in AR(p)"])


@pytest.mark.parametrize("seed", range(4))
def test_random_expressions_agree_with_the_model(seed):
    rng, on_the_fast_path = Random(seed), 0
    for _ in range(150):
        where, statement = rng.choice([None, random_truth(rng, 1)]), rng.random() < 0.3
        text = random_truth(rng, 2) if statement else f"{random_number(rng, 2)}, {random_truth(rng, 1)}"
        question = Question(perm, (text,), where, statement=statement)
        try:
            fast = suits_blocks(question, 20)
        except ValueError:  # a constant part has no value
            continue
        start = rng.randrange(perm.count(20) - 40)
        on_the_fast_path += fast and assert_same(question, 20, start, start + 40).paths == {"blocks"}
    assert on_the_fast_path > 40


def test_arithmetic_never_wraps():
    assert table("av231", 6, "(inv(p) + 100) ** 12").rows[-1] == (115**12, 1)
    assert table("av231", 6, "inv(p) * 1000").rows[-1] == (15000, 1)
    assert not suits_blocks(Question(perm, ("des(p)",)), MAX_SIZE + 1)


def test_the_output_says_which_path_ran():
    assert "on the fast path" in str(table("av231", 5, "mnd(p)"))
    assert "on the reference model" in str(table("av231", 5, "X(Upsilon(p))"))


def test_a_witness_that_the_model_denies_is_never_printed(monkeypatch):
    monkeypatch.setitem(FORMS, OPERATIONS["mnd"], STATISTICS["des"])
    with pytest.raises(RuntimeError, match="disagree at"):
        refute("av231", "2 * mnd(p) == n - odr(p)", up_to=4)
