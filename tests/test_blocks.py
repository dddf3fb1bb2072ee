"""The fast path, against the model."""

from random import Random

import numpy as np
import pytest
from commands import ROOT, refusal, schett

from schett import refute, table
from schett.conjectures.asking import ask
from schett.gate import gate
from schett.kit import vocabulary
from schett.model import OPERATIONS, Permutation, dyck, perm
from schett.model.families import levels
from schett.model.patterns import Pattern, contains, occurrences
from schett.sweeps.blocks import patterns, sources
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.forms import FORMS, SYMMETRIES
from schett.sweeps.blocks.statistics import STATISTICS
from schett.sweeps.blocks.tally import keys_of
from schett.sweeps.blocks.textbook_families import SPELLINGS
from schett.sweeps.blocks.values import LONGEST, MAX_SIZE, NeedsModel, Permutations, Words
from schett.sweeps.questions import Question
from schett.sweeps.routes import Route
from schett.sweeps.shards import on_blocks, on_model, suits_blocks

NAMES = vocabulary()
COVERED = [family for family in NAMES.families.values() if sources.source_of(family, 1)]
CLASSES = ["av1324", "av2413_3142", "av53241", "av123_4321", "av231_21543_4321", "av132_1324_654321", "av12"]


def members_in(route, start, stop):
    return [member for block in route.blocks(start, stop) for member in block.members(np.arange(block.width))]


def some_blocks(kind, rng):
    """Of every family of this kind, at both ends and between; and permutations as long as a block can hold."""
    for family in (family for family in COVERED if family.kind is kind):
        for n in (1, 2, 3, 5, 9):
            branches = (route := Route(family, n)).source.branches
            for start in {0, rng.randrange(branches or 1), max(branches - 8, 0)}:
                yield from route.blocks(start, min(start + (1 if family.name == "baxter" else 20), branches))
        if family.growth == "catalan":
            for start in (0, family.count(MAX_SIZE) - 3, *(rng.randrange(family.count(MAX_SIZE)) for _ in range(3))):
                yield from Route(family, MAX_SIZE).blocks(start, start + 3)
    for n in (MAX_SIZE, 31, 61, 62, LONGEST) if kind is Permutation else ():
        words = [range(1, n + 1), range(n, 0, -1), [*range(2, n + 1), 1], perm.sample(n, rng).values]
        yield Block(perm, n, len(words), Permutations.of(np.array(words, np.int8).T))
    if kind is dyck.kind:
        areas = np.array([[0] * LONGEST, range(LONGEST), [min(i, 70) for i in range(LONGEST)]], np.int8)
        yield Block(dyck, LONGEST, 3, SPELLINGS[dyck].block(areas.T))


def values_in(block, value, kind=None):
    if isinstance(value, Words):
        return list(map(kind, value.steps(np.arange(block.width))))
    keys, decode = keys_of(value)
    return list(map(decode, *(np.broadcast_to(key, block.width).tolist() for key in keys)))


@pytest.mark.parametrize("kind", {operation.domain.kind: 0 for operation in FORMS}, ids=lambda kind: kind.__name__)
def test_every_block_form_agrees_with_its_definition(kind):
    blocks = list(some_blocks(kind, Random(0)))
    assert blocks
    for block in blocks:
        members = list(block.members(np.arange(block.width)))
        for operation in (operation for operation in FORMS if operation.domain.kind is kind):
            try:
                found = values_in(block, FORMS[operation](block.value), operation.returns)
            except NeedsModel:
                assert block.n > MAX_SIZE
            else:
                assert found == list(map(operation, members)), (operation, block.family, block.n)


@pytest.mark.parametrize("family", [*COVERED, *map(NAMES.family, CLASSES)], ids=str)
def test_blocks_hold_the_members_in_their_order(family, monkeypatch):
    monkeypatch.setattr(levels, "PART", 50)
    monkeypatch.setattr(sources, "BLOCK", 300)
    for n in range(1, 9 if family.max_size is None else family.max_size + 1):
        branches = (route := Route(family, n)).source.branches
        assert branches == family.branches(n)
        for start, stop in [(0, branches)] if family.estimate(n) < 1500 or branches < 400 else [(333, 373)]:
            assert members_in(route, start, stop) == list(family.branch_members(n, start, stop))


