"""What a specification's files are taken to declare, and their claims as pytest tests."""

import functools
import importlib
import inspect
import pickle
import sys
from types import ModuleType, SimpleNamespace

import pytest
from attrs import asdict

from schett.kit import claim, laws, load, statistic, vocabulary
from schett.kit.bridge import run_as_test
from schett.kit.claims import Outcome
from schett.kit.model import Model, remembered
from schett.model import InputError, Permutation, av231, lookup, perm

HEAD = "from schett.kit import *\nfrom schett.model import av231, lookup, perm\n"
STATING = "@claim({})\ndef test_{}():\n    return 1 < 2\n".format
UNARY = "@family(size=len)\ndef unary(n):\n    return ['a' * n]\n"
PAPER = f"""
import schett.model as built
from schett.model.series import SERIES
about = Publication("A paper", defines=(lookup("Upsilon"), {{"a": built.av321}}))
borrowed = [lookup("maj"), built.family("av1234"), perm]
mine = next(iter(SERIES.values()))
{UNARY}
@statistic(unary)
def des(word): return len(word)
@statistic(perm)
def DR(p): return 7
@highlight(DR)
def first(p): return [(0, [0])]
@statistic(perm)
def AR(p): return 7
@bijection(unary, involution=True, result="Lemma 2")
def same(word): return word
@bijection(unary, result="Lemma 3")
def kept(word): return word
kept.undone_by(lambda word: word)
test_laws = laws(kept, title="Kept")
{STATING("'Theorem 1.2 (ii)', equation='3.4', uses=['Lemma 2', 'Lemma 3'], note='N'", "a")}
{STATING("'Lemma 2', title='Same'", "b")}
{STATING("'Theorem 1.2 (ii)', title='T', uses=['Lemma 3', 'Corollary 7']", "c")}
test_wrong = [erratum(label, name="wrong")(lambda: False) for label in ("Proposition 5", "Corollary 7")]
"""


def written(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.py").write_text(HEAD + text)
    return folder


def refused(function, *arguments):
    with pytest.raises(InputError) as raised:
        function(*arguments)
    return str(raised.value)


@pytest.fixture
def paper(tmp_path):
    return load(written(tmp_path, paper=PAPER) / "paper.py")


def test_a_specification_owns_what_it_defines_and_borrows_the_rest(paper, tmp_path):
    assert (repr(paper), paper.argument) == ("<specification: A paper>", str(tmp_path / "paper.py"))
    assert (list(paper.own_families), list(paper.families)[:3]) == (["av321", "unary"], ["av321", "unary", "perm"])
    own = ["Upsilon", "Upsilon_inv", "des", "DR", "AR", "same", "kept", "kept_inv"]
    assert [each.symbol for each in paper.own_operations] == own == [each.symbol for each in paper.operations[:8]]
    assert [each.symbol for each in paper.own_bijections] == ["Upsilon", "same", "kept"]
    assert (list(paper.own_series), list(paper.series)) == (["mine"], ["mine", *vocabulary().series])
    assert load(paper) is vocabulary(paper.argument) is pickle.loads(pickle.dumps(paper)) is paper


def test_its_names_hide_the_built_in_ones_on_the_same_kind_only(paper):
    assert (paper.named("DR"), paper.named("des")[1:]) == ([paper.own_operations[3]], vocabulary().named("des"))
    assert [paper.lookup("des", kind).domain.name for kind in (None, Permutation, int)] == ["unary", "perm", "unary"]
    assert paper.highlight("DR", Permutation).find(None) == [(0, [0])]
    assert set(vocabulary().highlights(Permutation)) - set(paper.highlights(Permutation)) == {"AR"}
    model, replaced = Model(spec=paper), Model({lookup("des"): sum}, spec=paper)
    assert [each.des(member) for each in (model, replaced) for member in ("aa", Permutation([2, 1]))] == [2, 1, 2, 3]


def test_loading_lists_no_member(tmp_path):
    text = "@family\ndef bad(n): 1 / 0\n@statistic(bad)\ndef f(x): return 1"
    assert [each.symbol for each in load(written(tmp_path, a=text)).own_operations] == ["f"]


def test_a_symbol_may_serve_two_kinds(tmp_path):
    model = Model(spec=load(written(tmp_path, a=UNARY + "@statistic(unary)\ndef DR(word): return 7")))
    assert (model.DR("a"), str(model.DR(Permutation([1])))) == (7, "{1}")


def test_remembered_maps_give_the_values_of_the_maps(paper):
    known = remembered(paper)
    assert list(known) == ["Upsilon", "Upsilon_inv"]
    for member in ([2, 1], Permutation([2, 1]), Permutation(range(1, 12))):
        assert known["Upsilon"](member) == lookup("Upsilon")(member)


def test_results_gather_what_their_claims_say_and_unplaced_laws_come_last(paper):
    assert list(paper.results.items()) == [
        ("Lemma 3", ("Kept", (), "")),
        ("Theorem 1.2 (ii)", ("T", ("Lemma 2", "Lemma 3", "Corollary 7"), "N")),
        ("Lemma 2", ("Same", (), "")),
        ("Proposition 5", ("", (), "")),
        ("Corollary 7", ("", (), "")),
        (lookup("Upsilon").result, ("", (), "")),
        ("Families", ("The laws of every family", (), "")),
    ]
    assert paper.select() == list(paper.claims)


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        (["Theorem 1.2 (ii)", " THM. 1.2 ", "theorem-1.2(a)", "1.2"], "a c"),
        (["Eq. (3.4)", "equation 3.4", "3.4", "a"], "a"),
        (["lemma2"], "b same_is_a_bijection same_round_trip"),
        (["Lemma 3"], "kept_is_a_bijection kept_round_trip kept_inv_round_trip"),
        (["prop 5", "wrong"], "wrong"),
        (["cor 7"], "wrong_2"),
        (["errata"], "wrong wrong_2"),
    ],
)
def test_a_label_may_be_typed_in_many_ways(paper, labels, names):
    assert {" ".join(each.name for each in paper.select(label)) for label in labels} == {names}


