"""A file compressor as a measure: μ(x) ∝ 2^−|U(x)| (Ryabko and Pristavka, Theorem 1)."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...data.check import check_choice
from .symbols import check_symbols

Archiver = Callable[[bytes], bytes]
Compressor = str | Archiver

BYTE_DEPTH = 8  # each symbol is written as one byte


def archiver(compressor: Compressor) -> Archiver:
    """The function that compresses bytes, given itself or its name."""
    if callable(compressor):
        return compressor
    name = check_choice(compressor, "compressor", ("zlib", "bz2", "lzma"))
    if name == "zlib":
        import zlib

        return partial(zlib.compress, level=9)
    if name == "bz2":
        import bz2

        return bz2.compress
    import lzma

    # The default dictionary of 8 MB takes longer to clear than a series takes to compress, and
    # the usual container rounds the length up to four bytes.
    filters = [{"id": lzma.FILTER_LZMA2, "dict_size": 2**18, "lc": 4, "lp": 0, "pb": 0}]
    return partial(lzma.compress, format=lzma.FORMAT_RAW, filters=filters)


def code_length(symbols: Any, compressor: Compressor) -> int:
    """|U(x)|: the bits that `compressor` needs for symbols from 0 to 255, one byte each.

    `compressor` is "zlib", "bz2", "lzma", or a function from bytes to bytes. The length can
    differ a little between builds of a compression library.
    """
    return bits(check_symbols(symbols, 2**BYTE_DEPTH)[0], archiver(compressor))


def bits(x: np.ndarray, compress: Archiver) -> int:
    """|U(x)| for checked symbols."""
    packed = compress(x.astype(np.uint8).tobytes())
    if not isinstance(packed, bytes | bytearray):
        raise ValueError(f"The compressor must return bytes, not {type(packed).__name__}.")
    return 8 * len(packed)


def next_by_archiver(x: np.ndarray, size: int, compress: Archiver) -> np.ndarray:
    """2^−|U(xa)| for each symbol a, scaled to add up to 1."""
    if size > 2**BYTE_DEPTH:
        raise ValueError(
            f"A compressor reads one byte for each symbol, so alphabet_size must be at most 256, "
            f"not {size}. Use fewer symbols, or leave the compressor out."
        )
    lengths = np.array([bits(np.append(x, a), compress) for a in range(size)])
    odds = np.exp2(lengths.min() - lengths)
    return odds / odds.sum()
