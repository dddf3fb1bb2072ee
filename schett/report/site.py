"""Filling the templates, and writing the pages."""

import inspect
import re
from functools import cache
from pathlib import Path
from textwrap import dedent
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from schett.check.results import Outcomes, by_result, witness_of
from schett.drawing.drawings import draw, preview
from schett.gate import Verdict
from schett.model import FAMILIES, InputError, read
from schett.model.catalogue import BIJECTIONS
from schett.properties.kit.explaining import case_name, reproduction
from schett.properties.kit.profiles import Profile
from schett.properties.outline import RESULTS, Result
from schett.report import graphs, heat, mathml

PAGES = {
    "index": "Overview",
    "results": "Results",
    "errata": "Errata",
    "bijections": "Bijections",
    "graph": "What uses what",
    "distributions": "Distributions",
}
_SIGNATURE = '<meta name="generator" content="catalan-schett">'


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("schett.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    # The SVG is written by `schett.drawing`, which escapes the text in it.
    environment.filters |= {
        "anchor": lambda label: re.sub(r"[^a-z0-9]+", "-", label.lower()).strip("-"),
        "commas": "{:,}".format,
        "code": lambda claim: dedent(inspect.getsource(claim.function)),
        "picture": lambda member: Markup(preview(member) or ""),
        "svg": lambda drawing: Markup(drawing.svg()),
        "statement": mathml.statement,
        "formula": mathml.formula,
        "outline": lambda label: RESULTS.get(label, Result("")),
    }
    shared = {"case_name": case_name, "reproduction": reproduction, "witness_of": witness_of}
    environment.globals |= shared | {"signature": Markup(_SIGNATURE), "node": graphs.NODE}
    return environment


def prepare(folder: str | Path) -> Path:
    """Make the folder, or refuse it if a page would replace a file that is not an earlier report's."""
    path = Path(folder)
    try:
        path.mkdir(parents=True, exist_ok=True)
        for page in (path / f"{name}.html" for name in PAGES):
            if page.exists() and _SIGNATURE.encode() not in page.read_bytes():
                raise InputError(f"{page} is not from an earlier report, and would be overwritten; name another folder")
    except OSError as error:
        raise InputError(f"cannot write the report to {folder}: {error.strerror}") from None
    return path


def write_site(folder: Path, outcomes: Outcomes, profile: Profile, spec: Any = None, left: Any = ()) -> Path:
    """Write every page, and return the first."""
    results = {result.label: result for result in by_result(outcomes)}
    uses = {label: [used for used in RESULTS.get(label, Result("")).uses if used in results] for label in results}
    context: dict[str, Any] = {
        "pages": PAGES,
        "profile": profile,
        "outcomes": outcomes,
        "results": results,
        "uses": uses,
        "dependencies": graphs.dependency_graph(uses),
        "families": FAMILIES,
        "family_map": graphs.family_map(BIJECTIONS),
        "examples": {each: draw(read(each.domain.kind, each.example), under=each.symbol) for each in BIJECTIONS},
        "series_maps": [heat.of_series(name, n) for name, n in (("C", 8), ("C", 13), ("S", 8), ("G", 10), ("M", 10))],
        "claim_maps": heat.of_claims(outcomes),
        "claim_size": heat.SIZE,
    }
    texts = {name: _templates().get_template(f"{name}.html").render(context, page=name) for name in PAGES}
    for name, text in texts.items():
        (folder / f"{name}.html").write_text(text, encoding="utf-8")
    return folder / "index.html"


def gate_page(verdict: Verdict) -> str:
    return _templates().get_template("gate.html").render(verdict=verdict, pages={})
