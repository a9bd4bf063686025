"""Which column holds the series, and which rows, where a file holds several series."""

import re
from collections.abc import Mapping

import numpy as np

from .table import Table
from .words import listed, plain, quoted, words_of

# Columns of numbers that describe a series, or number its rows.
_LABELS = re.compile(r"lat(itude)?|lon(gitude)?|elevation|station|.*id|.*code|decimals|unitmult")
_COUNTERS = re.compile(r"|\d|unnamed0|index|id|no|nr|n|row|rownames|obs|cycle|x")


def value_column(table: Table, time: list[int]) -> int:
    """The only column of values, or a refusal that lists the choices."""
    numeric = [k for k, kind in enumerate(table.kinds) if kind == "n" and k not in time]
    words = {k: "".join(words_of(table.names[k])) for k in numeric}
    if standard := [k for k in numeric if words[k] == "obsvalue"]:
        return standard[0]  # SDMX, the format of the ECB, Eurostat, the OECD and the IMF
    candidates = [k for k in numeric if not _describes(table, k, words[k])] or numeric
    if len(candidates) == 1:
        return candidates[0]
    if not candidates:
        others = [k for k in range(len(table.names)) if k not in time and table.kinds[k] != "-"]
        if len(others) == 1:
            return others[0]  # reading it will name the first cell that is no number
        raise ValueError(
            f"No column holds numbers to read, among {listed(table.names)}. If the cells were "
            "split wrongly, give separator=."
        )
    names = [table.names[k] for k in candidates]
    hint = ""
    if _may_be_one_number(table):
        hint = " If each line is one number with a decimal comma, give decimal=','."
    raise ValueError(
        f"The file has several series: {listed(names)}. Choose one, as in "
        f"column={names[0] if table.headers[candidates[0]] else candidates[0]!r}.{hint}"
    )


def select_rows(table: Table, where: Mapping[str | int, object]) -> Table:
    """The rows that have the given text in the given columns."""
    for name, wanted in where.items():
        cells = table.body.column(table.find(name, "where"))
        distinct = list(dict.fromkeys(cells))
        fitting = {cell for cell in distinct if plain(cell) == plain(str(wanted))}
        if not fitting:
            raise ValueError(f"No row has {wanted!r} under {name!r}, only {listed(distinct)}.")
        table = table.take(np.array([cell in fitting for cell in cells]))
    return table


def other_series(table: Table, rows: np.ndarray) -> str:
    """Advice, if a column of labels tells apart two rows with the same date; else ""."""
    for k in sorted(range(len(table.kinds)), key=lambda k: table.kinds[k] != "t"):
        cells = table.body.column(k)
        if table.kinds[k] in "tn" and cells[rows[0]] != cells[rows[1]]:
            labels = list(dict.fromkeys(cell.strip() for cell in cells))
            each_once = table.kinds[k] == "t" or len(labels) == len(rows)
            if each_once and len(labels) <= len(cells) / 2:
                return (
                    f"The column {quoted(table.names[k])} tells several series apart "
                    f"({listed(labels)}): choose one, as in where={ {table.names[k]: labels[0]} }. "
                )
    return ""


def _may_be_one_number(table: Table) -> bool:
    """Whether lines such as "1,5" have no header to say that they are two numbers."""
    bare = table.body.separator == "," and table.headers == [(), ()]
    return bare and all(cell.isdigit() for cell in table.body.column(1))


def _describes(table: Table, k: int, word: str) -> bool:
    cells = table.body.column(k)
    if _LABELS.fullmatch(word) and len(set(cells)) == 1:
        return True
    if k > 0 or not _COUNTERS.fullmatch(word) or cells[0].strip() not in ("0", "1", "1)"):
        return False
    if _may_be_one_number(table):
        return False
    start = int(cells[0].strip(" )"))
    return all(cell.strip(" )") == str(number) for number, cell in enumerate(cells, start))
