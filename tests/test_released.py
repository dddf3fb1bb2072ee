"""What commit c675cec offered is still there. The list was written by that commit's code."""

import json
from importlib import import_module

import pytest
from commands import ROOT

from schett.cli.parser import parser
from schett.model import OPERATIONS
from schett.properties import paper_claims

RELEASED = json.loads((ROOT / "tests" / "released_c675cec.json").read_text(encoding="utf-8"))


def test_every_import_path_has_its_names():
    modules = {import_module(path): names.split() for path, names in RELEASED["modules"].items()}
    assert [f"{m.__name__}.{name}" for m, names in modules.items() for name in names if not hasattr(m, name)] == []


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_every_flag_is_known(command):
    (commands,) = (action.choices for action in parser()._actions if action.choices)
    assert set(RELEASED["flags"][command].split()) <= set(commands[command]._option_string_actions)


def test_every_claim_has_its_label_and_name():
    for label, names in RELEASED["claims"].items():
        assert set(names.split()) <= {claim.name for claim in paper_claims([label])}


def test_only_a_map_has_a_codomain():
    assert [hasattr(OPERATIONS[name], "codomain") for name in ("mnd", "DES", "Upsilon")] == [False, False, True]
