"""Published statements, each as one line."""

import shlex

import pytest
from commands import refusal, schett

from schett import refute, table
from schett.model import Permutation, patterns
from schett.model.distributions import unimodal

TRUE = """
compare perm 'inv(p)' perm 'maj(p)'
refute perm 'inv(foata(p)) == maj(p)'
refute perm 'DES(inverse(foata(p))) == DES(inverse(p))'
compare perm 'exc(p), den(p)' perm 'des(p), maj(p)'
refute dyck 'area(zeta(D)) == dinv(D) and bounce(zeta(D)) == area(D)'
compare dyck 'area(D), bounce(D)' dyck 'bounce(D), area(D)'
refute perm '(inv(stack_sort(p)) == 0) == avoids(p, "231")'
refute av123 'lrmin(simion_schmidt(p)) == lrmin(p) and avoids(simion_schmidt(p), "132")'
refute perm 'maj(p) == occurrences(p, "1-32") + occurrences(p, "2-31") + occurrences(p, "3-21") + des(p)'
refute perm '(depth(p) == inv(p)) == avoids(p, "321")'
refute perm 'real_rooted(P) and gamma_positive(P)' --polynomial 'des(p)'
refute av231 'n * P[k] == binomial(n, k) * binomial(n, k + 1)' --polynomial 'des(p)'
compare inversion_sequence 'asc(e)' perm 'des(p)'
refute av231 'P[k] == binomial(n, k) * binomial(n, k + 1) / n and P(1) == catalan(n)' --polynomial 'des(p)'
refute av132_231 'P[k] == binomial(n - 1, k) and degree(P) == n - 1' --polynomial 'des(p)'
refute perm 'P[k] == P[binomial(n, 2) - k] and sum(P) == factorial(n) and P(-1) == (n < 2)' --polynomial 'inv(p)'
refute derangement 'gamma_positive(P) and real_rooted(P) and unimodal(P)' --polynomial 'exc(p)'
refute set_partition 'real_rooted(P) and log_concave(P)' --polynomial 'blocks(s)'
refute perm 'P[k] == P[n - 1 - k]' --polynomial 'des(p)' --where 'avoids(p, "2413", "3142")'
refute perm 'P(1/2) * 2**(n - 1) == P(2) and P[k - 1] * P[k + 1] <= P[k]**2' --polynomial 'des(p)'
refute perm 'avoids(p, "2-41-3", "3-14-2") == (p in baxter)'
refute perm 'avoids(p, ["231", "321"]) == avoids(p, 231, [3, 2, 1]) == (p in av231_321)'
refute perm 'occurrences(p, mesh("1", {(0, 1)})) == lrmax(p) and contains(p, inverse(inverse(p)))'
refute perm 'occurrences(p, consecutive(132)) + occurrences(p, consecutive("231")) == pk(p)'
refute ascent_sequence 'occurrences(e, consecutive("01")) == asc(e) and avoids(e, "00") == (len(set(e)) == n)'
refute perm 'des(invcode(p)) == des(invcode(p)[:]) and asc([0, 0, 1]) == des([1, 3, 2]) == 1'
"""


@pytest.mark.parametrize("line", TRUE.strip().splitlines())
def test_true(line):
    arguments = shlex.split(line)
    done = schett(*arguments, "--up-to", 6, "--json", *["--max-size", 0] * (arguments[0] == "refute"))
    assert (done.status, done.json["holds"], done.json["covered"]["sizes"][-1]) == (0, True, 6)


@pytest.mark.parametrize(
    ("family", "statement", "expression", "size", "polynomial", "k"),
    [
        ("involution", "real_rooted(P)", "des(p)", 5, [1, 6, 12, 6, 1], None),
        ("involution", "log_concave(P)", "inv(p)", 3, [1, 2, 0, 1], None),
        ("perm", "palindromic(P)", "depth(p)", 3, [1, 2, 3], None),
        ("perm", "P[k] == binomial(n - 1, k)", "des(p)", 3, [1, 4, 1], 1),
        ("perm", "P[k] > 0", "des(p)", 1, [1], 1),
        ("derangement", "degree(P) == n - 1", "exc(p)", 1, [], None),
    ],
)
def test_false(family, statement, expression, size, polynomial, k):
    done = schett("refute", family, statement, "--polynomial", expression, "--json")
    assert (done.status, *map(done.json.get, ["holds", "size", "polynomial", "k"])) == (1, False, size, polynomial, k)


