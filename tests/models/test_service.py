"""Service and renewal against closed forms and a plain simulation."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy import stats
from support import close, refusal

import xlrel


def test_the_serviced_mean_of_a_weibull_law():
    alive = mp.quad(lambda t: mp.exp(-((t / 1000) ** 3)), [0, 200])
    assert xlrel.t0_serviced("WEIBULL(life=1000, shape=3)", 200) == close(float(alive / -mp.expm1(-0.008)))


@pytest.mark.parametrize("interval", [3, 700, 20000, 60000])
def test_the_interval_of_a_pair_also_where_it_is_longer_than_the_mean(interval):
    p = mp.exp(mp.mpf(-1e-4) * interval)
    mean = float((2 * (1 - p) - (1 - p * p) / 2) / 1e-4 / (1 - p) ** 2)
    assert xlrel.service_interval(xlrel.law_parallel(1e-4, 2), mean) == close(interval, 1e-7)


def test_intervals_that_do_not_exist():
    assert "no service is needed" in refusal("SERVICE_INTERVAL", "DN(1000, 0.5)", 900)
    assert "no interval suffices" in refusal("SERVICE_INTERVAL", "WEIBULL(life=1000, shape=0.7)", 2000)
    assert "no interval suffices" in refusal("SERVICE_INTERVAL", "SERIES([EXP(1e-3), DN(1000, 0.5)])", 1001)
    assert "never fails" in refusal("T0_SERVICED", "FIXED(100)", 50)
    assert xlrel.service_interval("FIXED(100)", 5000) == close(100)


@pytest.mark.parametrize("t", [1, 3000, 2e4, 1e6])
def test_renewals_of_a_cold_pair(t):
    expected = mp.mpf(t) / 2e4 + mp.expm1(mp.mpf(-2e-4) * t) / 4
    assert xlrel.renewals_law(xlrel.law_standby(1e-4, 0), t) == close(float(expected), 1e-7)


@pytest.mark.parametrize(("cv", "t"), [(0.1, 2500), (0.5, 400), (2, 30000)])
def test_renewals_of_dn_whose_sums_are_dn(cv, t):
    lives = np.arange(1, 2000)
    expected = stats.invgauss.cdf(t, cv**2 / lives, scale=1000 * lives**2 / cv**2).sum()
    assert xlrel.renewals_law(xlrel.law_dn(1000, cv), t) == close(expected, 1e-6)


def test_renewals_with_a_steep_start_and_with_jumps():
    mean, square = 1000 * math.gamma(1 + 1 / 0.7), 1e6 * math.gamma(1 + 2 / 0.7)
    assert xlrel.renewals_law("WEIBULL(life=1000, shape=0.7)", 1e5) == close(
        1e5 / mean + square / 2 / mean**2 - 1, 1e-6
    )
    assert list(xlrel.renewals_law("FIXED(100)", [0, 99, 300, 350])) == [0, 0, 3, 3]
    assert xlrel.renewals_law("MIX([FIXED(100), FIXED(170)], [0.5, 0.5])", 250) == close(1.25, 1e-6)
    assert "jumps" in refusal("RENEWALS_LAW", "MIX([FIXED(100), FIXED(170)], [0.5, 0.5])", 200)


@pytest.mark.parametrize("criterion", ["aperture", "spares", "both"])
def test_replacing_only_the_dead_against_a_plain_simulation(criterion):
    random, runs, interval = np.random.default_rng(3), 20000, 2000
    channel, shared = "WEIBULL(life=12000, shape=3)", 1e-5
    by_range, by_spares = (
        xlrel.law_aperture(channel, 6, 4, 7, 0, shared),
        xlrel.law_apaa(channel, 6, 4, 2, 1, 0, shared),
    )
    law = {"aperture": by_range, "spares": by_spares, "both": xlrel.law_series([by_range, by_spares])}[
        criterion
    ]
    deaths, shared_deaths = 12000 * random.weibull(3, (runs, 4, 6)), random.exponential(1 / shared, (runs, 4))
    for service in xlrel.service_apaa(law, interval, 21000).itertuples():
        dead, lost = deaths <= service.hours, shared_deaths <= service.hours
        by_subarray = np.where(lost, 6, dead.sum(2))
        too_many, no_spare = by_subarray.sum(1) > 7, (by_subarray > 2).sum(1) > 1
        failed = {"aperture": too_many, "spares": no_spare, "both": too_many | no_spare}[criterion]
        chance, replaced = service[2:4]
        assert failed.mean() == pytest.approx(chance, abs=4 * math.sqrt(chance / runs))
        assert dead.sum() / runs == pytest.approx(replaced, abs=4 * math.sqrt(replaced / runs))
        deaths[dead] = service.hours + 12000 * random.weibull(3, dead.sum())
        shared_deaths[lost] = service.hours + random.exponential(1 / shared, lost.sum())
    assert service.hours == 20000 and chance * runs > 400


@pytest.mark.parametrize(
    "form", ["SERIES([{0}], [4])", "SERIES([{0}, {0}, {0}, {0}])", "SERIES([SERIES([{0}], [2])], [2])"]
)
def test_a_count_in_a_series_is_so_many_arrays(form):
    [first] = xlrel.service_apaa(form.format("APERTURE(1e-5, 16, 4, 8)"), 8760, 8760).itertuples()
    dead = -math.expm1(-1e-5 * 8760)
    assert first[2:4] == close((1 - stats.binom.cdf(8, 64, dead) ** 4, 4 * 64 * dead))


def test_a_criterion_that_another_implies_adds_nothing():
    [first] = xlrel.service_apaa(
        "SERIES([APERTURE(1e-5, 16, 4, 8), APERTURE(1e-5, 16, 4, 9)])", 8760, 8760
    ).itertuples()
    assert first[2] == close(stats.binom.sf(8, 64, -math.expm1(-1e-5 * 8760)))


@pytest.mark.parametrize(
    ("antenna", "reason"),
    [
        ("DN(1000, 0.5)", "must be a LAW_APAA"),
        ("SERIES([APAA(1e-5, 4, 4, 1, 1), APERTURE(1e-5, 4, 4, 3)], [1, 2])", "different counts"),
        ("SERIES([APAA(1e-5, 4, 4, 1, 1), APERTURE(2e-5, 4, 4, 3)])", "of one array"),
    ],
)
def test_the_policy_takes_only_an_array(antenna, reason):
    assert reason in refusal("SERVICE_APAA", antenna, 100, 1000)


def test_empty_places_of_an_aperture_are_not_serviced_as_modules():
    law = xlrel.law_sidelobe(-8, [[0, 1, 1, 0], [1, 1, 1, 1], [1, 1, 1, 1], [0, 1, 1, 0]], 1e-5, trials=20)
    assert "empty places" in refusal("SERVICE_APAA", law, 1000, 1000)
