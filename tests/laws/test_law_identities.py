"""One suite over every law. A new kind of law fails here until it has an entry in LAWS."""

import exact
import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats
from support import close

import xlrel
from xlrel.laws import parse_law
from xlrel.laws.base import KINDS

DN, WEIBULL, EXP = exact.dn(1000, 0.5), exact.weibull(2000, 2.5), exact.exp(1e-4)
LAWS = {
    "EXP(1e-13)": exact.exp(1e-13),
    "DN(1000, 0.02)": exact.dn(1000, 0.02),
    "DN(1000, 0.6)": exact.dn(1000, 0.6),
    "DN(1e9, 20)": exact.dn(1e9, 20),
    "DM(1000, 0.4)": lambda t: mp.ncdf((1000 - t) / (0.4 * mp.sqrt(1000 * t))),
    "WEIBULL(2000, 2.5)": WEIBULL,
    "WEIBULL(10, 0.3)": exact.weibull(10, 0.3),
    "WEIBULL(10, 200)": exact.weibull(10, 200),
    "NORMAL(1000, 0.25)": exact.normal(1000, 0.25),
    "NORMAL(1000, 0.02)": exact.normal(1000, 0.02),
    "NORMAL(1000, 3)": exact.normal(1000, 3),
    "LOGNORMAL(7, 2)": lambda t: mp.ncdf((7 - mp.log(t)) / 2),
    "GENEXP(1000, 4)": lambda t: 0.75 * mp.exp(-t / 500) + 0.25 * mp.exp(-t / 2500),
    "GENEXP(1000, 0.25)": lambda t: -3 * mp.exp(-t / 500) + 4 * mp.exp(-t / 625),
    "FIXED(320)": lambda t: mp.mpf(t < 320),
    "MIX([DN(1000, 0.5), 1e-4], [0.75, 0.25])": lambda t: 0.75 * DN(t) + 0.25 * EXP(t),
    "SERIES([DN(1000, 0.5), 1e-4])": lambda t: DN(t) * EXP(t),
    "SERIES([DN(1000, 0.5), WEIBULL(2000, 2.5)], [3, 100000])": lambda t: DN(t) ** 3 * WEIBULL(t) ** 100000,
    "PARALLEL([DN(1000, 0.5), 1e-4], [2, 1])": exact.voting(1, [DN, DN, EXP]),
    "KOFN(51, DN(1000, 0.5), 64)": lambda t: exact.at_most(13, 64, DN(t)),
    "KOFN(99000, 1e-4, 100000)": lambda t: exact.at_most(1000, 100000, EXP(t)),
    "KOFN(4, [DN(1000, 0.5), 1e-4, WEIBULL(2000, 2.5)], [2, 3, 1])": exact.voting(
        4, [DN, DN, EXP, EXP, EXP, WEIBULL]
    ),
    "KOFN(2, [DN(1000, 0.5), 1e-4, WEIBULL(2000, 2.5)], [2, 1, 3])": exact.voting(
        2, [DN, DN, EXP, *[WEIBULL] * 3]
    ),
    "ACCELERATED(DN(1000, 0.5), 8)": lambda t: DN(8 * t),
    "BOUNDED(1.71e-7, 50000, 100000, 0.95)": exact.bounded(1.71e-7, 50000, 100000, 0.95),
    "BOUNDED(1.71e-7, 50000, 100000, 0.9, 87600, 3)": exact.bounded(1.71e-7, 50000, 100000, 0.9, 87600, 3),
    "STANDBY(1e-4, 1e-5, 2, 3)": exact.standby(2e-4, 1e-5, 3),
    "STANDBY(1e-4, 0, 1, 2, 0.875)": exact.standby(1e-4, 0, 2, 0.875),
    "CYCLIC(1e-3, 1e-4, 320, 556, 2, 2)": exact.cyclic(1e-3, 1e-4, 320, 556, 2, 2),
    "DUTY(DN(1000, 0.5), 1e-4, 320, 556)": lambda t: (
        DN(on := mp.floor(t / 876) * 320 + min(t % 876, 320)) * EXP(t - on)
    ),
    "DUTY(WEIBULL(2000, 2.5), 1e-4, 8, 16, off)": lambda t: (
        WEIBULL(on := mp.floor(t / 24) * 8 + max(t % 24 - 16, 0)) * EXP(t - on)
    ),
    "APAA(DN(1000, 0.5), 8, 6, 2, 1, 1e-4, 1e-4)": lambda t: exact.at_most(
        1, 6, EXP(t) * exact.at_most(2, 8, DN(t) * EXP(t))
    ),
    "APERTURE(DN(1000, 0.5), 8, 6, 19, 0, 1e-4)": exact.aperture(DN, 8, 6, 19, EXP),
    "APERTURE(WEIBULL(2000, 2.5), 2, 200, 160, 0, 1e-4)": exact.aperture(WEIBULL, 2, 200, 160, EXP),
    "SIGNATURE(DN(1000, 0.5), 1, 2, [0, 1], [0, 1], [1, 0.5, 0.25, 0], 0, 1e-4)": lambda t: (
        EXP(t) ** 2 * DN(t) + 0.5 * EXP(t) * (1 - EXP(t)) * DN(t) ** 2
    ),
    # With no subarray to spare, the pair's four channels may lose one only.
    "CRITERIA([APAA(DN(1000, 0.5), 2, 2, 1, 0, 0, 1e-4), APERTURE(DN(1000, 0.5), 2, 2, 1, 0, 1e-4)])": (
        lambda t: EXP(t) ** 2 * exact.at_most(1, 4, DN(t))
    ),
}
SMOOTH = [law for law in LAWS if not law.startswith(("FIXED", "BOUNDED(1.71e-7, 50000, 100000, 0.9,"))]
LEVELS = np.array([1 - 1e-9, 0.999, 0.9, 0.5, 0.1, 1e-3, 1e-6])


