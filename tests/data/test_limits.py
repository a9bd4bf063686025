import re
from pathlib import Path

import numpy as np
import pytest

import tslearn_support as ts
from tslearn_support.data import limits


def test_the_page_of_limits_states_each_one():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = dict(re.findall(r"\| `(MAX_\w+)` \| (\S+) \|", page))
    assert stated == {name: f"{x:,}" for name, x in vars(limits).items() if name.startswith("MAX_")}


@pytest.mark.parametrize(
    "too_much",
    [
        lambda y: ts.acf(np.broadcast_to(1.0, limits.MAX_LENGTH + 1), 1),
        lambda y: ts.last_value_forecast(y, limits.MAX_HORIZON + 1),
        lambda y: ts.fit_arima(y, (limits.MAX_ARMA_ORDER + 1, 0, 0)),
        lambda y: ts.yule_walker(y, limits.MAX_LAGS + 1),
        lambda y: ts.auto_arima(y, limits.MAX_PERIOD + 1),
        lambda y: ts.read_series(b"2024-01-01 00:00:00,1\n2024-01-01 00:00:01,2\n2042-01-01,3"),
    ],
)
def test_past_a_limit_the_error_states_it(too_much, walk):
    with pytest.raises(ValueError, match=r"(limit is|at most) \d"):
        too_much(walk)
