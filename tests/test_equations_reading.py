"""An equation is understood for certain, or refused."""

import pytest
from commands import schett
from equation_runs import CAT, CATALAN, equation, on_terms

from schett.properties.equations import text_of

NARAYANA = "1\n1\n1, 1\n1, 3, 1\n1, 6, 6, 1\n1, 10, 20, 10, 1\n1, 15, 50, 50, 15, 1\n1, 21, 105, 175, 105, 21, 1"
QUICK = ("--order", 12)


@pytest.mark.parametrize(
    "text",
    [
        "F(x) = 1 + x*F(x)^2",
        r"F\left(t\right) = 1 + t F\left(t\right)^{2}",
        r"F{\left(t \right)} = t F^{2}{\left(t \right)} + 1",
        r"\mathit{F}\! \left(z \right) = 1+z \mathit{F}\! \left(z \right)^{2}",
        r"\[ \operatorname{F}(q) = 1 + q\,\operatorname{F}^2(q) \]",
        "F^2(t) t + 1 = F(t)",
        "F(t) = 1 + tF(t)F(t)",
        "Eq(F, t*F**2 + 1)",
        "eq = sp.Eq(F(u), u*F(u)**2 + 1)",
        "from sympy import *\nz = symbols('z'); F = Function('F')\nEq(F(z), z*F(z)**2 + 1)",
        "G.f. A(x) satisfies: A(x) = 1 + x*A(x)^2.",
        "G.f.: A(x) = 1 + x*A(x)^2. - _A. Person_, Jan 01 2020",
        "%F A000108 The g.f. A = A(x) satisfies A = 1 + x*A^2.",
        "O.g.f. satisfies A(x) = 1/(1 - x*A(x)).",
        "[-1+F(t)-t*F(t)^2, ogf]",
        "> [1-y(x)+x*y(x)^2, ogf];",
        "Out[3]= F[z] == 1 + z F[z]^2",
        "{F[z] == 1 + z F[z]^2}",
        "sage: R.<z> = QQ[]; F == z*F^2 + 1",
        "%4 = x*F^2 - F + 1",
        "zF^2 = F - 1",
        "zF = z + z^2 F^2",
        "z = (F - 1)/F^2",
        "C = 1 + λC²",
        "𝐹 = 1 + 𝑡∗𝐹²",
        "G.f. satisfies: y = 1 + x*y^2",
        "F(Z) = 1 + Z*F(Z)^2",
        "F[z_] == 1 + z F[z]^2",
        "F(1 - tF) = 1",
        "a = t\nF = 1 + a F^2",
        "p = t*F**2 - F + 1",
        "10\\\n00*F = 1000 + 1000*t*F^2",
        "$$C(z)=1+zC^2(z)$$",
        r"\mathcal C(z) \coloneqq \cfrac1{1 - z\mathcal C(z)}",
        r"C = \frac12 (2 + 2zC^2)",
        "xy(x)^2 - y(x) + 1",
        "gf == 1 + x gf^2",
        "RootOf(x*_Z^2 - _Z + 1)",
        "Poly(t*F**2 - F + 1, F, domain='ZZ[t]')",
        "G.f. y = A(x) satisfies y = 1 + x*y^2. - A. N. Other, Jan 01 2020",
        "G.f.=G=G(z) satisfies G=1+zG^2",
        "G.f.: (1-sqrt(1-4*x))/(2*x).",
        "f=1+xf^2",
        r"\mathcal{B}_2(z) = 1 + z\mathcal{B}_2(z)^2",
        "gf := 2/(1 + sqrt(1 - 4*x));",
        "Empirical g.f.: 2/(1 + sqrt(1 - 4*x)). [Corrected by _A. Person_, Jan 01 2020]",
        "Expansion of 2/(1 + sqrt(1 - 4*x)).",
        "G.f.=2/(1+sqrt(1-4z)).",
        "(2 - Sqrt[4 - 16 x])/(4 x)",
        "[(1 - (1-4*x)^(3/2)/(1-4*x))/(2*x), ogf]",
        r"C(z) = \frac{1 - (1-z)\sqrt{\frac{1-4z}{(z-1)^2}}}{2z}",
        "F(t) - F(-t) = t*(F(t)^2 + F(-t)^2)",
        "F(t) + F(-t) = 2 + t*(F(t)^2 - F(-t)^2)",
    ],
)
def test_each_spelling_holds_for_the_catalan_numbers_and_no_others(text):
    assert on_terms(text).json["holds"] is True
    assert on_terms(text, CAT.replace("42,", "43,")).json["holds"] is False


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("A(x,t) = (t+(x-1)*t^2)*(1+A(x,t))^2", ""),
        ("A = (z+(q-1)*z^2)*(1+A)^2", ""),
        ("A(u,z) = (z+(u-1)*z^2)*(1+A(u,z))^2", ""),
        ("A = (z+(x-1)*z^2)*(1+A)^2", ""),
        ("A = (z+(t-1)*z^2)*(1+A)^2", ""),
        ("G.f. A(x,y) satisfies A = (x+(y-1)*x^2)*(1+A)^2", ""),
        ("F = (t+(x-1)*t^2)*(1+F)^2", ""),
        ("A = (x+(t-1)*x^2)*(1+A)^2", "--variables x,t"),
        ("A = (t+(x-1)*t^2)*(1+A)^2", "--at x=1"),
        ("A(t,x) = (t+(x-1)*t^2)*(1+A(t,x))^2", "--at x=-2/3"),
        ("A(t,x) = t*(1+A(t,1))^2", "--at x=1"),
        ("A(x) = x*(1+A(x))^2", "--at x=1"),
        ("A = (z+(q-1)*z^2)*(1+A)^2", "--variables z,q --at q=2"),
        ("A = (t+(x-1)*t^2)*(1+A)^2", "--at x=x^2"),
        ("A = (t+(x^2-1)*t^2)*(1+A)^2", "--at x=x^2"),
        ("A(t,1) = t*(1+A(t,1))^2", ""),
        ("A(t*x,1) = t*x*(1+A(t*x,1))^2", ""),
        ("A(t,x) - A(t,1) = (t+(x-1)*t^2)*(1+A(t,x))^2 - t*(1+A(t,1))^2", ""),
    ],
)
def test_arguments_variables_and_values(text, options):
    assert equation("A", text, *QUICK, *options.split()).json["holds"] is True


