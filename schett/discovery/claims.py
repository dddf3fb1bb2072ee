"""Findings as a specification that `schett check --spec` runs."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from schett.discovery.lexicon import letter
from schett.discovery.scope import Scope
from schett.model import Family, InputError
from schett.model.notation.data import to_json

_MARK = "# Written by --as-claims, which replaces this file only while it is unchanged: "
_OPENING = '''"""Conjectures that a search found. They have been checked, and not proved."""

from schett.discovery import Scope
from schett.kit import claim
{imports}
scope = Scope({arguments})
'''


def _marked(body: str) -> str:
    return f"{_MARK}{hashlib.sha256(body.encode()).hexdigest()[:16]}\n{body}"


def require_writable(path: str | Path, spec: str | None) -> None:
    """Refuse a file that holds anyone's work, or that the specification `spec` would load."""
    if (file := Path(path)).suffix != ".py" or file.is_dir() or not file.parent.is_dir():
        raise InputError(f"the claims go in a file whose name ends in .py, in a folder that exists, and not in {path}")
    if spec and spec != "classics" and Path(spec).resolve() in (file.resolve(), file.resolve().parent):
        raise InputError(f"{path} would be part of the specification that it loads; put it outside {spec}")
    text = file.read_text("utf-8", "replace") if file.exists() else ""
    if text and text != _marked(text.partition("\n")[2]):
        raise InputError(f"{path} was not written by --as-claims, or has been edited since; give another name")


def bracketed(expressions: Sequence[str]) -> str:
    return expressions[0] if len(expressions) == 1 else f"({', '.join(expressions)})"


class Claims:
    """Each method adds a claim. Users' text enters the file only as string literals."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._claims = scope, list[str]()

    def _name(self, family: Family[Any]) -> str:
        self._scope.family(family.name)  # the file will have to find it by name
        return repr(family.name)

    def _add(self, cases: str, parameter: str, statement: str, *body: str) -> None:
        number = len(self._claims) + 1
        head = [f'@claim("Conjecture {number}"{cases})', f"def test_conjecture_{number}({parameter}):"]
        self._claims.append("\n".join([*head, *(f"    {line}" for line in (repr(statement), *body))]))

    def equidistribution(self, sides: Sequence[tuple[Family[Any], str]], min_size: int) -> None:
        """All the sides have one distribution. Sides with no expression have the same number of members."""
        cases = f", sizes=scope.family({self._name(sides[0][0])}), min_size={min_size}"
        first, *others = (
            f"scope.distribution({self._name(family)}, n, {text!r})"
            if text
            else f"scope.family({self._name(family)}).count(n)"
            for family, text in sides
        )
        named = [f"`{text}` on {family}" if text else f"{family}" for family, text in sides]
        verb = "is distributed as" if sides[0][1] else "has as many members of each size as"
        body = [f"first = {first}", *(f"assert first == {other}" for other in others)]
        self._add(cases, "n", f"{named[0]} {verb} {', '.join(named[1:])}.", *body)

    def identity(self, family: Family[Any], left: Sequence[str], right: Sequence[str], min_size: int) -> None:
        name, member = self._name(family), letter(family)
        for sides in zip(left, right, strict=True):
            statement = " == ".join(sides)
            cases = f", over=scope.family({name}), min_size={min_size}"
            self._add(
                cases, member, f"`{statement}` on {family}.", f"assert scope.function({name}, {statement!r})({member})"
            )

    def values(self, family: Family[Any], expression: str, pairs: Sequence[tuple[Any, Any]]) -> None:
        name = self._name(family)
        self._add(
            "",
            "",
            f"`{expression}` gives the {len(pairs):,} values of the table.",
            "table = {",
            *(f"    {family.text(member)!r}: {to_json(value)!r}," for member, value in pairs),
            "}",
            f"function = scope.function({name}, {expression!r})",
            "for text, value in table.items():",
            f"    assert to_json(function(scope.family({name}).read(text))) == value",
        )

    def __len__(self) -> int:
        return len(self._claims)

    def write(self, path: str | Path) -> None:
        """The file finds the user's specification and definitions by their paths from its own folder."""
        spec, folder = self._scope.spec.argument, Path(path).resolve().parent
        require_writable(path, spec)

        def relative(file: str | Path) -> str:
            return os.path.relpath(Path(file).resolve(), folder)

        given = {
            "spec": f"./{relative(spec)}" if self._scope.spec.digest else spec,
            "define": list(map(relative, self._scope.files)),
        }
        arguments = [f"{name}={value!r}" for name, value in given.items() if value]
        claims = "".join(f"\n\n{claim}\n" for claim in self._claims)
        opening = _OPENING.format(
            imports="from schett.model.notation.data import to_json\n" * ("to_json(" in claims),
            arguments=", ".join(arguments + ["beside=__file__"] * bool(arguments)),
        )
        Path(path).write_text(_marked(opening + claims), encoding="utf-8")
