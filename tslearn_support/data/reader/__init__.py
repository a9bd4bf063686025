"""From a file to a series: bytes, then cells, then a table, then its dates and numbers."""

from .read import read_series

__all__ = ["read_series"]
