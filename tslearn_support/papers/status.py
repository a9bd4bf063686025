"""How a published item and our result for it become a row with a status."""

from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

import numpy as np

from ..data.external import HOW_TO_GET
from .published import Item

STATUSES = {
    "exact": "agrees to the printed digits, or the claim holds on the same data",
    "close": "same data, within a stated tolerance, with the reason that it is needed",
    "statistical": "the paper's random draw is unknown; its value lies in the central 95% of our "
    "draws, or its claim holds in at least 5% of them",
    "substitute": "other data, shown side by side with no claim of agreement",
    "differs": "done as described, and it does not agree",
    "erratum": "a slip gives the printed value or statement, and we give the right one",
    "no data": "the input is not at hand",
}
NOT_RUN = "not run"
_UNUSUAL = 0.05  # the share of draws that we call too rare to have been the paper's


@dataclass(frozen=True)
class Row:
    """One line of the ledger, as it is printed."""

    where: str
    what: str
    published: str
    ours: str
    tolerance: str
    status: str
    note: str
    needs: str


def not_run(item: Item) -> Row:
    """The row of an item whose cell has not been run."""
    return _row(item, "", "", NOT_RUN)


def no_data(item: Item) -> Row:
    """The row of an item whose input is absent. Its note says how to get it."""
    return _row(item, "", "", "no data", HOW_TO_GET.get(item.needs, item.note))


def judge(item: Item, ours: Any, corrected: Any = None) -> Row:
    """Compare one result with the item. With `corrected`, `ours` came from repeating a slip."""
    shown, tolerance = _show(item, ours), _tolerance(item)
    if item.substitute:
        return _row(item, shown, "", "substitute")
    if not _agrees(item, ours, item.tolerance):
        return _row(item, shown, tolerance, "differs")
    if corrected is not None and not _agrees(item, corrected, item.tolerance):
        return _row(item, f"{shown}; corrected: {_show(item, corrected)}", tolerance, "erratum")
    return _row(item, shown, tolerance, "exact" if _agrees(item, ours, 0.0) else "close")


def judge_draws(item: Item, draws: np.ndarray) -> Row:
    """Ask whether the paper's single random draw could have been one of ours."""
    if not len(draws):
        return not_run(item)
    if item.claim or as_number(item.published) is None:
        share = float(np.mean([_agrees(item, draw, 0.0) for draw in draws]))
        shown, agrees = f"in {share:.0%} of {len(draws)} draws", share >= _UNUSUAL
        tolerance = "; ".join(filter(None, [_tolerance(item), f"{_UNUSUAL:.0%} of draws"]))
    else:
        low, high = np.quantile(draws.astype(float), [_UNUSUAL / 2, 1 - _UNUSUAL / 2])
        shown = f"{_show(item, low)} to {_show(item, high)}"
        agrees = _agrees(item, np.clip(float(item.published), low, high), 0.0)
        tolerance = f"central {1 - _UNUSUAL:.0%} of {len(draws)} draws"
    if item.substitute:
        return _row(item, shown, "", "substitute")
    return _row(item, shown, tolerance, "statistical" if agrees else "differs")


def as_number(text: str) -> Decimal | None:
    """A printed number with its digits kept; None for words."""
    try:
        return Decimal(text)
    except InvalidOperation:
        return None


def _row(item: Item, ours: str, tolerance: str, status: str, note: str | None = None) -> Row:
    if note is None:
        note = f"On {item.substitute}. {item.note}".strip() if item.substitute else item.note
    return Row(item.where, item.what, item.published, ours, tolerance, status, note, item.needs)


def _decimals(item: Item) -> int | None:
    printed = None if item.claim else as_number(item.published)
    return None if printed is None else -int(printed.as_tuple().exponent)


def _agrees(item: Item, ours: Any, tolerance: float) -> bool:
    if isinstance(ours, bool | np.bool_):
        return item.claim and bool(ours)
    if isinstance(ours, str):
        return ours == item.published
    if item.claim:
        return bool(np.isfinite([item.low, item.high]).any() and item.low <= ours <= item.high)
    if (decimals := _decimals(item)) is None:
        return False
    allowed = max(tolerance, 0.5 * 10.0**-decimals)
    return bool(abs(ours - float(item.published)) <= allowed * (1 + 1e-9))


def _tolerance(item: Item) -> str:
    if item.claim:
        bounds = [(item.low, "at least"), (item.high, "at most")]
        return ", ".join(f"{words} {bound:g}" for bound, words in bounds if np.isfinite(bound))
    if item.tolerance:
        return f"±{np.format_float_positional(item.tolerance, trim='-')}"
    return "" if _decimals(item) is None else "printed digits"


def _show(item: Item, ours: Any) -> str:
    if isinstance(ours, bool | np.bool_):
        return "holds" if ours else "does not hold"
    if isinstance(ours, str):
        return ours
    decimals = _decimals(item) if item.decimals is None else item.decimals
    return f"{ours:z.{3 if decimals is None else max(decimals, 0)}f}"
