import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from commands import ROOT, refusal, schett

from schett.drawing import draw
from schett.drawing.highlights import HIGHLIGHTS, groups_of, value_of
from schett.model import FAMILIES, OPERATIONS, LaguerreHistory, Multiset, Permutation, Walk, read
from schett.model.catalogue import BIJECTIONS
from schett.model.families import whole_family
from schett.model.pictures.geometry import Dot, Picture

EXAMPLES = [draw(read(each.domain.kind, each.example), under=each.symbol) for each in BIJECTIONS]
RELEASED = list(map(json.loads, (ROOT / "tests/layouts_c675cec.jsonl").read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize(("family", "text", "groups", "parts"), RELEASED, ids=[f"{a} {b}" for a, b, *_ in RELEASED])
def test_each_part_stands_where_the_release_put_it(family, text, groups, parts):
    picture = read(FAMILIES[family].kind, text).layout(groups)
    assert json.loads(json.dumps([picture.cell, picture.lines, picture.dots, picture.labels])) == parts


def test_a_multiset_is_a_ferrers_diagram():
    assert Multiset([1, 2]).layout() == Picture((2, 1), dots=[Dot((0, 0)), Dot((1, 0)), Dot((0, -1))])


def test_the_empty_history_is_drawn_as_the_empty_path():
    assert draw(LaguerreHistory("", [])).text() == "ε\nε:[]"


def test_two_digits_get_a_wider_column():
    def peak(weight):
        return LaguerreHistory("U" * 10 + "H" + "D" * 10, [0] * 10 + [weight] + [0] * 10)

    assert [peak(weight).layout([]).cell for weight in (9, 10)] == [(2, 2), (4, 2)]
    assert [Permutation(range(1, n + 1)).layout([]).cell for n in (9, 10)] == [(2, 1), (3, 1)]


def test_a_notebook_shows_an_object_up_to_size_forty():
    assert Walk("E" * 39)._repr_svg_() == draw(Walk("E" * 39)).svg()
    assert Walk("E" * 40)._repr_svg_() is None


@pytest.mark.parametrize("family", FAMILIES.values(), ids=str)
def test_different_objects_get_different_pictures(family):
    members = [member for n in range(6) for member in family.members(n)]
    without_captions = {draw(member).text().rsplit("\n", 1)[0] for member in members}
    assert len(without_captions) == len(members)
    assert all(ElementTree.fromstring(member._repr_svg_()).tag.endswith("svg") for member in members)


@pytest.mark.parametrize(
    ("kind", "symbol"), [(k, s) for k in HIGHLIGHTS for s in HIGHLIGHTS[k] if OPERATIONS[s].domain.kind is k]
)
def test_a_highlight_shows_what_the_statistic_counts(kind, symbol):
    for member in whole_family(kind).members(5):
        value, groups = OPERATIONS[symbol](member), groups_of(member, symbol)
        assert len(groups) == (value if isinstance(value, int) else len(value))
        if isinstance(value, Multiset | tuple):
            assert sorted(len(group) for _, group in groups) == sorted(value)


@pytest.mark.parametrize("bijection", BIJECTIONS, ids=lambda each: each.symbol)
def test_the_statistics_highlighted_on_both_sides_do_match(bijection):
    ((before, after),) = bijection.carries.items()
    for member in bijection.domain.members(6):
        values = value_of(member, before), value_of(bijection(member), after)
        assert len({value if isinstance(value, int) else tuple(sorted(value)) for value in values}) == 1


def test_a_composite_is_drawn_through_its_stages():
    assert draw(Permutation([2, 3, 1]), under="Psi").arrows == ["η", "ψ_FZ"]
    assert draw(Permutation([3, 2, 1]), under="Psi_inv").arrows == ["ψ_FZ⁻¹", "η⁻¹"]
    assert "LC = {2}" in schett("draw", "LC", "[[.,.],.]").out


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tikz_compiles(tmp_path):
    others = [draw(next(each.members(n))) for each in FAMILIES.values() for n in (each.min_size, 3)]
    others += [draw(Permutation([1]), under=name) for name in ("inverse", "psi_FZ_inv")]
    body = "\n\n".join(drawing.tikz() for drawing in EXAMPLES + others)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-900:]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["perm", "12", "--highlight", "LC"], "cannot be highlighted on a permutation"),
        (["dyck", "EN" * 400], "pictures stop at 300"),
        (["av231", "231"], "contains 231"),
        (["upsilon", "1"], "did you mean `Upsilon`"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    assert message in refusal("draw", *arguments)
