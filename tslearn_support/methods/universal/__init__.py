"""Forecasting by compression: Ryabko's universal measure R and its density r (lesson 12)."""

from .compressors import code_length
from .density import log_density, quantise
from .measure import log_krichevsky, log_measure, next_probabilities, order_shares, weights
from .prediction import forecast, predictive_density
from .result import PredictiveDensity

__all__ = [
    "PredictiveDensity",
    "code_length",
    "forecast",
    "log_density",
    "log_krichevsky",
    "log_measure",
    "next_probabilities",
    "order_shares",
    "predictive_density",
    "quantise",
    "weights",
]
