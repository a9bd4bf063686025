"""Exact ARIMA fits. Every peer computes standard errors, so ours are timed with them."""

import warnings
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np
from statsmodels.tsa.arima.model import ARIMA

import tslearn_support as ts

from .peers import ask
from .timing import Report, duration, timed

_TARGETS = {"statsmodels": 10, "statsforecast": 3, "R": 1.5}
_NO_SEASON = (0, 0, 0, 0)


def _cases() -> dict[str, tuple[Any, Any, Any]]:
    air, ibm = np.log(ts.data.load("air_passengers")), ts.data.load("ibm")["low"]
    return {
        "AR(3), n = 10,000": (ts.ARMA([0.5, -0.3, 0.5]).simulate(10_000, 1), (3, 0, 0), _NO_SEASON),
        "ARIMA(2,1,0), IBM": (ibm.to_numpy(), (2, 1, 0), _NO_SEASON),
        "ARMA(2,1), n = 500": (ts.ARMA([0.6, -0.3], [0.4]).simulate(500, 1), (2, 0, 1), _NO_SEASON),
        "ARMA(1,1), n = 100,000": (
            ts.ARMA([0.7], [0.4]).simulate(100_000, 1),
            (1, 0, 1),
            _NO_SEASON,
        ),
        "(0,1,1)(0,1,1)₁₂, log air": (air.to_numpy(), (0, 1, 1), (0, 1, 1, 12)),
        "(2,1,1)(1,1,1)₁₂, log air": (air.to_numpy(), (2, 1, 1), (1, 1, 1, 12)),
    }


def _ours(y: Any, order: Any, seasonal: Any) -> tuple[float, Any]:
    fit = ts.fit_arima(y, order, seasonal)
    return fit.loglik, fit.standard_errors


def _statsmodels(y: Any, order: Any, seasonal: Any) -> dict[str, float]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        seconds, fit = timed(lambda: ARIMA(y, order=order, seasonal_order=seasonal).fit())
    return {"seconds": seconds, "loglik": fit.llf}


def run(report: Report, peers: dict[str, list[str]]) -> None:
    rows = []
    ratios: dict[str, list[float]] = {name: [] for name in ["statsmodels", *peers]}
    for case, (y, order, seasonal) in _cases().items():
        seconds, (loglik, _) = timed(partial(_ours, y, order, seasonal))
        job = {"y": y.tolist(), "order": order, "seasonal": seasonal}
        answers = {"statsmodels": _statsmodels(y, order, seasonal)}
        answers |= {name: ask(command, [job])["answers"][0] for name, command in peers.items()}
        row = [case, duration(seconds)]
        for name, answer in answers.items():
            ratios[name].append(answer["seconds"] / seconds)
            lead = loglik - answer["loglik"]
            row.append(f"{ratios[name][-1]:.1f}× ({lead:+z.3f})")
            report.agree(lead > -0.01, f"{case}: log L is {-lead:.3f} below that of {name}")
        closest = min(abs(loglik - answer["loglik"]) for answer in answers.values())
        report.agree(closest < 0.05, f"{case}: no peer comes within 0.05 of our log L")
        rows.append(row)
    for name, values in ratios.items():
        mean, goal = geometric_mean(values), _TARGETS[name]
        report.target(
            "six ARIMA fits, geometric mean", f"{goal}× {name}", f"{mean:.1f}×", mean >= goal
        )
    least = min(ratios["statsmodels"])
    report.target("the least of the six", "4× statsmodels", f"{least:.1f}×", least >= 4)
    heading = "ARIMA fits: each peer's time over ours (our log L less the peer's)"
    report.detail(heading, ["model", "ours", *ratios], rows)
