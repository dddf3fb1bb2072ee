"""Running a listing on lanes. A mask says which objects are at work: True for all of them, and False for none."""

import ast
import time
from functools import partial
from typing import Any

import numpy as np
from attrs import Factory, define

from schett.sweeps.users.lanes import lane
from schett.sweeps.users.lanes.lane import Lane, OutOfStep, blend, bounds_of
from schett.sweeps.users.lanes.steps import Names, Step, steps_of
from schett.sweeps.users.runtime import HEADER, TOP

Mask = Any
Functions = dict[str, tuple[list[str], tuple[Step, ...]]]
_MOST_CELLS, _MOST_PLACES = 20_000, 300


def functions_of(text: str) -> Functions:
    definitions = (node for node in ast.parse(text).body if isinstance(node, ast.FunctionDef))
    return {f.name: ([a.arg for a in f.args.args], steps_of(f.body, Names(), {})[0]) for f in definitions}


def _union(a: Mask, b: Mask) -> Mask:
    return b if a is False else a if b is False else a | b


def _among(mask: Mask, chosen: Any) -> Mask:
    both = chosen if mask is True else mask & chosen
    return both if both.any() else False


class _Halt(Exception):
    """Every object at work has tripped a guard."""


class Cells(dict[int, Any]):
    """An array of the listing. An index that varies is resolved by trying each place that it may name."""

    def __missing__(self, _: int) -> int:
        return 0

    def __getitem__(self, index: Any) -> Any:
        if type(index) is not Lane:
            return super().__getitem__(index)
        first, *rest = self._places(index)
        value = self[first]
        for place in rest:
            value = blend(index.array == place, self[place], value)
        return value

    def _places(self, index: Lane) -> range:
        index = lane.measured(index)
        if index.high - index.low > _MOST_PLACES:
            raise OutOfStep
        return range(index.low, index.high + 1)

    def put(self, index: Any, value: Any, mask: Mask) -> None:
        if type(index) is Lane:
            for place in self._places(index):
                self.put(place, value, (index.array == place) & mask)
        else:
            self[index] = value if mask is True or index not in self else blend(mask, value, self[index])


@define
class _Loop:
    """The objects that have `left` it, and those `waiting` for its next turn."""

    step: Step
    place: int  # in the call's `kept`
    left: Mask = False
    waiting: Mask = False


@define
class _Call:
    """`kept` has the variables that resting objects will need: only these are spared when they are assigned."""

    variables: dict[str, Any]
    kept: list[Names] = Factory(list)
    loops: list[_Loop] = Factory(list)
    result: Any = None


