import json
from pathlib import Path

import numpy as np
import pytest

import tslearn_support as ts

REFERENCE = Path(__file__).parent / "reference"
CORE = json.loads((REFERENCE / "core.json").read_text())
SERIES = {
    "huron": lambda: ts.data.load("lake_huron"),
    "nile": lambda: ts.data.load("nile"),
    "lynx": lambda: np.log(ts.data.load("lynx")),
    "air": lambda: np.log(ts.data.load("air_passengers")),
    "deaths": lambda: ts.data.load("us_accidental_deaths"),
    "co2": lambda: ts.data.load("mauna_loa_co2"),
    "ibm": lambda: ts.data.load("ibm")["low"],
    "sunspots": lambda: ts.data.load("sunspots"),
    "euro": lambda: ts.data.load("euro_rates")["usd_per_eur"],
}


@pytest.fixture(params=CORE)
def real_case(request):
    """A real series, some with gaps, and R's answers for it from reference/core.R."""
    answers = CORE[request.param] | {"name": request.param}
    y = SERIES[request.param.split("_")[0]]()
    y.iloc[answers["gaps"]] = np.nan
    return y, answers


@pytest.fixture
def reference():
    """Reads reference/<name>.json."""
    return lambda name: json.loads((REFERENCE / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def t():
    return np.arange(60)


@pytest.fixture
def noise():
    return np.random.default_rng(1).normal(size=60)


@pytest.fixture
def walk(noise):
    return noise.cumsum()
