"""Filling the templates, and writing the pages."""

import inspect
import re
import shlex
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from textwrap import dedent
from typing import Any, get_args

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from schett.check.results import Outcomes, by_result, standing_of, untried, witness_of
from schett.drawing.drawings import preview
from schett.gate import Verdict
from schett.kit import Claim, Specification, claims, load
from schett.kit.explanations import case_name, reproduction
from schett.kit.profiles import Profile
from schett.model import InputError
from schett.report import formulas, gallery, graphs, heat

PAGES = {
    "index": "Overview",
    "results": "Results",
    "errata": "Errata",
    "bijections": "Objects and maps",
    "graph": "What uses what",
    "distributions": "Distributions",
}
_SIGNATURE = '<meta name="generator" content="catalan-schett">'


def _anchor(label: str) -> str:
    """Labels that differ only in their signs, such as Lemma 1 and Lemma 1′, must not share one."""
    spelled = re.sub(r"[^\w\s().–-]", lambda sign: f"-{ord(sign[0]):x}", label.lower())
    return re.sub(r"[\W_]+", "-", spelled).strip("-")


def _code(claim: Claim) -> str:
    try:
        return dedent(inspect.getsource(claim.function))
    except (OSError, TypeError):
        return repr(claim.function)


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
        "anchor": _anchor,
        "commas": "{:,}".format,
        "code": _code,
        "quoted": shlex.quote,
        "picture": lambda member, size=None: Markup(preview(member, size) or ""),
        "svg": lambda drawing: Markup(drawing.svg()),
        "statement": formulas.statement,
        "formula": formulas.formula,
    }
    shared = {each.__name__: each for each in (case_name, reproduction, standing_of, untried, witness_of)}
    environment.globals |= shared | {"signature": Markup(_SIGNATURE), "node": graphs.NODE, "grades": claims.GRADES}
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


def write_site(
    folder: Path, outcomes: Outcomes, profile: Profile, spec: Specification | None = None, left: Sequence[Claim] = ()
) -> Path:
    """Write every page, and return the first. `left` holds the claims that wait for the deep profile."""
    spec, results = load(spec), {result.label: result for result in by_result(outcomes)}
    uses = {label: [used for used in spec.results[label].uses if used in results] for label in results}
    bijections = spec.own_bijections
    families = [*spec.own_families.values(), *(side for each in bijections for side in (each.domain, each.codomain))]
    context: dict[str, Any] = {
        "pages": PAGES,
        "spec": spec,
        "publication": spec.publication,
        "with_spec": f" --spec {shlex.quote(spec.argument)}" if spec.argument else "",
        "profile": profile,
        "outcomes": outcomes,
        "by_verdict": {v: [c for c, o in outcomes.items() if o.verdict == v] for v in get_args(claims.Verdict)},
        "left": left,
        "results": results,
        "uses": uses,
        "dependencies": graphs.dependency_graph(uses),
        "exhibits": [gallery.exhibit(family, spec) for family in dict.fromkeys(families)],
        "family_map": graphs.family_map([each for each in bijections if each.domain is not each.codomain]),
        "examples": {each: gallery.example(each, spec) for each in bijections},
        "series_maps": heat.of_series(spec),
        "claim_maps": heat.of_claims(outcomes, spec),
    }
    texts = {name: _templates().get_template(f"{name}.html").render(context, page=name) for name in PAGES}
    for name, text in texts.items():
        (folder / f"{name}.html").write_text(text, encoding="utf-8")
    return folder / "index.html"


def gate_page(verdict: Verdict) -> str:
    return _templates().get_template("gate.html").render(verdict=verdict, pages={})
