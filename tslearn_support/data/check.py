"""The one check that every series and every argument passes."""

import math
import warnings
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from .calendar import future_index, label, on_calendar
from .limits import MAX_LENGTH, MAX_MAGNITUDE

# Variation this small, relative to the size of the numbers, is rounding noise.
ROUNDING = 64 * np.finfo(float).eps


@dataclass(frozen=True, eq=False)
class Checked:
    """A series as floats, oldest first, with NaN in its gaps and its dates if it had any."""

    values: np.ndarray
    index: pd.Index | None = None
    name: Any = None

    def __len__(self) -> int:
        return len(self.values)

    @property
    def gaps(self) -> np.ndarray:
        """Positions of the missing values."""
        return np.flatnonzero(np.isnan(self.values))

    @property
    def observed(self) -> np.ndarray:
        """The values that are not missing."""
        return self.values[~np.isnan(self.values)]

    @property
    def magnitude(self) -> float:
        """The largest absolute value, which sets the size of rounding errors."""
        return float(np.abs(self.observed).max(initial=0.0))

    def interpolated(self) -> np.ndarray:
        """The values from the first observed to the last, with straight lines across the gaps."""
        seen = np.flatnonzero(~np.isnan(self.values))
        return np.interp(np.arange(seen[0], seen[-1] + 1), seen, self.values[seen])

    def where(self, position: int) -> str:
        """A row as a message names it: its date, or else its position."""
        if self.index is None or isinstance(self.index, pd.RangeIndex):
            return f"position {position}"
        return label(self.index[position])

    def dated(self, values: np.ndarray) -> Any:
        """`values` on the last dates of this series; an array if it has no dates."""
        if self.index is None:
            return values
        return pd.Series(values, self.index[len(self) - len(values) :], name=self.name)

    def continued(self, values: np.ndarray) -> Any:
        """`values` on the dates that follow this series; an array if it has no dates."""
        if self.index is None:
            return values
        return pd.Series(values, future_index(self.index, len(values)), name=self.name)


def check_series(
    y: Any, purpose: str, *, at_least: int = 2, gaps: bool = False, constant: bool = False
) -> Checked:
    """Turn a list, array or Series into a `Checked`, or say why `purpose` cannot use it.

    `at_least` counts observed values. `gaps` and `constant` say whether those are acceptable.
    """
    series = y if isinstance(y, Checked) else _convert(y, purpose)
    observed = series.observed
    missing = len(series) - len(observed)
    if len(observed) < at_least:
        has = f"{len(observed)} and {missing} gaps" if missing else f"{len(observed)}"
        raise ValueError(
            f"The series is too short: {purpose} needs at least {at_least} observed values, "
            f"and it has {has}. Give a longer series, or ask for less."
        )
    if missing and not gaps:
        raise ValueError(
            f"The series has gaps ({missing} missing, the first at "
            f"{series.where(series.gaps[0])}), and {purpose} needs every value. Use a stretch "
            "without gaps, or fill them yourself, for instance with Series.interpolate()."
        )
    if not constant and is_constant(observed):
        raise ValueError(
            f"The series is constant (every value is {observed[0]:g}), and {purpose} needs "
            "variation. The forecast of a constant series is that value."
        )
    return series


def is_constant(values: np.ndarray, scale: float | None = None) -> bool:
    """Whether `values` vary by no more than the rounding error of numbers of size `scale`."""
    if scale is None:
        scale = np.abs(values).max(initial=0.0)
    if len(values) == 0 or np.ptp(values) <= ROUNDING * scale:
        return True
    return bool(np.ptp(values) <= 1e-9 * np.abs(values).max()) and _is_rounding_grid(values)


def is_rounding(errors: Any, scale: float) -> bool:
    """Whether `errors` are all as small as the rounding of numbers of size `scale`, or missing."""
    return not np.any(np.abs(errors) > ROUNDING * scale)


def without_rounding(errors: Any, scale: float) -> np.ndarray:
    """`errors`, or zeros if they are only rounding, which a test would take for data."""
    return np.where(np.isnan(errors), np.nan, 0.0) if is_rounding(errors, scale) else errors


def _is_rounding_grid(values: np.ndarray) -> bool:
    # Differences of a straight line inherit the rounding of their far larger parents: they lie
    # a few steps apart on a grid whose step is a tiny power of two, as no measurements do.
    step = np.diff(np.unique(values)).min()
    return bool(step < 1e-7 and np.frexp(step)[0] == 0.5 and np.ptp(values) <= 16 * step)


