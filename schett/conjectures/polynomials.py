"""Statements about the distribution of an expression, size by size."""

from contextlib import closing

from schett.conjectures.asking import Options, each_size, require_some
from schett.conjectures.cells import reconciled
from schett.conjectures.refutation import DistributionRefutation
from schett.expressions.checking import EXPONENT, check_of_distribution
from schett.expressions.evaluating import cause_of, evaluator, subexpressions
from schett.expressions.nodes import Node
from schett.expressions.typing_rules import NUMBERS, require
from schett.expressions.values import truth
from schett.model import InputError
from schett.model.distributions import Polynomial, degree
from schett.sweeps.questions import Expression, Question, one_truth


def _statement(statement: Expression, question: Question) -> Node:
    """A Python function is given the polynomial."""
    if isinstance(statement, str):
        return one_truth(check_of_distribution(statement, question.functions(), question.spec), "a statement")
    if not callable(statement):
        raise InputError(f"expected a statement as text, or a function, not {statement!r}")
    (polynomial,) = check_of_distribution("P", {}, question.spec)
    return Node("call", object, (polynomial,), statement, getattr(statement, "__name__", "function").strip("<>"))


def _false_at(statement: Node, polynomial: Polynomial, n: int) -> list[int | None]:
    """The least exponent at which it is false, if any. That is None if it has no `k`."""
    holds, has_k = evaluator(statement, n), any(part.value is EXPONENT.value for part in statement.walk())
    for k in range(degree(polynomial) + 2) if has_k else [None]:
        try:
            if not truth(holds((polynomial, k))):
                return [k]
        except (Exception, SystemExit) as error:
            place = f"size {n}" + f", with k = {k}" * has_k
            raise InputError(f"there is no value at {place}: {cause_of(error)}") from None
    return []


def refute_of_distribution(
    question: Question, statement: Expression, sizes: range, seconds: float | None, options: Options
) -> DistributionRefutation:
    if len(columns := question.columns()) > 1:
        raise InputError(f"--polynomial takes one expression, not {len(columns)}")
    require("--polynomial", columns[0], *NUMBERS)
    node = _statement(statement, question)
    if isinstance(statement, str) and all(part.kind is not Polynomial for part in node.walk()):
        raise InputError(f"`{node.text}` says nothing of `P`, the distribution of `{columns[0].text}`")
    answer = DistributionRefutation(node.text, min_size=sizes.start)
    with closing(each_size([question], sizes, seconds, answer.coverage, options)) as swept:
        for n, (found,) in swept:
            try:
                polynomial = Polynomial(reconciled([found.counts], [columns])[0])
            except InputError as error:
                raise InputError(f"`{columns[0].text}` has no polynomial at size {n}: {error}") from None
            for k in _false_at(node, polynomial, n):
                answer.size, answer.polynomial, answer.k, answer.smallest = n, polynomial, k, True
                parts = subexpressions(node, (polynomial, k), n)
                answer.values = [(text, value) for text, value in parts if text not in ("P", "k")]
                return answer
    require_some(answer.coverage.matched, answer.coverage, question.where)
    return answer
