"""Files of terms, the evidence for a guess, and what the product prints, read back."""

import json
import shutil
import subprocess
from math import comb
from random import Random

import pytest
from commands import schett
from equation_runs import CAT, CATALAN, equation, guessed, on_terms, polynomial

from schett.equations.writing import written
from schett.model import InputError
from schett.model.notation.equations.terms import read_terms
from schett.model.series import SERIES, T, X, series
from schett.model.series.rings import from_coefficients
from schett.properties.equations import corrected

TERMS = CATALAN[:15]
PASCAL = [[comb(n, k) for k in range(n + 1)] for n in range(7)]


def lines(form, values=TERMS, start=0):
    return "\n".join(form.format(n=n, a=a) for n, a in enumerate(values, start))


def expansion(form, tail):
    return " + ".join(form.format(n=n, a=a) for n, a in enumerate(TERMS)) + tail


def rows(between, end):
    return "".join(between.join(map(str, row)) + end for row in PASCAL)


@pytest.mark.parametrize(
    "text",
    [
        *(CAT + end for end in (", ...", ",…", r", \ldots", ".", ";", " ...")),
        *(title + CAT for title in ("Catalan numbers\n", "The first 15 terms:\n\n", "A000108: ", "a(n) = ")),
        *(form % CAT for form in ("l := [%s]:", "Out[1]= {%s}", "(%s)", "array([%s])", "%%1 = [%s]", "[%s, ...]")),
        "l := [" + CAT.replace("16796", "167\\\n96").replace("42, ", "42, \\\n") + "];",
        "%I A000108\n%S A000108 1,1,2,5,14,42,132,\n%T A000108 429,1430,4862,16796,\n"
        "%U A000108 58786,208012,742900,2674440\n%N A000108 Catalan numbers, 1, 2, 3.\n%O A000108 0,3",
        "n,a(n)\n" + lines("{n},{a}"),
        '"n";"a(n)"\n' + lines("{n};{a}"),
        ",n,count\n" + lines("{n},{n},{a}"),
        ",0\n" + lines("{n},{a}.0"),
        "a(n)\n" + lines("{a}"),
        "n,a(n),note\n" + lines("{n},{a},checked"),
        "count,n\n" + lines("{a},{n}"),
        f"A000108 ,{CAT.replace(' ', '')},",
        "n,a(n)\n" + lines('{n},"{a:,}"'),
        "| n | a(n) |\n|---|---|\n" + lines("| {n} | {a} |"),
        "n," + ",".join(map(str, range(15))) + "\na(n)," + CAT,
        *map(lines, ("{n},{a}", "{n}\t{a}", "{n} {a}", "a({n}) = {a}", "{n}: {a}", "{n} => {a}", r"{n} & {a} \\")),
        *map(lines, ("{a:,}", "{a:_}", "{a},")),
        lines("{a:,}").replace(",", " "),
        ", ".join(f"{a:,}" for a in TERMS),
        str(list(enumerate(TERMS))),
        "1 1 2 5 14\n42 132 429 1430 4862\n16796 58786 208012 742900 2674440",
        "1, 1, 2, 5, 14, 42, 132,\n429, 1430, 4862, 16796,\n58786, 208012, 742900, 2674440",
        expansion("{a}*t^{n}", ""),
        expansion("{a}*x**{n}", " + O(x**15)"),
        expansion("{a} z^{n}", " + O[z]^15"),
        expansion("{a}*q^{n}", " + Order(q^15)"),
        expansion("{a} t^{{{n}}}", r" + \mathcal{O}\left(t^{15}\right)"),
        "series(" + expansion("{a}*x^{n}", "+O(x^15),x,15)"),
        "F(t) = " + expansion("{a}*t^{n}\n", " + ..."),
        "G.f. = " + expansion("{a}*x^{n}", " + ..."),
        *(
            form % CAT
            for form in ("Vector([%s])", "array([%s], dtype=object)", "(%%o3) [%s]", "%s (list; graph; refs;)")
        ),
        f"SeriesData[x, 0, {{{CAT}}}, 0, 15, 1]",
    ],
    ids=lambda text: text[:24],
)
def test_each_file_gives_the_same_terms(text):
    read = read_terms(text)
    assert (read.polynomial, read.first, read.last) == (from_coefficients(TERMS), 0, 14)


