"""Proofs of the paper's equations, each as a whole command."""

import tempfile
from functools import partial
from pathlib import Path

from measuring import finish, report, schett, seconds

from schett.equations.writing import written
from schett.properties.equations import corrected

with tempfile.TemporaryDirectory() as folder:
    for name, number, added in (("G", "3.7", ""), ("M", "3.8", ""), ("G", "3.7", " + t^5000")):
        (path := Path(folder, "equation.txt")).write_text(written(corrected(number), "plain") + added)
        work = partial(schett, "equation", name, str(path), "--prove", status=int(bool(added)))
        report(f"{'reject' if added else 'prove'} the corrected ({number}){added}", seconds(work), "s", at_most=120)
finish()
