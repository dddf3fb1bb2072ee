import pytest
from commands import refusal, schett

from schett.model import av321
from schett.model.notation.equations import parse
from schett.model.series import SERIES, coefficient, counted, mna_distribution, series


@pytest.mark.parametrize("name", SERIES)
def test_equations_and_counting_agree(name):
    assert [coefficient(name, n) for n in range(7)] == [counted(name, n) for n in range(7)]


@pytest.mark.parametrize("name", "GMCS")
def test_substituting_first_is_substituting_after(name):
    assert series(name, 9, x=0, y=3) == series(name, 9).subs({"x": 0, "y": 3})


def test_problem_1_2_at_size_200():
    distribution = mna_distribution(200)
    assert sum(distribution.values()) == av321.count(200)
    assert (min(distribution), max(distribution)) == (66, 100)  # runs 1, 3, …, 3, 1 and 2, …, 2


def test_formats():
    def printed(*options):
        return schett("series", "C", "--order", 2, *options).out

    assert schett("series", "C", "--order", 2, "--json").json == {
        "terms": [[0, 0, 0, 1], [1, 1, 1, 1], [2, 0, 2, 1], [2, 2, 0, 1]]
    }
    assert parse(printed().rsplit("+", 1)[0]).numerator == series("C", 2)
    assert parse(printed("--format", "latex").rsplit("+", 1)[0]).numerator == series("C", 2)
    assert printed("--format", "csv", "--at", "x=1/2,y=1").split() == [
        "n,i,j,coefficient",
        "0,0,0,1",
        "1,0,0,1/2",
        "2,0,0,5/4",
    ]
    assert printed("--format", "oeis", "--at", "y=x") == "1, 1, 2\n"


def test_the_limit_follows_the_variables_that_a_series_has():
    assert schett("series", "A", "--order", 151).out.endswith("O(t^152)\n")
    assert "above the limit of 500" in refusal("series", "A", "--order", 501)


def test_a_series_in_t_alone_keeps_its_zeros():
    assert schett("series", "LE", "--order", 4, "--at", "x=1,y=1", "--format", "oeis").out == "0, 0, 2, 0, 14\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("g", "did you mean `G`?"),
        ("G --order 1000000", "above the limit of 150"),
        ("G --order 100 --at y=x^50", "above the limit"),
        ("G --at z=1", "a value for x or y"),
        ("G --at y=t", "not a polynomial in x and y"),
        ("G --at y=1/0", "column"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    assert message in refusal("series", *arguments.split())
