"""The commands `identify`, `discover` and `classify`."""

import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import Any, TypeVar

from schett import discovery
from schett.discovery.claims import require_writable
from schett.model import InputError
from schett.model.notation.data import to_json

A = TypeVar("A", discovery.Identification, discovery.Discoveries, discovery.Classification)


def _answer(search: Callable[..., A], options: Namespace, *arguments: Any, **settings: Any) -> A:
    if options.as_claims is not None:
        require_writable(options.as_claims, options.spec)
    with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
        answer = search(*arguments, spec=options.spec, define=options.define, seconds=options.seconds, **settings)
        claims = answer.as_claims() if options.as_claims else None
    print(to_json(answer.as_json()) if options.json else answer)
    if claims:
        claims.write(options.as_claims)
        print(f"Wrote {options.as_claims}, for `schett check --spec`.", file=sys.stderr)
    elif options.as_claims:
        print(f"There is nothing to claim, so {options.as_claims} was not written.", file=sys.stderr)
    return answer


def identify(options: Namespace) -> int:
    settings = {"column": options.column, "parentheses": options.parentheses}
    answer = _answer(discovery.identify, options, options.family, options.file, **settings)
    return 0 if answer.matches else 1


def discover(options: Namespace) -> int:
    if len(options.families) > 2:
        raise InputError("give two families; `schett classify` sorts more")
    settings = {"map": options.map, "most": options.most, "up_to": options.up_to}
    return 0 if _answer(discovery.discover, options, *options.families, **settings).found else 1


def classify(options: Namespace) -> int:
    settings = {"families": options.families, "by": options.by, "up_to": options.up_to}
    return 130 if _answer(discovery.classify, options, options.length, **settings).interrupted else 0
