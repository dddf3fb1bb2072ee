import pytest
from commands import refusal, schett

from schett.model import av231, perm
from schett.model.bijections import runs_to_chains
from schett.model.statistics import descents

ROWS = [(list(p), sorted(descents(p))) for n in range(4) for p in perm.members(n)] + [([2, 1, 4, 3], [1, 3])]


def gated(text, op="DES", *options):
    return schett("gate", "--table", "-", "--op", op, "--json", *options, stdin=text.encode("utf-16"))


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("permutation,descents\r\n", '"{}","{}"'),
        ("Results\n\np;DES\n", "{};{}"),
        ("", "{}\t{}"),
        ("", '{{"arg": {}, "value": {}}}'),
        ("# from FindStat\n", "{} => {}"),
    ],
)
def test_every_layout_and_the_sizes_that_it_covers(head, row):
    done = gated(head + "\n".join(row.format(*each) for each in ROWS))
    assert (done.status, done.json["checked"][0]["full_sizes"], done.json["checked"][0]["inputs"]) == (
        0,
        [0, 1, 2, 3],
        11,
    )


@pytest.mark.parametrize(
    ("text", "argument", "got"),
    [("321 => 1\n21 => 0", [2, 1], 0), ("21 => 1\n21 => 0", [2, 1], "two values: 1, and 0 on line 2")],
)
def test_the_smallest_wrong_row_is_blamed(text, argument, got):
    (failure,) = gated(text, "des").json["failures"]
    assert (failure["input"], failure["got"]) == (argument, got)


def test_a_map_under_both_questions():
    text = "\n".join(f"{p} => {runs_to_chains(p)}" for n in range(5) for p in av231.members(n))
    assert [gated(text, "Upsilon").status, gated(text, "varphi").status] == [0, 1]
    assert [gated(text, op, "--theorems-only").status for op in ("Upsilon", "varphi")] == [0, 0]


def test_counts():
    assert gated("n,count\n3,5\n4,15", "count_dyck").json["failures"][0]["expected"] == 14


@pytest.mark.parametrize(
    ("text", "op", "message"),
    [
        ("12 => 0\n1x => 0", "des", "line 2"),
        ("231 => .", "Upsilon", "line 1: [2,3,1] is not in av231"),
        ("# nothing", "des", "no rows"),
        ("DES\tperm\n{}\t[1]", "DES", "the object goes in the first column"),
    ],
)
def test_a_bad_table_is_refused(text, op, message):
    assert message in refusal("gate", "--table", "-", "--op", op, stdin=text.encode())
