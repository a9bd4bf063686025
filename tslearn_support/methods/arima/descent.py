"""Minimising a sum of squares: Levenberg-Marquardt, then BFGS where that crawls.

Levenberg-Marquardt takes the curvature from first derivatives alone. That is quick for most fits,
but poor along a ridge or with an MA root at the unit circle. BFGS learns the rest as it goes.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import leastsq

_QUICK_STEPS = 7
_MOST_STEPS = 300
_OFFSET = 1.0  # MINPACK sizes its steps by the parameters, which therefore must not be near zero
_NUDGE = 1e-7  # for forward differences

Errors = Callable[[np.ndarray], np.ndarray]


def minimise(errors: Errors, start: np.ndarray, tolerance: float) -> tuple[np.ndarray, float, bool]:
    """The point, its sum of squares, and whether the relative gain fell below `tolerance`."""
    if not len(start):
        return start, float(np.sum(errors(start) ** 2)), True
    # A small first step (`factor`) keeps tanh from saturating.
    point, inverse, report, _, status = leastsq(
        lambda shifted: errors(shifted - _OFFSET),
        start + _OFFSET,
        full_output=True,
        ftol=tolerance,
        xtol=1e-9,
        factor=0.2,
        diag=np.ones(len(start)),
        epsfcn=_NUDGE**2,
        maxfev=_QUICK_STEPS * (len(start) + 1),
    )
    point, height = point - _OFFSET, float(report["fvec"] @ report["fvec"])
    if status != 5:
        return point, height, True
    guess = np.eye(len(point)) / height if inverse is None else inverse / 2
    return _bfgs(errors, point, height, guess, tolerance)


def _bfgs(
    errors: Errors, point: np.ndarray, height: float, inverse: np.ndarray, tolerance: float
) -> tuple[np.ndarray, float, bool]:
    """SciPy's BFGS costs more than these likelihoods do, and cannot stop on a relative gain."""

    def total(at: np.ndarray) -> float:
        values = errors(at)
        return float(values @ values)

    def gradient(at: np.ndarray, here: float) -> np.ndarray:
        return np.array([total(near) - here for near in at + _NUDGE * np.eye(len(at))]) / _NUDGE

    slope, quiet = gradient(point, height), 0
    for _ in range(_MOST_STEPS):
        step = -inverse @ slope
        step /= max(1.0, math.hypot(*step))
        while not (lower := total(point + step)) <= height + 1e-4 * (slope @ step):
            step *= 0.3
            if np.abs(step).max() < _NUDGE / 10:
                return point, height, True
        quiet = quiet + 1 if height - lower < tolerance * height else 0
        point, height = point + step, lower
        if quiet == 2:
            return point, height, True
        previous, slope = slope, gradient(point, height)
        turn = slope - previous
        if (bend := turn @ step) > 0:
            correction = np.eye(len(point)) - np.outer(step, turn) / bend
            inverse = correction @ inverse @ correction.T + np.outer(step, step) / bend
        else:
            inverse = 2 * inverse  # the surface curves downwards here, so stride out
    return point, height, False