@pytest.mark.parametrize(
    ("name", "text", "order"),
    [
        ("A", "A(t,x) = t*(1+A(t,x))^2 + t^2*(x-1)*(1+A(t,1))^2", 4),
        ("A", "A(t,x) = (t+(x-1)*t^2)*(1+A(t,y))^2", 3),
        ("A", "A(t,x) = (t+(x-1)*t^2)*(1+A(t^2,x))^2", 2),
        ("A", "A(t,x) = (t+(x-1)*t^2)*(1+A(t,x^2))^2", 3),
        ("A", "A = (x+(t-1)*x^2)*(1+A)^2", 0),
        ("A", "A = x", 0),
        ("M", "M(t,x,y) = M(t,y,x)", 2),
        ("A", "A^400 = 0", 400),
        ("A", "t^5000*(A - 7)", 5000),
    ],
)
def test_arguments_carry_meaning(name, text, order):
    done = equation(name, text, *QUICK)
    assert (done.status, done.json["order"]) == (1, order)


def test_the_series_with_two_further_variables():
    assert equation("C", "C(t,x,y) = C(t,y,x)", *QUICK).status == 0
    quartic = text_of("theorem-1.6")
    assert equation("G", quartic.replace("A", " G(t,x,1)"), *QUICK).status == 0
    assert equation("G", quartic.replace("A", " G(t,x)"), "--at", "y=1", *QUICK).status == 0
    sextic = schett("equation", "O", "--prove").out
    assert equation("O", sextic.replace("*O", "*O(x,y,t)"), *QUICK).status == 0
    assert equation("O", "t*(O(t,x,y) - O(t,y,x))", *QUICK).status == 1


