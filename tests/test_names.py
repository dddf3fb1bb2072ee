"""The command `names`."""

import re

import pytest
from commands import ROOT, schett

from schett.expressions.typing_rules import BUILT_IN
from schett.kit import vocabulary

NAMES = {*vocabulary().families, *(each.symbol for each in vocabulary().operations)}


def found(*arguments):
    return [each["name"] for each in schett("names", *arguments, "--json").json]


def test_every_name_is_listed_and_defined():
    listed = schett("names", "--json").json
    assert {each["name"] for each in listed} >= NAMES | BUILT_IN.keys()
    assert all(list(each) == ["name", "kind", "definition"] and each["definition"] for each in listed)
    assert [each["kind"] for each in listed if each["name"] in ("perm", "des", "zeta_inv", "G")] == [
        "families", "statistics of a permutation", "maps", "statistics of a sequence of integers", "series"
    ]  # fmt: skip


def test_the_manual_has_every_name_in_a_table():
    rows = [line for line in (ROOT / "docs/names.md").read_text(encoding="utf-8").split("\n") if line.startswith("|")]
    assert {name.removesuffix("_inv") for name in NAMES} <= set(re.findall(r"\w+", " ".join(rows)))


@pytest.mark.parametrize(
    ("words", "names"),
    [
        (["peaks", "odd"], ["lpk_o", "pk_o"]),
        (["pk"], ["lpk_o", "lpk_e", "pk_o", "pk_e", "pk"]),
        (["DENERT"], ["den"]),
        (["renyi", "minima"], ["lrmin", "rlmin"]),
        (["St000012"], ["area"]),
        (["simion-schmidt", "av123"], ["simion_schmidt", "simion_schmidt_inv"]),
        (["dyck height"], ["dinv", "height", "zeta"]),
        (["av1342"], ["av…"]),
        (["⊕"], ["vartheta"]),
    ],
)
def test_search(words, names):
    assert found(*words) == names


def test_nothing_found_is_status_one():
    done = schett("names", "bounse")
    assert (done.status, done.out) == (1, "")
    assert "did you mean `bounce`" in done.err
    assert found("(((((") == []


def test_a_specifications_names_come_first_and_hide_built_in_ones(tmp_path):
    (spec := tmp_path / "mine.py").write_text(
        "from schett.kit import statistic\nfrom schett.model import perm\n"
        "@statistic(perm)\ndef depth(p):\n    'My own.'\n    return 0\n"
    )
    listed = found("--spec", spec)
    assert (listed[0], listed.count("depth")) == ("depth", 1)
    heading, line, *_ = schett("names", "--spec", spec).out.split("\n")
    assert (heading, line.split()) == (f"Statistics of a permutation, from {spec}", ["depth", "My", "own."])
