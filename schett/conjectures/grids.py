"""Rows of text as an aligned grid, CSV, LaTeX or HTML. The first row is the heading."""

import csv
import io
import re
from html import escape

from schett.model.notation.latex import latex_text

Grid = list[list[str]]


def aligned(grid: Grid) -> str:
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in grid)


def as_csv(grid: Grid) -> str:
    def inert(cell: str) -> str:  # a spreadsheet would run it as a formula
        return f"'{cell}" if re.match(r"[-+=@\t\r]", cell) and not re.fullmatch(r"-[0-9./]+", cell) else cell

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([map(inert, row) for row in grid])
    return text.getvalue().removesuffix("\n")


def as_latex(grid: Grid) -> str:
    head, *body = (" & ".join(map(latex_text, row)) + r" \\" for row in grid)
    return "\n".join([rf"\begin{{tabular}}{{{'r' * len(grid[0])}}}", head, r"\hline", *body, r"\end{tabular}"])


def as_html(grid: Grid) -> str:
    rows = (
        "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row)
        for row, tag in zip(grid, ["th"] + ["td"] * len(grid), strict=False)
    )
    return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"
