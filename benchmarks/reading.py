"""CPU time and peak memory of `read_series`: python -m benchmarks.reading."""

import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np

import tslearn_support as ts

# Each turns an ISO time and a number into a line. The first lines are the headers.
LAYOUTS = {
    "ISO times": ("date,x", lambda t, x: f"{t},{x}"),
    "day first": ("date,x", lambda t, x: f"{t[8:10]}/{t[5:7]}/{t[:4]} {t[11:16]},{x}"),
    "decimal commas": (
        "date;x",
        lambda t, x: f"{t[8:10]}.{t[5:7]}.{t[:4]} {t[11:16]};{x.replace('.', ',')}",
    ),
    "six columns": ("date,x,a,b,c,d", lambda t, x: ",".join([t, *[x] * 5])),
    "year, month, day, hour, minute": (
        "year,month,day,hour,minute,x",
        lambda t, x: f"{t[:4]},{t[5:7]},{t[8:10]},{t[11:13]},{t[14:16]},{x}",
    ),
}


def main() -> None:
    ts.read_series(b"1\n2\n", quiet=True)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file.csv"
        for rows in (100_000, 1_000_000):
            times = (np.datetime64("2020-01-01T00:00:00") + 60 * np.arange(rows)).astype(str)
            values = (5000 + np.random.default_rng(0).normal(size=rows).cumsum()).round(2)
            for name, (header, line) in LAYOUTS.items():
                lines = map(line, times.tolist(), map(str, values.tolist()))
                path.write_text("\n".join([header, *lines]))
                started = time.process_time()
                y = ts.read_series(path, "x", quiet=True)
                seconds = time.process_time() - started
                assert (y.to_numpy() == values).all() and y.index[-1].isoformat() == times[-1]
                report = (
                    f"{name}, {rows:,} rows, {path.stat().st_size / 1e6:.0f} MB: {seconds:.2f} s"
                )
                if name == "ISO times":
                    tracemalloc.start()
                    ts.read_series(path, "x", quiet=True)
                    report += f", peak {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB"
                    tracemalloc.stop()
                print(report, flush=True)


if __name__ == "__main__":
    main()
