"""A module's law from its parts list: it keeps the lives given, and nothing worse makes it better."""

import math

import numpy as np
import pytest
from support import close, refusal

import xlrel

HEADER = ["part", "count", "rate", "t_min", "t_gamma", "sudden"]
RATES = [1e-9, 5e-8, 2.5e-7, 4e-7, 6e-7, 7e-7, 9e-7, 5e-6]


def rows_of(rate, t_gamma=50000, count=1):
    return [HEADER, ["amplifier", count, rate, 25000, t_gamma, 0.48]]


def test_a_modules_law_from_handbook_rows():
    rows = [HEADER[:5], ["amplifier", 2, 2.5e-7, 25000, 50000], ["filter", 3, 1e-8, None, None]]
    assert xlrel.p_law(xlrel.law_module("DN", rows), 50000) == close(0.95**2 * math.exp(-1.5e-3))
    assert list(xlrel.module_parts(0, "DN", rows).law) == ["wears out", "constant rate: no lives are given"]
    assert "t_min in row 2" in refusal("LAW_MODULE", "DN", [rows[0], ["a", 1, 1e-7, "long", None]])
    assert "above t_min" in refusal("LAW_MODULE", "DN", [rows[0], ["a", 1, 1e-7, 9000, 8000]])


@pytest.mark.parametrize("t_gamma", [None, 30000, 50000, 150000])
@pytest.mark.parametrize("model", ["ER", "DN", "ER*DN", "ER*W", "ER*N"])
def test_a_higher_own_rate_shortens_the_life_or_a_finding_says_why_not(model, t_gamma):
    lives = [xlrel.t0_law(xlrel.law_module(model, rows_of(rate, t_gamma))) for rate in RATES]
    said = [str(xlrel.module_findings(0, model, rows_of(rate, t_gamma))) for rate in RATES]
    for at in np.flatnonzero(np.diff(lives) > 0):
        assert "its own rate" in said[at + 1] or ("No fit" in said[at]) != ("No fit" in said[at + 1])


@pytest.mark.parametrize("model", ["DN", "ER*DN", "ER*W"])
@pytest.mark.parametrize("worse", ["heat", "parts", "arrays"])
def test_nothing_worse_lengthens_a_life_or_lowers_the_spares(model, worse):
    def lives_and_spares(step):
        heat, parts, arrays = (step if worse == each else 1 for each in ("heat", "parts", "arrays"))
        module = xlrel.law_module(model, rows_of(2e-7, count=parts))
        channel = xlrel.law_accelerated(module, xlrel.k_arrhenius(heat, 1, 0.7))
        array = xlrel.law_criteria(
            [xlrel.law_apaa(channel, 8, 8, 2, 1), xlrel.law_aperture(channel, 8, 8, 9)]
        )
        antenna = xlrel.law_series(array, arrays)
        modules = xlrel.service_apaa(antenna, 8760, 131400)["modules so far"].iloc[-1]
        return (
            [xlrel.t0_law(antenna), xlrel.t0_serviced(antenna, 20000), xlrel.service_interval(antenna, 1e5)],
            [modules, xlrel.spares_needed(modules, 1, 1), xlrel.renewals_law(channel, 131400)],
        )

    lives, spares = (np.array(each) for each in zip(*map(lives_and_spares, (1, 2, 3, 5)), strict=True))
    assert (lives[1:] <= lives[:-1]).all() and (spares[1:] >= spares[:-1]).all()
    assert (lives[-1] < lives[0]).all() and spares[-1, 0] > spares[0, 0]
