import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import tslearn_support as ts


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-8, 0), (1, 1e9)])
def test_the_histogram_is_a_density_under_the_matching_normal_curve(noise, scale, shift):
    x = noise * scale + shift
    ax = ts.plots.histogram(np.r_[x, np.nan])
    heights, edges, _ = ax.patches[0].get_data()
    at, curve = ax.lines[0].get_data()
    assert heights @ np.diff(edges) == approx(1)
    assert curve == approx(stats.norm.pdf(at, x.mean(), x.std()), rel=1e-5)


def test_the_qq_plot_pairs_sorted_values_with_normal_quantiles(noise):
    z, values = ts.plots.qq(noise).lines[1].get_data()
    assert values == approx(np.sort(noise))
    assert stats.norm.cdf(z) == approx(np.arange(0.5, 60) / 60)


def test_a_long_qq_plot_is_thinned_but_keeps_its_tails():
    x = np.sort(np.random.default_rng(1).standard_t(3, 100_000))
    values = ts.plots.qq(x).lines[1].get_ydata()
    assert len(values) <= 2000
    assert list(values[:20]) == list(x[:20]) and list(values[-20:]) == list(x[-20:])


def test_the_panel_tests_two_seasons_and_leaves_out_the_first_values():
    fit = ts.fit_arima(np.log(ts.data.load("air_passengers")), (0, 1, 1), (0, 1, 1, 12))
    in_time, by_lag, _, tails = ts.plots.residual_panel(fit)
    assert len(in_time.lines[0].get_ydata()) == 144 - 13
    assert by_lag.get_title("left") + by_lag.get_title() == (
        f"Ljung-Box, 24 lags: p = {ts.ljung_box(fit.residuals, 24, 2).pvalue:.3f}"
    )
    assert ts.jarque_bera(fit).pvalue_text in tails.get_title("left") + tails.get_title()


def test_the_panel_leaves_degrees_of_freedom_for_a_short_series(noise):
    by_lag = ts.plots.residual_panel(ts.fit_arima(noise[:14], (2, 0, 0)))[1]
    assert "5 lags" in by_lag.get_title("left") + by_lag.get_title()


@pytest.mark.parametrize("name", ["histogram", "qq", "residual_panel"])
def test_constant_residuals_are_refused_before_a_figure_opens(name):
    plt.close("all")
    with pytest.raises(ValueError, match="constant"):
        getattr(ts.plots, name)(np.full(60, 0.1))
    assert not plt.get_fignums()


def test_ten_years_of_dates_do_not_collide_in_a_half_width_panel():
    in_time = ts.plots.residual_panel(ts.data.load("air_passengers")[:"1958"])[0]
    assert 3 <= len(in_time.get_xticks()) <= 7