def test_an_unknown_name_gets_a_hint(paper):
    assert (
        refused(paper.select, ["a", "Corolary 7"]) == "no claim has the label `Corolary 7`; did you mean `Corollary 7`?"
    )
    assert "no claim has the label" in refused(paper.select, "Equation")
    assert refused(paper.select, ["12"]) == "no claim has the label `12`; `schett claims` lists them"
    assert refused(paper.lookup, "SAME") == "there is no statistic or map `SAME`; did you mean `same`?"
    assert refused(paper.lookup, "?") == "there is no statistic or map `?`; `schett names` lists them"
    assert refused(paper.family, "Unary") == "there is no family `Unary`; did you mean `unary`?"
    everything = ", ".join(paper.families)
    assert refused(paper.family, "?") == f"there is no family `?`; the families are {everything} and any av1324_2143"
    assert refused(paper.highlight, "DR", str) == "`DR` cannot be highlighted on a word; it offers nothing"
    walk = paper.family("walk").kind
    assert refused(paper.highlight, "DR", walk) == "`DR` cannot be highlighted on a walk; it offers HOR, VER"
    assert paper.family("av12_321").count(3) == 0


def test_a_folder_is_read_in_order_and_equal_names_are_told_apart(tmp_path):
    wrong = STATING("'C'", "it") + "test_wrong = erratum('C', corrected=test_it, name='wrong')(lambda: False)\n"
    scripts = dict.fromkeys(("conftest", "setup", "__main__", ".hidden"), "1 / 0")
    spec = load(written(tmp_path, a10=wrong, a9=STATING("'B'", "it"), a=STATING("'A'", "it"), **scripts))
    assert [(each.label, each.name) for each in spec.claims] == [
        ("B", "it"),
        ("C", "it_2"),
        ("C", "wrong"),
        ("A", "it_3"),
    ]
    assert (spec.title, spec.claims[2].corrected) == (tmp_path.name, spec.claims[1])


def test_the_digest_follows_the_text_and_the_files_that_it_reads(tmp_path):
    def digest(folder, text, number):
        (tmp_path / folder).mkdir()
        (tmp_path / "number").write_text(number)
        reading = f"with open({str(tmp_path / 'number')!r}) as file: k = file.read()\n"
        return load(written(tmp_path / folder, a=UNARY + reading + text)).digest

    first = digest("a", "", "1")
    assert [digest(*case) == first for case in (("b", "", "1"), ("c", "#", "1"), ("d", "", "2"))] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize("name", [None, "classics"])
