"""Differencing and its inverse."""

from typing import Any

import numpy as np
from scipy.signal import lfilter, lfiltic

from ..data.check import check_count, check_series, is_constant
from .polynomials import difference_polynomial


def difference(y: Any, d: int = 1, lag: int = 1) -> Any:
    """(1 − B^lag)^d y, which is d·lag values shorter than y. A difference across a gap is a gap."""
    d, lag = check_count(d, "d", 0, 20), check_count(lag, "lag", 1)
    series = check_series(y, "differencing", at_least=d * lag + 1, gaps=True, constant=True)
    return series.dated(differenced(series.values, [lag] * d))


def differenced(values: np.ndarray, lags: list[int]) -> np.ndarray:
    """`values` differenced once at each of `lags`; exactly constant if only rounding is left."""
    changes = values
    for lag in lags:
        changes = changes[lag:] - changes[:-lag]
    observed = changes[~np.isnan(changes)]
    if lags and len(observed) and is_constant(observed, np.nanmax(np.abs(values))):
        return np.where(np.isnan(changes), np.nan, observed.mean())
    return changes


def undifference(changes: Any, history: Any, d: int = 1, lag: int = 1) -> Any:
    """The values that follow `history` and whose differences (1 − B^lag)^d are `changes`.

    For d = lag = 1 that is the last value of `history` plus the running sum of `changes`.
    """
    d, lag = check_count(d, "d", 1, 20), check_count(lag, "lag", 1)
    purpose = "undoing a difference"
    steps = check_series(changes, purpose, at_least=1, constant=True)
    past = check_series(
        np.atleast_1d(history) if np.isscalar(history) else history,
        purpose,
        at_least=d * lag,
        gaps=True,
        constant=True,
    )
    start = past.values[-d * lag :]
    if np.isnan(start).any():
        raise ValueError(
            f"The history has a gap at {past.where(past.gaps[-1])}, and {purpose} starts from its "
            f"last {d * lag} value(s). End the history before the gap."
        )
    delta = difference_polynomial(0, d, lag)
    levels, _ = lfilter([1.0], delta, steps.values, zi=lfiltic([1.0], delta, start[::-1]))
    return steps.dated(levels) if steps.index is not None else past.continued(levels)
