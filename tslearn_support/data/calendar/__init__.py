"""Which calendar a series keeps, where its gaps are, and which dates come next."""

from .grid import Calendar, label
from .infer import future_index, infer_calendar, on_calendar

__all__ = ["Calendar", "future_index", "infer_calendar", "label", "on_calendar"]
