import json
from contextlib import suppress

import pytest
from commands import refusal, schett
from hypothesis import given, settings
from hypothesis import strategies as st

from schett import model as m
from schett import strategies
from schett.model.notation.data import to_json
from schett.model.notation.files import read_table
from schett.model.notation.reading import Reader

SEEDED = settings(derandomize=True, deadline=None, max_examples=60)
KINDS = [*dict.fromkeys(each.kind for each in m.FAMILIES.values()), m.Multiset]
NEAR_NOTATION = st.text("0123456789[](){},.;:/ -^\"'ENUDHTε\t=>") | st.text()


@pytest.mark.parametrize("family", m.FAMILIES.values(), ids=str)
@SEEDED
@given(data=st.data())
def test_print_and_parse_undo_each_other(family, data):
    member = data.draw(strategies.members(family, max_size=40))
    assert m.read(family.kind, str(member)) == m.read(family.kind, to_json(member)) == member
    assert json.loads(to_json(member)) == m.to_data(member)
    assert m.from_data(family.kind, m.to_data(member)) == member


@SEEDED
@given(strategies.permutations(min_size=1, max_size=14))
def test_every_form_of_a_permutation(p):
    letters, lowered = list(p), [letter - 1 for letter in p]
    commas = ",".join(map(str, letters))
    forms = [" ".join(map(str, letters)), commas, str(letters), f"{{{commas}}}", f"Perm([{commas}])"]
    forms += [f"Perm({tuple(lowered)})", f"Permutation({lowered})", "".join(f"({letter})" for letter in lowered)]
    forms += ["".join(map(str, letters)), "".join(map(str, lowered))] if p.size < 10 else []
    assert {m.read(m.Permutation, form) for form in forms} == {p}


@SEEDED
@given(strategies.dyck_paths(max_size=12))
def test_every_form_of_a_dyck_path(path):
    words = [path.steps.translate(str.maketrans("EN", letters)) for letters in ("EN", "en", "UD", "ud", "10", "()")]
    assert {m.read(m.DyckPath, form) for form in (*words, str(list(map(int, words[4]))))} == {path}


@pytest.mark.parametrize(
    ("member", "texts"),
    [
        (m.DyckPath(), ["ε", "DyckWord()", "DyckWord([])"]),
        (m.DyckPath("EENN"), ["EENN", "DyckWord([1,\n1, 0, 0])", "(1, 1, 0, 0)", "['E', 'E'; \"N\" N]", "{U,U,D,D}"]),
        (m.MotzkinPath(), ["ε"]),
        (m.MotzkinPath("UTDH"), ["UTDH", "UH\u0303DH", "u h~ d h"]),
        (m.LaguerreHistory("", []), ["ε:[]", "ε"]),
        (m.LaguerreHistory("UHD", [0, 1, 0]), ["UHD:[0,1,0]", "(UHD, (0, 1, 0))", "UHD 010", "{UHD, {0 1 0} }"]),
        (m.Walk(), ["ε"]),
        (m.Walk("EN"), ["EN", "e, n"]),
        (m.WalkPair("", ""), ["ε/ε"]),
        (m.WalkPair("NE", "EN"), ["NE/EN", "( NE | EN )", "{ ne; en }", "NE  EN", "[ NE , EN ]", "(NE,EN)"]),
        (m.WalkTriple("NE", "EN", "EN"), ["NE/EN/EN"]),
        (m.Multiset([12, 12, 1, 1, 1]), ["{12,12,1,1,1}", "{12^2, 1^3}", "1 1 12 1 12"]),
        (m.BinaryTree("BOLO"), ["[[.,.],[[.,.],.]]", "[[null,null],[[null,null],null]]"]),
        (m.IncreasingTree("RO", [-1, 20]), ["-1[.,20[.,.]]", "[-1,null,[20,null,null]]"]),
        (m.PlaneTree([2, 0, 1, 0]), ["[[],[[]]]"]),
    ],
    ids=lambda value: type(value).__name__,
)
def test_an_object_prints_as_the_first_of_its_forms(member, texts):
    assert (str(member), {m.read(type(member), text) for text in texts}) == (texts[0], {member})


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (m.DyckPath, "NNEE", "step 1 crosses the diagonal; paths start with E here, so swap N and E"),
        (m.DyckPath, "NEEN", "step 1 crosses the diagonal"),
        (m.DyckPath, "NXE", "step 2 is 'X', not one of E, N"),
        (m.DyckPath, "ENE", "step 3, the last, ends 1 away from the diagonal"),
        (m.DyckPath, "UDEN", "step 3 is 'E', not U or D"),
        (m.DyckPath, "01", "step 1 crosses the diagonal"),
        (m.LaguerreHistory, "H:[-1]", "step 1 has weight -1, which is outside 0..0"),
        (m.LaguerreHistory, "HX:[0,0]", "step 2 is 'X', not one of U, D, H, T"),
        (m.LaguerreHistory, "H:[0X]", "entry 1 is '0X', not an integer of at most 18 digits"),
        (m.WalkPair, "NE", "expected 2 walks, top first, as in NE/EN"),
        (m.WalkTriple, "NE/EN", "expected 3 walks, top first, as in NE/NE/EN"),
    ],
)
def test_a_text_that_is_no_object_says_why(kind, text, cause):
    with pytest.raises(m.InputError) as raised:
        m.read(kind, text)
    assert str(raised.value) == f"{text!r} is not read as a {kind.noun}: {cause}"


