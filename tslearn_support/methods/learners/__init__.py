"""Forecasting as supervised learning: a window of past values in, the next value out."""

from .recurrent import fit_recurrent
from .regression import fit_regression
from .windows import lag_windows

__all__ = ["fit_recurrent", "fit_regression", "lag_windows"]
