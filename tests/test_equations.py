from contextlib import suppress
from math import factorial
from random import Random

import pytest
from commands import refusal, schett
from equation_runs import CATALAN, equation, guessed, polynomial
from hypothesis import given, settings
from hypothesis import strategies as st

from schett.equations import sources
from schett.equations.checking import Check, check
from schett.equations.writing import written
from schett.model import InputError
from schett.properties.equations import corrected, printed, text_of


@pytest.mark.parametrize(
    "text",
    [
        "(t**2*x - t**2 + t)*(A + 1)**2 - A",
        "eq := (t^2*x - t^2 + t)*(A(t,x) + 1)^2 = A(t,x);",
        "(t^2 x - t^2 + t) (A[t, x] + 1)^2 == A[t, x]",
        r"\begin{align*} \left(t^{2}x-t^2+t\right)\,(A+1)^{2} \\ &\quad - A = 0. \end{align*}",
        r"\frac{A}{(1+A)^2} = t + t^2(x − 1)",
    ],
)
def test_every_spelling(text):
    assert equation("A", text).json["holds"] is True


@pytest.mark.parametrize(("name", "number", "order"), [("G", "3.7", 4), ("M", "3.8", 2)])
def test_the_corrections_are_derived_from_the_printed_equations(name, number, order):
    done = equation(name, text_of(number))
    assert (done.status, done.json["holds"], done.json["order"]) == (1, False, order)
    assert printed(number) + polynomial(done.json["correction"], name) == corrected(number)


@pytest.mark.parametrize(("name", "number", "seed"), [("G", "3.7", 1), ("G", "3.7", 2), ("M", "3.8", 3)])
def test_seeded_slips_are_repaired(name, number, seed):
    true, rng = corrected(number), Random(seed)
    slip = true.context().from_dict({powers: rng.choice([-2, 1, 5]) for powers in rng.sample(true.monoms(), 3)})
    factor = polynomial(rng.choice(["-3", "1 - t x"]), name)
    done = equation(name, written(factor * true + slip, "plain"))
    assert polynomial(done.json["correction"], name) == -slip


def test_a_slip_at_a_high_order_is_seen():
    done = equation("A", "(t^2 x - t^2 + t)(A + 1)^2 - A + t^90")
    assert (done.json["order"], done.json["correction"]) == (90, "-t**90")
    assert equation("A", "(t^2 x - t^2 + t)(A + 1)^2 - A + t^90", "--order", 30).status == 0


def test_checking_from_python():
    assert check(polynomial("t F^2 - F + 1"), sources.given(str(CATALAN))) == Check(19, 19)
    assert check(polynomial("t F^2 - F + 1"), sources.named("A", ["x=1"])).failing == 0


def test_the_forms_of_g_with_one_variable():
    assert equation("G", text_of("theorem-1.6"), "--at", "y=1", "--symbol", "A").status == 0
    assert schett("equation", "G", "--printed", "1.1", "--at", "y=x").status == 0


@pytest.mark.parametrize(
    "terms",
    [
        ", ".join(map(str, CATALAN)),
        " ".join(map(str, CATALAN[:9])),
        str(CATALAN),
        "{" + ",\n".join(map(str, CATALAN)) + "}",
        "# a b-file\n" + "\n".join(f"{n} {c}" for n, c in enumerate(CATALAN)),
    ],
)
def test_guessing_from_a_users_terms(terms):
    found = guessed(terms).json
    assert polynomial(found["equation"]) == polynomial("t F^2 - F + 1")
    assert found["used"] + 3 <= found["confirmed"] + 1


def test_guessing_with_parameters_and_large_numbers():
    found = guessed("\n".join(f"{c} * (10^30 x + y/3)^{n}" for n, c in enumerate(CATALAN))).json
    assert polynomial(found["equation"]) == polynomial("(3*10^30 x + y) t F^2 - 3F + 3")


@pytest.mark.parametrize(
    ("terms", "reason"),
    [([1, 1, 2], "too few terms"), (map(factorial, range(40)), "nothing fits"), ([*CATALAN, 7], "nothing fits")],
)
def test_no_guess_is_made_up(terms, reason):
    done = guessed(",".join(map(str, terms)))
    assert (done.status, reason in done.json["reason"]) == (1, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("G + * 2", "line 1, column 5"),
        ("G^2 + (t", "column"),
        ("G^99999999", "column"),
        ("9^9^9^9 G", "column"),
        ("(G + t + x + y + 1)^200", "column"),
        ("__import__('os').getcwd()", "column 1"),
        ("G - G", "says nothing about G"),
        ("", "no equation"),
        ("(" * 5000 + "G", "column"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_equations_are_refused(text, message):
    assert message in refusal("equation", "G", "-", stdin=text.encode())


@settings(derandomize=True, deadline=None, max_examples=500)
@given(
    st.lists(st.sampled_from([*"Gtxy0129+-*/^=(){}[],;._ \n²α", r"\frac", r"\left", "**", ":="])).map("".join)
    | st.text()
)
def test_any_text_gives_a_polynomial_or_a_clear_error(text):
    with suppress(InputError):
        found = polynomial(text, "G")
        assert polynomial(written(found, "plain"), "G") == found