def test_a_shipped_specification_pickles_by_its_name(name):
    spec = load(name)
    assert (pickle.loads(pickle.dumps(spec)), spec.argument, spec.digest) == (spec, name or "", "")
    assert (pickle.loads(pickle.dumps(vocabulary())), vocabulary().title) == (vocabulary(), "The built-in names")


@pytest.mark.parametrize(
    "text",
    [
        STATING("'A'", "a") + STATING("'B'", "a"),
        STATING("'A'", "a") + "def test_a(): pass",
        "for label in 'AB':\n    @claim(label)\n    def test_a(): return False",
        "class TestAll:\n    @claim('A')\n    def test_a(): return False",
        "equidistributed('A', perm, 'des', perm, 'inv', name='a')",
        "both = {'a': claim('A', name='a')(lambda: False)}",
    ],
)
def test_no_claim_is_lost(tmp_path, text):
    cause = "A (a) would never run: a claim needs a name of its own at the top of its file"
    assert refused(load, written(tmp_path, mine=UNARY + text)) == cause


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a": UNARY, "b": UNARY}, "the specification defines `unary` twice"),
        (dict.fromkeys("ab", "@statistic(perm)\ndef f(p): return 1"), "the specification defines `f` twice"),
        *(
            (
                {"a": f"@statistic(perm)\ndef {name}(p): return 1"},
                f"`{name}` has another meaning in claims or expressions; give the operation another symbol",
            )
            for name in ("distribution", "sweep", "used", "n")
        ),
        (
            {"a": STATING("'A', uses='B'", "a") + STATING("'B', uses='A'", "b")},
            "these results use each other in a circle: A, B, A",
        ),
        (
            {"a": "__x = statistic(perm)(abs)"},
            ". declares no family, statistic, map or claim; `schett new DIR` writes an example",
        ),
    ],
)
def test_a_specification_that_could_be_misread_is_refused(tmp_path, monkeypatch, files, cause):
    monkeypatch.chdir(written(tmp_path, **files))
    assert refused(load, ".") == cause


def test_one_statistic_is_enough_and_what_is_no_specification_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(written(tmp_path, a="@statistic(perm)\ndef f(p): return 1\ndef g(): pass\ng.claims = ('many',)"))
    (tmp_path / "a.txt").touch()
    assert (load("a.py").title, load("a.py").claims) == ("a", ())
    assert refused(load, "a.txt") == "a.txt is not a Python file; give one, a folder of them, or classics"
    for name in ("", "b.py"):
        assert (
            refused(load, name)
            == f"there is no specification {name!r}; give a Python file, a folder of them, or classics"
        )


@pytest.fixture
def asking(monkeypatch):
    """A stand-in for pytest's request, in the quick profile."""
    monkeypatch.setenv("SCHETT_PROFILE", "quick")
    monkeypatch.setenv("SCHETT_ON", "")

    def request(module=None, plugins=()):
        config = SimpleNamespace(pluginmanager=SimpleNamespace(get_plugin=dict(plugins).get))
        return SimpleNamespace(config=config, module=module, node=SimpleNamespace(nodeid="a.py::b", user_properties=[]))

    return request


def failed(test, *arguments):
    with pytest.raises((pytest.fail.Exception, pytest.skip.Exception)) as raised:
        test(*arguments)
    assert (raised.type, raised.value.pytrace) == (pytest.fail.Exception, False)
    return raised.value.msg.split("\n  ")