@pytest.mark.parametrize("letters", ["tx", "zq", "xy", "zt"])
def test_a_triangle_is_a_series_in_two_variables(letters):
    text = "F = 1 + t*F*(1 + x*(F - 1))".translate(str.maketrans("tx", letters))
    assert on_terms(text, NARAYANA).status == 0
    assert on_terms(text, NARAYANA.replace("175", "176")).status == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("            2\n F = 1 + t F\n", "lprint"),
        ("             2\n [1 - F + t F , ogf]\n", "lprint"),
        ("       1\nF = -------\n    1 - t F", "lprint"),
        ("F = 1 + t*F^2\nF = 2", "line 2, column 3: this `=` makes a second equation"),
        ("F = 1 + t*F^2; F = 2", "second equation"),
        ("F - 1 - t*F^2\nF - 2", "line 2, column 1: this line may be a second equation"),
        ("first := F - 2;\nsecond := F - 1 - t*F^2;", "second equation"),
        ("first := F - 2;\nF = 1 + t*F^2;", "second equation"),
        ("[F = 1 + t*F^2, F = 2]", "second equation"),
        ("F = 1 + t*F^2 = 1/(1 - t*F)", "second equation"),
        ("[1 - F(t) + t*F(t)^2, egf]", "only `ogf`"),
        ("E.g.f. A(x) satisfies A(x) = 1 + x*A(x)^2", "ordinary generating function"),
        ("F = 1 + t*F(t^2)", "an argument or a factor"),
        ("F(t - t^2) = 1/(1 - t)", "an argument or a factor"),
        ("F = t + F(t^2 + t^3)", "an argument or a factor"),
        ("F(t) = 1 + t*F(t*F(t))", "polynomials that lack it"),
        ("F(t) = 1 + t*F(t/(1-t))", "polynomials that lack it"),
        ("F(t) = 1 + t*F(1)", "multiple of t"),
        ("F(t) = 1 + t*F(t, 1, 2, 3)", "does not take 4 arguments"),
        ("F = exp(t)", "`exp` is not read"),
        (r"F = \sqrt[4]{1 - t}", "`\\sqrt` is not read"),
        ("F = sqrt(F + t)", "this root is not read"),
        ("F = sqrt(2 - t)", "positive rational number at t = 0"),
        ("x*y^2 - y + 2", "--symbol"),
        ("F = 1 + t*F^2 + O(t^5)", "`O` is unknown"),
        ("F = 1 + q*t*F^2", "`q` is unknown"),
        ("F = 1 + t F 2", "may be an exponent"),
        ("F = 1 + t*F2", "`F2` is unknown"),
        ("F = 1 + t^2*F^3/tF", "may belong to the divisor"),
        ("F = 1e0 + t*F^2", "scientific notation"),
        ("F = 1 + t*F^2 + %1", "'%' has no meaning"),
        (r"F = 1 + t*F^2 \text{ mod 2}", "unknown"),
        ("F = 1 + t*F^2 + t^20", "too few terms to test"),
        ("F = 1 + t*F^2 + (F - 1 - t)^10", "too few terms to test"),
        ("(F - 1 - t*F^2)\n(F - 2)", "second equation"),
        ("F = 1 + t*F^2\nG = 2 + t*G^2", "second equation"),
        (r"F = 1 + t*F^2 \qquad (3)", "number of the equation"),
        ("F^(-1)(t) = t - t^2", "an argument or a factor"),
    ],
)
def test_what_is_not_certain_is_refused(text, message):
    done = on_terms(text)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_closed_form_is_tested_on_its_branch_and_to_the_last_term():
    closed = "F = (1 - sqrt(1 - 4*t))/(2*t)"
    assert on_terms(closed.replace("1 - s", "1 + s")).json["order"] == 0
    assert on_terms(closed, CAT + "1").status == 1
    assert on_terms(closed.replace("4*t", "4*t + t^30")).json["untested"] == 1
    assert on_terms("G.f.: (sqrt((1+2*x)/(1-2*x)) - 1)/(2*x).", "1, 1, 2, 3, 6, 10, 20, 35").status == 0
    assert on_terms("[-x/(x^2+x-1), ogf]", "0, 1, 1, 2, 3, 5, 8, 13").status == 0
    descents = "u = t + (x - 1)*t^2\n1 + A = (1 - sqrt(1 - 4*u))/(2*u)"
    assert equation("A", descents, "--prove", *QUICK).json["proved"] is True
    assert equation("A", descents.replace("4*u", "4*u + t^999"), "--prove", *QUICK).status == 1


@pytest.mark.parametrize("letters", ["zt", "xt"])
def test_the_variables_that_are_given_overrule_the_letters_of_the_terms(letters):
    terms, text = schett("series", "A").out, "F = (t+(x-1)*t^2)*(1+F)^2".translate(str.maketrans("tx", letters))
    assert on_terms(text, terms, "--variables", ",".join(letters)).status == 0
    assert on_terms(text, terms, "--variables", ",".join(letters[::-1])).status == 1


def test_a_curve_in_small_letters_and_a_semicolon_between_arguments():
    assert on_terms("x*y^2 - y + 1").status == 0
    assert on_terms("F(z;u) = 1 + zF(z;u)(1 + u(F(z;u) - 1))", NARAYANA).status == 0


@pytest.mark.parametrize(
    ("text", "other"),
    [("F = t*(1 + F)^2", "F - 1"), ("F = t + F^2", "t*F"), ("F = (1 + t*F)^2", "(F - 1)/t"), ("F = 1 + t*F^3", None)],
)
def test_an_equation_that_fits_the_series_from_another_size_still_fails(text, other):
    done = on_terms(text)
    assert (done.status, done.json["fits"]) == (1, other)


def test_options_that_leave_no_equation():
    assert "divides by zero" in equation("A", "A/(x - 1) = t", "--at", "x=1").err
    assert "says nothing about A" in equation("A", "(x - 1)*A = 0", "--at", "x=1").err
    assert "--symbol M" in equation("G", "M = t").err


def test_what_was_understood_stands_above_the_verdict(tmp_path):
    (terms := tmp_path / "terms").write_text(str(CATALAN))
    done = schett("equation", "F", "-", "--terms", terms, stdin=b"G.f. A(x) satisfies A(x) = 1 + x*A(x)^2")
    assert done.out.splitlines()[:2] == ["Series: 20 terms from t⁰", "Equation: -x*A^2 + A - 1 = 0"]
    assert on_terms("F(z) = 1 + 2*z*F(z)^2").json["correction"] == "z*F**2"


def test_terms_of_the_equation_beyond_the_series_are_named():
    done = on_terms("F = 1 + t*F^2 + t^9", "1, 1, 2, 5")
    assert (done.json["holds"], done.json["untested"]) == (True, 1)
