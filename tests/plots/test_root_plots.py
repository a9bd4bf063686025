import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.path import Path
from numpy.testing import assert_allclose

import tslearn_support as ts


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def drawn(ax):
    return {line.get_label(): line.get_xydata() for line in ax.lines}


def test_roots_and_their_inverses_are_drawn_in_view():
    process = ts.ARMA([1.0, -0.5], [0.25])
    ax = ts.plots.roots(process)
    assert_allclose(drawn(ax)["AR"], [[1, -1], [1, 1]])
    assert_allclose(drawn(ax)["MA"], [[-4, 0]])
    assert ax.get_xlim()[0] < -4
    assert_allclose(drawn(ts.plots.roots(process, inverse=True))["AR"], [[0.5, 0.5], [0.5, -0.5]])


def test_white_noise_has_only_the_circle():
    (circle,) = ts.plots.roots(ts.ARMA([0.0])).lines
    assert_allclose(np.hypot(*circle.get_data()), 1)


def test_a_fit_is_placed_in_the_triangle(walk):
    for fit in (ts.yule_walker(walk, 1), ts.fit_arima(walk, (2, 1, 0))):
        point = ts.plots.stationarity_triangle(fit).lines[-1].get_xydata()
        assert_allclose(point, [np.r_[fit.ar, 0][:2]])


def test_the_shaded_regions_are_the_stationary_real_and_complex_cases():
    real, pair = (Path(patch.get_xy()) for patch in ts.plots.stationarity_triangle().patches)
    for ar in np.random.default_rng(0).uniform([-2.2, -1.2], [2.2, 1.2], (200, 2)):
        process = ts.ARMA(ar)
        swings = process.cycle_length is not None
        assert real.contains_point(ar) == (process.is_stationary and not swings)
        assert pair.contains_point(ar) == (process.is_stationary and swings)


def test_a_correlogram_draws_the_sample_values_and_their_band(walk):
    for plot, method in [(ts.plots.acf, ts.acf), (ts.plots.pacf, ts.pacf)]:
        ax = plot(walk, 5)
        assert_allclose(ax.lines[-1].get_xydata(), np.c_[1:6, method(walk, 5)[1:]])
        band = ax.collections[0].get_paths()[0].vertices[:, 1]
        assert_allclose(np.abs(band), 1.959964 / 60**0.5)


def test_refusals():
    with pytest.raises(ValueError, match="ARMA process or a fit"):
        ts.plots.roots([0.5, 0.2])
    with pytest.raises(ValueError, match="two AR coefficients"):
        ts.plots.stationarity_triangle(ts.ARMA([0.1, 0.1, 0.1]))
