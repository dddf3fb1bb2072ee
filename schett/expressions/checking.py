"""From text to checked nodes. Only the syntax that is handled here is allowed."""

import ast
import re
import warnings
from collections.abc import Mapping
from fractions import Fraction
from operator import itemgetter
from typing import Any

from attrs import evolve

from schett.expressions import forms
from schett.expressions import typing_rules as rules
from schett.expressions.definitions import Defined
from schett.expressions.evaluating import cause_of, evaluator
from schett.expressions.nodes import Node
from schett.kit import Specification, vocabulary
from schett.model import FAMILIES, OPERATIONS, Family, InputError
from schett.model.distributions import Polynomial
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun

MAX_CHARACTERS = 10_000
MAX_DEPTH = 100
EXPONENT = Node("call", int, (Node("object", tuple),), itemgetter(1))
_SYMBOLS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
    ast.BitOr: "|", ast.BitAnd: "&", ast.BitXor: "^", ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=",
    ast.Gt: ">", ast.GtE: ">=", ast.In: "in", ast.NotIn: "in",
}  # fmt: skip
_TYPOGRAPHY = str.maketrans({"−": "-", "≤": "<=", "≥": ">=", "≠": "!=", "\n": " ", "\r": " ", "\xa0": " "})
_HABITS = {
    r"<=+>|\biff\b": "write an equivalence as `(A) == (B)`",
    r"=>|->|\bimplies\b": "write an implication as `not (A) or B`, or give A as --where",
    r"&&|\|\||!(?!=)": "the words are `and`, `or`, `not` and `factorial(n)`",
    r"\bmod\b": "a remainder is `a % b`",
    r"(?<![=!<>t])=(?!=)": "equality is `==`",
    r"(?<![\w\"'])[0-9]+[a-z]": "write a product with `*`",
}


def _constant(value: object) -> Node:
    return Node("constant", int if isinstance(value, Fraction) else type(value), value=value)


def _unapplied(name: str, variable: str = "") -> str:
    return f"`{name}` is a function; apply it, as in `{name}({variable or 'p'})`"


