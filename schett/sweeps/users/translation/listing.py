"""A whole listing: the user's functions, and a loop that calls them on each row of a block."""

import ast
import inspect
from collections.abc import Callable, Sequence
from typing import Any

from attrs import frozen

from schett.sweeps.users.runtime import HEADER, ROW, TOP
from schett.sweeps.users.translation.kinds import (
    BOOL,
    CONTAINERS,
    FLOAT,
    INT,
    MAYBE,
    UNKNOWN,
    Kind,
    Unsupported,
    Value,
)
from schett.sweeps.users.translation.program import Program, Routine
from schett.sweeps.users.translation.source import Source
from schett.sweeps.users.translation.statements import Statements

_MOST_PASSES = 50
_SCALARS = {"int": INT, "bool": BOOL}
# Row i of `letters` and `numbers` holds letter or argument i of every object. A sequence's length is in `shape`.
_RUN = """\
def run(heap, letter_array, number_array, shape_array, result_array, stride, width, row, stop):
    h = pointer(heap); letters = pointer(letter_array); numbers = pointer(number_array)
    shape = pointer(shape_array); results = pointer(result_array); depth = 0
    while row < stop:
        h[{ROW}] = row
{body}
        row += 1
"""


@frozen
class Listing:
    """`routines` come after those that they call. `result` is int, bool, float, or a tuple or frozenset of ints."""

    routines: tuple[Routine, ...]
    run: str
    image: list[int]
    result: type

    @property
    def text(self) -> str:
        return "\n".join([*(routine.text for routine in self.routines), self.run])


def _arguments(frame: Statements, shapes: Sequence[str]) -> list[Value]:
    """Each sequence is a fresh copy. `free` is where the next may go."""
    values, free, line = [], frame.let("start"), frame.let("row")
    for i, shape in enumerate(shapes):
        if shape in _SCALARS:
            values.append(frame.made(_SCALARS[shape], f"numbers[{i} * stride + row]"))
            continue
        frame.knowledge.admit(kind := frame.kind_here(shape, i), INT)
        values.append(frame.made(kind, free))
        length, place = frame.let(f"shape[{i}]"), frame.let(f"{free} + {HEADER}")
        frame.emit(
            f"h[{free}] = {length}; h[{free} + 2] = {length}; h[{free} + 1] = {place}; {free} = {place} + {length}"
        )
        with frame.loop(f"{place} < {free}"):
            frame.emit(f"h[{place}] = letters[{line}]; {place} += 1; {line} += stride")
    frame.emit(f"h[{TOP}] = {free}")
    return values


def _keep(frame: Statements, value: Value) -> None:
    """A container is kept as its length and its items."""
    if value.kind.name not in CONTAINERS:
        frame.emit(f"results[row] = {frame.integer(value) if value.kind == MAYBE else value.code}")
        return
    place = frame.let("row * width")
    frame.require(f"h[{value.code}] < width")
    frame.emit(f"results[{place}] = h[{value.code}]")
    frame.run(frame.items(value), lambda item: frame.emit(f"{place} += 1; results[{place}] = {item.code}"))


def _result(kind: Kind) -> type:
    if kind.name in ("list", "tuple", "sequence", "set") and kind.contents.item in (INT, UNKNOWN):
        return frozenset if kind.name == "set" else tuple
    if kind in (INT, MAYBE, BOOL, FLOAT):
        return bool if kind == BOOL else float if kind == FLOAT else int
    if kind == UNKNOWN:
        raise Unsupported("seems never to return")
    raise Unsupported(f"returns {kind}" + (" of other things than integers" if kind.name in CONTAINERS[:3] else ""))


def listing_of(function: Callable[..., Any], shapes: Sequence[str]) -> Listing:
    """Each of `shapes` is the kind of an argument: int, bool, list, sequence or permutation."""
    program, node = Program(), ast.parse("lambda: f", mode="eval").body
    assert isinstance(node, ast.Lambda)
    for _ in range(_MOST_PASSES):
        program.routines, program.knowledge.grown = {}, False
        frame = Statements(program, "run", Source(node, "", {"f": function}, inspect.Signature()))
        _keep(frame, value := frame.apply(node.body, *_arguments(frame, shapes)))
        if not program.knowledge.grown:
            break
    else:
        raise Unsupported("has values whose kinds do not settle")
    program.require_constants_unchanged()
    body = "\n".join(f"    {line}" for line in [f"    start = {len(program.image)}", *frame.lines()])
    return Listing(
        tuple(program.routines.values()), _RUN.format(ROW=ROW, body=body), program.image, _result(value.kind)
    )
