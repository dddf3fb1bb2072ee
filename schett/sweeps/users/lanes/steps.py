"""A listing's statements, each with the variables that are still needed after it."""

import ast
from types import CodeType
from typing import NamedTuple

Names = frozenset[str]


class Step(NamedTuple):
    """`op` is the statement's class. `needed` is what is read later; for a loop, `again` is what its next turn reads,
    and for an `if`, what its other branch does. A store sets `name[place]`.
    """

    op: type
    needed: Names
    value: CodeType | None = None
    name: str = ""
    place: CodeType | None = None
    body: "tuple[Step, ...]" = ()
    otherwise: "tuple[Step, ...]" = ()
    again: Names = Names()


class _Negations(ast.NodeTransformer):
    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return ast.Compare(node.operand, [ast.Eq()], [ast.Constant(0)]) if isinstance(node.op, ast.Not) else node


def _code(node: ast.expr) -> CodeType:
    if not hasattr(node, "code"):  # the body of a loop is visited more than once
        vars(node)["code"] = compile(ast.unparse(_Negations().visit(node)), "<listing>", "eval")
    found: CodeType = vars(node)["code"]
    return found


def _step(node: ast.stmt, needed: Names, ways: dict[type, Names]) -> tuple[Step, Names]:
    """The step, and what is needed before it. `ways` has what is needed after `break` and `continue`."""
    match node:
        case ast.AugAssign(target, op, value):
            return _step(ast.Assign([target], ast.BinOp(target, op, value)), needed, ways)
        case ast.Assign([ast.Name(name)], value):
            return Step(ast.Assign, needed, code := _code(value), name), (needed - {name}).union(code.co_names)
        case ast.Assign([ast.Subscript(ast.Name(name), index)], value):
            step = Step(ast.Store, needed, code := _code(value), name, place := _code(index))
            return step, needed.union(code.co_names, place.co_names)
        case ast.Expr(value) | ast.Return(ast.expr() as value):
            after = needed if isinstance(node, ast.Expr) else Names()
            return Step(type(node), needed, code := _code(value)), after.union(code.co_names)
        case ast.If(test, body, orelse):
            (first, one), (second, other) = steps_of(body, needed, ways), steps_of(orelse, needed, ways)
            step = Step(ast.If, needed, code := _code(test), body=first, otherwise=second, again=other)
            return step, one.union(other, code.co_names)
        case ast.While(test, body):
            # One turn shows all that a turn reads before it writes it.
            again = needed.union((code := _code(test)).co_names)
            again |= steps_of(body, again, {ast.Break: needed, ast.Continue: again})[1]
            turn, _ = steps_of(body, again, {ast.Break: needed, ast.Continue: again})
            return Step(ast.While, needed, code, body=turn, again=again), again
    assert isinstance(node, ast.Break | ast.Continue | ast.Pass)
    return Step(type(node), needed), ways.get(type(node), needed)


def steps_of(body: list[ast.stmt], needed: Names, ways: dict[type, Names]) -> tuple[tuple[Step, ...], Names]:
    steps = []
    for node in reversed(body):
        step, needed = _step(node, needed, ways)
        steps += [step] * (step.op is not ast.Pass)
    return tuple(reversed(steps)), needed
