"""A pytest plugin that makes nbval compare the numbers behind each figure, within a tolerance."""

from typing import Any

from nbval.plugin import IPyNbCell

from tslearn_support.plots.figure_numbers import MIME_TYPE, differences

_compare_text = IPyNbCell.compare_outputs


def _compare_outputs(cell: Any, test: list[Any], ref: list[Any], skip_compare: Any = None) -> bool:
    if not _compare_text(cell, test, ref, (*(skip_compare or cell.parent.skip_compare), MIME_TYPE)):
        return False
    stored, fresh = _records(ref), _records(test)
    if len(stored) != len(fresh):
        problems = [f"{len(stored)} figure(s) stored, {len(fresh)} drawn"]
    else:
        problems = [
            problem for pair in zip(stored, fresh, strict=True) for problem in differences(*pair)
        ]
    if problems:
        advice = "If the change is intended, accept it with `make accept`."
        cell.comparison_traceback = ["The figure has changed:", *problems, advice]
    return not problems


def _records(outputs: list[Any]) -> list[Any]:
    return [output["data"][MIME_TYPE] for output in outputs if MIME_TYPE in output.get("data", {})]


def pytest_configure() -> None:
    IPyNbCell.compare_outputs = _compare_outputs  # nbval has no hook for a comparison of its own
