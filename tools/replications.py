"""The papers, each with the stored notebook that replicates it."""

import nbformat
from nbformat import NotebookNode

from tslearn_support.papers.published import Paper, load_paper, paper_names

from .lesson_source import NOTEBOOKS


def replications() -> list[tuple[str, Paper, NotebookNode]]:
    """Name, published values and notebook of each paper, in the order of the course."""
    papers = {name: load_paper(name) for name in paper_names()}
    return [
        (name, paper, nbformat.read(NOTEBOOKS / f"{paper.notebook}.ipynb", 4))
        for name, paper in sorted(papers.items(), key=lambda pair: pair[1].notebook)
    ]
