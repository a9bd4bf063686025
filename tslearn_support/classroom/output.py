"""Formatted text for the output of a cell."""

import re
from dataclasses import dataclass
from html import escape


@dataclass(frozen=True, repr=False)
class Markdown:
    """Text that a notebook renders and a terminal prints."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


def inline(text: str) -> str:
    """`text` escaped, with what stands between backticks set as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text, quote=False))
