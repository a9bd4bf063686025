"""Every page of the built site."""

import re

import pytest

from tools.lesson_source import ROOT, built_lessons

pytestmark = pytest.mark.browser
LESSONS = built_lessons()
PAGES = ["index", "api", "CONTRIBUTING", "figures/README", "search", "genindex"]
PAGES += [f"docs/{path.stem}" for path in sorted((ROOT / "docs").glob("*.md"))]
PAGES += [f"notebooks/{stem}" for stem in LESSONS]

FAULTS = r"""async () => {
    await window.MathJax?.startup?.promise;
    const article = document.querySelector("main"), faults = [];
    article.querySelectorAll("details").forEach(fold => fold.open = true);
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
    for (const math of article.querySelectorAll(".math")) {
        const text = math.textContent.slice(0, 40);
        if (!math.querySelector("mjx-container") || math.querySelector("mjx-merror, [style*=red]"))
            faults.push(`not set: ${text}`);
        if (math.tagName === "DIV" && math.scrollWidth > math.clientWidth + 3)
            faults.push(`too wide: ${text}`);
    }
    for (const image of article.querySelectorAll("img"))
        if (!image.naturalWidth || image.alt.length < 15 || image.alt.endsWith(".png"))
            faults.push(`no picture or no alt text: ${image.src}`);
    const prose = article.cloneNode(true);
    prose.querySelectorAll("pre, code, script, .math").forEach(part => part.remove());
    faults.push(...prose.textContent.match(/\$\$.{0,40}|\\[a-z]{3,}.{0,40}/g) ?? []);
    return faults;
}"""


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_whole(page, site, snapshot, name):
    page.goto(f"{site}/{name}.html")
    assert not page.evaluate(FAULTS)
    snapshot(f"site_{name.split('/')[-1]}", full_page=True)


def test_hints_solutions_and_answers_are_folded(page, site):
    stem = "01_stationarity"
    page.goto(f"{site}/notebooks/{stem}.html")
    exercises = sum("lesson.check(" in cell.source for cell in LESSONS[stem].cells)
    assert page.locator("details.sd-dropdown").count() == 2 * exercises
    assert page.locator(".quiz details").count() and not page.locator("article [open]").count()
    solution = page.locator("details.sd-dropdown", has_text="Solution").first
    solution.locator("summary").click()
    assert re.search(r"def random_walk.*cumsum", solution.inner_text(), re.DOTALL)


def test_search_finds_a_lesson(page, site):
    page.goto(f"{site}/search.html?q=Krichevsky")
    page.locator("#search-results a", has_text="Forecasting by compression").first.wait_for()


def test_a_dead_link_fails_the_build(tmp_path):
    from tools.site import build

    (source := tmp_path / "source").mkdir()
    (source / "conf.py").write_text((ROOT / "tools" / "web" / "conf.py").read_text())
    (source / "_static").mkdir()
    for link, fails in [("index.md", False), ("nowhere.md", True)]:
        (source / "index.md").write_text(f"# Page\n\n[A link]({link})\n")
        assert bool(build(source, tmp_path / "site")) == fails
