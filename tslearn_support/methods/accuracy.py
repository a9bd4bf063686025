"""How far forecasts fell from what happened (Hyndman and Koehler 2006).

Every measure pairs `actual` with `forecast` row by row and passes over the rows where either is
missing. `forecast` is a `Forecast`, a series of the same length, or one number for every row.
"""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..data.check import Checked, check_count, check_series
from .differencing import differenced
from .forecast import Forecast


def mse(actual: Any, forecast: Any) -> float:
    """Mean squared error, (1/N) Σ e², where e = actual − forecast."""
    return float(np.nanmean(_errors(actual, forecast, "MSE")[1] ** 2))


def rmse(actual: Any, forecast: Any) -> float:
    """Root mean squared error, √MSE: in the units of the series."""
    return float(np.sqrt(np.nanmean(_errors(actual, forecast, "RMSE")[1] ** 2)))


def mae(actual: Any, forecast: Any) -> float:
    """Mean absolute error, (1/N) Σ |e|."""
    return float(np.nanmean(np.abs(_errors(actual, forecast, "MAE")[1])))


def mape(actual: Any, forecast: Any) -> float:
    """Mean absolute percentage error, (100/N) Σ |e / actual|: in percent, not a fraction."""
    happened, errors = _errors(actual, forecast, "MAPE")
    zeros = np.flatnonzero((happened.values == 0) & ~np.isnan(errors))
    if len(zeros):
        raise ValueError(
            f"The actual value at {happened.where(zeros[0])} is zero, and MAPE divides by it. "
            "Use mase or mae instead."
        )
    return float(100 * np.nanmean(np.abs(errors / happened.values)))


def mase(actual: Any, forecast: Any, history: Any, period: int = 1) -> float:
    """Mean absolute scaled error: MAE over the mean of |x_t − x_{t−period}| in `history`.

    `history` is the series that the forecast was made from. Below 1, the errors are smaller than
    those that repeating the value one period back made there.
    """
    errors = _errors(actual, forecast, "MASE")[1]
    return float(np.nanmean(np.abs(errors))) / mase_scale(history, period)


def coverage(actual: Any, forecast: Forecast) -> float:
    """The share of actual values inside the forecast's interval, to compare with its `level`."""
    if not isinstance(forecast, Forecast) or forecast.lower is None or forecast.upper is None:
        raise ValueError(
            "Coverage needs a forecast with an interval. Give the whole result of "
            "fit.forecast(horizon), or build one with Forecast(mean, lower, upper, level)."
        )
    happened, lower = paired(actual, forecast.lower, "coverage")
    upper = paired(happened.values, forecast.upper, "coverage")[1]
    known = ~np.isnan(happened.values + lower + upper)
    return float(np.mean(((lower <= happened.values) & (happened.values <= upper))[known]))


def mase_scale(history: Any, period: int) -> float:
    """The denominator of MASE."""
    period = check_count(period, "period", 1)
    past = check_series(history, "the scale of MASE", at_least=period + 1, gaps=True, constant=True)
    changes = np.abs(differenced(past.values, [period]))
    changes = changes[~np.isnan(changes)]
    if not len(changes):
        raise ValueError(
            f"The gaps in the history leave no two values {period} step(s) apart, and the scale "
            "of MASE needs some. Use mae instead."
        )
    if changes.mean() <= 64 * np.finfo(float).eps * np.abs(past.observed).max():
        raise ValueError(
            f"The history is constant, or repeats exactly every {period} step(s), so MASE would "
            "divide by zero. Use mae instead."
        )
    return float(changes.mean())


def paired(first: Any, second: Any, purpose: str) -> tuple[Checked, np.ndarray]:
    """Two series of one length, with at least one row where both are observed."""
    left, right = _rows(first, purpose), _rows(second, purpose)
    values = np.full(len(left), right.values[0]) if np.isscalar(second) else right.values
    if len(values) != len(left):
        raise ValueError(
            f"The two series have {len(left)} and {len(values)} values, and {purpose} pairs them "
            "row by row. Cut both to the same dates."
        )
    if np.isnan(left.values + values).all():
        raise ValueError(
            f"Every row has a gap in one series or the other, and {purpose} needs a complete pair."
        )
    # Only the first dates must agree: later ones part wherever a market closed for a holiday.
    a, b = left.index, right.index
    if isinstance(a, pd.DatetimeIndex | pd.PeriodIndex) and type(a) is type(b) and a[0] != b[0]:  # type: ignore[index]
        warnings.warn(
            f"One series starts at {left.where(0)} and the other at {right.where(0)}, yet "
            f"{purpose} pairs them row by row. If that is intended, pass arrays.",
            stacklevel=4,
        )
    return left, values


def _errors(actual: Any, forecast: Any, purpose: str) -> tuple[Checked, np.ndarray]:
    point = forecast.mean if isinstance(forecast, Forecast) else forecast
    happened, predicted = paired(actual, point, purpose)
    return happened, happened.values - predicted


def _rows(y: Any, purpose: str) -> Checked:
    # Rows stay as they are: putting one series on its calendar would break the pairing.
    if isinstance(y, pd.DataFrame) and y.shape[1] == 1:
        y = y.iloc[:, 0]
    if isinstance(y, pd.Series):
        return replace(_rows(y.to_numpy(), purpose), index=y.index)
    return check_series([y] if np.isscalar(y) else y, purpose, at_least=1, gaps=True, constant=True)
