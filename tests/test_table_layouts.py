"""Every layout of a table reads back, and none lets a spoiled value through."""

import csv
import io
import json
import resource
import subprocess
from random import Random

import pytest
from commands import SCHETT, refusal, schett

from schett.gate import gate
from schett.kit import vocabulary
from schett.model import InputError, read, show, to_data
from schett.model.notation.data import to_json
from schett.model.notation.reading import Reader
from schett.model.notation.tables import read_rows

RULE = "-" * 40
FINDSTAT = f"""{"*" * 40}
*   www.FindStat.org - The Combinatorial Statistic Finder   *
*                                                           *
{"*" * 40}

{RULE}
Statistic identifier: St000000

{RULE}
Description: It sends
[1,2] => 99
References: [1] A book.

{RULE}
Code:
def statistic(x):
    return 0

{RULE}
Statistic values:

{{}}

{RULE}
Created: May 01, 2013 at 10:00 by Someone
"""


def lines(pattern, text=show):
    return lambda rows, op: "\n".join(pattern.format(text(x), text(y), i=i) for i, (x, y) in enumerate(rows))


def sheet(heading, cells, text=show, **dialect):
    def write(rows, op):
        out = io.StringIO()
        body = [cells(i, text(x), text(y)) for i, (x, y) in enumerate(rows)]
        csv.writer(out, **dialect).writerows([[name.format(op) for name in heading]] * bool(heading) + body)
        return out.getvalue().replace("\r", "")

    return write


def data(shape, **options):
    return lambda rows, op: json.dumps(shape([to_data(row) for row in rows], op), **options)


def python(value):
    return str(to_data(value))


LAYOUTS = {
    "arrows": lines("{} => {}"),
    "tabs": lines("{}\t{}"),
    "tabs and JSON": lines("{}\t{}", to_json),
    "spaces": lines("{} {}"),
    "semicolons at the end": lines("{} => {};"),
    "the value below": lines("{}\n=> {}"),
    "the value below a long arrow": lines("{}\n====> {}"),
    "the value below the arrow": lines("{} =>\n{}"),
    "one line": lambda rows, op: lines("{} => {};")(rows, op).replace("\n", ""),
    "FindStat": lambda rows, op: FINDSTAT.format(lines("{:20} => {}")(rows, op)),
    "a banner of comments": lambda rows, op: "####\n# www.FindStat.org #\n####\n" + lines("{} => {}")(rows, op),
    "Markdown": lambda rows, op: f"| x | {op} |\n|---|--:|\n" + lines("| {} | {} |")(rows, op),
    "pandas": sheet(["", "x", "y"], lambda i, x, y: [i, x, y], python),
    "pandas, filtered": sheet(["", "x", "{}"], lambda i, x, y: [7 * i + 3, x, y], python),
    "pandas, twice": sheet(["", "Unnamed: 0", "x", "y"], lambda i, x, y: [i, i, x, y], delimiter="\t"),
    "pandas, no names": sheet(["", "0", "1"], lambda i, x, y: [i, x, y]),
    "pandas, no names or index": sheet(["0", "1"], lambda i, x, y: [x, y]),
    "pandas, no heading": sheet([], lambda i, x, y: [i, x, y]),
    "pandas, indexed by object": sheet(["", "{}"], lambda i, x, y: [x, y], python),
    "pandas, printed": lambda rows, op: "  x  y\n" + lines("{i}  {}  {}")(rows, op),
    "R": sheet(["", "x", "y"], lambda i, x, y: [str(i + 1), x, y], quoting=csv.QUOTE_ALL),
    "more columns": sheet(["n", "x", "other", "{}"], lambda i, x, y: [i, x, 0, y], delimiter=";"),
    "JSON rows": lines('{{"arg": {}, "value": {}}}', to_json),
    "JSON pairs": data(lambda rows, op: rows),
    "JSON pairs, indented": data(lambda rows, op: rows, indent=1),
    "JSON records": data(lambda rows, op: [{"x": x, op: y} for x, y in rows], indent=1),
    "JSON keys": data(lambda rows, op: {json.dumps(x): y for x, y in rows}),
    "JSON columns": data(
        lambda rows, op: {name: dict(enumerate(row[k] for row in rows)) for k, name in enumerate("xy")}
    ),
    "JSON by index": data(lambda rows, op: {i: {"x": x, "y": y} for i, (x, y) in enumerate(rows)}),
    "JSON with a schema": data(lambda rows, op: {"schema": {}, "data": [{"x": x, "y": y} for x, y in rows]}),
    "colons": lines("{}: {}"),
    "Maple": lambda rows, op: f"L := {[to_data(row) for row in rows]}:",
    "Python pairs": lambda rows, op: str([tuple(to_data(row)) for row in rows]),
    "Mathematica rules": lambda rows, op: "{" + lines("{} -> {}")(rows, op).replace("\n", ", ") + "}",
}
OPS = ["des", "DES", "DR", "inverse", "Upsilon", "tau", "tau_inv", "mark", "Theta", "Psi_FZ", "varsigma", "blocks"]


