"""The peers that run in a process of their own. Each reads its jobs and answers in JSON."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any

_HERE = Path(__file__).parent


def commands(statsforecast_python: str | None) -> dict[str, list[str]]:
    """How to start each peer that this machine has."""
    found = {}
    if statsforecast_python:
        found["statsforecast"] = [statsforecast_python, "-m", "benchmarks.peers.statsforecast_jobs"]
    check = ["Rscript", "-e", "library(jsonlite)"]
    if shutil.which("Rscript") and not subprocess.run(check, capture_output=True).returncode:
        found["R"] = ["Rscript", str(_HERE / "jobs.R")]
    return found


def ask(command: list[str], jobs: list[dict[str, Any]]) -> dict[str, Any]:
    """The peer's `version`, and its `answers` to the jobs."""
    done = subprocess.run(
        command, input=json.dumps(jobs), stdout=subprocess.PIPE, text=True, check=True
    )
    return dict(json.loads(done.stdout))
