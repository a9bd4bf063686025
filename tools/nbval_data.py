"""A pytest plugin for the notebook cells whose output depends on data that are not shipped.

Stored outputs are made with the fetched files and without the user's own tide-gauge file. A cell
tagged `needs-data` (or `own-data`) is always run, but where the fetched files are absent (or the
user's file is present) only its ledger rows that need no file are compared.
"""

import os
from collections import Counter
from collections.abc import Generator
from pathlib import Path
from typing import Any

import pytest
from nbformat import NotebookNode
from nbval.plugin import IPyNbCell

from tslearn_support.data.external import FETCHED, is_present
from tslearn_support.papers.tables import MIME_TYPE

_LEFT_OUT = "left out"


def obstacle(cell: NotebookNode) -> str | None:
    """Why this machine cannot give the cell's stored output; None if it can."""
    tags = cell.metadata.get("tags", [])
    if "needs-data" in tags and not all(map(is_present, FETCHED)):
        return "the external data are absent (`make data` fetches them)"
    if "own-data" in tags and is_present("dover"):
        return "your own 2005DOV.txt is present, and the stored outputs are made without it"
    return None


def build_obstacle(notebook: NotebookNode) -> str | None:
    """Why the notebook's outputs must not be stored from this machine; None if they may be."""
    return next(filter(None, map(obstacle, notebook.cells)), None)


def ledger_rows(outputs: list[Any]) -> list[dict[str, str]]:
    """The ledger rows that a cell's outputs carry."""
    carried = [output.get("data", {}).get(MIME_TYPE, {}) for output in outputs]
    return [row for data in carried for row in data.get("rows", [])]


def pytest_configure() -> None:
    # The kernels start in notebooks/, where a relative path would name another folder.
    if named := os.environ.get("TSLEARN_DATA"):
        os.environ["TSLEARN_DATA"] = str(Path(named).expanduser().resolve())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None, None, None]:
    if not isinstance(item, IPyNbCell) or not (reason := obstacle(item.cell)):
        return (yield)
    item.options["check"] = False
    yield
    if os.environ.get("TSLEARN_REQUIRE_DATA") == "1":
        item.raise_cell_error(f"TSLEARN_REQUIRE_DATA=1 asks for every comparison, but {reason}")
    stored, fresh = (
        [row for row in ledger_rows(outputs) if not row["needs"]]
        for outputs in (item.cell.outputs, item.test_outputs)
    )
    if stored != fresh:
        changed = "\n".join(str(row) for row in fresh if row not in stored)
        item.raise_cell_error("Ledger rows that need no external data differ", changed)
    item.user_properties.append((_LEFT_OUT, reason))  # these reach xdist's controller too


def pytest_terminal_summary(terminalreporter: Any) -> None:
    left_out = Counter(
        (report.nodeid.split("::")[0], reason)
        for report in terminalreporter.stats.get("passed", [])
        for name, reason in report.user_properties
        if name == _LEFT_OUT
    )
    if left_out:
        terminalreporter.section("run, but not compared", yellow=True)
    for (notebook, reason), count in sorted(left_out.items()):
        terminalreporter.line(f"{notebook}: {count} cell{'s' * (count > 1)}, because {reason}")