def rows_of(op, rng):
    operation = vocabulary().lookup(op)
    members = {operation.domain.sample(n, rng) for n in (0, 1, 2, 3, 4, 11) if n or op != "Theta"}
    return operation, [(member, operation(member)) for member in rng.sample(sorted(members, key=show), len(members))]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_it_reads_back(layout):
    for op in OPS:
        operation, rows = rows_of(op, Random(layout + op))
        text = LAYOUTS[layout](rows, op)
        found = read_rows(text, operation.domain.form, Reader(), column=op)
        assert [(member, read(operation.form, cell)) for _, member, cell in found] == rows, text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_spoiled_value_is_never_accepted(layout, tmp_path):
    rng = Random(layout)
    _, rows = rows_of(op := rng.choice(OPS), rng)

    def accepted(rows):
        (tmp_path / "table").write_text(LAYOUTS[layout](rows, op))
        try:
            verdict = gate(table=tmp_path / "table", ops=op, up_to=1, max_size=1)
        except InputError:
            return False
        return verdict.passed and verdict.checked[0].inputs

    assert accepted(rows) == len(rows)
    for place, (member, value) in enumerate(rows):
        for spoiled in (rng.choice([y for _, y in rows if y != value]), rng.choice(["#N/A", "nan", "#DIV/0!", "x"])):
            assert not accepted([*rows[:place], (member, spoiled), *rows[place + 1 :]])


def gated(text, op="des", *options):
    return schett("gate", "--table", "-", "--op", op, "--json", "--up-to", 1, *options, stdin=text.encode())


@pytest.mark.parametrize("op", ["des", "DES", "Upsilon"])
@pytest.mark.parametrize("form", ["--format=grid", "--csv", "--json", "--latex"])
@pytest.mark.parametrize("sizes", ["3", "0..3"])
def test_what_table_prints(op, form, sizes):
    done = gated(schett("table", "av231", sizes, f"p, {op}(p)", form).out, op)
    assert (done.status, done.err) == (0, "")
    assert done.json["checked"][0]["inputs"] == (5 if sizes == "3" else 9)


@pytest.mark.parametrize(
    ("text", "op", "rows"),
    [
        ("[1]\n0\n[2,1]\n1", "des", 2),
        ("[[2,1],[2,1]]", "inverse", 1),
        ("[[[1],[]],[[2,1],[1]]]", "DES", 2),
        ("[[[2,1],1]]", "des", 1),
        ("[[3,5],[4,14]]", "count_dyck", 2),
        (",n,count\n0,3,5\n1,4,14", "count_dyck", 2),
        ("{(1, 2): 0, (2, 1): 1}", "des", 2),
        ("1,2 0\n1,3,2 1", "des", 2),
        ("12 = 0\n21 = 1", "des", 2),
        ("<|{1, 2} -> 0, {2, 1} -> 1|>", "des", 2),
        ('p,des\n="01",0\n="10",1', "des", 2),
        ("[1, 2]    0\n[2, 1]    1\nName: des, dtype: int64", "des", 2),
        ("Table 1\n\n12 0\n21 1", "des", 2),
        ("Year,2024\nperm,# of descents\n12,0\nperm,# of descents\n21,1", "des", 2),
    ],
)
def test_layouts_that_are_easily_mistaken(text, op, rows):
    done = gated(text, op, "--parentheses", "one-line")
    assert (done.status, done.json["checked"][0]["inputs"]) == (0, rows)


@pytest.mark.parametrize(
    "row",
    [
        "#N/A,5",
        '"#N/A",5',
        "#NV;5",
        "#¡VALOR!,5",
        "#ЗНАЧ!\t5",
        "####,5",
        "21,#REF!",
        "#N/A",
        "Err:502,5",
        "nan,5",
        "foo,5",
        ",5",
        "21,",
    ],
)
@pytest.mark.parametrize("table", ["{}\n12,0", "perm,des\n{}\n12,0", "12,0\n{}"])
def test_no_row_is_dropped(row, table):
    line = table.split("\n").index("{}") + 1
    assert f"line {line}:" in refusal("gate", "--table", "-", "--op", "des", stdin=table.format(row).encode())


@pytest.mark.parametrize(
    ("text", "op", "message"),
    [
        ("null,x\n[null,null],1", "olc", "line 1"),
        ("ε,x\n21,1", "des", "line 1"),
        ("p,a,b\n21,1,0", "des", "--map des=COLUMN"),
        ("21,1,0\n12,0,0", "des", "not just an object"),
        (",p,des\n0,21,1\n1,12,0,7", "des", "line 3: this row has 4 cells"),
        ("[1,2]\n[2,1]\n====> 1,0", "des", "line 1"),
        ("1,[2,1]\n0,[1,2]", "des", "line 1"),
        ("[]", "des", "no rows"),
        ("p,des", "des", "no rows"),
    ],
)
def test_what_is_in_doubt_is_refused(text, op, message):
    assert message in refusal("gate", "--table", "-", "--op", op, stdin=text.encode())


def test_the_column_can_be_named():
    assert [gated("p,a,b\n21,1,0", "des", "--map", f"des={column}").status for column in "ab"] == [0, 1]


def test_the_base_of_a_table():
    assert gated("[0] => [0]\n[1,2,0] => [2,0,1]", "inverse", "--zero-based").status == 0
    assert gated("[0] => [1]\n[1,2,0] => [3,1,2]", "inverse", "--zero-based").status == 1
    assert gated("[1] => [0]\n[2,3,1] => [3,1,2]", "inverse").status == 1
    assert "drop --zero-based" in gated("(1,2) => 1", "des", "--zero-based", "--parentheses", "cycles").err


@pytest.mark.parametrize("first", ["#N/A", "NaN", "Err:502", "l23"])
def test_no_object_of_a_list_is_dropped(first):
    assert "line 1" in refusal("apply", "maj", stdin=f"{first}\n21".encode())


def test_a_list_from_pandas():
    assert schett("apply", "maj", stdin=b',perm\n0,"[1, 2]"\n1,"[2, 1]"\n').out == "0\n1\n"


def test_memory_follows_the_input():
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (1_000_000 << 10,) * 2)

    assert (
        subprocess.run([*SCHETT, "apply", "maj"], input=b"21", capture_output=True, preexec_fn=limit).stdout == b"1\n"
    )
