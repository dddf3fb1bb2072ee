from contextlib import suppress

import pytest
from commands import refusal
from hypothesis import given, settings
from hypothesis import strategies as st

import schett
from schett.model import InputError

NAMES = "p n mnd( DES( DR( inverse( Theta( len( max( contains( "
WORDS = NAMES + ") [ ] { } , : 0 1 21 + - * / // % ** == < in and not if else av231 .top 'EN' |"


@pytest.mark.parametrize(
    ("family", "statement"),
    [
        ("perm", "mnd(p) == (n - odr(p)) // 2 == (n - odr(p)) / 2"),
        ("binary_tree", "LC(T) == PT(tau(T))"),
        ("perm", "len(DES(p) | ASC(p)) == max(n - 1, 0) and DES(p) & ASC(p) == set()"),
        ("perm", "maj(p) == sum(DES(p)) and sum(DR(p)) == n and abs(-des(p)) <= inv(p)"),
        ("perm", "n == 0 or p[0] == p(1) == reverse(p)[-1]"),
        ("perm", "contains(p, 231) == (p not in av231) != avoids(p, [2, 3, 1])"),
        ("perm", "(1 in DES(p)) == (idr(p) > 1) and min(DES(p), default=n) == iar(p)"),
        ("av231", "n == 0 or DES(p) == HOR(Theta(p).bottom) == HOR(Theta(p)[1])"),
        ("perm", "(p in [21, '231', [3, 2, 1]]) <= (des(p) > 0) and (p in {21}) == (n == 2 and DES(p) == '{1}')"),
        ("dyck", "(D in {'EENN', 'ENEN'}) == (n == 2) and len(D.steps) == 2 * D.size"),
        ("set_partition", "(s == {{1, 3}, {2}}) == (s.blocks == [[1, 3], [2]]) and len(s.blocks) == blocks(s)"),
        ("parking_function", "n == 0 or 1 in f and sum(f) == sum(f[:1]) + sum(f[1:]) and f[0] <= max(f) <= n"),
        ("perm", "n == 0 or p(inverse(p)(1)) == 1 == p.count(n) and DR(p).count(1) <= odr(p)"),
        ("dyck", "D.steps.count('E') == n and D.steps.count('EN') == len(PT(D))"),
        ("walk_pair", "len(HOR(top(w))) == len(HOR(bottom(w)))"),
        ("dyck", "(D == 'EENN') <= (n == 2)"),
        ("perm", "(des(p), n) == (len(DES(p)), len(p)) if n > 0 else True"),
    ],
)
def test_true_statements(family, statement):
    assert schett.refute(family, statement, up_to=5, max_size=30).holds


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("mark(p) == 0", "`mark` takes a plane tree, and `p` is a permutation"),
        ("mndd(p) == 0", "did you mean `mnd`"),
        ("DES(p) == des(p)", "`DES(p)` is a set and `des(p)` is a number"),
        ("des(p)", "must be true or false"),
        ("des(p) = 1", "equality is `==`"),
        ("inv(p) == 0 => des(p) == 0", "write an implication as"),
        ("des(p) <= 2n", "write a product with"),
        ("max(a for a in p) == n", "`(a for a in p)` is not allowed"),
        ("des(p)(1) == 1", "takes no argument in round brackets"),
        ("p.count('a') == 0", "takes a number"),
        ("'UUU'.count('UU') == n", "occurrences of UU overlap"),
        ("des(p) == des(q)", "one plain name stands for the object"),
        ("n in av231", "`in av231` takes a permutation"),
        ("p in [1, 2]", "needs one kind"),
        ("n ^ 2 == 1", "write a power with `**`"),
        ("9**9**9 > n", "bits"),
        ("n**n**n**n > 0", "bits"),
        ("1 / des(p) > 0", "there is no value at [1]: division by zero"),
        ("p.__class__ == 1", "not allowed"),
        ("__import__('os') == 1", "unknown"),
        ("[x for x in p] == p", "not allowed"),
        ("(lambda: 1)() == 1", "not allowed"),
        ("0 == " + "-" * 3000 + "1", "deep"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_statements_are_refused(statement, message):
    assert message in refusal("refute", "perm", statement, "--up-to", 5)


def test_a_sequence_is_indexed_and_not_called():
    assert "`e[0]`" in refusal("table", "inversion_sequence", 3, "e(1)")


@settings(derandomize=True, deadline=None, max_examples=1500)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join) | st.text(max_size=20))
def test_any_text_gives_a_table_or_a_clear_error(text):
    with suppress(InputError):
        assert sum(row[-1] for row in schett.table("av231", 3, text).rows) == 5
