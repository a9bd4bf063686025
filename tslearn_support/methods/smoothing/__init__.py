"""Exponential smoothing: a level, a slope and a season, each nudged by every forecast error."""

from .fit import SmoothingFit
from .forms import exponential_smoothing, holt, holt_winters

__all__ = ["SmoothingFit", "exponential_smoothing", "holt", "holt_winters"]
