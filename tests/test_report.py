import re
import shutil
from collections import Counter
from urllib.parse import urldefrag

import pytest
from attrs import evolve
from commands import refusal, schett

from schett.gate import Failure, Verdict
from schett.kit import claims
from schett.kit.profiles import PROFILES, Profile
from schett.kit.runner import run
from schett.properties import Model, paper_claims
from schett.report.formulas import statement
from schett.report.site import PAGES, gate_page, write_site

TINY = Profile("quick", 3, 3, 3, examples=0, greatest_order=4, seed=0)
QUICK = PROFILES["quick"]
SCRIPT = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The whole paper, with one claim made to fail, and a gate's page."""
    folder = tmp_path_factory.mktemp("site")
    outcomes = {c: run(c, Model(), QUICK if c.kind == "erratum" else TINY) for c in paper_claims() if not c.deep}
    hostile = evolve(paper_claims(["Sun"])[0], name="hostile", statement=f"{SCRIPT} and `{SCRIPT}`")
    outcomes[hostile] = claims.Outcome(
        "hostile", "failed", failure=claims.Failure(SCRIPT, 1, SCRIPT, [("x", SCRIPT)], SCRIPT)
    )
    write_site(folder, outcomes, TINY)
    verdict = Verdict(SCRIPT, False, 0, failures=[Failure("des", SCRIPT, 1, SCRIPT)], notes=[SCRIPT])
    (folder / "gate.html").write_text(gate_page(verdict), encoding="utf-8")
    return folder


def test_the_pages_in_a_browser(site):
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    problems, links, targets = [], set(), set()
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport={"width": 390, "height": 800})
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: request.url.startswith(site.as_uri()) or problems.append(request.url))
        for path in site.iterdir():
            page.goto(path.as_uri())
            links.update(
                page.eval_on_selector_all("a", "all => all.map(a => new URL(a.getAttribute('href'), location).href)")
            )
            ids = page.eval_on_selector_all("[id]", "all => all.map(each => each.id)")
            targets.update((path.as_uri(), name) for name in ["", *ids])
            assert len(set(ids)) == len(ids)
            assert page.evaluate("document.scripts.length") == 0
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, f"{path.name} is wider than a phone"
            assert (SCRIPT in page.inner_text("main")) == (path.stem in ("index", "results", "gate"))
    assert problems == []
    assert len(links) > 80
    assert {tuple(urldefrag(link)) for link in links} <= targets


def test_a_failed_claim_shows_as_failed_and_its_text_stays_text(site):
    pages = {path.stem: path.read_text(encoding="utf-8") for path in site.iterdir()}
    assert "<b>1</b> failed" in pages["index"]
    assert '<article id="hostile" class="failed">' in pages["results"]
    assert not any("<script" in text for text in pages.values())
    assert all(f'id="{claim.name}"' in pages["results"] for claim in paper_claims() if not claim.deep)


def test_formulas_need_no_maths_font():
    assert statement("so `πᵢ₊₁`") == 'so <span class="formula"><i>π</i><sub><i>i</i>+1</sub></span>'
    assert "<i>tx</i><sup>2</sup> + mnd(<i>D</i><sub><i>L</i></sub>)" in statement("`tx² + mnd(D_L)`")


def test_errata_are_graded_and_the_front_page_shows_each_correction(site):
    front = (site / "index.html").read_text(encoding="utf-8")
    errata = paper_claims(["errata"])
    assert Counter(claim.grade for claim in errata) == {"statement": 6, "step": 1, "misprint": 5}
    assert all(statement(each.statement) in front for claim in errata for each in (claim, claim.corrected))


def test_a_misprint_leaves_its_result_standing():
    done = schett("check", "2.4", "2.11", "3.4", "After Theorem 1.5", "--profile", "quick", "--jobs", 1)
    verdicts = dict(re.findall(r"^(\w[\w .]*?)  +(holds[a-z ]*?)  ", done.out, re.MULTILINE))
    assert verdicts.pop("After Theorem 1.5") == "holds as corrected"
    assert {verdicts[label] for label in ("Theorem 2.4", "Lemma 2.11", "Lemma 3.4")} == {"holds"}


def test_other_files_are_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for _ in range(2):
        assert schett("report", "Sun", "--profile", "quick", "--out", tmp_path).status == 0
    assert {path.stem for path in tmp_path.iterdir()} == {"notes", *PAGES}
    (tmp_path / "index.html").write_text("mine")
    assert "would be overwritten" in refusal("report", "--out", tmp_path)
    assert (tmp_path / "index.html").read_text() == (tmp_path / "notes.txt").read_text() == "mine"
