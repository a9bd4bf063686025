"""Cells grouped by their shape, in which every digit is a 9.

A million dates have a handful of shapes ("99/99/9999", "9/99/9999"). Each shape is examined once
with a regular expression, and the digits of all its cells are then read as arrays.
"""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

_NINES = bytes.maketrans(b"012345678", b"999999999")


def shape_of(cell: str) -> str:
    """The shape of one cell."""
    return cell.encode().translate(_NINES).decode()


def by_shape(cells: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Each shape with the positions of its cells, in the order of their first appearance."""
    if not len(cells):
        return
    shapes = np.array(shape_of("\0".join(cells.tolist())).split("\0"), dtype=object)
    codes, distinct = pd.factorize(shapes)
    order = np.argsort(codes, kind="stable")
    yield from zip(distinct, np.split(order, np.bincount(codes).cumsum()[:-1]), strict=True)


def digits_of(cells: np.ndarray, shape: str) -> np.ndarray:
    """The digits of cells that share `shape`: a row for each cell, a column for each digit."""
    template = np.frombuffer(shape.encode(), np.uint8)
    letters = np.frombuffer("".join(cells.tolist()).encode(), np.uint8).reshape(len(cells), -1)
    return letters[:, template == ord("9")] - ord("0")


def field(digits: np.ndarray, match: re.Match[str], group: str) -> np.ndarray:
    """The whole numbers that `group` of a match on the shape picks out of `digits`."""
    start = match.string.count("9", 0, match.start(group))
    numbers = np.zeros(len(digits), np.int64)
    for column in range(start, start + match[group].count("9")):
        numbers = 10 * numbers + digits[:, column]
    return numbers