def test_sages_trees_with_spaces_and_labels():
    assert m.read(m.BinaryTree, "2[1[., .], .]") == m.read(m.BinaryTree, "[[., .], .]") == m.BinaryTree("LO")
    assert m.read(m.PlaneTree, "1[2[], 3[4[]]]") == m.read(m.PlaneTree, "[[], [[]]]")


@pytest.mark.parametrize("kind", [*KINDS, int, frozenset, tuple])
@settings(SEEDED, max_examples=250)
@given(NEAR_NOTATION)
def test_any_text_gives_a_value_or_a_clear_error(kind, text):
    with suppress(m.InputError):
        assert isinstance(m.read(kind, text), kind)
    with suppress(m.InputError):
        assert all(isinstance(member, kind) for _, (member, _) in read_table(text, kind, int, Reader()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_files_as_they_are_saved(encoding):
    text = "My permutations\r\n\r\n# a comment\r\n3;2;1\r\n[1, 2]  # another\r\nε\r\n"
    assert schett("apply", "des", stdin=text.encode(encoding))[:2] == (0, "2\n0\n0\n")


def test_zero_based_input_gets_one_note():
    done = schett("apply", "inverse", "2013", "Perm((2, 0, 1, 3))")
    assert (done.out, done.err.count("0-based")) == ("[2,3,1,4]\n" * 2, 1)


def test_round_brackets_need_the_option():
    assert "--parentheses" in refusal("apply", "des", "(1,3,2)")
    assert schett("apply", "inverse", "(1,3,2)", "--parentheses", "cycles").out == "[2,3,1]\n"
    assert schett("apply", "inverse", "--parentheses", "one-line", "(1,3,2)").out == "[1,3,2]\n"


def test_a_bad_line_is_named():
    assert "line 3: '122'" in schett("apply", "des", stdin=b"12\n\n122\n").err
    assert "line 2: [2,3,1] is not in av231" in schett("apply", "Upsilon", stdin=b"12\n231\n").err


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("Permutation(3)(1, 2)", [1, 3, 2, 4]),
        ("Permutation(1, 2)", [1, 3, 2]),
        ("Permutation(0, 2, 1)", [3, 1, 2]),
        ("Permutation(2)", [1, 2, 3]),
        ("(132)(45)", [3, 1, 2, 5, 4]),
        ("(13)(2)", [3, 2, 1]),
        ("(12)(45)", [2, 1, 3, 5, 4]),
        ("(1,12)(11)", [12, *range(2, 12), 1]),
        ("$3124$", [3, 1, 2, 4]),
        (r"3\,1\,2\,4", [3, 1, 2, 4]),
        (r"\(\left[3,\ 1,~2\right]\)", [3, 1, 2]),
        (r"$(1\;3)(2\;4)$", [3, 4, 1, 2]),
    ],
)
def test_other_systems_permutations(text, letters):
    assert list(m.read(m.Permutation, text)) == list(m.read(m.Permutation, text, parentheses="cycles")) == letters


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        (m.Permutation, "(110)(23)", "part the letters by commas"),
        (m.BinaryTree, "[[.,.),.]", "does not close the bracket"),
    ],
)
def test_what_could_be_read_two_ways_is_refused(kind, text, message):
    with pytest.raises(m.InputError, match=message):
        m.read(kind, text)


@pytest.mark.parametrize("stdin", [b"", b"# nothing\n\n"])
def test_no_object_is_no_success(stdin):
    assert "no object came" in refusal("apply", "des", stdin=stdin)


def test_a_name_that_serves_several_kinds_takes_no_mistyped_permutation():
    done = schett("apply", "des", "[0, 1, 0]")
    assert (done.out, "--family" in done.err) == ("1\n", True)
    assert "both hold 2" in refusal("apply", "des", "122")
    assert "outside 1..2" in refusal("apply", "des", "[1,7]")
    assert schett("apply", "des", "[7,1]", "--family", "parking_function").out == "1\n"


def test_an_exponent_is_read_only_where_no_digit_is_lost():
    assert [m.read(int, text) for text in ("0E+00", "-1.2e1", "3.000000000000000000e+02")] == [0, -12, 300]
    for text in ("1.23457E+11", "1E+03", "1.25e+01", "1.0e-01", "9.007199254740993000e+15"):
        with pytest.raises(m.InputError, match="plain digits"):
            m.read(int, text)
