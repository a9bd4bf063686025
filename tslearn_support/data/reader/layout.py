"""Where the table starts and ends among titles, comments and footers, and what its header is."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from .cells import ALIGNED, COMMENT, SPACES, Cells
from .shapes import by_shape
from .spellings import kind_of
from .table import Table
from .words import names_time, plain, quoted

_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|sum|summe|gesamt|average|mean|rows?|records?)\b")
_NAMES_OR_GAPS = ("x", "X", "m", "M", "mm")  # above the first number, a name or a unit
_UNIT = re.compile(
    r"[(\[].*[)\]]|[%$€£]|°\s?[CF]|[cdkm]?m[23²³]?(?:/[sh])?|kg|hPa|[kMG]Wh?|met(?:re|er)s"
)


@dataclass(frozen=True)
class _Pattern:
    """What a row of data looks like: the kind of each cell, and the column that marks a row."""

    kinds: str

    @property
    def key(self) -> int:
        return self.kinds.index("d" if "d" in self.kinds else "n")

    @property
    def values(self) -> list[int]:
        return [k for k, kind in enumerate(self.kinds) if kind == "n" and k != self.key]

    def matches(self, row: list[str]) -> bool:
        """Beyond doubt a row of data."""
        kinds = _kinds(row).ljust(len(self.kinds), "-")
        if kinds[self.key] != self.kinds[self.key] or _is_total(row[: self.key + 1]):
            return False
        return not self.values or any(kinds[k] == "n" for k in self.values)

    def resembles(self, row: list[str]) -> bool:
        """A row of data, perhaps with a gap or a typo, which must not be lost as a title."""
        if _is_total(row[: self.key + 1]):
            return False
        key, *values = [row[k] if k < len(row) else "" for k in (self.key, *self.values)]
        if not values:
            return _nearly_data(key) or (kind_of(key) == "-" and key not in _NAMES_OR_GAPS)
        short = all(0 < len(value) < 12 for value in values)  # else a numbered footnote
        if kind_of(key) == self.kinds[self.key] and (short or kind_of(key) == "d"):
            return True
        if re.search(r"\d", key) and any(kind_of(value) == "n" for value in values):
            return True
        filled = [cell for cell in (key, *values) if cell]
        gaps_or_data = all(_nearly_data(cell) or kind_of(cell) == "-" for cell in filled)
        return bool(key) and gaps_or_data and any(map(_nearly_data, filled))

    def continues(self, row: list[str]) -> bool:
        """As `resembles`; but after the first row, a year may be left out while it lasts."""
        if self.kinds[self.key] == "n" and row[self.key : self.key + 1] == [""]:
            return "n" in _kinds(row) and not _is_total(row[: self.key + 2])
        return self.resembles(row)


def find_table(cells: Cells) -> tuple[Table, list[int]]:
    """The table, and the numbers of the lines that are neither its header nor its data."""
    is_comment = np.zeros(len(cells), dtype=bool)
    first_cells = cells.column(0)
    together = "\0".join(first_cells.tolist())
    if any(sign in together for sign in ("#", "//", "% ")):
        is_comment[:] = [bool(COMMENT.match(cell)) for cell in first_cells]
    rows = cells.take(~is_comment)
    pattern = _usual_pattern(rows)
    start, stop = _extent(rows, pattern)
    body = _without_notes(rows.take(slice(start, stop)), pattern)
    above = cells.take(cells.lines < body.lines[0])
    width = _width(body, pattern)
    header_rows = _header_rows(above, body, pattern, width)
    if header_rows:
        named = max(len(row) for row in header_rows.values())
        _refuse_overflow(body, named)
        width = named
    elif body.separator in (",", SPACES, ALIGNED):
        _refuse_overflow(body, int(np.median(body.widths)))
    _refuse_shifted(body, width)
    headers = [
        tuple(" ".join(row[k].split()) for row in header_rows.values() if k < len(row) and row[k])
        for k in range(width)
    ]
    preamble = "\n".join(" ".join(above.row(k)) for k in range(min(len(above), 100)))
    unused = np.setdiff1d(cells.lines, np.r_[body.lines, list(header_rows)], assume_unique=True)
    return Table(body, headers, preamble), unused.tolist()


def _kinds(row: list[str]) -> str:
    return "".join(map(kind_of, row)).rstrip("-")


def _is_total(cells: list[str]) -> bool:
    return any(_TOTAL.search(plain(cell)) for cell in cells[:1] + cells[-1:] if len(cell) < 30)


def _nearly_data(cell: str) -> bool:
    digits = sum(map(str.isdigit, cell))
    if kind_of(cell) in "dn" or cell.lower().lstrip("+-") in ("inf", "infinity"):
        return True
    return digits > 0 and 2 * digits >= len(cell) and not re.fullmatch(r"[A-Za-z_]+ ?\d+", cell)


def _usual_pattern(rows: Cells) -> _Pattern:
    weights: Counter[str] = Counter()
    sample = rows.spread(120)
    for k in range(len(sample)):
        kinds = _kinds(sample.row(k))
        weights[kinds] += kinds.count("n") + 2 * kinds.count("d")
    if not +weights:
        raise ValueError("The file has no rows of numbers. Check that it is the right file.")
    usual = max(weights, key=weights.__getitem__)
    # Where most values are missing, the rows that have them still show the columns.
    fuller = [k for k in weights if k.startswith(usual) and "n" in k[len(usual) :]]
    return _Pattern(fuller[0] if fuller and "n" not in usual else usual)


def _extent(rows: Cells, pattern: _Pattern) -> tuple[int, int]:
    """From the first sure row to the last, and outwards while the rows resemble them."""
    sure = (k for k in range(len(rows)) if pattern.matches(rows.row(k)))
    start = next(sure, None)
    if start is None:
        raise ValueError("The file has no rows of numbers. Check that it is the right file.")
    # A number among the titles is followed by the header, and data are not.
    for k in range(start + 1, min(start + 4, len(rows) - 1)):
        row = rows.row(k)
        above = _kinds(rows.row(start))
        if len(above) < len(pattern.kinds) <= len(row) and set(_kinds(row)) == {"t"}:
            start = next((later for later in sure if later > k), start)
            break
    stop = next(k + 1 for k in range(len(rows) - 1, -1, -1) if pattern.matches(rows.row(k)))
    while start > 0 and pattern.resembles(rows.row(start - 1)) and any(rows.row(start - 1)):
        if len(pattern.kinds) > 1 and rows.widths[start - 1] == 1 and rows.separator:
            break  # a date as a title
        start -= 1
    # In one column, "about 3.5" under the header is a bad value, not a second header.
    if start > 1 and len(pattern.kinds) == 1 and re.search(r" \d+[.,]\d+$", rows.row(start - 1)[0]):
        start -= 1
    while stop < len(rows) and pattern.continues(rows.row(stop)):
        stop += 1
    return start, stop


def _without_notes(body: Cells, pattern: _Pattern) -> Cells:
    """Drop subtotals, notes and repeated headers from between the rows."""
    keep = np.ones(len(body), dtype=bool)
    for shape, rows in by_shape(body.column(pattern.key)):
        if kind_of(shape) in "dn" or (len(pattern.kinds) == 1 and not shape.isspace()):
            continue
        for k in rows:
            row = body.row(k)
            has_number = any(kind_of(cell) == "n" for cell in row)
            total = _is_total(row[: pattern.key + 1])
            only_value = not pattern.values and any(row[pattern.key : pattern.key + 1])
            undated = pattern.kinds[pattern.key] == "n"
            keep[k] = pattern.resembles(row) or (
                not total and (has_number or only_value and undated)
            )
    return body.take(keep)


def _width(body: Cells, pattern: _Pattern) -> int:
    sample = body.spread(120)
    return max(len(pattern.kinds), *(len(_kinds(sample.row(k))) for k in range(len(sample))))


def _header_rows(above: Cells, body: Cells, pattern: _Pattern, width: int) -> dict[int, list[str]]:
    """The header's rows by line number, the one that best names the columns first."""
    found: dict[int, list[str]] = {}
    spaced, in_comments = body.separator in (SPACES, ALIGNED), False
    for k in range(len(above) - 1, max(-1, len(above) - 13), -1):
        row, line = above.row(k), int(above.lines[k])
        commented = bool(COMMENT.match(row[0]))
        complete = any(sum(map(bool, names)) > (width > 1) for names in found.values())
        if found and (commented != in_comments or (complete and line < min(found) - 1)):
            break
        in_comments = commented
        if body.separator == ALIGNED and len(row) < len(pattern.kinds):
            row = " ".join(row).split()
        if commented:
            row[0] = COMMENT.sub("", row[0], count=1).strip()
            row = row[1:] if spaced and not row[0] else row
        filled = [cell for cell in row if cell]
        if not re.search(r"[^-=_+:\s]", "".join(row)):
            continue  # a rule under the header
        if not found and len(row) == width - 1 and len(filled) >= min(2, width - 1):
            row = _mend_short_header(row, body, pattern, line)
        fits = len(pattern.kinds) <= len(row) and (len(row) <= width or not (spaced or commented))
        title = len(filled) == 1 and bool(row[0]) and (bool(found) or len(row) < width)
        if width == 1 and len(found) == 1 and _UNIT.fullmatch(found[min(found)][0]):
            title = line < min(found) - 1  # a lone column's name stands right above its unit
        if fits and not title:
            found[line] = row
        elif found:
            break
        elif not commented and not spaced and len(filled) > 1:
            found[line] = row  # too short, which `_refuse_overflow` explains
    top_down = sorted(found.items())
    main = [item for item in top_down if _names_dates_and_more(item[1], pattern.key)]
    return dict((main[:1] if in_comments else main[-1:]) + top_down)