def test_every_kind_of_law_is_covered():
    assert {law.partition("(")[0] for law in LAWS} == set(KINDS)


@pytest.mark.parametrize("law", LAWS)
def test_text_reads_back_as_the_same_law(law):
    assert parse_law(repr(parse_law(law))) == parse_law(law)


@pytest.mark.parametrize("law", LAWS)
def test_both_tails_against_mpmath(law):
    early, late = xlrel.tgamma_law(law, [1 - 1e-14, 1e-6 if law.startswith("BOUNDED") else 1e-40])
    for t in [early * 0.95, *(xlrel.tgamma_law(law, LEVELS[1:]) * 1.001), late * 1.001]:
        expected = LAWS[law](mp.mpf(t))
        assert xlrel.p_law(law, t) == close(float(expected), 2e-9)
        assert xlrel.q_law(law, t) == close(float(1 - expected), 2e-9)


@pytest.mark.parametrize("law", SMOOTH)
def test_quantiles_round_trip(law):
    assert xlrel.p_law(law, xlrel.tgamma_law(law, LEVELS)) == close(LEVELS)
    assert xlrel.q_law(law, xlrel.tgamma_law(law, LEVELS[1:3])) == close(1 - LEVELS[1:3])


@pytest.mark.parametrize("law", [law for law in LAWS if not law.startswith("APERTURE(W")])
def test_a_long_column_of_quantiles_agrees_with_short_ones(law):
    levels = np.append(np.random.default_rng(1).random(2500), LEVELS)
    assert xlrel.tgamma_law(law, levels)[-300:] == close(xlrel.tgamma_law(law, levels[-300:]), 1e-11)


@pytest.mark.parametrize("law", SMOOTH)
def test_density_and_hazard_against_the_slope(law):
    for t in xlrel.tgamma_law(law, LEVELS[1:]):
        hazard = exact.hazard(LAWS[law], t)
        assert xlrel.lambda_law(law, t) == close(float(hazard), 1e-8)
        assert xlrel.pdf_law(law, t) == close(float(hazard * LAWS[law](mp.mpf(t))), 1e-8)


@pytest.mark.parametrize(
    "law", [law for law in SMOOTH if not law.startswith(("BOUNDED", "WEIBULL(10", "LOGN"))]
)
def test_hazard_holds_where_survival_underflows(law):
    t = 3 * xlrel.tgamma_law(law, 1e-300)
    assert xlrel.p_law(law, t) == 0
    assert xlrel.lambda_law(law, t) == close(float(exact.hazard(LAWS[law], t)), 1e-7)


def moments_by_gauss(law, start=0.0):
    """∫P and ∫2tP by fixed Gauss rules between many quantiles and the kinks."""
    levels = stats.norm.cdf(np.linspace(-13, 7.5, 120))
    edges = np.concatenate(
        [xlrel.tgamma_law(law, levels), parse_law(law).for_integral(0.0).breaks()[:4002], [start]]
    )
    edges = np.unique(edges[(edges >= start) & (edges <= edges[0])])
    nodes, weights = np.polynomial.legendre.leggauss(20)
    t = edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2
    areas = xlrel.p_law(law, t) * weights * np.diff(edges)[:, None] / 2
    return areas.sum(), (2 * t * areas).sum()