class _Checker:
    def __init__(self, subject: Node, defined: Mapping[str, Defined], spec: Specification) -> None:
        self.subject, self.defined, self.spec, self.variable, self.depth = subject, defined, spec, "", 0
        self.known = [*defined, *(each.symbol for each in spec.operations), *rules.BUILT_IN]
        # A name that was built in after the first release may be what a user has always called the object.
        self.own = [*spec.own_families, *(each.symbol for each in spec.own_operations)] if spec.digest else []
        taken = {*defined, *self.own, *OPERATIONS, *rules.RESERVED}
        self.reserved = {name for name in self.known if name in taken and len(name) > 1}

    def columns(self, trees: list[ast.expr]) -> tuple[Node, ...]:
        try:
            nodes = self.all(trees)
        except InputError as error:
            if self._names_a_function() and "is a function" not in str(error):
                raise InputError(f"{error}. {_unapplied(self.variable)}") from None
            raise
        used = (part for node in nodes if node.op != "object" for part in node.walk())
        if self._names_a_function() and all(part.op != "object" for part in used):
            raise InputError(_unapplied(self.variable))
        return nodes

    def _names_a_function(self) -> bool:
        return len(self.variable) > 1 and self.variable in self.known

    def check(self, tree: ast.expr) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"the expression is nested more than {MAX_DEPTH} deep")
        node = evolve(self._node(tree), text=ast.unparse(tree))
        self.depth -= 1
        if node.args and node.op not in ("tuple", "set") and all(part.op == "constant" for part in node.args):
            try:  # so that 9**9**9 is refused before anything runs
                return evolve(node, op="constant", args=(), value=evaluator(node)(None))
            except Exception as error:
                raise InputError(f"`{shorten(node.text)}` has no value: {cause_of(error)}") from None
        return node

    def all(self, trees: list[ast.expr]) -> tuple[Node, ...]:
        return tuple(map(self.check, trees))

    def truths(self, what: str, *trees: ast.expr) -> tuple[Node, ...]:
        nodes = self.all(list(trees))
        for node in nodes:
            rules.require(what, node, bool)
        return nodes

    def _node(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Constant(int() | str() as value):
                return _constant(value)
            case ast.Constant(float() as value) if abs(value) < 1e100:
                return _constant(Fraction(str(value)))
            case ast.Name(name):
                return self._name(name)
            case ast.Call(ast.Name(name), arguments, keywords):
                if any(
                    keyword.arg != "default" or name not in ("min", "max") or name in self.defined
                    for keyword in keywords
                ):
                    raise InputError("the only keyword is `default=`, for `min` and `max`")
                return self._call(name, arguments, [self.check(keyword.value) for keyword in keywords])
            case ast.Call(ast.Attribute(holder, "count"), [item], []):
                return rules.count(self.check(holder), self.check(item))
            case ast.Call(ast.Call() as inner, [position], []):
                return rules.called(self.check(inner), self.check(position))
            case ast.BinOp(left, op, right) if type(op) in _SYMBOLS:
                return rules.arithmetic(_SYMBOLS[type(op)], self.check(left), self.check(right))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                return rules.arithmetic(
                    "-" if isinstance(sign, ast.USub) else "+", self.check(ast.Constant(0)), self.check(operand)
                )
            case ast.UnaryOp(ast.Not(), operand):
                return Node("not", bool, self.truths("not", operand))
            case ast.BoolOp(connective, operands):
                word = type(connective).__name__.lower()
                return Node(word, bool, self.truths(word, *operands))
            case ast.Compare(left, ops, rest) if all(type(op) in _SYMBOLS for op in ops):
                links = self._links(left, ops, rest)
                return links[0] if len(links) == 1 else Node("and", bool, links)
            case ast.IfExp(test, body, otherwise):
                first, second = rules.matched(*self.all([body, otherwise]))
                kind = first.kind if first.kind is second.kind else object
                return Node("if", kind, (*self.truths("if", test), first, second))
            case ast.Tuple(items) | ast.List(items):
                return Node("tuple", tuple, self.all(items))
            case ast.Set(items):
                return Node("set", frozenset, self.all(items))
            case ast.Dict([], []):
                return Node("set", frozenset)
            case ast.Attribute(holder, name) if not name.startswith("_"):
                return rules.field(name, self.check(holder))
            case ast.Subscript(sequence, index):
                return self._subscript(self.check(sequence), index)
        where = f"column {tree.col_offset + 1}: `{shorten(ast.unparse(tree))}`"
        raise InputError(f"{where} is not allowed in an expression; --define takes any Python")

    def _name(self, name: str) -> Node:
        if name == "n":
            return Node("size", int, value=self.subject.value)
        if name in self.reserved or (len(name) > 1 and name in self.known and self.variable not in ("", name)):
            raise InputError(_unapplied(name, self.variable))
        if name.startswith("_") or self.variable not in ("", name):
            hint = suggestion(max(name, self.variable, key=len), self.known)
            names = " and ".join(f"`{shorten(each)}`" for each in (self.variable, name) if each)
            raise InputError(f"unknown: {names}; beside `n`, one plain name stands for the object{hint}")
        self.variable = name
        return self.subject

    def _call(self, name: str, trees: list[ast.expr], default: list[Node]) -> Node:
        if name not in self.known:
            at = forms.call_of(self.subject.kind)
            if at and (len(name) == 1 or name == self.variable) and len(trees) == 1:
                p, position = self.check(ast.Name(name)), self.check(trees[0])
                if p.kind is self.subject.kind and position.kind in (int, object):
                    return rules.called(p, position)
            if len(name) == 1 and not at and hasattr(self.subject.kind, "__getitem__"):
                raise InputError(f"`{name}` is unknown as a function; the object's first entry is `{name}[0]`")
            raise InputError(f"`{shorten(name)}` is unknown{suggestion(name, self.known) or '; see `schett names`'}")
        arguments = list(self.all(trees))
        if own := self.defined.get(name):
            arguments[:1] = [rules.as_kind(first, own.takes) for first in arguments[:1]]
            for first in arguments[:1]:
                rules.require(name, first, own.takes)
            if own.returns in (int, bool, object):
                return Node("call", own.returns, tuple(arguments), own)
            return rules.as_kind(Node("call", object, tuple(arguments), own), own.returns)
        if not (operations := self.spec.named(name)):
            if name in rules.SHAPES and self.subject.kind is not Polynomial:
                raise InputError(f"`{name}` is about a distribution: use `refute` with --polynomial 'EXPR'")
            return rules.built_in(name, arguments, default)
        if len(arguments) != 1 or default:
            raise InputError(f"`{name}` takes one argument, a {noun(operations[0].domain.kind)}")
        return rules.application(operations, arguments[0])

    def _family(self, left: Node, right: ast.expr) -> Family[Any] | None:
        """The family that stands right of `in`, unless that is the object under a family's name."""
        if not (
            isinstance(right, ast.Name) and (right.id in self.spec.families or re.fullmatch("av[0-9_]+", right.id))
        ):
            return None
        is_later = right.id in self.spec.families and right.id not in (*FAMILIES, *self.own)
        is_letter = self.variable == right.id or (not self.variable and left.kind in rules.NUMBERS)
        return None if is_later and is_letter and left.kind is not self.subject.kind else self.spec.family(right.id)

    def _links(self, first: ast.expr, ops: list[ast.cmpop], rest: list[ast.expr]) -> tuple[Node, ...]:
        if any(len(getattr(inner, "ops", ())) > 1 for middle in rest[:-1] for inner in ast.walk(middle)):
            # The middle of a chain is evaluated twice, so each such level would double the work.
            raise InputError("a chain of comparisons cannot stand in the middle of another; use `and`")
        left, links = self.check(first), []
        for op, right in zip(ops, rest, strict=True):
            if isinstance(op, ast.In | ast.NotIn) and (family := self._family(left, right)):
                link = rules.membership(left, family)
            else:
                link = rules.comparison(_SYMBOLS[type(op)], left, left := self.check(right))
            links.append(Node("not", bool, (link,)) if isinstance(op, ast.NotIn) else link)
        return tuple(links)

    def _subscript(self, sequence: Node, index: ast.expr) -> Node:
        bounds = [index.lower, index.upper, index.step] if isinstance(index, ast.Slice) else [index]
        numbers = [self.check(bound) if bound else Node("constant", int) for bound in bounds]
        for number in numbers:
            rules.require("[…]", number, int)
        return rules.subscript(sequence, numbers)


class _DistributionChecker(_Checker):
    def _name(self, name: str) -> Node:
        if name in ("P", "k", "n"):
            return {"P": self.subject, "k": EXPONENT, "n": Node("size", int)}[name]
        raise InputError(f"`{shorten(name)}` is unknown; with --polynomial the statement is about `P`, `k` and `n`")


def check_of_distribution(text: str, defined: Mapping[str, Defined], spec: Specification) -> tuple[Node, ...]:
    """Expressions about the pair of a polynomial `P` and an exponent `k`."""
    polynomial = Node("call", Polynomial, (Node("object", tuple),), itemgetter(0))
    return _columns(text, _DistributionChecker(polynomial, defined, spec))


def check(
    text: str,
    kind: type,
    defined: Mapping[str, Defined] = {},
    *,
    spec: Specification | None = None,
    family: Family[Any] | None = None,
) -> tuple[Node, ...]:
    """The expressions that commas part in the text, about one object of this kind, or of this family."""
    return _columns(text, _Checker(subject_of(family) if family else Node("object", kind), defined, vocabulary(spec)))


def subject_of(family: Family[Any]) -> Node:
    return evolve(forms.typed("object", family.form, value=family), kind=family.kind)


def _columns(text: str, checker: _Checker) -> tuple[Node, ...]:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the expression has more than {MAX_CHARACTERS:,} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.translate(_TYPOGRAPHY).strip(), mode="eval").body
        if not (items := tree.elts if isinstance(tree, ast.Tuple) else [tree]):
            raise InputError("the expression is empty")
        return checker.columns(items)
    except InputError:
        raise
    except SyntaxError as error:
        hint = next((f"; {advice}" for habit, advice in _HABITS.items() if re.search(habit, text)), "")
        cause = (
            'write a pattern that starts with 0 in quotes, as in "021"' if "leading zeros" in error.msg else error.msg
        )
        raise InputError(f"column {error.offset or len(text) + 1} of {shorten(text)!r}: {cause}{hint}") from None
    except (RecursionError, MemoryError):
        raise InputError(f"the expression is nested more than {MAX_DEPTH} deep") from None
    except ValueError as error:
        raise InputError(f"{shorten(text)!r} cannot be read: {shorten(str(error))}") from None
