"""Calendars with several rows a day: round the clock, or in sessions with the nights closed."""

import numpy as np
import pandas as pd

from ..limits import MAX_GAPS, MAX_PERIOD
from .by_day import of_days
from .grid import Calendar, common_step, in_zone_of, wall_clock, weekdays


def within_days(index: pd.DatetimeIndex) -> Calendar | None:
    """The clock's calendar, unless opening hours explain most of its gaps."""
    clock = _of_clock(index)
    if clock and not clock.gaps:
        return clock
    sessions = _of_sessions(index)
    if sessions is None:
        return clock
    if clock is None:
        return sessions if sessions.gaps <= len(index) / 4 else None
    return sessions if sessions.gaps <= clock.gaps / 2 else clock


def _of_clock(index: pd.DatetimeIndex) -> Calendar | None:
    ticks = index.asi8 - index.asi8[0]
    step = common_step(ticks)
    if step is None:
        return None
    delta = pd.Timedelta(step, index.unit)
    cycles = [divmod(pd.Timedelta(1, unit), delta) for unit in ("D", "h", "min")]
    period = next((int(n) for n, rest in cycles if not rest and n <= MAX_PERIOD), 1)
    return Calendar("intraday", period, ticks // step, lambda s: index[0] + pd.Index(s) * delta)


def _of_sessions(index: pd.DatetimeIndex) -> Calendar | None:
    """The same times of the local clock on each open day, as an exchange or a shop keeps."""
    wall = wall_clock(index)
    day = wall.astype("datetime64[D]")
    days = np.unique(day)
    times, time = np.unique(wall - day, return_inverse=True)
    if len(days) < 2 or len(days) * len(times) > 2 * len(wall) or (wall[1:] <= wall[:-1]).any():
        return None
    # A short silence that is seen only once or twice is a gap, not a closing time.
    if len(days) < 4 and np.diff(wall).max() < np.timedelta64(6, "h"):
        return None
    open_days = of_days(pd.DatetimeIndex(days), days)
    if open_days is None or open_days.period == 1 or open_days.gaps * len(times) > MAX_GAPS:
        return None
    is_open = np.full((7, len(times)), days[-1] - days[0] < np.timedelta64(21, "D"))
    is_open[weekdays(day), time] = True  # three weeks show a weekday's own hours

    def grid(day_count: int) -> np.ndarray:
        on = open_days.dates(np.arange(day_count)).to_numpy().astype("datetime64[D]")
        moments = (on[:, None] + times)[is_open[weekdays(on)]]
        return moments[moments >= wall[0]]

    known = int(open_days.slots[-1]) + 1
    slots = np.searchsorted(grid(known), wall)

    def dates(wanted: np.ndarray) -> pd.Index:
        ahead = max(0, int(wanted.max(initial=0) - slots[-1]))
        return in_zone_of(index, grid(known + 7 * (ahead // len(times) + 1))[wanted])

    period = len(times) if len(times) <= MAX_PERIOD else 1
    return Calendar("intraday session", period, slots, dates, open_days.holidays)