class Machine:
    """One run on a block. It gives up at the deadline."""

    def __init__(self, functions: Functions, deadline: float) -> None:
        self._deadline = deadline
        self.tripped: Mask = False
        self._mask: Mask = True
        self._born: dict[int, Mask] = {}
        self.names: dict[str, Any] = {name: partial(self._call, *function) for name, function in functions.items()}
        self.names |= {"require": self._require, "position": self._position, "new": self._new, "append": self._append}
        self.names |= {"fits": lane.fits, "select": lane.select, "int": lane.to_int, "float": lane.to_float}
        self.names |= {"product": lambda a, b: lane.fits(a * b), "pointer": lambda array: array}

    def _require(self, condition: Any) -> None:
        if type(condition) is Lane:
            self._trip(_among(self._mask, ~condition.truths()))
        elif not condition:
            self._trip(self._mask)
            raise _Halt

    def _trip(self, mask: Mask) -> None:
        self.tripped = _union(self.tripped, mask)

    def _position(self, index: Any, length: Any) -> Any:
        if type(index) is type(length) is int and 0 <= index < length:
            return index
        place = lane.select(index < 0, index + length, index) if bounds_of(index)[0] < 0 else index
        self._require((place >= 0) & (place < length))
        return lane.within(place, 0, bounds_of(length)[1] - 1) if type(place) is Lane else place

    def _new(self, h: Cells, room: int) -> int:
        if len(h) > _MOST_CELLS:
            raise OutOfStep
        s: int = h[TOP]
        h.update({TOP: s + HEADER + room, s: 0, s + 1: s + HEADER, s + 2: room})
        self._born[s] = self._mask
        return s

    def _append(self, h: Cells, s: Any, item: Any) -> None:
        if type(s) is Lane:
            raise OutOfStep
        length, room = h[s], h[s + 2]
        if bounds_of(length)[1] >= room:
            larger = self._new(h, 2 * room + 8) + HEADER
            h.update({larger + i: h[h[s + 1] + i] for i in range(room)} | {s + 1: larger, s + 2: 2 * room + 8})
        mask = True if self._born.get(s) is self._mask else self._mask  # the others never had this container
        h.put(h[s + 1] + length, item, mask)
        h.put(s, length + 1, mask)

    def _call(self, parameters: list[str], body: tuple[Step, ...], *arguments: Any) -> Any:
        mask, call = self._mask, _Call(dict(zip(parameters, arguments, strict=True)))
        self._run(body, mask, call)
        self._mask = mask
        if call.result is None and parameters[0] == "h":
            raise _Halt
        return call.result

    def _run(self, steps: tuple[Step, ...], mask: Mask, call: _Call) -> Mask:
        """The objects that reach the end of the steps."""
        variables, names = call.variables, self.names
        for step in steps:
            self._mask, op = mask, step.op
            try:
                value: Any = eval(step.value, names, variables) if step.value and op is not ast.While else None
            except _Halt:
                return False
            if op is ast.Assign:
                if (
                    mask is not True
                    and call.kept
                    and any(step.name in kept for kept in call.kept)
                    and step.name in variables
                ):
                    value = blend(mask, value, variables[step.name])
                variables[step.name] = value
            elif op is not ast.Expr and (mask := self._control(step, value, mask, call)) is False:
                break
        return mask

    def _control(self, step: Step, value: Any, mask: Mask, call: _Call) -> Mask:
        match step.op:
            case ast.If if type(value) is Lane:
                return self._branch(step, value.truths(), mask, call)
            case ast.If:
                return self._run(step.body if value else step.otherwise, mask, call)
            case ast.While:
                return self._loop(step, mask, call)
            case ast.Store if step.place:
                call.variables[step.name].put(eval(step.place, self.names, call.variables), value, mask)
                return mask
            case ast.Return:
                call.result = value if call.result is None or mask is True else blend(mask, value, call.result)
            case ast.Break:
                self._leave(mask, call)
            case ast.Continue:
                loop = call.loops[-1]
                loop.waiting = _union(loop.waiting, mask)
                call.kept[loop.place] |= loop.step.again
        return False

    def _leave(self, mask: Mask, call: _Call) -> None:
        if mask is not False:
            loop = call.loops[-1]
            loop.left = _union(loop.left, mask)
            call.kept[loop.place] |= loop.step.needed

    def _branch(self, step: Step, holds: Any, mask: Mask, call: _Call) -> Mask:
        if (first := _among(mask, holds)) is False:
            return self._run(step.otherwise, mask, call)
        if (second := _among(mask, ~holds)) is False:
            return self._run(step.body, mask, call)
        call.kept.append(step.again)
        one = self._run(step.body, first, call)
        call.kept[-1] = Names() if one is False else step.needed
        other = self._run(step.otherwise, second, call)
        call.kept.pop()
        return mask if one is first and other is second else _union(one, other)

    def _loop(self, step: Step, entering: Mask, call: _Call) -> Mask:
        assert step.value
        call.loops.append(loop := _Loop(step, len(call.kept)))
        call.kept.append(Names())
        mask = entering
        while mask is not False:
            if time.monotonic() > self._deadline:
                raise OutOfStep
            self._mask, going = mask, eval(step.value, self.names, call.variables)
            if type(going) is Lane:
                stopping = _among(mask, ~going.truths())
                self._leave(stopping, call)
                mask = mask if stopping is False else _among(mask, going.truths())
            elif not going:
                self._leave(mask, call)
                break
            if mask is not False:
                mask = self._run(step.body, mask, call)
                mask, loop.waiting = _union(mask, loop.waiting), False
                call.kept[-1] = Names() if loop.left is False else step.needed
            if mask is not False and self.tripped is not False:
                mask = _among(
                    mask, np.logical_not(self.tripped)
                )  # with numbers that mean nothing, they might never stop
        call.loops.pop()
        call.kept.pop()
        return loop.left
