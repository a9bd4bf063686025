"""Every lesson, presented from inside JupyterLab with its explorers running."""

import pytest

from tools.lesson_source import built_lessons

pytestmark = pytest.mark.browser
LESSONS = built_lessons()

# With every answer of a quiz still folded, what reaches past the window or needs scrolling?
CUT_OFF = """() => {
    const cells = [...document.querySelectorAll(".jp-deck-mod-onscreen")];
    const below = Math.max(...cells.map(cell => cell.getBoundingClientRect().bottom)) - innerHeight;
    const above = -Math.min(...cells.map(cell => cell.getBoundingClientRect().top));
    const parts = ".cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown, [display=true]";
    const wide = Math.max(0, ...cells.flatMap(cell => [...cell.querySelectorAll(parts)])
        .map(part => part.scrollWidth - part.clientWidth));
    return Math.round(Math.max(0, below) + Math.max(0, above) + (wide > 3 ? wide : 0));
}"""
ON_SLIDE = """index => {
    const cell = jupyterapp.shell.currentWidget.content.widgets[index].node;
    return cell.classList.contains("jp-deck-mod-visible") && cell.offsetHeight > 0;
}"""


@pytest.mark.parametrize("stem", LESSONS)
def test_each_slide_fits_the_screen(lab, page, snapshot, stem):
    cells = LESSONS[stem].cells
    kinds = {i: cell.metadata.slideshow.slide_type for i, cell in enumerate(cells)}
    steps = [index for index, kind in kinds.items() if kind != "skip"]
    lab.open(stem)
    lab.run("ts.start_lesson(")
    lab.run("lesson.explore(")
    explorers = sum(cell.cell_type == "code" and "lesson.explore(" in cell.source for cell in cells)
    page.wait_for_function(f"document.querySelectorAll('.explorer img').length === {explorers}")
    lab.present()
    cut_off = {}
    for index, following in zip(steps, [*steps[1:], None], strict=True):
        page.wait_for_function(ON_SLIDE, arg=index, timeout=30_000)
        if kinds.get(following) != "fragment":
            page.wait_for_timeout(150)
            snapshot(f"live_{stem[:2]}_{index:03d}")
            if pixels := page.evaluate(CUT_OFF):
                cut_off[f"cell {index}: {cells[index].source[:40]}"] = pixels
        page.keyboard.press("Space")
    assert not cut_off
    page.locator(".jp-deck-mod-onscreen").last.evaluate("cell => cell.style.height = '800px'")
    assert page.evaluate(CUT_OFF), "the check misses a slide that is too tall"
    assert page.locator("mjx-merror, .jp-Dialog, .Toastify__toast").count() == 0
