"""The HTML decks, opened from disk as a lecturer with no network would."""

import pytest

from tools.lesson_source import ROOT, built_lessons

pytestmark = pytest.mark.browser

FAULTS = r"""() => {
    const slide = Reveal.getCurrentSlide(), faults = [];
    slide.querySelectorAll("details").forEach(option => option.open = false);
    const parts = slide.querySelectorAll(":scope > :not(aside, footer), table, mjx-container>svg");
    const shown = [...parts].filter(part => !part.closest("footer *, details *"));
    const boxes = shown.map(part => part.getBoundingClientRect()).filter(box => box.height);
    const past = Math.max(...boxes.flatMap(box => [box.bottom - 690, box.right - 1272, -box.top]));
    if (past > 0) faults.push(`${Math.round(past)} px cut off`);
    if (slide.querySelector("[data-mml-node=merror], [fill=red]")) faults.push("bad mathematics");
    const prose = slide.cloneNode(true);
    prose.querySelectorAll("pre, code, aside, mjx-container").forEach(part => part.remove());
    if (/\$.*\$|\\[a-z(\[]/.test(prose.textContent)) faults.push("unrendered mathematics");
    if (prose.textContent.split(/\s+/).length > 130 && !slide.querySelector(".quiz, table"))
        faults.push("long prose");
    if (slide.querySelector("img:not([alt]), img[alt='']")) faults.push("no alt text");
    return faults;
}"""


def open_deck(page, stem):
    page.goto((ROOT / "build" / "slides" / f"{stem}.html").as_uri())
    page.wait_for_function("window.Reveal?.isReady?.()")


@pytest.mark.parametrize("stem", ["index", *built_lessons()])
def test_each_slide_fits_and_its_mathematics_is_set(page, snapshot, stem):
    open_deck(page, stem)
    faults = {}
    for number in range(1, page.evaluate("Reveal.getTotalSlides()") + 1):
        assert page.evaluate("Reveal.getIndices().h") == number - 1
        snapshot(f"deck_{stem[:2]}_{number:02d}")
        if found := page.evaluate(FAULTS):
            faults[f"slide {number}: {page.locator('section.present').inner_text()[:40]}"] = found
        page.keyboard.press("ArrowRight")
    assert not faults
    page.locator("section.present > *").first.evaluate("part => part.style.height = '800px'")
    assert page.evaluate(FAULTS), "the check misses a slide that is too tall"


def test_the_speaker_view_shows_the_notes(page):
    stem, notebook = next(iter(built_lessons().items()))
    open_deck(page, stem)
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.get_by_text(notebook.cells[0].metadata.slideshow.notes).wait_for()
