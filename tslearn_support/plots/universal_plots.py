"""The density that the universal measure gives to the next value."""

import numpy as np
from matplotlib.axes import Axes

from ..data.check import check_number
from ..methods.universal import PredictiveDensity
from .style import labelled, panels


def predictive_density(
    result: PredictiveDensity,
    ax: Axes | None = None,
    *,
    actual: float | None = None,
    title: str = "",
    xlabel: str = "next value",
) -> Axes:
    """The steps of the density with its mode, median and mean, and what happened if given."""
    if not isinstance(result, PredictiveDensity):
        raise ValueError("Pass the result of universal.predictive_density(y), not the series.")
    ax = ax or panels()
    # Thousands of fine bins usually form a few dozen visible steps; draw only those.
    rounded = np.round(result.heights / result.heights.max(), 4)
    starts = np.flatnonzero(np.diff(rounded, prepend=-1))
    edges = np.append(result.edges[starts], result.edges[-1])
    ax.stairs(result.heights[starts], edges, fill=True, color="C0", alpha=0.45)
    for name, colour, style in [("mode", "C1", "-"), ("median", "C2", "--"), ("mean", "C4", ":")]:
        ax.axvline(getattr(result, name), color=colour, linestyle=style, linewidth=2, label=name)
    if actual is not None:
        where = check_number(actual, "actual")
        ax.plot(where, 0, "o", color="black", clip_on=False, zorder=3, label="what happened")
    ax.legend(loc="upper right" if result.median < result.edges[[0, -1]].mean() else "upper left")
    return labelled(ax, title, xlabel, "density")