@pytest.mark.parametrize("family", [family for family in COVERED if family.name != "baxter"], ids=str)
def test_blocks_far_into_a_size_hold_different_members(family):
    n = family.reach(10**9)
    for start in (family.count(n) // 3, family.count(n) - 150_000):
        blocks = list(Route(family, n).blocks(start, start + 150_000))
        rows = np.hstack([block.value.rows for block in blocks])
        assert len(set(map(bytes, rows.T.copy()))) == 150_000
        assert all(family.has(m, n) for block in blocks for m in block.members(np.arange(0, block.width, 2999)))


@pytest.mark.parametrize("seed", range(3))
def test_pattern_tests_agree_with_their_definitions(seed):
    rng = Random(seed)
    for _ in range(60):
        name, k, n = rng.choice(["perm", "inversion_sequence"]), rng.randint(1, 4), rng.choice([1, 3, 7, 10])
        entries = [rng.randrange(3) for _ in range(k)] if rng.random() < 0.3 else rng.sample(range(k), k)
        boxes = [(rng.randint(0, k), rng.randint(0, k)) for _ in range(rng.randrange(4))]
        sought = Pattern(
            tuple(sorted(set(entries)).index(entry) + 1 for entry in entries),
            frozenset(i for i in range(k - 1) if rng.random() < 0.3),
            frozenset(boxes if name == "perm" and len(set(entries)) == k else ()),
        )
        start = rng.randrange(count := NAMES.family(name).count(n))
        (block,) = Route(NAMES.family(name), n).blocks(start, min(start + 27, count))
        members = list(block.members(np.arange(block.width)))
        for form, definition in ((patterns.containing, contains), (patterns.occurrence_counts, occurrences)):
            assert values_in(block, form(block.value, sought)) == [definition(m, sought) for m in members], sought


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


def test_every_built_in_statistic_has_block_code():
    kinds = {family.kind for family in COVERED}
    assert {each for each in NAMES.operations if each.domain.kind in kinds and not each.onto} | SYMMETRIES <= set(FORMS)


@pytest.mark.parametrize("family", [family for family in COVERED if hasattr(family, "_members_from")], ids=str)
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
    assert "disagree at" in refusal("refute", "av1324", "2 * mnd(p) == n - odr(p)", "--up-to", 4)


@pytest.mark.parametrize("expressions", ["DES(p), inv(p)", "DR(p)", "DES(p) <= {1, n // 2} | EXC(p), max(DR(p))"])
def test_a_small_class_is_tabulated_at_large_sizes(expressions):
    for name, n, branches in (("av132_213_321", 31, 31), ("av132_213_321", 33, 33), ("av12", 64, 1), ("av12", 130, 1)):
        assert assert_same(Question(NAMES.family(name), (expressions,)), n, 0, branches).visited == branches


def test_users_values_of_any_kind_are_counted(tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "def mixed(p): return p[0] > 1 if p[-1] == 1 else p[:2]\ndef first(p): return p[0] - 1\n"
        "def odd(p): return p[0] % 2 == 1\ndef peaks(path): return str(path).count('EN')\n"
    )
    for name, expressions, where in [
        ("av1324", "mixed(p), mixed(p) == mixed(reverse(p))", None),
        ("av1324", "odd(p) + odd(inverse(p)), -odd(p), p[odd(p)], odd(p) & odd(p)", "not odd(p)"),
        ("av1324", "des(p)", "first(p)"),
        ("dyck", "peaks(D)", "area(D) > 2"),
        ("plane_tree", "peaks(T)", None),
    ]:
        question = ask(name, expressions, where, {"define": file})
        assert_same(question, 5, 0, question.family.branches(5))


def test_a_users_name_never_takes_a_built_ins_block_form(tmp_path):
    (file := tmp_path / "spec.py").write_text(
        "from schett.kit import statistic\nfrom schett.model import perm\n"
        "@statistic(perm)\ndef inv(p) -> int: return -p[0]\n"
    )
    assert schett("table", "av1324", 3, "inv(p)", "--spec", file, "--json").json["rows"] == [[-3, 2], [-2, 2], [-1, 2]]
    assert "sweep visits" in refusal("table", "av1324", 30, "n", "--where", "inv(p) < 2", "--spec", file)