@pytest.mark.parametrize(
    "text",
    [
        *(
            rows(between, end)
            for between, end in ((", ", "\n"), (" ", "\n"), (", ", ";\n"), (",", ",\n"), (", ", "; "))
        ),
        "Triangle begins:\n" + rows("\t", "\n") + "...",
        str(PASCAL),
        str(PASCAL).replace("[", "{").replace("]", "}").replace("}, ", "},\n "),
        "\n".join(map(str, PASCAL)),
        "\n".join(f"{n}: {' '.join(map(str, row))}" for n, row in enumerate(PASCAL)),
        "\n".join(f"[{n}] {str(row)[1:-1]}" for n, row in enumerate(PASCAL)),
        "n\\k | 0 1 2 3\n" + "\n".join(f"{n} | {' '.join(map(str, row))}" for n, row in enumerate(PASCAL)),
        "n,k,T(n,k)\n" + "\n".join(f"{n},{k},{c}" for n, row in enumerate(PASCAL) for k, c in enumerate(row)),
        lines("(1 + q)^{n}", range(7)),
        "[" + ", ".join(f"(1 +\n t)^{n}" for n in range(7)) + "]",
    ],
    ids=lambda text: text[:24],
)
def test_triangles(text):
    assert read_terms(text).polynomial == from_coefficients((1 + X) ** n for n in range(7))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",".join(f"{a:,}" for a in TERMS), "thousands separator"),
        ("1, 1, 2, 5, 14, 42, 132,429", "--thousands"),
        (lines("{a:,}").replace(",", "."), "line 9, the coefficient of t^8: `1.430` may hold"),
        ("1\n1\n2\n1.43E+15", "line 4"),
        *((f"1\n1\n{gap}\n5\n14", "line 3") for gap in ("#N/A", "#REF!", "#DIV/0!", "NaN", "NA", '""', "?", "...")),
        ("#N/A\n1\n2", "line 1"),
        ("n,a(n)\n0,1\n1,#VALUE!\n2,2", "line 3"),
        ("n,a(n)\n0,1\n1,\n2,2", "line 3"),
        ("1, 1, , 5", "empty"),
        ("0 1\n1 1\n2 2\n4 14\n5 42", "line 4: expected the term with index 3"),
        ("0,1\n1,1\n2,2\n2,2\n3,5", "line 4"),
        ("n,a(n),b(n)\n0,1,1\n1,1,2\n2,2,4", "line 1: the columns"),
        ("0 1 1\n1 1 2\n2 2 4", "--layout"),
        ("1 0 0\n1 1 0\n1 2 1", "--layout"),
        ("1\n2 3\n4 5 6", "--layout"),
        ("[(2, 1), (4, 2), (6, 5)]", "--layout"),
        ("1\n1\n#####\n5", "line 3"),
        ("2 1\n4 2\n6 5\n8 14", "--layout"),
        ("a := [1, 1, 2]:\nb := [1, 3, 9]:", "line"),
        ("a(n) for n >= 1\n1, 2, 5, 14", "--offset"),
        ("Catalan 1, 1, 2,\n5, 14, 42", "line 1"),
        ("1 + t + 2*t^2 + O(t^2)", "hides"),
        ("1 + (x + O(x^2))*t", "whole sum"),
        ("n,a(n)\nabout 0,1\n1,1\n2,2", "line 2"),
        ("n,a(n)\n0,\n1,\n2,", "no terms beside them"),
        ("n,a(n)", "no coefficients"),
        ("1O\n1\n2", "line 1"),
        ("1 + 11*x + 2*x^2", "one coefficient"),
        ("%S A1 1,2,3\n%S A2 1,1,2", "line 2: a second sequence"),
        ('{"terms": [[0, 0, 0, 1], [0, 0, 0, 2]]}', "have come before"),
        ("", "no coefficients"),
    ],
    ids=lambda text: text[:24],
)
def test_what_is_not_certain_is_refused(text, message):
    with pytest.raises(InputError) as refused:
        read_terms(text)
    assert message in str(refused.value)


def test_three_digits_alone_are_no_thousands():
    assert read_terms("1 100\n2 200\n3 300").polynomial == from_coefficients([0, 100, 200, 300])
    assert read_terms("1,11,55,165,330,462,462,330,165").last == 8


def test_the_options_settle_it():
    assert read_terms("1\n2 3\n4 5 6", layout="sequence").polynomial == from_coefficients(range(1, 7))
    assert read_terms("1 0\n1 1", layout="triangle", offset=1).polynomial == T + T**2 * (1 + X)
    assert read_terms("0 1 1\n1 1 2", layout="indexed").polynomial == 1 + X + T * (1 + 2 * X)
    assert read_terms("42, 132,429", thousands=True).polynomial == 42 + 132429 * T
    assert read_terms("42, 132,429", thousands=False).last == 2
    assert on_terms("F = t*(1 + F)^2", CAT[3:], "--offset", 1).status == 0
    assert on_terms("F = 1 + t*F^2", lines("{a}*q^{n}"), "--at", "q=1").status == 0


@pytest.mark.parametrize("start", [-1, -3, 1, 10_000])
def test_an_index_column_may_start_anywhere(start):
    text, stated = lines("{n} {a}", start=start), f"F/t^({start}) = 1 + t*(F/t^({start}))^2"
    assert on_terms(stated, text).status == 0
    assert on_terms("F = 1 + t*F^2", text).status == 1
    assert on_terms(guessed(text).json["equation"], text).json["read"] == guessed(text).json["equation"]


def test_no_term_of_a_long_file_is_passed_over():
    odd = [2 * n + 1 for n in range(10_001)]
    assert on_terms("F*(1-t)^2 = 1+t", lines("{n} {a}", odd)).json["modular"] == 10_000
    spoiled = lines("{n} {a}", [*odd[:-1], odd[-1] + 2**61 - 1])
    assert on_terms("F*(1-t)^2 = 1+t", spoiled).json["order"] == 10_000
    assert guessed(spoiled).status == 1


