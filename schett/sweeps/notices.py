"""What a sweep tells its user on the way. It is no part of the answer."""

import sys
from contextlib import suppress


def notice(text: str) -> None:
    if sys.stderr:  # `print` would take None for standard output
        with suppress(OSError, ValueError):
            print(f"schett: {text}", file=sys.stderr, flush=True)
