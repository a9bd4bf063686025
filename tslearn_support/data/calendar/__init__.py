"""Which calendar a series keeps, where its gaps are, and which dates come next."""

from .grid import Calendar, label
from .infer import as_dates, future_index, holds_dates, infer_calendar, on_calendar

__all__ = [
    "Calendar",
    "as_dates",
    "future_index",
    "holds_dates",
    "infer_calendar",
    "label",
    "on_calendar",
]
