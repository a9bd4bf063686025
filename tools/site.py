"""Build the course as a static site with Sphinx and MyST-NB: python -m tools.site."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode

import tslearn_support as ts

from .api_reference import api_page
from .lesson_source import ROOT, built_lessons

BUILD = ROOT / "build"
_WEB = Path(__file__).parent / "web"
_SHOWN = ("image/png", "text/html", "text/markdown", "text/latex", "text/plain")


def for_the_web(notebook: NotebookNode, lesson: ts.Lesson) -> NotebookNode:
    """The lesson for a reader without a kernel: alt text, and folded hints and solutions."""
    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        if cell.cell_type != "code":
            continue
        rich = [output for output in cell.outputs if "data" in output]
        for output in rich:
            output.data = {kind: output.data[kind] for kind in _SHOWN if kind in output.data}
        if alt := [output.data["text/plain"] for output in rich if "image/png" in output.data]:
            cell.metadata["mystnb"] = {"image": {"alt": " ".join(alt)}}
        if exercise := re.search(r"lesson\.check\((\w+)\)", cell.source):
            cell.outputs = []
            hint, solution = lesson.hint(exercise[1]), lesson.solution(exercise[1])
            folds = _folded("Hint", hint.text) + _folded("Solution", solution.text)
            cells.append(nbformat.v4.new_markdown_cell(folds))
        elif "lesson.explore(" in cell.source:
            still = "*This is a still. The sliders work when you run the notebook.*"
            cells.append(nbformat.v4.new_markdown_cell(still))
        elif "lesson.quiz(" in cell.source:
            cell.metadata["tags"] = ["remove-input"]
    notebook.cells = cells
    return notebook


def _folded(heading: str, text: str) -> str:
    return f"````{{dropdown}} {heading}\n{text.removeprefix(f'**{heading}.** ')}\n````\n\n"


def _contents(caption: str, pages: list[str]) -> str:
    return "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```\n"])


def gather(source: Path) -> None:
    """Lay the pages out as the repository does, so that their links hold in both."""
    shutil.rmtree(source, ignore_errors=True)
    for folder in ("docs", "figures"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(ROOT / "CONTRIBUTING.md", source)
    shutil.copy(_WEB / "conf.py", source)
    (source / "_static").mkdir()
    shutil.copy(_WEB / "site.css", source / "_static")
    (source / "api.md").write_text(api_page(), encoding="utf-8")
    (source / "notebooks").mkdir()
    lessons = []
    for stem, notebook in built_lessons().items():
        page = for_the_web(notebook, ts.Lesson(int(stem[:2])))
        nbformat.write(page, source / "notebooks" / f"{stem}.ipynb")
        lessons.append(f"notebooks/{stem}")
    guides = [f"docs/{path.stem}" for path in sorted((ROOT / "docs").glob("*.md"))]
    index = [
        (ROOT / "README.md").read_text(encoding="utf-8"),
        _contents("Lessons", lessons[:15]),
        _contents("Replications", [*lessons[15:], "figures/README", "docs/ledger"]),
        _contents("Manual", [*(g for g in guides if g != "docs/ledger"), "api", "CONTRIBUTING"]),
    ]
    (source / "index.md").write_text("".join(index), encoding="utf-8")


def build(source: Path, target: Path) -> int:
    """Run Sphinx. Any warning, a dead link among them, gives a failing exit status."""
    shutil.rmtree(target, ignore_errors=True)
    options = ["--fail-on-warning", "--nitpicky", "--quiet", "--doctree-dir", source / ".doctrees"]
    return subprocess.call([sys.executable, "-m", "sphinx", *map(str, options), source, target])


if __name__ == "__main__":
    gather(BUILD / "site-source")
    if failed := build(BUILD / "site-source", BUILD / "site"):
        sys.exit(failed)
    print(f"Open {BUILD / 'site' / 'index.html'}")