@pytest.mark.parametrize(
    ("family", "where", "counts"),
    [
        ("perm", 'avoids(p, "1-23")', [1, 2, 5, 15, 52, 203, 877]),
        ("perm", 'avoids(p, consecutive("123"))', [1, 2, 5, 17, 70, 349, 2017]),
        ("ascent_sequence", None, [1, 2, 5, 15, 53, 217, 1014]),
        ("inversion_sequence", 'avoids(e, "021")', [1, 2, 6, 22, 90, 394, 1806]),
        ("parking_function", None, [1, 3, 16, 125, 1296, 16807, 262144]),
        ("set_partition", "blocks(s) == 2", [0, 1, 3, 7, 15, 31, 63]),
    ],
)
def test_counts(family, where, counts):
    assert [int(schett("count", family, n, *["--where", where] * bool(where)).out) for n in range(1, 8)] == counts


def test_a_failure_shows_the_polynomial_the_exponent_and_the_parts():
    lines = schett("refute", "perm", "P[k] == binomial(n - 1, k)", "--polynomial", "des(p)").out.splitlines()
    assert lines[:2] == ["It fails at size 3, the least, with k = 1: P = 1 + 4*x + x^2", "  P[k] = 4"]


def test_size_0_is_asked_of_a_polynomial_only_on_request_and_of_objects_always():
    assert refute("perm", "degree(P) == n - 1", polynomial="des(p)", min_size=0).size == 0
    assert refute("perm", "des(p) + asc(p) == n - 1").size == 0


def test_python_functions():
    assert refute("perm", unimodal, polynomial=lambda p: sum(p(i) == i for i in p)).size == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("'unimodal(P)' --polynomial 'des(p) - 1'", "no polynomial at size 1: an exponent must be from 0"),
        ("'unimodal(P)' --polynomial 'des(p) / 2'", "no polynomial at size 2: an exponent must be a whole number"),
        ("'unimodal(P)' --polynomial 'DES(p)'", "is a set"),
        ("'unimodal(P)' --polynomial 'des(p), inv(p)'", "one expression"),
        ("'unimodal(P)' --polynomial 'des(p)' --where 'n < 0'", "no object meets"),
        ("'P[k] / k > 0' --polynomial 'des(p)'", "no value at size 1, with k = 0: division by zero"),
        ("'P[j] > 0' --polynomial 'des(p)'", "about `P`, `k` and `n`"),
        ("'n > 0' --polynomial 'des(p)'", "says nothing of `P`"),
        ("'P[k]' --polynomial 'des(p)'", "true or false"),
        ("'real_rooted(P)'", "--polynomial"),
        ("'avoids(p, \"101\")'", "repeats a letter"),
        ("'avoids(p, 000)'", "in quotes"),
        ("'avoids(p, 021)'", "in quotes"),
        ("'avoids(p, 2-31)'", "in quotes"),
        ("'avoids(p, 12-3)'", "in quotes"),
        ("'avoids(p, 123-1)'", "in quotes"),
        ("'avoids(p, \"24\")'", "not a pattern"),
        ("'avoids(DES(p), \"12\")'", "is a set"),
        ("'avoids(p)'", "one or more patterns"),
        ("'contains(p, 12, 21)'", "one pattern"),
        ("'contains(p, mesh(12, [(3, 0)]))'", "from 0 to 2"),
        ("'factorial(10**9) > n'", "limited"),
    ],
)
def test_refusals(arguments, message):
    assert message in refusal("refute", "perm", *shlex.split(arguments), "--up-to", 4)


def test_a_long_pattern_search_is_given_up_and_that_is_said():
    with pytest.raises(patterns.search.TooSlow), patterns.search.time_limit(0.01):
        patterns.occurrences(Permutation(range(1, 1001)), "1234567")
    found = refute("perm", 'occurrences(p, "1234567") >= 0', up_to=3, seconds=1)
    assert found.holds
    assert "Sizes up to 1000 were not all reached" in str(found)


def test_a_number_past_the_limit_ends_the_random_search_and_not_the_command():
    assert "bits" in refute("perm", "2 ** (1000 * n) > 0", up_to=3, seconds=1).untried


@pytest.mark.parametrize("name", ["depth", "area", "blocks", "zeta", "st", "k", "P", "degree", "mesh", "involution"])
def test_a_later_name_may_still_be_the_objects(name):
    assert table("perm", 3, f"des({name}), {name}", where=f"1 in {name} and {name}[0] == 3").rows[0][0] == 1


@pytest.mark.parametrize("text", ["area", "area, bounce", "area + 1", "dinv(D), area", "len(PT)"])
def test_a_statistic_that_is_not_applied_is_refused(text):
    assert "is a function; apply it" in refusal("table", "dyck", 3, text)


@pytest.mark.parametrize("name", ["depth", "binomial", "occurrences", "degree", "catalan", "mesh", "len", "involution"])
def test_a_definition_wins(name, tmp_path):
    (path := tmp_path / "mine.py").write_text(f"def {name}(p):\n    return 77")
    assert table("perm", 3, f"{name}(p)", define=path).rows == [(77, 6)]