@pytest.mark.parametrize(
    "terms",
    [
        [0, 0, 0, 0, 1, 7, 3, 11, 5, 2, 19, 8],
        [0] * 20 + [1, 7, 3],
        [0] * 12,
        [1, 0, 0, 0, 0, 0, 0, 0, 7, 3, 11, 5, 2, 19],
        [c for a in (1, 7, 3, 11) for c in (a, 0, 0, 0, 0)],
        [int(n in (0, 1, 4, 9)) for n in range(16)],
        [int(n in (1, 2, 4, 8, 16)) for n in range(32)],
    ],
)
def test_zeros_confirm_nothing(terms):
    done = guessed(str(terms))
    assert (done.status, done.json["equation"]) == (1, None)


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ([0] * 4 + TERMS, "F^2 - t^3 F + t^7"),
        ([0, *TERMS[:8]], "F^2 - F + t"),
        ([c for a in TERMS[:10] for c in (a, 0, 0)], "t^3 F^2 - F + 1"),
        ([1, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0], "F - (1 + t)^2"),
    ],
)
def test_zeros_hide_nothing(terms, expected):
    assert polynomial(guessed(str(terms)).json["equation"]) == polynomial(expected)


@pytest.mark.parametrize("seed", range(12))
def test_no_spoiled_term_is_accepted(seed):
    rng = Random(seed)
    shift, weight = rng.randrange(4), rng.choice([1, -2, 3])
    terms = [0] * shift + [weight**n * a for n, a in enumerate(TERMS)]
    stated = f"t^{rng.randrange(30)} * (t^{2 * shift} - t^{shift}*F + ({weight})*t*F^2)^{rng.randint(1, 2)}"
    assert on_terms(stated, str(terms)).status == 0
    for place in {0, len(terms) - 1, *rng.sample(range(len(terms)), 3)}:
        spoiled = [a + rng.choice([-1, 1, 2**61 - 1]) * (n == place) for n, a in enumerate(terms)]
        assert on_terms(stated, str(spoiled)).status == 1


@pytest.mark.parametrize("seed", range(4))
def test_no_spoiled_equation_is_accepted(seed):
    rng, true = Random(seed), corrected("3.7")
    terms = schett("series", "G", "--order", 14, "--json").out
    for powers in rng.sample(true.monoms(), 3):
        spoiled = true + true.context().from_dict({powers: rng.choice([-1, 1, 2**61 - 1])})
        assert on_terms(written(spoiled, "plain"), terms).status == 1


@pytest.mark.parametrize("name", SERIES)
def test_every_format_of_a_series_reads_back(name):
    rng = Random(name)
    for x, y in ((None, None), (rng.choice(["1/2", "-3", "y"]), None), (rng.choice(["-2/3", "1", "0"]), "2")):
        order = rng.randrange(6, 10)
        values = {v: value for v, value in zip("xy", (x, y), strict=True) if value}
        expected = series(
            name, order, **{v: polynomial(value).project_to_context(T.context()) for v, value in values.items()}
        )
        for form in ("text", "latex", *["csv", "json"] * bool(expected), *["oeis"] * bool(y)):
            done = schett(
                "series", name, "--order", order, "--format", form, *(f"--at={v}={c}" for v, c in values.items())
            )
            read = read_terms(done.out)
            assert read.polynomial == expected
            assert read.last == (expected.degrees()[0] if form in ("csv", "json") else order)


@pytest.mark.parametrize("form", ["polynomial", "csv", "json"])
def test_a_table_reads_back(form):
    table = schett("table", "av321", "1..7", "oar(p), ear(p)", "--format", form, "--jobs", 1).out
    assert read_terms(table).polynomial == series("G", 7)


@pytest.mark.parametrize("form", [(), ("--json",)])
def test_a_guess_reads_back(form):
    terms = lines("{a}*(1 - q/2)^{n}")
    found = schett("equation", "F", "--terms", "-", *form, stdin=terms.encode()).out
    assert on_terms(found, terms).json["read"] == "t*q*F**2 - 2*t*F**2 + 2*F - 2"
    found = schett("equation", "A", "--at", "x=x^2", *form).out
    assert equation("A", found, "--at", "x=x^2", "--order", 12).status == 0


@pytest.mark.deep
@pytest.mark.parametrize("form", [(), ("--json",), ("--format", "latex")])
def test_what_derive_prints_reads_back(form):
    terms = schett("derive", "av321", "des(p)", "--json").out
    done = on_terms(schett("derive", "av321", "des(p)", *form).out, terms)
    assert (done.status, done.json["modular"]) == (0, json.loads(terms)["order"])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    each = (schett("series", "G", "--order", 5, "--format", "latex", *at).out for at in ((), ("--at", "x=-1/2")))
    body = "\n\n".join(f"${text}$" for text in each)
    (tmp_path / "series.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    done = subprocess.run(["pdflatex", "-halt-on-error", "series.tex"], cwd=tmp_path, capture_output=True, input=b"")
    assert done.returncode == 0, done.stdout
