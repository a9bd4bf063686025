"""Which calendar a series keeps, where its gaps are, and which dates come next."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .limits import MAX_GAPS

_LONGEST_HOLIDAY = 7  # working days; a longer silence is missing data


@dataclass(frozen=True, eq=False)
class Calendar:
    """The rows of a series numbered along a regular grid of dates."""

    name: str
    period: int  # the season that the calendar suggests; 1 for none
    slots: np.ndarray  # each row's place on the grid, from 0
    dates: Callable[[np.ndarray], pd.Index]  # the date of any place on the grid


def label(date: Any) -> str:
    """A date without a time of day that says nothing."""
    if isinstance(date, pd.Timestamp) and date == date.normalize():
        return date.date().isoformat()
    return str(date)


def on_calendar(values: np.ndarray, index: pd.Index) -> tuple[np.ndarray, pd.Index, list[str]]:
    """Put rows oldest first and open a gap for each absent date. The notes say what was done."""
    notes = []
    if index.inferred_type in ("date", "datetime"):
        index = pd.DatetimeIndex(index)
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        _refuse_bad_dates(index)
        if not index.is_monotonic_increasing:
            order = index.argsort()
            values, index = values[order], index[order]
            notes.append("The dates were not in order: the series is now sorted, oldest first.")
    elif not _holds_years(index):
        return values, index, notes
    if len(index) < 2:
        return values, index, notes
    calendar = infer_calendar(index)
    if calendar.name == "irregular":
        notes.append("The dates are unevenly spaced: the values are taken as equal steps apart.")
    length = int(calendar.slots[-1]) + 1
    if length == len(values):
        return values, index, notes
    if length - len(values) > MAX_GAPS:
        widest = int(np.diff(calendar.slots).argmax())
        raise ValueError(
            f"The dates would open {length - len(values):,} gaps; the limit is {MAX_GAPS:,}. Check "
            f"the jump from {label(index[widest])} to {label(index[widest + 1])} for a typo."
        )
    spread = np.full(length, np.nan)
    spread[calendar.slots] = values
    absent = calendar.dates(np.setdiff1d(np.arange(length), calendar.slots, assume_unique=True))
    notes.append(
        f"The {calendar.name} calendar has {len(absent)} date(s) without a row, the first "
        f"{label(absent[0])}: each is kept as a gap."
    )
    return spread, index.append(absent).sort_values().rename(index.name), notes


def future_index(index: pd.Index, horizon: int) -> pd.Index:
    """The next `horizon` dates in the convention of `index`, which is oldest first."""
    calendar = infer_calendar(index)
    return calendar.dates(calendar.slots[-1] + np.arange(1, horizon + 1)).rename(index.name)


def infer_calendar(index: pd.Index) -> Calendar:
    """The calendar of distinct, increasing dates; any other index counts its rows."""
    if isinstance(index, pd.PeriodIndex):
        return _of_periods(index)
    if not isinstance(index, pd.DatetimeIndex):
        return _of_numbers(index)
    if len(index) < 2:
        raise ValueError("One date does not show a calendar. Give at least two dated values.")
    days = index.tz_localize(None).to_numpy().astype("datetime64[D]")
    if (np.diff(days) == np.timedelta64(0, "D")).any():
        return _of_clock(index) or _irregular(index)
    return _of_months(index) or _of_days(index, days) or _irregular(index)


def _refuse_bad_dates(index: pd.Index) -> None:
    if index.hasnans:
        raise ValueError(f"The row at position {index.isna().argmax()} has no date. Give it one.")
    if index.has_duplicates:
        raise ValueError(
            f"The date {label(index[index.duplicated()][0])} appears twice. Keep one row for it, "
            "or combine the duplicates, for instance with y.groupby(level=0).mean()."
        )


def _holds_years(index: pd.Index) -> bool:
    return (
        index.dtype.kind in "iu"
        and len(index) > 1
        and index.is_monotonic_increasing
        and index.is_unique
        and 1500 <= index[0] <= index[-1] <= 2200
    )


def _common_step(ticks: np.ndarray) -> int | None:
    """The smallest distance between neighbours, if it is frequent and divides all the others."""
    distances = np.diff(ticks)
    step = int(distances.min())
    if step > 0 and not (distances % step).any() and (distances == step).mean() >= 0.25:
        return step
    return None


def _of_numbers(index: pd.Index) -> Calendar:
    rows = np.arange(len(index))
    if index.dtype.kind in "iu":
        ticks = index.to_numpy(np.int64)
        step = _common_step(ticks) if len(ticks) > 1 else 1
        if step and _holds_years(index):
            slots = (ticks - ticks[0]) // step
            return Calendar("yearly", 1, slots, lambda s: pd.Index(ticks[0] + step * s))
        if step:
            return Calendar(
                "undated", 1, rows, lambda s: pd.Index(ticks[-1] + step * (s - rows[-1]))
            )
    return Calendar("undated", 1, rows, pd.Index)


def _of_periods(index: pd.PeriodIndex) -> Calendar:
    ticks = index.asi8
    step = (_common_step(ticks) or 1) if len(ticks) > 1 else 1
    like = infer_calendar(index.to_timestamp()) if len(ticks) > 1 else _of_numbers(index)
    if like.name == "weekday":
        return Calendar(like.name, like.period, like.slots, lambda s: like.dates(s).to_period("D"))
    return Calendar(
        like.name,
        like.period,
        (ticks - ticks[0]) // step,
        lambda s: pd.PeriodIndex.from_ordinals(ticks[0] + step * s, freq=index.freq),
    )


def _like_last(index: pd.DatetimeIndex, days: np.ndarray) -> pd.DatetimeIndex:
    """`days` at the time of day, and in the time zone, of the last row."""
    last = index[-1].tz_localize(None)
    dates = (pd.DatetimeIndex(days) + (last - last.normalize())).as_unit(index.unit)
    return dates.tz_localize(index.tz, ambiguous=False, nonexistent="shift_forward")


def _of_months(index: pd.DatetimeIndex) -> Calendar | None:
    days = index.tz_localize(None).to_numpy().astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    step = _common_step(months.astype(np.int64))
    if step is None or np.diff(days).min() < np.timedelta64(24, "D"):
        return None
    usual_day = int(np.bincount(index.day).argmax())

    def first(m: np.ndarray) -> np.ndarray:
        return m.astype("datetime64[D]")

    def last(m: np.ndarray) -> np.ndarray:
        return first(m + 1) - 1

    conventions: list[Callable[[np.ndarray], np.ndarray]] = [
        last,
        lambda m: np.minimum(first(m) + usual_day - 1, last(m)),
        lambda m: np.busday_offset(last(m), 0, roll="backward"),
        lambda m: np.busday_offset(first(m), 0, roll="forward"),
    ]
    day_in = max(conventions, key=lambda convention: (convention(months) == days).sum())
    if (day_in(months) != days).any() and np.ptp(np.diff(days)) == np.timedelta64(0, "D"):
        return None  # every 28 or 30 days, which only looks monthly
    name = {1: "monthly", 3: "quarterly", 12: "yearly"}.get(step, f"{step}-monthly")
    return Calendar(
        name,
        12 // step if 12 % step == 0 else 1,
        (months - months[0]).astype(np.int64) // step,
        lambda s: _like_last(index, day_in(months[0] + step * s)),
    )


def _of_days(index: pd.DatetimeIndex, days: np.ndarray) -> Calendar | None:
    ticks = (days - days[0]).astype(np.int64)
    step = _common_step(ticks)
    if step == 1 and (working := _of_working_days(index, days)):
        return working
    if step is None:
        # A weekly series whose day moves when a holiday falls on it.
        weeks = np.round(ticks / 7).astype(np.int64)
        usual = np.bincount(index.day_of_week, minlength=7)
        if _common_step(weeks) != 1 or usual.max() < 0.8 * len(days):
            return None
        row = int(np.flatnonzero(index.day_of_week == usual.argmax())[0])
        start = days[row] - 7 * weeks[row]
        return Calendar("weekly", 52, weeks, lambda s: _like_last(index, start + 7 * s))
    name, period = {1: ("daily", 7), 7: ("weekly", 52)}.get(step, (f"{step}-daily", 1))
    return Calendar(name, period, ticks // step, lambda s: _like_last(index, days[0] + step * s))


def _of_working_days(index: pd.DatetimeIndex, days: np.ndarray) -> Calendar | None:
    """Days with some weekdays always closed. A holiday is not a gap: nothing happened on it."""
    open_on = np.bincount(index.day_of_week, minlength=7) > 0
    span = int((days[-1] - days[0]).astype(np.int64))
    if span < 21:
        # Too short to learn an unusual week from: only a skipped weekend counts.
        if open_on[5:].any() or index[0].day_of_week + span < 7:
            return None
        open_on = np.arange(7) < 5
    if open_on.all():
        return None
    distances = np.busday_count(days[:-1], days[1:], weekmask=open_on)
    slots = np.r_[0, np.where(distances > _LONGEST_HOLIDAY + 1, distances, 1).cumsum()]

    def dates(wanted: np.ndarray) -> pd.Index:
        row = np.searchsorted(slots, wanted, side="right") - 1
        return _like_last(index, np.busday_offset(days[row], wanted - slots[row], weekmask=open_on))

    return Calendar("weekday", int(open_on.sum()), slots, dates)


def _of_clock(index: pd.DatetimeIndex) -> Calendar | None:
    ticks = index.asi8 - index.asi8[0]
    step = _common_step(ticks)
    if step is None:
        return None
    delta = pd.Timedelta(step, index.unit)
    per_day, rest = divmod(pd.Timedelta(days=1), delta)
    period = 1 if rest else int(per_day)
    return Calendar("intraday", period, ticks // step, lambda s: index[0] + pd.Index(s) * delta)


def _irregular(index: pd.DatetimeIndex) -> Calendar:
    rows = np.arange(len(index))
    step = (index[1:] - index[:-1]).median()
    return Calendar("irregular", 1, rows, lambda s: index[-1] + pd.Index(s - rows[-1]) * step)
