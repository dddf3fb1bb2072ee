"""What the gate found, as text, JSON and JUnit XML."""

import re
from textwrap import wrap
from typing import Any
from xml.etree import ElementTree

from attrs import Factory, define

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

    @staticmethod
    def of(op: str, argument: Any, expected: Any, got: Any) -> "Failure":
        fault = isinstance(got, Fault)
        return Failure(op, argument, expected, _printable(str(got)) if fault else got, fault)

    def details(self) -> list[tuple[str, str]]:
        rows = [("input", show(self.input)), ("expected", show(self.expected)), ("got", show(self.got))]
        rows += [("convention", self.convention)] if self.convention else []
        breaks = ", ".join(dict.fromkeys(label for label, _ in self.claims))
        return rows + ([("breaks", breaks)] if breaks else [])

    def __str__(self) -> str:
        head = f"{self.op}: {'a known failure' if self.known else 'FAILED'}"
        rows = (f"  {name:<10}  {shorten(value, 2000)}" for name, value in self.details())
        return "\n".join(filter(None, [head, *rows, sketch(self.input)]))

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


@define
class Checked:
    """How far one operation was checked: on every member of the `full_sizes`, and on others up to `largest`."""

    op: str
    inputs: int
    full_sizes: list[int]
    largest: int | None
    claims: int = 0

    def coverage(self) -> str:
        sizes = self.full_sizes
        unbroken = len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1
        listed = f"{sizes[0]} to {sizes[-1]}" if unbroken else ", ".join(map(str, sizes))
        parts = [f"{self.inputs:,} inputs", f"sizes covered in full: {listed or 'none'}"]
        parts += [f"others up to size {self.largest}"] if self.largest else []
        return "; ".join(parts + ([f"claims run: {self.claims}"] if self.claims else []))


@define(repr=False)
class Verdict:
    """`stale` holds the known failures that now pass."""

    title: str
    theorems_only: bool
    seed: int
    checked: list[Checked] = Factory(list)
    failures: list[Failure] = Factory(list)
    not_checked: list[str] = Factory(list)
    stale: list[str] = Factory(list)
    notes: list[str] = Factory(list)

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
        question = "satisfy the theorems" if self.theorems_only else "match the paper"
        agreeing = (
            f"{len(self.checked) - len(self.failures)} of {len(self.checked)} operations {question}, as far as checked"
        )
        return f"FAILED: {', '.join(new)}. {agreeing}." if new else f"Passed: {agreeing}."

    def __repr__(self) -> str:
        lines = [f"{each.op}: ok; {each.coverage()}" for each in self.checked if not self.failure_of(each.op)]
        lines += [f"\n{failure}" for failure in self.failures]
        lines += [""] + [f"Note: {remark}" for remark in self.remarks()]
        lines += (
            wrap(f"Not checked: {' '.join(self.not_checked)}", 100, subsequent_indent="  ") if self.not_checked else []
        )
        return "\n".join([*lines, self.conclusion()]).lstrip("\n")

    def as_json(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "failures": [failure.as_json() for failure in self.failures if not failure.known],
            "known_failures": [failure.as_json() for failure in self.failures if failure.known],
            "stale": self.stale,
            "checked": [
                {"op": c.op, "inputs": c.inputs, "full_sizes": c.full_sizes, "largest": c.largest, "claims": c.claims}
                for c in self.checked
            ],
            "not_checked": self.not_checked,
            "notes": self.remarks(),
            "theorems_only": self.theorems_only,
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
        ElementTree.SubElement(suite, "system-out").text = "\n".join(self.remarks())
        ElementTree.indent(root)
        return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, "unicode") + "\n"
