"""Dates as arrays of their fields, and the moments that those fields make."""

import re
from collections import defaultdict

import numpy as np

from .shapes import by_shape, digits_of, field
from .spellings import ZONES, match_date
from .words import MONTH_NUMBERS

ABSENT = -1
Fields = dict[str, np.ndarray]
_NOT_NUMBERS = ("mark", "name", "noon", "zone", "sign")


def split_dates(cells: np.ndarray) -> Fields:
    """Year, month, day, hour and so on for each cell; ABSENT where its spelling has none.

    "a" and "b" are day and month in an unknown order, "short" marks a year of two digits, and
    "offset" is 1440 plus the minutes ahead of UTC.
    """
    fields: Fields = defaultdict(lambda: np.full(len(cells), ABSENT, np.int32))
    for shape, rows in by_shape(cells):
        match = match_date(shape)
        if match and match.string.count("9") == shape.count("9"):
            for name, numbers in _fields_of(match, digits_of(cells[rows], shape)).items():
                fields[name][rows] = numbers
    return fields


def moments(fields: Fields, year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    """What the local clock showed, or NaT where the fields make no date, as on 30 February."""
    valid = year > 0
    for name, parts, months in (("quarter", 4, 3), ("half", 2, 6)):
        if name in fields:
            month = np.where(fields[name] == ABSENT, month, (fields[name] - 1) * months + 1)
            valid &= (fields[name] != 0) & (fields[name] <= parts)
    month, day = (np.where(part == ABSENT, 1, part) for part in (month, day))
    months = (12 * (year.astype(np.int64) - 1970) + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    valid &= (month >= 1) & (month <= 12) & (day >= 1) & (days < months + 1)
    if "week" in fields:
        week, weekday = fields["week"], np.maximum(fields["weekday"], 1)
        # ISO 8601: week 1 is the one with 4 January, and a week belongs to its Thursday's year.
        monday = np.busday_offset(days + 3, 0, roll="backward", weekmask="Mon") + 7 * (week - 1)
        in_year = (monday + 3).astype("datetime64[Y]") == days.astype("datetime64[Y]")
        valid &= (week == ABSENT) | (in_year & (weekday <= 7))
        days = np.where(week == ABSENT, days, monday + (weekday - 1))
    ticks = np.zeros(len(year), np.int64)
    clock = (("hour", 24, 3600e6), ("minute", 59, 60e6), ("second", 59, 1e6), ("fraction", 1e6, 1))
    for name, most, microseconds in clock:
        if name in fields:
            valid &= fields[name] <= most
            ticks += np.maximum(fields[name], 0) * np.int64(microseconds)
    valid &= ticks <= 24 * 3600e6  # 24:00 ends the day
    return np.where(valid, days + ticks.astype("timedelta64[us]"), np.datetime64("NaT"))


def full_years(year: np.ndarray, short: np.ndarray) -> np.ndarray:
    """Two digits in the latest century that keeps the series whole and ends it by 2045."""
    if short.any():
        run = np.unwrap(year[short], period=100)
        year = year.copy()
        year[short] = run + 100 * ((2045 - run.max()) // 100)
    return year


def _fields_of(match: re.Match[str], digits: np.ndarray) -> dict[str, np.ndarray | int]:
    found = {name: text for name, text in match.groupdict().items() if text}
    numbers = {name: field(digits, match, name) for name in found if name not in _NOT_NUMBERS}
    fields: dict[str, np.ndarray | int] = dict(numbers)
    if "name" in found:
        fields["month"] = MONTH_NUMBERS[found["name"]]
    if len(found["year"]) == 2:
        fields["short"] = 1
    if "fraction" in found:
        fields["fraction"] = numbers["fraction"] * 10**6 // 10 ** len(found["fraction"])
    if "noon" in found:
        hour = numbers["hour"]
        fields["hour"] = np.where(hour > 12, hour, hour % 12 + 12 * found["noon"].startswith("p"))
    if "sign" in found:
        minutes = 60 * numbers["zone_hour"] + numbers.get("zone_minute", 0)
        fields["offset"] = 1440 + (minutes if found["sign"] == "+" else -minutes)
        fields["year"] = np.where(minutes > 14 * 60, ABSENT, numbers["year"])
    elif "zone" in found:
        fields["offset"] = 1440 + 60 * ZONES[found["zone"]]
    return fields
