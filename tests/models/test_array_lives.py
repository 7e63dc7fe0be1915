"""The life by side lobes and by several criteria, against plain histories and enumeration."""

import itertools
import math

import histories
import numpy as np
import pytest
from scipy.signal.windows import taylor
from support import close, column, refusal

import xlrel

HISTORIES = 1500


@pytest.mark.parametrize(
    ("shape", "design", "subarray", "limit", "shared", "allowed", "spares"),
    [
        pytest.param((16, 16), 25, (4, 4), -18, 1e-6, 50, (5, 2), id="mixed"),
        pytest.param((16, 16), 30, (2, 2), -22, 1e-12, 30, (1, 5), id="scattered"),
        pytest.param((12, 12), 30, (1, 1), -20, 5e-6, 25, (0, 30), id="no subarrays"),
        pytest.param((8, 12), 0, (2, 2), -10, 1e-5, 30, (2, 5), id="uniform"),
        pytest.param((1, 64), 30, (1, 4), -20, 1e-6, 8, (1, 2), id="line"),
    ],
)
def test_lives_agree_with_plain_histories(shape, design, subarray, limit, shared, allowed, spares):
    weights = np.outer(*(taylor(size, 4, design) if design else np.ones(size) for size in shape))
    grid, random = np.floor_divide(shape, subarray), np.random.default_rng(7)
    own = np.minimum(
        9e4 * random.weibull(3, (HISTORIES, *shape)), random.exponential(5e5, (HISTORIES, *shape))
    )
    pattern = histories.Pattern(weights, 10 * max(shape) + 1)
    plain = histories.lives(
        pattern, own, random.exponential(1 / shared, (HISTORIES, *grid)), limit, allowed, *spares
    )

    channel, size, support = "WEIBULL(90000, 3)", (math.prod(subarray), grid.prod()), (2e-6, shared)
    laws = [
        xlrel.law_sidelobe(limit, weights, channel, 0.5, *subarray, *support),
        xlrel.law_aperture(channel, *size, allowed, *support),
        xlrel.law_apaa(channel, *size, *spares, *support),
    ]
    for chosen in ([0], [0, 1], [0, 2], [1, 2], [0, 1, 2]):
        law = xlrel.law_criteria([laws[at] for at in chosen])
        assert xlrel.t0_law(law) == close(plain[:, chosen].min(1).mean(), 0.05), chosen


def test_a_damaged_line_counts_no_direction_inside_the_main_lobe():
    weights, random = taylor(64, 4, 30), np.random.default_rng(1)
    healthy = abs(np.fft.rfft(weights, 2048))
    field = abs(np.fft.rfft(weights * (random.random((4000, 64)) > 0.03), 2048))
    levels = field[:, np.flatnonzero(np.diff(healthy) > 0)[0] :].max(1) / field[:, 0]
    simulated = xlrel.sidelobe_apaa([list(weights)], 0.5, 0.03, 0, 1, 1, 0.5, 4000)
    assert simulated == pytest.approx(20 * math.log10(np.median(levels)), abs=0.3)


@pytest.mark.parametrize(("spare_channels", "spare_subarrays", "allowed"), [(1, 1, 4), (0, 2, 5), (2, 1, 6)])
@pytest.mark.parametrize("t", [1e-7, 0.3, 9])
def test_spares_and_range_together_against_every_state(spare_channels, spare_subarrays, allowed, t):
    q, lost = -math.expm1(-t), -math.expm1(-0.2 * t)
    of_dead = [(1 - lost) * math.comb(3, dead) * q**dead * math.exp(-t * (3 - dead)) for dead in range(4)]
    of_dead[3] += lost
    chances = {True: 0, False: 0}
    for state in itertools.product(range(4), repeat=4):
        works = sum(state) <= allowed and sum(dead > spare_channels for dead in state) <= spare_subarrays
        chances[works] += math.prod(of_dead[dead] for dead in state)
    law = xlrel.law_criteria(
        [
            xlrel.law_apaa(1, 3, 4, spare_channels, spare_subarrays, 0, 0.2),
            xlrel.law_aperture(1, 3, 4, allowed, 0, 0.2),
        ]
    )
    assert (xlrel.p_law(law, t), xlrel.q_law(law, t)) == close((chances[True], chances[False]))


def test_service_by_side_lobes_against_plain_histories():
    weights, random, shape = np.outer(*[taylor(12, 4, 30)] * 2), np.random.default_rng(2), (3000, 12, 12)
    own, shared = random.exponential(1e5, shape), random.exponential(2e5, (shape[0], 4, 4))
    plain = histories.lives(histories.Pattern(weights, 121), own, shared, -20, 25, 0, 0)[:, :2].min(1)
    laws = [
        xlrel.law_sidelobe(-20, weights, 1e-5, 0.5, 3, 3, 0, 5e-6, 0, 1000),
        xlrel.law_aperture(1e-5, 9, 16, 25, 0, 5e-6),
    ]
    chances = xlrel.service_apaa(xlrel.law_criteria(laws), 10000, 30000)["chance of failure"]
    assert list(chances) == close([(plain <= 10000).mean()] * 3, 0.05)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (("LAW_SIDELOBE", -20, [[1] * 8], 1e-5), "with nothing dead"),
        (("LAW_SIDELOBE", 0, [[1] * 8], 1e-5), "below the peak"),
        (("LAW_SIDELOBE", -10, [[1] * 8], 1e-5, 0.5, 1, 3), "do not fill"),
        (("LAW_CRITERIA", "DN(5)"), "each criterion must be"),
        (("LAW_CRITERIA", column("APAA(1, 4, 4, 1, 1)", "APAA(1, 4, 5, 1, 1)")), "of one array"),
        (("LAW_CRITERIA", column("APAA(1, 4, 4, 1, 2)", "APAA(1, 4, 4, 2, 1)")), "two LAW_APAA"),
        (
            ("LAW_CRITERIA", column(*(f"SIGNATURE(1, 2, 2, 0, [0, 1], [1, {s}])" for s in (0, 1)))),
            "two limits",
        ),
        (("T0_LAW", "SIGNATURE(1, 2, 2, 0, [0, 1, 2], [1, 0.5, 0.6])"), "must fall"),
        (("T0_LAW", "SIGNATURE(1, 2, 2, 0, [0, 4], [1, 0])"), "no more than 3"),
        (("T0_LAW", "SIGNATURE(1, 2, 2, 0, [0, 1], [1])"), "one for each"),
    ],
)
def test_refusals(call, reason):
    assert reason in refusal(*call)
