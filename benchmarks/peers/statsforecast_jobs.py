"""statsforecast's answers: a fit where the job gives an order, and else an automatic forecast."""

import json
import sys
import time
import warnings
from typing import Any

import numpy as np
import statsforecast
from statsforecast.models import ARIMA, AutoARIMA

from ..timing import timed


def answer(job: dict[str, Any]) -> dict[str, Any]:
    y = np.array(job["y"], dtype=float)
    if "order" in job:
        *seasonal, period = job["seasonal"]
        model = ARIMA(tuple(job["order"]), max(period, 1), tuple(seasonal))
        seconds, fit = timed(lambda: model.fit(y))
        return {"seconds": seconds, "loglik": fit.model_["loglik"]}
    start = time.process_time()
    forecast = AutoARIMA(season_length=job["period"]).fit(y).predict(job["horizon"], level=[95])
    paths = [np.asarray(forecast[key]).tolist() for key in ("mean", "lo-95", "hi-95")]
    return {"seconds": time.process_time() - start, "forecast": paths}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    jobs = json.load(sys.stdin)
    for warm_up in jobs[:1]:
        answer(warm_up)
    print(json.dumps({"version": statsforecast.__version__, "answers": list(map(answer, jobs))}))