@pytest.mark.parametrize("package", ["", "mine."])
def test_under_pytest_a_claim_sees_the_names_in_the_files_beside_it(tmp_path, monkeypatch, asking, package):
    (folder := tmp_path / "mine").mkdir()
    test = "@claim('A', sizes=perm)\ndef test_a(m, n): return m.des(n * 'a') + m.inv([1]) < 9\ntest_laws = laws(unary)"
    written(folder, words_of_mine=UNARY, test_of_mine=f"from {package}words_of_mine import unary\n{test}")
    (folder / "script.py").write_text("1 / 0")
    (folder / "counts_of_mine.py").write_text(
        f"from schett import model, kit\nfrom {package}words_of_mine import unary\n"
        "des = kit.statistic(unary, 'des')(lambda word: len(word))\ninv = kit.statistic(model.perm, 'inv')(lambda p: 7)"
    )
    monkeypatch.syspath_prepend(tmp_path if package else folder)
    try:
        module = importlib.import_module(f"{package}test_of_mine")
        assert failed(module.test_a, asking(module))[1::2] == [
            "fails at size 2",
            "reproduce: SCHETT_ON=2 pytest a.py::b",
        ]
        assert module.test_laws(module.test_laws.claims[0], asking(module)) is None
        monkeypatch.setenv("SCHETT_ON", "1")
        assert module.test_a(asking(module)) is None
    finally:
        for name in [name for name in sys.modules if name.endswith("mine")]:
            del sys.modules[name]


def test_under_pytest_a_claim_with_no_verdict_fails(asking):
    stated = claim("A", over=perm, min_size=3, max_size=2, statement="S")(lambda p: False).claim
    reason = "there is no verdict: perm has no member of the sizes that this claim covers"
    assert failed(run_as_test, stated, asking(), vocabulary()) == ["A: S", reason]


@pytest.mark.parametrize(
    ("deep", "profile", "chosen", "end"),
    [
        (True, "quick", False, "^it runs in the deep profile$"),
        (True, "quick", True, "fails at"),
        (True, "deep", False, "fails at"),
        (False, "quick", False, "fails at"),
    ],
)
def test_under_pytest_a_deep_claim_waits_for_its_profile(tmp_path, monkeypatch, asking, deep, profile, chosen, end):
    monkeypatch.setenv("SCHETT_PROFILE", profile)
    (module := ModuleType("alone")).__file__ = str(tmp_path / "alone.py")
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match=end):
        run_as_test(claim("A", deep=deep)(lambda: False).claim, asking(module), vocabulary() if chosen else None)


def test_under_pytest_a_file_that_is_loaded_already_is_not_run_again(tmp_path, monkeypatch, asking):
    written(tmp_path, one="1 / 0", two="1 / 0")
    one, two = ModuleType("renamed.one"), ModuleType("unlisted")
    one.__file__, two.__file__ = str(tmp_path / "one.py"), str(tmp_path / "two.py")
    one.des = statistic(perm, "des")(lambda p: 7)
    monkeypatch.setitem(sys.modules, one.__name__, one)
    assert claim("A")(lambda m: m.des([1]) == 7)(asking(two)) is None


def test_laws_are_declared_without_pytest(monkeypatch):
    monkeypatch.delitem(sys.modules, "pytest")
    assert [law.name for law in laws(perm).claims] == ["perm_is_a_family"]


@pytest.mark.parametrize(("profile", "swept"), [("quick", False), ("deep", True)])
def test_the_plugin_is_told_the_outcome_and_lends_its_sweeps_to_the_deep_profile(asking, monkeypatch, profile, swept):
    monkeypatch.setenv("SCHETT_PROFILE", profile)
    request = asking(plugins={"schett.check.plugin": SimpleNamespace(sweep_of=lambda spec: spec.title)})
    stated = claim("A", name="a")(lambda m: m.sweep == ("The built-in names" if swept else None)).claim
    run_as_test(stated, request, vocabulary())
    assert request.node.user_properties == [("schett_outcome", asdict(Outcome("a", "holds")))]


def test_pytest_finds_the_marks_of_a_claim_and_a_test_for_each_law():
    @claim("A", over=perm)
    @pytest.mark.deep
    @functools.cache
    def marked(p):
        return False

    assert ([mark.name for mark in marked.pytestmark], list(inspect.signature(marked).parameters)) == (
        ["deep"],
        ["request"],
    )
    test = laws(perm, av231)
    (mark,) = test.pytestmark
    assert (test.__test__, mark.args[0], tuple(mark.args[1])) == (True, "stated", test.claims)
    assert mark.kwargs == {"ids": ["perm_is_a_family", "av231_is_a_family"]}