@pytest.mark.parametrize("law", LAWS)
def test_mean_cv_and_residual_life_against_the_integral(law):
    mean, square = moments_by_gauss(law)
    assert xlrel.t0_law(law) == close(mean)
    assert xlrel.cv_law(law) ** 2 == pytest.approx(square / mean**2 - 1, rel=1e-7, abs=1e-12)
    age = 0.9 * xlrel.tgamma_law(law, 0.5)
    assert xlrel.residual_law(law, age) == close(moments_by_gauss(law, age)[0] / xlrel.p_law(law, age), 1e-8)


@pytest.mark.parametrize("law", SMOOTH)
def test_samples_follow_the_law(law):
    lives = xlrel.sample_law(law, 400, 7)
    assert stats.kstest(lives, lambda t: xlrel.q_law(law, t)).pvalue > 1e-3
    assert list(lives) == list(xlrel.sample_law(law, 400, 7)) != list(xlrel.sample_law(law, 400, 8))


@pytest.mark.parametrize("law", LAWS)
@given(times=st.lists(st.floats(0, 1e100) | st.floats(0, 1e4), min_size=1, max_size=8))
def test_survival_falls_from_one_and_adds_to_one_with_failure(law, times):
    times = np.array([0, *sorted(times)])
    p, q = xlrel.p_law(law, times), xlrel.q_law(law, times)
    assert p[0] == 1
    assert (np.diff(p) <= 1e-13).all() and (p >= 0).all() and (q >= 0).all()
    assert p + q == close(1, 1e-15)


@pytest.mark.parametrize(
    ("law", "mean"),
    [
        ("MIX([FIXED(10), FIXED(1000)], [0.25, 0.75])", 752.5),
        ("SERIES([FIXED(100), 0.01])", 100 * (1 - np.exp(-1))),
        ("PARALLEL([FIXED(100), 0.01])", 100 * (1 + np.exp(-1))),
        ("MIX([LOGNORMAL(0, 8), 1], [0.5, 0.5])", (np.exp(32) + 1) / 2),
        ("SERIES(WEIBULL(1, 0.05), 2)", float(mp.factorial(20)) / 2**20),
        ("MIX([NORMAL(1000, 1e-5), DN(3, 1e-4)], [0.5, 0.5])", 501.5),
        ("MIX([1, 1e-12], [0.999999, 0.000001])", 0.999999 + 1e6),
        ("KOFN(80000, 1e-5, 100000)", float(mp.harmonic(100000) - mp.harmonic(79999)) * 1e5),
        ("STANDBY(1e-13, 0, 1, 12)", 13e13),
    ],
)
def test_means_of_laws_with_jumps_heavy_tails_and_steep_drops(law, mean):
    assert xlrel.t0_law(law) == close(mean)


def test_the_first_time_counts_where_survival_is_flat_or_jumps():
    assert xlrel.tgamma_law("MIX([FIXED(10), FIXED(20)], [0.5, 0.5])", [0.9, 0.5, 0.4]).tolist() == [
        10,
        10,
        20,
    ]
    assert xlrel.tgamma_law("CYCLIC(0.01, 0, 100, 900)", np.exp(-1)) == close(100)


@pytest.mark.parametrize("measure", [xlrel.pdf_law, xlrel.lambda_law])
def test_a_jump_has_no_density_or_hazard(measure):
    with pytest.raises(xlrel.InputError, match="jumps"):
        measure("SERIES([ACCELERATED(FIXED(30), 3), 0.01])", 10)
    assert measure("PARALLEL([FIXED(10), FIXED(20)])", 10) == 0


@pytest.mark.parametrize("law", [0, "MIX([0, 1e-3], [0.5, 0.5])", "APAA(0, 4, 4, 1, 1)"])
def test_a_law_that_may_never_fail_has_no_mean(law):
    with pytest.raises(xlrel.InputError, match="no finite mean"):
        xlrel.t0_law(law)


def test_dn_agrees_with_scipy():
    t = np.array([100, 1000, 5000])
    law = stats.invgauss(0.36, scale=1000 / 0.36)
    assert xlrel.pdf_law("DN(1000, 0.6)", t) == close(law.pdf(t))
    assert xlrel.residual_law("DN(1000, 0.6)", 500) == close(
        integrate.quad(law.sf, 500, 1e5, epsrel=1e-12)[0] / law.sf(500)
    )
