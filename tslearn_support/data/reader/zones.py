"""From local clock times to an index, across changes of the clock."""

import datetime as dt
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import pandas as pd

from .dates import regularity


def in_time_zone(
    local: np.ndarray, offsets: np.ndarray | None, lines: np.ndarray, timezone: str | None
) -> tuple[pd.DatetimeIndex, list[str]]:
    """An index in `timezone`; without one, in whichever of UTC and local time is the more even."""
    index = pd.DatetimeIndex(local)
    zone = None if timezone is None else _zone(timezone)
    if offsets is None:
        return (index, []) if zone is None else (_localise(index, lines, zone), [f"in {zone}"])
    utc = local - offsets.astype("timedelta64[m]")
    if zone is None and np.ptp(offsets) == 0:
        zone = dt.timezone(dt.timedelta(minutes=int(offsets[0])))
    if zone is None:
        # Daily closes and trading hours follow the local clock; a sensor's hours follow UTC.
        distinct = index.nunique() == pd.Index(utc).nunique()
        if distinct and regularity(local) >= max(regularity(utc), 0.5):
            return index, ["local times, their offsets dropped"]
        zone = dt.UTC
    return pd.DatetimeIndex(utc, tz="UTC").tz_convert(zone), [f"in {zone}"]


def _zone(name: str) -> dt.tzinfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, TypeError, OSError):
        raise ValueError(
            f"timezone must be a name such as 'Europe/London', not {name!r}."
        ) from None


def _localise(index: pd.DatetimeIndex, lines: np.ndarray, zone: dt.tzinfo) -> pd.DatetimeIndex:
    # Of an hour that the clock shows twice, the earlier is summer time.
    summer = ~index.duplicated("first" if index[0] <= index[-1] else "last")
    zoned = index.tz_localize(zone, ambiguous=summer, nonexistent="NaT")
    if zoned.hasnans:
        row = zoned.isna().argmax()
        raise ValueError(
            f"The clocks of {zone} never showed {index[row]}, which is on line {lines[row]}. "
            "The file may keep winter time or UTC all year: leave out timezone=."
        )
    return zoned
