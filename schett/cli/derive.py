"""The command `derive`."""

import sys
from argparse import Namespace
from contextlib import redirect_stdout

from schett import derivation
from schett.model.notation.data import to_json

_SETTINGS = ("order", "min_size", "max_rank", "repeats", "seconds", "equation_seconds", "seed", "spec", "define")


def derive(options: Namespace) -> int:
    with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
        settings = {name: getattr(options, name) for name in _SETTINGS}
        answer = derivation.derive(options.family, options.expressions, **settings)
    as_json = options.json or options.format == "json"
    if isinstance(answer, derivation.NotFound):
        print(to_json(answer.as_json()) if as_json else answer)
        return 1
    print(to_json(answer.as_json()) if as_json else answer.latex() if options.format == "latex" else answer)
    return 130 if answer.interrupted else 0
