"""Each row of a study equals a whole prediction under that row's conditions."""

import copy
import math
import random
import re
from dataclasses import replace

import pytest
from products import Product, grid, random_product

from xlrel.analyses import studies
from xlrel.bom.formats.sheet import Sheet
from xlrel.errors import InputError
from xlrel.handbooks import DEFAULT, methods
from xlrel.handbooks.mil217.tables import part_types, types_of_kinds
from xlrel.handbooks.use import ENVIRONMENTS
from xlrel.prediction.inputs import Inputs
from xlrel.prediction.predicting import predict
from xlrel.prediction.product import switched_off
from xlrel.prediction.rating import Rater
from xlrel.prediction.variants import Variants
from xlrel.text import brief

# The last takes some parts above their ratings.
TEMPERATURES = (-20.0, 40.0, 85.0, 160.0)
BOARD = {
    "assembly": "board", "area_cm2": 100, "layers": 4, "track_mm": 0.2, "smd_joints": 300, "tht_joints": 20,
}  # fmt: skip
STRESSES = [
    {"temp_rise": 14},
    {"temp": 70},
    {"stress": 0.45, "storage_rate": 3e-9},
    {"stress": 0.2, "temp_rise": 8, "max_temp": 90, "quality": 2},
    {"applied_power": 0.05, "thermal_resistance": 90},
    {"applied_current": 0.5, "temp": 60, "storage_rate": 1e-9},
    {"FIT": 25, "temp_rise": 10, "max_temp": 90, "storage_rate": 2e-9},
]


def predicted(product, boards=()):
    return predict(
        Inputs(
            [Sheet("list", grid(product.lines))],
            profile=grid(product.profile) or (),
            boards=grid(boards) or (),
            settings=list(map(list, product.settings.items())),
            structure=grid(product.structure) or (),
        )
    )


def at_temperature(product, temp):
    """These products have one powered phase."""
    product.settings["ambient_temp"] = temp
    for phase in product.profile[:1]:
        phase["board_temp"] = temp


def in_environment(product, code):
    product.settings |= {"environment": code, "method": DEFAULT}
    for phase in product.profile:
        phase.pop("environment", None)


def by_method(product, name):
    product.settings["method"] = name


def uncounted(reason):
    """A study counts like lines once."""
    return re.sub(r" \(and \d+ more\)", "", reason)


def assert_studies_equal_predictions(product, boards=()):
    prediction = predicted(product, boards)
    assert not prediction.error
    for change, conditions, outcomes in [
        (at_temperature, TEMPERATURES, studies.against_temperature(prediction, TEMPERATURES)),
        (in_environment, ENVIRONMENTS, studies.against_environment(prediction)),
        (by_method, methods(), studies.by_method(prediction)),
    ]:
        for condition, outcome in zip(conditions, outcomes, strict=True):
            other = copy.deepcopy(product)
            change(other, condition)
            try:
                whole = predicted(other, boards)
                expected = pytest.approx([whole.rate * 1e9, whole.system["mean_life"]], rel=1e-12), None
            except InputError as error:
                expected = [None, None], uncounted(brief(str(error)))
            reason = uncounted(outcome.remark) if outcome.fit is None else None
            assert ([outcome.fit, outcome.system_life], reason) == expected, condition
            if change is at_temperature and outcome.fit is not None:
                assert outcome.remark == studies._fixed_share(whole)


@pytest.mark.parametrize("seed", range(8))
def test_random_products(seed):
    assert_studies_equal_predictions(
        random_product(seed, wears=seed < 4), [BOARD] if seed % 4 in (2, 3) else []
    )


@pytest.mark.parametrize("method", methods())
@pytest.mark.parametrize("stresses", STRESSES, ids=lambda stresses: " ".join(stresses))
def test_cold_spares_with_like_lines(method, stresses):
    product = random_product(2, wears=False)
    product.settings["method"], product.structure[2]["standby"] = method, "cold"
    product.lines += [
        {"assembly": "board", "designators": name, "description": description, **stresses}
        for name, description in [("D91", "rectifier diode"), ("D92", "rectifier diode"), ("Q91", "MOSFET")]
    ]
    assert_studies_equal_predictions(product)


@pytest.mark.parametrize("method", methods())
@pytest.mark.parametrize("is_ever_on", [True, False])
def test_every_model_is_swept_to_its_own_rate(method, is_ever_on):
    """A part's error would hide in a total, so each is held against its own rating."""
    pick, names = random.Random(1), [*part_types(), *types_of_kinds()]
    lines = [
        {"designators": f"E{at}", "type": name, **stresses}
        for at, (name, stresses) in enumerate(
            (name, stresses) for name in names for stresses in pick.sample(STRESSES, 2)
        )
    ]
    prediction = predicted(Product(lines, [], random_product(1).profile, {"method": method}))
    settings = prediction.settings if is_ever_on else switched_off(prediction.settings)
    varied = [
        replace(studies._at_temperature(settings, temp), environment=code)
        for temp, code in [(-10, "GM"), (45, "CL"), (120, "SF")]
    ]
    variants, compared = Variants(prediction, varied), 0
    for each, rates, rates_off in zip(varied, *(table.T for table in variants.swept), strict=True):
        rater = Rater(prediction.rater.library, each)
        for rated, rate, off in zip(variants.lines, rates, rates_off, strict=True):
            if not math.isnan(rate):
                unit = rater.again(rated).unit
                assert [rate, off] == pytest.approx([unit.rate, unit.working.rate_when_off], rel=1e-12, abs=0)
                compared += 1
    assert compared > len(names)
