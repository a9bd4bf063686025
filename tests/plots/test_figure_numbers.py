import json

import numpy as np
import pytest
from matplotlib.figure import Figure

from tslearn_support.plots.figure_numbers import description, differences, record

KINDS = {
    "line": lambda ax, y: ax.plot(y),
    "points": lambda ax, y: ax.scatter(np.arange(len(y)), y),
    "bars": lambda ax, y: ax.bar(np.arange(30), y[:30]),
    "stems": lambda ax, y: ax.vlines(np.arange(len(y)), 0, y),
    "band": lambda ax, y: ax.fill_between(np.arange(len(y)), y - 1, y + 1),
    "steps": lambda ax, y: ax.stairs(y),
    "image": lambda ax, y: ax.imshow(y.reshape(10, -1)),
    "mesh": lambda ax, y: ax.pcolormesh(y.reshape(10, -1)),
}


def drawn(kind, y, **labels):
    ax = Figure().subplots()
    KINDS[kind](ax, y)
    ax.set(xlim=(0, 100), ylim=(-9, 9), **labels)  # fixed, so that only the data can differ
    return json.loads(json.dumps(record(ax.figure)))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("n", [60, 5000])
def test_a_change_is_seen_and_rounding_is_not(kind, n):
    y = np.random.default_rng(1).normal(size=n)
    stored = drawn(kind, y)
    assert not differences(stored, drawn(kind, y * (1 + 1e-7)))
    for wrong in (1.05 * y, -y, np.roll(y, 1)):
        assert differences(stored, drawn(kind, wrong))


def test_labels_gaps_and_a_single_spike_count():
    y = np.sin(np.arange(5000) / 100)
    stored = drawn("line", y, title="Waves")
    assert "Ripples" in differences(stored, drawn("line", y, title="Ripples"))[0]
    assert differences(stored, drawn("line", y[:-1], title="Waves"))
    assert differences(stored, drawn("line", y + 2 * (np.arange(5000) == 777), title="Waves"))


def test_the_description_reads_the_labels():
    ax = Figure().subplots()
    ax.plot([1, 2], label="observed")
    ax.set(title="The Nile", xlabel="year", ylabel="flow")
    ax.legend()
    assert description(ax.figure) == "The Nile: flow against year (observed)."
