"""A yearly file of the UK Tide Gauge Network, as the British Oceanographic Data Centre gives it."""

from pathlib import Path

import pandas as pd

from .reader import read_series

# After the cycle number, date and time. The level's heading changes with the instrument.
_COLUMNS = {"level": 3, "residual": 4}


def read_tide_gauge(path: Path) -> pd.DataFrame:
    """The sea `level` and its `residual` from the harmonic tide, in metres.

    Values flagged as null or improbable are NaN, and keep their place in time.
    """
    columns = {name: read_series(path, column, quiet=True) for name, column in _COLUMNS.items()}
    return pd.DataFrame(columns)
