"""What nbval compares, and says, when the data that cannot be shipped are absent."""

import os
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from tools import nbval_data
from tools.lesson_source import ROOT
from tslearn_support.papers.tables import MIME_TYPE


def printing(fresh, stored, *tags):
    outputs = [new_output("stream", text=f"{stored}\n")]
    return new_code_cell(
        f"print({fresh})", outputs=outputs, execution_count=1, metadata={"tags": list(tags)}
    )


def ledger_cell(needs):
    """Its one row has changed since it was stored."""
    stored, fresh = ({MIME_TYPE: {"rows": [{"needs": needs, "ours": ours}]}} for ours in "12")
    cell = printing(0, 0, "needs-data")
    cell.source, cell.outputs = f"display({fresh}, raw=True)", [new_output("display_data", stored)]
    return cell


def run_nbval(folder, cells, *options, require=""):
    nbformat.write(new_notebook(cells=cells), folder / "book.ipynb")
    command = [sys.executable, "-m", "pytest", "-p", "tools.nbval_data", "-rA", "--nbval"]
    variables = {"TSLEARN_DATA": "none", "TSLEARN_REQUIRE_DATA": require, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [*command, "--nbval-current-env", *options],
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    ).stdout


def test_tagged_cells_are_run_and_reported_and_the_rest_is_compared(tmp_path):
    passing = [printing(1, 2, "needs-data"), ledger_cell("ibm"), printing(1, 1)]
    failing = [printing(1, 2), printing(1, 2, "own-data"), printing("1 / 0", 2, "needs-data")]
    report = run_nbval(tmp_path, [*passing, *failing, ledger_cell("")], "-n1")
    for number, outcome in enumerate(3 * ["PASSED"] + 4 * ["FAILED"]):
        assert f"{outcome} book.ipynb::Cell {number}" in report
    assert "book.ipynb: 2 cells, because the external data are absent" in report


def test_absence_fails_where_the_data_are_required(tmp_path):
    report = run_nbval(tmp_path, [printing(1, 1, "needs-data"), printing(1, 1)], require="1")
    assert "1 failed, 1 passed" in report and "`make data`" in report


@pytest.mark.parametrize(
    ("tag", "present", "obstacle"),
    [
        ("needs-data", {"ibm", "banks", "dover"}, None),
        ("needs-data", {"ibm"}, "absent"),
        ("own-data", {"ibm", "banks"}, None),
        ("own-data", {"dover"}, "2005DOV.txt"),
        ("other", {"dover"}, None),
    ],
)
def test_outputs_are_stored_only_from_the_right_files(monkeypatch, tag, present, obstacle):
    monkeypatch.setattr(nbval_data, "is_present", present.__contains__)
    found = nbval_data.build_obstacle(new_notebook(cells=[printing(1, 1), printing(1, 1, tag)]))
    assert obstacle in found if obstacle else found is None