def _names_dates_and_more(row: list[str], key: int) -> bool:
    return key < len(row) and names_time(row[key]) and sum(map(bool, row)) > 1


def _mend_short_header(row: list[str], body: Cells, pattern: _Pattern, line: int) -> list[str]:
    """One name too few: a time of day beside its date, or R's unnamed row labels."""
    if body.separator == SPACES and "dc" in pattern.kinds:
        return [*row[: pattern.key + 1], "", *row[pattern.key + 1 :]]
    labels = body.column(0)[:3].tolist()
    if len(row) > 1 and (labels == ["1", "2", "3"] or (pattern.key == 0 and "d" in pattern.kinds)):
        return row if names_time(row[0]) and labels[0] != "1" else ["", *row]
    return row


def _refuse_overflow(body: Cells, width: int) -> None:
    for k in np.flatnonzero(body.widths > width).tolist():
        row = body.row(k)
        extra = [cell for cell in row[width:] if cell]
        if extra and body.separator in (",", SPACES) and extra[0][0].isdigit():
            raise ValueError(
                f"Line {body.lines[k]} has {len(row)} cells where the table has {width}: "
                f"{quoted(body.separator.join(row))}. If a number there contains the separator, "
                "put it in quotes, or save the file with semicolons or tabs."
            )


def _refuse_shifted(body: Cells, width: int) -> None:
    """Between spaces an empty cell leaves no trace, and its neighbours move to the left."""
    short = np.flatnonzero((body.widths > 1) & (body.widths < np.median(body.widths)))
    if body.separator in (SPACES, ALIGNED) and len(short):
        raise ValueError(
            f"Line {body.lines[short[0]]} has fewer than {width} cells, and spaces do not show "
            "which is missing. Write NA in its place."
        )
