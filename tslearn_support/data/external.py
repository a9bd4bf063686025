"""Data that may not be shipped with the course: fetched on request, or supplied by its owner."""

import hashlib
import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from .check import check_choice

_HOST = "https://raw.githubusercontent.com"
_TIMEOUT = 30  # seconds of silence after which a download is given up
_DOVER = "2005DOV.txt"


@dataclass(frozen=True)
class _Source:
    """A folder at one commit of a GitHub repository, and the SHA-256 of each file used."""

    folder: str
    digests: dict[str, str]


_SOURCES = {
    "ibm": _Source(
        "szrlee/Stock-Time-Series-Analysis/8da42f14ae64fca79b9b8b51208e98674fc3d4e9/data",
        {
            "IBM_2006-01-01_to_2018-01-01.csv": (
                "91cbf31153bc397720a79bb4fb516f7ecc2e6440bc6b6591cfff6f02799ab169"
            )
        },
    ),
    "banks": _Source(
        "HenryJia/stock-ml/e09520113695f14ff63edd29a0320a310e4d18a0/ALLCSV",
        {
            "BARC_LD.TXT": "6b297752da8ed7750c5d6541430868264630b9a767902cd1f766723db33f1a4c",
            "HSBA_LD.TXT": "58df92539ec774253ea9b71a3ff8f9284c656b77c575d36bec37a985eace9f5c",
            "LLOY_LD.TXT": "d4b45e4c09ea594460ddada34c310108f4c030db21d3d20a672ad8436d5a8f21",
            "RBS_LD.TXT": "0c6d4180700cdf828a5824ae2880a66b3bf496cadfff41c596d1d6da180ed319",
            "STAN_LD.TXT": "1c1958ea41720b9e9bfbdf8db823f50e7526b7aa0e55f5b7ac1fe46447131c16",
        },
    ),
}
_BANKS = ("Barclays", "HSBC", "Lloyds", "RBS", "Standard Chartered")  # in the order of their files

FETCHED = tuple(_SOURCES)
_FETCH = "Run `make data`, or `ts.data.fetch()` in a notebook."
HOW_TO_GET = dict.fromkeys(FETCHED, _FETCH) | {
    "dover": f"Get {_DOVER} from the British Oceanographic Data Centre, and put it in the "
    "folder `ts.data.external_folder()`."
}


def external_folder() -> Path:
    """Where these files are kept: the folder that TSLEARN_DATA names, or else the user's cache."""
    if named := os.environ.get("TSLEARN_DATA"):
        return Path(named).expanduser()
    import pooch

    return pooch.os_cache("tslearn-support")


def fetch(*, mirror: str | None = None) -> Path:
    """Download the files that are absent or damaged (2.5 MB in all), and return their folder.

    Nothing else in the course uses the network. A file gets its name only once its checksum is
    right. `mirror` is the address of a web folder with copies, for a class without GitHub.
    """
    import pooch

    folder, downloader = external_folder(), pooch.HTTPDownloader(timeout=_TIMEOUT)
    for source in _SOURCES.values():
        base = f"{_HOST}/{source.folder}" if mirror is None else mirror.rstrip("/")
        for file, digest in source.digests.items():
            try:
                pooch.retrieve(f"{base}/{file}", digest, file, folder, downloader=downloader)
            except (OSError, ValueError) as error:
                raise OSError(
                    f"{file} could not be fetched whole, and nothing of it was kept. Check your "
                    f"connection and that you can write to {folder}, then try again; the course "
                    f"runs without it. The cause: {error}"
                ) from error
    return folder


def is_present(name: str) -> bool:
    """Whether every file of a data set is there and, if it is a fetched one, unaltered."""
    folder = external_folder()
    if check_choice(name, "The data set's name", tuple(HOW_TO_GET)) == "dover":
        return (folder / _DOVER).is_file()
    return all(
        (folder / file).is_file()
        and hashlib.sha256((folder / file).read_bytes()).hexdigest() == digest
        for file, digest in _SOURCES[name].digests.items()
    )


def load_external(name: str) -> Any:
    """A data set that is not bundled, or None if its files are absent. It never downloads.

    "ibm": a table of IBM's prices in US dollars and volume, 2006–2017; the low of 2017-07-31 is
    missing. "banks": a table of five London banks' back-adjusted closing prices, with NaN where
    one did not trade. "dover": from your own file, a table of the sea level at Dover in 2005 and
    its residual from the predicted tide, in metres.
    """
    folder = external_folder()
    if not is_present(name):
        if name in _SOURCES and any((folder / file).exists() for file in _SOURCES[name].digests):
            problem = f"The files of {name!r} in {folder} are incomplete or altered, so not used."
            warnings.warn(f"{problem} {_FETCH}", stacklevel=2)
        return None
    if name == "dover":
        from .tide_gauge import read_tide_gauge

        return read_tide_gauge(folder / _DOVER)
    paths = [folder / file for file in _SOURCES[name].digests]
    if name == "ibm":
        table = pd.read_csv(paths[0], index_col="Date", parse_dates=True).drop(columns="Name")
        return table.rename(columns=str.lower).astype(float).rename_axis("date")
    closes = {bank: _closing_prices(path) for bank, path in zip(_BANKS, paths, strict=True)}
    return pd.DataFrame(closes).rename_axis("date")


def _closing_prices(path: Path) -> pd.Series:
    table = pd.read_csv(path, index_col="<DTYYYYMMDD>", parse_dates=True, date_format="%Y%m%d")
    return table["<CLOSE>"]
