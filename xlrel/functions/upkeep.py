"""Cell functions for field data, availability, spares and allocation."""

from typing import Annotated, Any

import numpy as np

from xlrel.errors import InputError
from xlrel.functions.arguments import cells_of
from xlrel.functions.kinds import Confidence, Flag, Gamma, Table, Time, listed
from xlrel.functions.registry import Spill, omitted_is, topic
from xlrel.laws import Law
from xlrel.models import field_data, upkeep
from xlrel.models.fit_limits import fit_limits
from xlrel.numerics import Floats
from xlrel.tables import Grid
from xlrel.text import is_blank
from xlrel.vocabulary.values import Number, Word, count_of, factor_of

cell_function = topic("Field data and upkeep")
Times = Annotated[
    tuple[float, ...], listed(Number("Hours to failure or to the end of observation", low=0, high=1e50))
]
Failed = Annotated[
    tuple[float, ...], listed(Flag("1 for a failure, 0 for a unit that still worked; if omitted, all failed"))
]
Counts = Annotated[tuple[float, ...], listed(count_of("Units in each row", least=0))]
Model = Annotated[
    str,
    Word(
        "Exponential, DN, DM, Weibull, truncated normal or lognormal, by name or as",
        field_data.MODELS,
    ),
]
MeanLife = Annotated[Floats, Number("Mean time between failures, hours", above=0)]
RepairHours = Annotated[Floats, Number("Mean time to repair, hours", low=0)]
_RATE = Number("Failure rate, per hour", low=0)
_DATA_EXAMPLE = "{5200;8100;9900;12500;15000},{1;1;1;1;0},{1;1;1;1;4}"


def _field_data(
    times: tuple[float, ...], failed: tuple[float, ...], counts: tuple[float, ...]
) -> field_data.FieldData:
    return field_data.FieldData(
        *(np.array(column or [1] * len(times), dtype=float) for column in (times, failed, counts))
    )


@cell_function(f'"W",{_DATA_EXAMPLE}')
def law_fit(model: Model, times: Times, failed: Failed = (), counts: Counts = ()) -> Law:
    """The law that fits field times best, by maximum likelihood with right censoring."""
    return field_data.fit_law(model, _field_data(times, failed, counts))


@cell_function(f'"W",{_DATA_EXAMPLE}')
def limits_fit(
    model: Model,
    times: Times,
    failed: Failed = (),
    counts: Counts = (),
    confidence: Confidence = omitted_is(0.9),
    gamma: Gamma = omitted_is(0.9),
) -> Spill:
    """A table of two-sided confidence limits on LAW_FIT's parameters and on its gamma-percent life.

    They are by profile likelihood, and somewhat narrow below about ten failures. For a one-sided 95 % limit,
    take a confidence of 0.9. A limit that the data do not set is "none".
    """
    found = fit_limits(model, _field_data(times, failed, counts), confidence.item(), gamma.item())
    rows = [["none" if cell is None else cell for cell in limits] for limits in found]
    return Spill([["quantity", "estimate", "lower", "upper"], *rows], header=True)


@cell_function(_DATA_EXAMPLE)
def compare_fits(times: Times, failed: Failed = (), counts: Counts = ()) -> Spill:
    """A table of the six models of LAW_FIT, best first by AICc. One that cannot be fitted says why."""
    ranked, refused = field_data.rank_fits(_field_data(times, failed, counts))
    rows: list[list[Any]] = [
        [fit.model, fit.aicc, fit.aicc - ranked[0].aicc, fit.log_likelihood, fit.law] for fit in ranked
    ]
    rows += [[model, "", "", "", f"no fit: {reason}"] for model, reason in refused.items()]
    return Spill([["model", "AICc", "above best", "log likelihood", "law"], *rows], header=True)


@cell_function("2,1E6")
def lambda_upper(
    failures: Annotated[Floats, count_of("Failures seen", least=0)],
    unit_hours: Annotated[Floats, Number("Hours of all units together", above=0)],
    confidence: Confidence = omitted_is(0.9),
    acceleration: Annotated[Floats, factor_of("Acceleration factor of the test")] = omitted_is(1),
) -> Floats:
    """Upper confidence limit of a rate, per hour: chi-square on 2·failures + 2 degrees of freedom."""
    return upkeep.rate_upper_limit(failures, unit_hours * acceleration, confidence)


@cell_function("5000,4")
def k_availability(t0: MeanLife, repair_hours: RepairHours) -> Floats:
    """Steady availability: t0/(t0 + repair_hours)."""
    return upkeep.availability(t0, repair_hours)


@cell_function("5000,4,24")
def k_availability_mission(t0: MeanLife, repair_hours: RepairHours, t: Time) -> Floats:
    """The probability of being up when called and then lasting t hours: availability times exp(−t/t0)."""
    return upkeep.availability(t0, repair_hours) * np.exp(-t / t0)


@cell_function("2E-6,400,8760")
def spares_needed(
    rate: Annotated[Floats, _RATE],
    count: Annotated[Floats, count_of("Units in use", least=0)],
    hours: Annotated[Floats, Number("Hours until the stock is refilled", low=0)],
    confidence: Confidence = omitted_is(0.9),
) -> Floats:
    """The least stock of spares that lasts with the given confidence, for Poisson failures."""
    return upkeep.poisson_stock(rate * count * hours, confidence)


@cell_function("1E-5,{2E-6;6E-6}")
def lambda_allocated(
    target_rate: Annotated[float, _RATE],
    predicted_rates: Annotated[Grid, Table("The units' predicted rates, per hour", headed=False)],
) -> Spill:
    """A target rate shared among units in proportion to their predicted rates, per hour."""
    rates = [
        None if is_blank(cell) else _RATE.convert(cell, f"predicted_rates (item {n})")
        for n, cell in enumerate(cells_of(predicted_rates), 1)
    ]
    total = sum(rate for rate in rates if rate)
    if not 0 < total < np.inf:
        raise InputError("predicted_rates must add to a finite rate above 0")
    shares = iter(None if rate is None else target_rate * (rate / total) for rate in rates)
    return Spill([[next(shares) for _ in row] for row in predicted_rates])
