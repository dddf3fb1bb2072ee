"""Elimination, `--prove`, and the series of a user's specification."""

import signal
import time
from random import Random

import pytest
from commands import is_gone, refusal, schett, started, wait_for
from equation_runs import CAT, equation, on_terms, polynomial

from schett.equations.writing import written
from schett.model.series import SERIES, T, X, Y, series, systems
from schett.model.series.deadlines import within
from schett.model.series.elimination import TooCostly
from schett.model.series.lazy import Lazy, t
from schett.model.series.proofs import follows, minimal_polynomial, restates
from schett.model.series.rings import substitute
from schett.properties.equations import corrected

DESCENTS = "A = (t + (x - 1)*t^2)*(1 + A)^2"
SPECIFICATION = """
from itertools import product

from schett.kit import family
from schett.model.series import Series
from schett.model.series.lazy import Lazy, t

@family
def word(n):
    yield from product((0, 1), repeat=n)

def motzkin(x, y):
    M = Lazy()
    M.define(1 + t(M * x + t(M * M)))
    return {"M": M}

W = Series("words by their ones", family=word, exponents=sum)
Bad = Series("words by half their ones", family=word, exponents=lambda w: sum(w) / 2)
def endless(x, y):
    Z = Lazy()
    Z.define(1 + Z * Z)
    return {"Z": Z}

Z = Series("no power series", endless)
M = Series("Motzkin paths by level steps", motzkin)
"""


def proved(name, text, *options):
    return equation(name, text, "--prove", "--order", 12, *options)


@pytest.mark.parametrize(("name", "number", "premise"), [("G", "3.7", "(3.2)"), ("M", "3.8", "(3.6)")])
def test_the_corrected_equations_are_proved(name, number, premise):
    done = proved(name, written(corrected(number), "plain"))
    assert (done.status, done.json["holds"], done.json["proved"]) == (0, True, True)
    assert premise in done.json["premises"]


@pytest.mark.parametrize(("term", "order"), [("t^250", 250), ("x*t^5000*G^2", 5002), ("t*G^1000", 1001)])
def test_a_term_of_very_high_order_is_rejected(term, order):
    text = f"{written(corrected('3.7'), 'plain')} + {term}"
    assert equation("G", text, "--order", 12).json["untested"] > 0
    done = proved("G", text)
    assert (done.status, done.json["proved"], done.json["order"]) == (1, False, order)
    assert polynomial(done.json["correction"], "G") == -polynomial(term, "G")


def test_a_term_that_no_check_reaches_is_settled_unasked():
    assert equation("A", f"{DESCENTS} + t^1000000").json["order"] == 10**6
    assert equation("A", f"(1 + t^2000)*(({DESCENTS.replace('=', ') - (')}))").json["proved"] is True


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.deep] * (name not in "ACO")) for name in SERIES if name != "S"]
)
def test_each_minimal_polynomial_is_irreducible_and_suits_the_series(name):
    found = polynomial(schett("equation", name, "--prove", "--json").json["equation"], name)
    assert [power for _, power in found.factor()[1]] == [1]
    assert substitute(found, {name: series(name, 16)}, 16) == 0


@pytest.mark.parametrize("at", ["x=0", "y=0", "x=0,y=0", "x=1,y=1", "y=-x", "x=1/2,y=-3"])
def test_proofs_at_special_values(at):
    assert proved("G", written(corrected("3.7"), "plain"), "--at", at).json["proved"] is True
    assert proved("G", written(corrected("3.7"), "plain") + " + t^400", "--at", at).json["order"] == 400


def test_proofs_with_arguments_and_of_the_printed_equations():
    difference = "A(t,x) - A(t,1) = (t+(x-1)*t^2)*(1+A(t,x))^2 - t*(1+A(t,1))^2"
    assert proved("A", difference).json["proved"] is True
    assert proved("A", f"{difference} + t^99*A(t,1)").status == 1
    assert schett("equation", "G", "--printed", "1.1", "--at", "y=x", "--prove", "--order", 9, "--json").json["proved"]
    assert schett("equation", "A", "--printed", "1.1", "--prove").status == 1


@pytest.mark.parametrize("seed", range(6))
def test_random_systems(seed):
    def system(x, y):
        rng, unknowns = Random(seed), [Lazy(), Lazy()]
        for each in unknowns:
            a, b, c = rng.choices(unknowns, k=3)
            each.define(t(a * b * rng.choice([x, 1, -2]) + c * rng.choice([y, 3])) + rng.choice([1, x]))
        return {"F": unknowns[0] * unknowns[1] + unknowns[0]}

    found = minimal_polynomial(system, "F")
    assert substitute(found, {"F": series("F", 12, system=system)}, 12) == 0
    assert not follows(found + found.context().gens()[1] ** 999, found)


def test_only_the_systems_own_equations_restate_it():
    assert restates(systems.descents_system, polynomial(DESCENTS, "A"))
    assert not restates(systems.descents_system, polynomial(f"{DESCENTS} + t^9", "A"))


def test_what_cannot_be_proved_is_refused():
    assert "finitely many terms" in on_terms("F = 1 + t*F^2", CAT, "--prove").err
    assert "polynomial equations" in proved("S", "S = 1", "--at", "x=0,y=0").err
    assert "polynomial equations" in refusal("equation", "S", "--prove")
    assert proved("S", "S = 1").status == 1


def test_the_time_limit():
    with pytest.raises(TooCostly, match=r"within 0\.05 seconds"):
        within(0.05, lambda: time.sleep(600))
    assert within(600, lambda: T / 3 + X * Y) == T / 3 + X * Y


def test_ctrl_c_ends_a_proof():
    process = started("equation", "EE", "--prove")
    (child,) = wait_for(process.children)
    child.suspend()  # as deaf as a long call of FLINT
    process.send_signal(signal.SIGINT)
    assert (process.communicate(), process.returncode) == (("", "schett: interrupted\n"), 130)
    assert is_gone(child.pid)


def test_the_series_of_a_specification(tmp_path):
    (path := tmp_path / "words.py").write_text(SPECIFICATION)
    spec = ("--spec", path)
    assert schett("series", "W", "--order", 1, "--json", *spec).json["terms"] == [
        [0, 0, 0, 1],
        [1, 0, 0, 1],
        [1, 1, 0, 1],
    ]
    assert equation("W", "W = 1 + (1 + x)*t*W", "--order", 8, *spec).json["series"].endswith("listed through size 8")
    assert equation("W", "W = 1 + 2*t*W", "--order", 8, *spec).json["order"] == 1
    assert "no system" in proved("W", "W = 1", *spec).err
    assert "whole numbers" in refusal("series", "Bad", "--order", 2, *spec)
    assert proved("M", "M = 1 + t*x*M + t^2*M^2", *spec).json["premises"] == "the system declared for M"
    assert schett("series", "G", "--order", 2, *spec).out == schett("series", "G", "--order", 2).out
    assert "after a factor t" in refusal("series", "Z", *spec)
    assert "above the limit of" in refusal("series", "W", "--order", 40, *spec)
    assert "no series `W`" in refusal("series", "W")
