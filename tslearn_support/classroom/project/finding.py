"""What a step of the project found, in words."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from typing import Any

from ...plots.style import COLORS


@dataclass(frozen=True, repr=False)
class Finding:
    """A `headline`, the numbers behind it as `reasons`, and the `choice` that follows from them."""

    headline: str
    reasons: str
    choice: Any = None

    def __repr__(self) -> str:
        return f"{self.headline} {self.reasons}"

    def _repr_html_(self) -> str:
        headline, reasons = as_html(self.headline), as_html(self.reasons)
        return (
            f'<div class="finding" style="border-left: 5px solid {COLORS["blue"]}; '
            f'padding: 0.4em 0.8em; text-align: left"><b>{headline}</b> {reasons}</div>'
        )


def as_html(text: str) -> str:
    """Text that stays text: neither a tag nor, between dollar signs, mathematics."""
    return escape(text).replace("$", "<span>$</span>")


@contextmanager
def attempt() -> Iterator[None]:
    """For a step that the forecast does not depend on: if it refuses, say why and go on."""
    try:
        yield
    except ValueError as refusal:
        print(f"This step is skipped. {refusal}")
