"""What every built notebook must be, checked without running it."""

import re

import nbformat
import pytest

import tslearn_support as ts
from tools.lesson_source import NOTEBOOKS, SOURCES, read_source, same_lesson
from tslearn_support.plots.figure_numbers import MIME_TYPE

STEMS = sorted(path.stem for path in SOURCES.glob("*.md"))


@pytest.fixture(params=STEMS, ids=lambda stem: f"lesson{stem[:2]}")
def stem(request):
    return request.param


@pytest.fixture
def notebook(stem):
    return nbformat.read(NOTEBOOKS / f"{stem}.ipynb", 4)


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook_is_built_from_its_source(stem, notebook):
    assert same_lesson(notebook, read_source(SOURCES / f"{stem}.md")), "run `make notebooks`"
    assert (NOTEBOOKS / f"{stem}.ipynb").stat().st_size < 1_000_000


def test_outputs_hold_no_warning_and_none_is_exempt_from_comparison(notebook):
    for output in outputs(notebook):
        assert output.output_type != "error" and output.get("name") != "stderr", output
    for cell in notebook.cells:
        assert "NBVAL_" not in cell.source
        assert not any(tag.startswith("nbval") for tag in cell.metadata.get("tags", []))


def test_every_figure_carries_its_numbers(notebook):
    figures = [o.data for o in outputs(notebook) if "image/png" in o.get("data", {})]
    assert figures and all(figure[MIME_TYPE]["numbers"] for figure in figures)


def test_there_are_ten_slides_with_notes(notebook):
    marks = [cell.metadata.slideshow for cell in notebook.cells]
    slides = [mark for mark in marks if mark.slide_type == "slide"]
    assert len(slides) >= 10 and all(slide.notes for slide in slides)


def test_links_lead_to_lessons(notebook):
    text = "\n".join(cell.source for cell in notebook.cells)
    assert set(re.findall(r"\]\((\w+)\.ipynb", text)) <= set(STEMS)


def test_every_activity_is_used(stem, notebook):
    lesson = ts.Lesson(int(stem[:2]))
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    exercises = re.findall(r"lesson\.check\((\w+)\)", code)
    explorers = re.findall(r'lesson\.explore\("(\w+)"\)', code)
    assert set(exercises) == set(lesson._exercises) and set(explorers) == set(lesson._explorers)
    assert sum("not attempted" in str(output) for output in outputs(notebook)) == len(exercises)
    if 1 <= lesson.number <= 13:
        assert len(exercises) >= 4 and explorers
        assert code.count("lesson.quiz(") == len(lesson.quiz().questions) >= 3