def check_positive(series: Checked, purpose: str, alternative: str) -> None:
    """Refuse a zero or negative value, naming its row and the `alternative`."""
    rows = np.flatnonzero(series.values <= 0)
    if len(rows):
        raise ValueError(
            f"The value at {series.where(rows[0])} is {series.values[rows[0]]:g}, and {purpose} "
            f"needs positive values, not zero or negative ones. {alternative}"
        )


def check_count(value: Any, name: str, minimum: int = 0, maximum: int = MAX_LENGTH) -> int:
    """A whole number from `minimum` to `maximum`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} must be a whole number, not {value!r}.")
    if int(value) < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {value}.")
    if int(value) > maximum:
        raise ValueError(f"{name} must be at most {maximum:,}, not {value:,}.")
    return int(value)


def check_number(value: Any, name: str) -> float:
    """One finite real number."""
    if isinstance(value, bool) or not isinstance(value, Real) or not _is_finite(value):
        raise ValueError(f"{name} must be a finite number, not {value!r}.")
    return float(value)


def check_flag(value: Any, name: str) -> bool:
    """True or False. Text is refused, since even "no" would count as True."""
    if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
        raise ValueError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def check_level(level: Any) -> float:
    """A probability strictly between 0 and 1."""
    if not 0 < check_number(level, "level") < 1:
        raise ValueError(f"level must lie between 0 and 1, not {level}: for 95%, write 0.95.")
    return float(level)


def check_choice(value: Any, name: str, choices: tuple[str, ...]) -> str:
    """One of a few named options."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
    return value


def _is_finite(value: Any) -> bool:
    try:
        return math.isfinite(value)
    except OverflowError:  # a whole number beyond every float
        return False


def _convert(y: Any, purpose: str) -> Checked:
    if isinstance(y, pd.DataFrame):
        if y.shape[1] != 1:
            raise ValueError(
                f"The table has {y.shape[1]} columns, and {purpose} takes one series. "
                f"Pick one with table[name], from {list(y.columns[:12])}."
            )
        y = y.iloc[:, 0]
    series = Checked(_as_floats(y))
    if isinstance(y, pd.Series):
        values, index, notes = on_calendar(series.values, y.index)
        for note in notes:
            warnings.warn(note, stacklevel=4)
        series = Checked(values, index, y.name)
    size = np.abs(series.values)
    if (huge := np.flatnonzero(size > MAX_MAGNITUDE)).size:
        raise ValueError(
            f"The value at {series.where(huge[0])} is infinite or too large to square "
            f"({series.values[huge[0]]:g}). Correct it, rescale, or mark it missing with NaN."
        )
    if 0 < np.fmax.reduce(size, initial=0.0) < 1 / MAX_MAGNITUDE:
        raise ValueError("The values are too small to square. Rescale the series first.")
    return series


def _as_floats(y: Any) -> np.ndarray:
    if np.ma.isMaskedArray(y):
        y = np.ma.filled(y.astype(float), np.nan)
    try:
        raw = np.asarray(y)
    except ValueError:
        raise ValueError("A series is one row of numbers, not a list of lists.") from None
    if raw.ndim == 2 and raw.shape[1] == 1:
        raw = raw[:, 0]
    if raw.ndim != 1:
        got = f"an array of shape {raw.shape}" if raw.ndim else f"a single {type(y).__name__}"
        raise ValueError(f"A series is a one-dimensional list, array or pandas Series, not {got}.")
    if len(raw) > MAX_LENGTH:
        raise ValueError(
            f"The series has {len(raw):,} values; the limit is {MAX_LENGTH:,}. "
            "Take a part of it, or average it to a coarser step."
        )
    if raw.dtype.kind in "biuf":
        return raw.astype(float)
    if raw.dtype.kind in "cmM":
        raise ValueError(f"A series holds real numbers, not {raw.dtype}; dates go in its index.")
    items = y if isinstance(y, list | tuple) and np.ndim(y) == 1 else raw  # NumPy makes all text
    return np.array([_as_float(item, position) for position, item in enumerate(items)], float)


def _as_float(item: Any, position: int) -> float:
    if item is None or item is pd.NA:
        return np.nan
    try:
        if not isinstance(item, str | bytes):
            return float(item)
    except OverflowError:
        return np.inf
    except (TypeError, ValueError):
        pass
    raise ValueError(
        f"The value at position {position} is {item!r}, not a number. "
        "Convert text first; read_series does so for files."
    )
