"""The cells of an .xlsx workbook, written out as a text file would have them."""

import datetime as dt
import io
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any

from .cells import Cells
from .spellings import kind_of
from .words import listed, narrow, quoted, words_of


def read_workbook(content: bytes, sheet: str | int | None) -> tuple[Cells, str]:
    """The cells of `sheet`, or of the only sheet that has a table, and a few words on which."""
    from openpyxl import load_workbook

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        try:
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            page = _choose(book.worksheets, sheet)
            return Cells.gather(_rows(page)), f"sheet {quoted(page.title)}"
        except (KeyError, OSError, SyntaxError, TypeError) as error:
            raise ValueError(
                f"The file is not a sound .xlsx workbook ({error}). Save its table as CSV."
            ) from None


def _choose(pages: list[Any], sheet: str | int | None) -> Any:
    if sheet is None:
        shown = [page for page in pages if page.sheet_state == "visible"] or pages
        counts = [_rows_of_data(page) for page in shown]
        tables = [page for page, count in zip(shown, counts, strict=True) if count >= 3]
        if len(tables) > 1:
            raise ValueError(
                f"Several sheets hold a table: {listed([page.title for page in tables])}. "
                f"Choose one, as in sheet={tables[0].title!r}."
            )
        return shown[counts.index(max(counts))]
    for position, page in enumerate(pages):
        if sheet == position or words_of(str(sheet)) == words_of(page.title):
            return page
    raise ValueError(f"There is no sheet {sheet!r}, only {listed([p.title for p in pages])}.")


def _rows_of_data(page: Any) -> int:
    return sum(any(kind_of(cell) == "n" for cell in row) for _, row in islice(_rows(page), 200))


def _rows(page: Any) -> Iterator[tuple[int, list[str]]]:
    page.reset_dimensions()  # some programs state the sheet's size wrongly
    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        row = list(map(_text, values))
        while row and not row[-1]:
            row.pop()
        yield number, row


def _text(value: Any) -> str:
    if isinstance(value, float):
        # A typed 1.234 is no thousand, and a fourth decimal says so.
        text = repr(value).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." else text
    if isinstance(value, dt.datetime):
        # Times are fractions of a day, and a column filled by dragging drifts by milliseconds.
        nearest = (value + dt.timedelta(seconds=0.5)).replace(microsecond=0)
        return str(nearest if abs(nearest - value) < dt.timedelta(milliseconds=10) else value)
    return "" if value is None else narrow(str(value))
