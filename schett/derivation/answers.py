"""What `derive` returns, as text, LaTeX and JSON. `schett equation` reads each of the three."""

import re
from collections.abc import Iterable
from typing import Any

from attrs import frozen

from schett.conjectures.asking import Answer
from schett.derivation.learner import Recurrence
from schett.derivation.weights import Subject
from schett.equations.writing import Style, written, written_equation, written_series
from schett.model.series.rings import Polynomial, terms

_LATEX_WIDTH = 44
_STANDINGS = {
    "derived": "The equation is derived from the system, by exact elimination:",
    "guessed": "Elimination was too costly. This equation is only guessed from the series, and is not derived:",
    None: "No equation was reached within the limits on degree and time; --equation-seconds sets the time.",
}


@frozen(repr=False)
class NotFound(Answer):
    """`reasons` has a line for each decomposition that was tried."""

    reasons: list[str]
    found = False

    def __str__(self) -> str:
        lines = ["No small recurrence was found. That does not show that the series is not algebraic."]
        return "\n".join(lines + [f"  At {reason}." for reason in self.reasons])

    def as_json(self) -> dict[str, Any]:
        return {"found": False, "terms": [], "equation": None, "system": [], "reasons": self.reasons}


@frozen(repr=False)
class Derivation(Answer):
    """The `series` runs through `order`. The `equation`, if there is one, has the `standing` derived or guessed."""

    subject: Subject
    recurrence: Recurrence
    series: Polynomial
    order: int
    equation: Polynomial | None
    standing: str | None
    interrupted: bool
    found = True

    @property
    def terms(self) -> list[list[int]]:
        """[n, i, j, c] for each term c·tⁿxⁱyʲ."""
        return [[*powers, int(c)] for powers, c in terms(self.series)]

    def system(self, style: Style = "plain") -> list[str]:
        return self.recurrence.system.lines(style)

    def _preface(self) -> list[str]:
        subject, recurrence = self.subject, self.recurrence
        powers = " ".join(f"{name}^({text})" for name, text in zip("xy", subject.expressions, strict=False))
        lines = [
            f"F is the sum of t^n {powers} over {subject.family}, for sizes n from {subject.min_size}.",
            *[f"Size 0 is left out: {subject.left_out}."] * bool(subject.left_out),
            f"A recurrence of rank {recurrence.rank} was learned, at {recurrence.decomposition}.",
            f"It is not proved, but checked on {recurrence.objects:,} objects of sizes up to {recurrence.largest:,}:",
        ]
        return [" ".join(line.split()) for line in lines] + [f"  {line}" for line in recurrence.checked]

    def _verdict(self) -> str:
        return "Interrupted before an equation was reached." if self.interrupted else _STANDINGS[self.standing]

    def __str__(self) -> str:
        series = f"F = {written_series(self.series, self.order, 'plain')}".replace("\n", "\n  ").split("\n")
        lines = [
            *self._preface(),
            "The system is derived from the recurrence:",
            *(f"  {line}" for line in self.system()),
            "The series is derived from the system:",
            *(f"  {line}" for line in series),
            self._verdict(),
        ]
        return "\n".join([f"# {line}" for line in lines] + ([written_equation(self.equation)] if self.equation else []))

    def latex(self) -> str:
        """Displays for a document that loads amsmath."""
        parts = [
            *(f"% {line}" for line in self._preface()),
            "% The system and the series are derived from the recurrence.",
            _display(self.system("latex")),
            _display([f"F = {written_series(self.series, self.order, 'latex')}"]),
            f"% {self._verdict()}",
        ]
        if self.equation:
            parts += "% schett: the last display is the equation", _display([f"0 = {written(self.equation, 'latex')}"])
        return "\n".join(parts)

    def as_json(self) -> dict[str, Any]:
        subject, recurrence = self.subject, self.recurrence
        return {
            "found": True,
            "terms": self.terms,
            "order": self.order,
            "equation": written(self.equation, "python") if self.equation else None,
            "standing": self.standing,
            "system": self.system("python"),
            "min_size": subject.min_size,
            "decomposition": recurrence.decomposition,
            "rank": recurrence.rank,
            "checked": {"objects": recurrence.objects, "largest": recurrence.largest, "on": recurrence.checked},
            "interrupted": self.interrupted,
        }


def _display(equations: Iterable[str]) -> str:
    """Long equations are broken before a sign, and may run over a page."""
    rows = []
    for equation in equations:
        first, *rest = re.split(r"\s(?=[-+] )", re.sub(r"V(\d+)", r"V_{\1}", equation).replace(" = ", " &= "))
        rows.append(first)
        for term in rest:
            if len(re.sub(r"[{}^_ ]", "", rows[-1] + term)) > _LATEX_WIDTH:
                rows.append(r"&\quad")
            rows[-1] += f" {term}"
    return "\\begin{align*}\n" + " \\displaybreak[0] \\\\\n".join(rows) + "\n\\end{align*}"
