"""What the gate found, as text, JSON and JUnit XML."""

import re
from textwrap import wrap
from typing import Any
from xml.etree import ElementTree

from attrs import Factory, asdict, define

from schett.drawing.drawings import sketch
from schett.gate.programs import Fault
from schett.model import show
from schett.model.errors import shorten


def _printable(text: str) -> str:
    """A program's own words, without the control codes that a terminal would obey and XML forbids."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


@define
class Failure:
    """`got` is a value or, if `fault` is set, what came in its place. `claims` holds a label and a name for each."""

    op: str
    input: Any
    expected: Any
    got: Any
    fault: bool = False
    convention: str = ""
    claims: list[tuple[str, str]] = Factory(list)
    known: bool = False
    size: int | None = None

    @staticmethod
    def of(op: str, argument: Any, expected: Any, got: Any) -> "Failure":
        fault = isinstance(got, Fault)
        return Failure(op, argument, expected, _printable(str(got)) if fault else got, fault)

    @property
    def sort(self) -> str:
        """How it fails, apart from where: by a wrong value, or by which exception or other fault."""
        if not self.fault:
            return "a wrong value"
        named = re.match(r"error: \w+(?=:)|error|no answer|the program|stray output|a flood", self.got)
        return named[0] if named else "no valid value"

    def details(self) -> list[tuple[str, str]]:
        rows = [("input", show(self.input)), ("expected", show(self.expected)), ("got", show(self.got))]
        rows += [("convention", self.convention)] if self.convention else []
        breaks = ", ".join(dict.fromkeys(label for label, _ in self.claims))
        return rows + ([("breaks", breaks)] if breaks else [])

    def __str__(self) -> str:
        head = f"{self.op}: {'a known failure' if self.known else 'FAILED'}"
        rows = (f"  {name:<10}  {shorten(value, 2000)}" for name, value in self.details())
        return "\n".join(filter(None, [head, *rows, sketch(self.input, self.size)]))

    def as_json(self) -> dict[str, Any]:
        return {
            "op": self.op,
            "input": self.input,
            "expected": self.expected,
            "got": self.got,
            "fault": self.fault,
            "convention": self.convention or None,
            "claims": [{"label": label, "name": name} for label, name in self.claims],
            "known": self.known,
        }


def _listed(sizes: list[int]) -> str:
    unbroken = len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1
    return f"{sizes[0]} to {sizes[-1]}" if unbroken else ", ".join(map(str, sizes))


@define
class Checked:
    """How far one operation was checked: on every member of the `full_sizes`, and on others up to `largest`."""

    op: str
    inputs: int
    full_sizes: list[int]
    largest: int | None
    claims: int = 0
    bijective_sizes: list[int] = Factory(list)

    def coverage(self) -> str:
        parts = [f"{self.inputs:,} inputs", f"sizes covered in full: {_listed(self.full_sizes) or 'none'}"]
        parts += [f"others up to size {self.largest}"] if self.largest else []
        if sizes := self.bijective_sizes:
            whole = sizes == list(range(min(sizes[0], 1), sizes[-1] + 1))
            parts += [f"bijective through size {sizes[-1]}" if whole else f"bijective at sizes {_listed(sizes)}"]
        return "; ".join(parts + ([f"claims run: {self.claims}"] if self.claims else []))


@define(repr=False)
class Verdict:
    """`stale` holds the known failures that now pass, and `without_theorems` the maps on which no theorem ran."""

    title: str
    theorems_only: bool
    seed: int
    checked: list[Checked] = Factory(list)
    failures: list[Failure] = Factory(list)
    not_checked: list[str] = Factory(list)
    stale: list[str] = Factory(list)
    notes: list[str] = Factory(list)
    against: str = "the paper"
    without_theorems: list[str] = Factory(list)

    @property
    def passed(self) -> bool:
        return all(failure.known for failure in self.failures)

    def __bool__(self) -> bool:
        return self.passed

    def failure_of(self, op: str) -> Failure | None:
        return next((failure for failure in self.failures if failure.op == op), None)

    def remarks(self) -> list[str]:
        stale = [f"`{entry}` is listed as a known failure, and now passes; remove the entry" for entry in self.stale]
        return list(map(_printable, stale + self.notes))

    def conclusion(self) -> str:
        new = [failure.op for failure in self.failures if not failure.known]
        question = "satisfy the theorems" if self.theorems_only else f"match {self.against}"
        bare = [op for op in self.without_theorems if not self.failure_of(op)]
        tried = len(self.checked) - len(bare)
        parts = [f"{tried - len(self.failures)} of {tried} operations {question}, as far as checked"] * bool(tried)
        parts += [f"{', '.join(bare)}: no theorem ran, and only the laws of a bijection were checked"] * bool(bare)
        return (f"FAILED: {', '.join(new)}. " if new else "Passed: ") + f"{'; '.join(parts)}."

    def _omissions(self) -> list[str]:
        return wrap(f"Not checked: {' '.join(self.not_checked)}", 100, subsequent_indent="  ") * bool(self.not_checked)

    def __repr__(self) -> str:
        lines = [f"{each.op}: ok; {each.coverage()}" for each in self.checked if not self.failure_of(each.op)]
        lines += [f"\n{failure}" for failure in self.failures]
        lines += [""] + [f"Note: {remark}" for remark in self.remarks()]
        lines += self._omissions()
        return "\n".join([*lines, self.conclusion()]).lstrip("\n")

    def as_json(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "failures": [failure.as_json() for failure in self.failures if not failure.known],
            "known_failures": [failure.as_json() for failure in self.failures if failure.known],
            "stale": self.stale,
            "checked": list(map(asdict, self.checked)),
            "not_checked": self.not_checked,
            "notes": self.remarks(),
            "theorems_only": self.theorems_only,
            "without_theorems": self.without_theorems,
            "seed": self.seed,
        }

    def junit(self) -> str:
        known = sum(failure.known for failure in self.failures)
        counts = {"tests": len(self.checked), "failures": len(self.failures) - known, "errors": 0, "skipped": known}
        root = ElementTree.Element("testsuites")
        suite = ElementTree.SubElement(root, "testsuite", {k: str(v) for k, v in counts.items()}, name="schett gate")
        for each in self.checked:
            case = ElementTree.SubElement(suite, "testcase", classname=_printable(self.title), name=each.op)
            if failure := self.failure_of(each.op):
                message = shorten("; ".join(f"{name} {value}" for name, value in failure.details()), 300)
                ElementTree.SubElement(case, "skipped" if failure.known else "failure", message=message).text = str(
                    failure
                )
            ElementTree.SubElement(case, "system-out").text = each.coverage()
        ElementTree.SubElement(suite, "system-out").text = "\n".join(self.remarks() + self._omissions())
        ElementTree.indent(root)
        return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, "unicode") + "\n"
