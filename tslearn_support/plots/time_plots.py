"""A series and a forecast against time."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from ..data.check import check_count, check_series
from ..methods.forecast import Forecast
from .style import panels, plain


def series(
    y: Any, ax: Axes | None = None, *, title: str = "", ylabel: str = "", **line: Any
) -> Axes:
    """y against time; a gap breaks the line. `line` goes to `ax.plot`."""
    ax = ax or panels()
    checked = check_series(y, "a plot", at_least=1, gaps=True, constant=True)
    time = time_axis(checked.dated(checked.values))
    line.setdefault("linewidth", 1.6 if len(checked) <= 500 else 0.9)
    present = np.pad(~np.isnan(checked.values), 1)
    alone = present[1:-1] & ~present[:-2] & ~present[2:]
    if alone.any() and "marker" not in line:  # a line cannot show a value between two gaps
        line |= {"marker": ".", "markevery": alone}
    ax.plot(time, checked.values, **line)
    if isinstance(time, pd.DatetimeIndex) and ax.get_position().width < 0.5:
        ticks = AutoDateLocator(time.tz, minticks=3, maxticks=7)  # more would run into each other
        ax.xaxis.set_major_locator(ticks)
        ax.xaxis.set_major_formatter(ConciseDateFormatter(ticks, time.tz))
    ax.set_xlabel(ax.get_xlabel() or time_label(time))
    name = plain(checked.name) if checked.name is not None else "value"
    ax.set_ylabel(ylabel or ax.get_ylabel() or name)
    if title:
        ax.set_title(title)
    return ax


def forecast(
    y: Any,
    result: Forecast,
    ax: Axes | None = None,
    *,
    actual: Any = None,
    last: int | None = None,
    title: str = "",
    ylabel: str = "",
) -> Axes:
    """The `last` values of y, then the forecast with its interval, and what happened if given."""
    checked = check_series(y, "a plot", at_least=1, gaps=True, constant=True)
    history = checked.dated(checked.values)
    shown = slice(None if last is None else -check_count(last, "last", 1), None)
    past = pd.Series(checked.values, time_axis(history), name=checked.name).iloc[shown]
    ax = series(past, ax, title=title, ylabel=ylabel, color="C0", label="observed")
    time = time_axis(result.mean, len(checked))
    marker = "o" if len(time) == 1 else ""
    ax.plot(
        time, np.asarray(result.mean), color="C1", linewidth=2.2, marker=marker, label="forecast"
    )
    if result.level is not None:
        band: Any = {"color": "C1", "alpha": 0.2, "label": f"{100 * result.level:g}% interval"}
        lower, upper = np.asarray(result.lower), np.asarray(result.upper)
        ax.fill_between(time, lower, upper, linewidth=6 if marker else 0, **band)
    if actual is not None:
        happened = check_series(actual, "a plot", at_least=1, gaps=True, constant=True).values
        count = min(len(time), len(happened))
        ax.plot(time[:count], happened[:count], ".", color="black", label="what happened")
    ax.legend()
    return ax


def time_axis(y: Any, start: int = 0) -> pd.Index:
    """What to draw y against: its dates or numbers, or else the steps from `start`."""
    if isinstance(y, pd.Series):
        if isinstance(y.index, pd.PeriodIndex):
            return y.index.to_timestamp()
        if y.index.dtype.kind in "iufM":
            return y.index
    return pd.RangeIndex(start, start + len(y))


def time_label(time: pd.Index) -> str:
    """A name for the horizontal axis."""
    if isinstance(time, pd.DatetimeIndex):
        return "year" if (time[-1] - time[0]).days > 1500 else "date"
    return plain(time.name) if time.name else "time step"
