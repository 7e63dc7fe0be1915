"""Cell functions for Stupachenko's drift models. Outside their stated ranges they give an error."""

from typing import Annotated

from xlrel.functions.registry import omitted_is, topic
from xlrel.models import drift
from xlrel.numerics import Floats
from xlrel.vocabulary.values import Number, share_of

cell_function = topic("Drift and load limits")
Survival = Annotated[Floats, share_of("Required survival probability")]
Load = Annotated[Floats, Number("Load ratio", *drift.LOAD)]
ResistorTemp = Annotated[Floats, Number("Temperature, °C", *drift.RESISTOR_TEMP)]
ResistorHours = Annotated[Floats, Number("Time, hours", 500, 30000)]
DriftLimit = Annotated[
    Floats,
    Number(
        "The drift that counts as failure, per cent; 30 counts total failures only", *drift.RESISTOR_LIMIT
    ),
]
Confidence = Annotated[
    Floats,
    Number("Confidence level; as printed, the model all but ignores it", 0.9, 0.99, zero_means_nothing=True),
]
Power = Annotated[Floats, Number("Rated power, W", 0.25, 2)]
Resistance = Annotated[Floats, Number("Resistance, kΩ", 0.1, 1e4)]
CapacitorTemp = Annotated[Floats, Number("Temperature, °C", *drift.CAPACITOR_TEMP)]
CapacitorHours = Annotated[Floats, Number("Time, hours", 250, 5000)]
Volts = Annotated[Floats, Number("Rated voltage, V", 6, 30)]
Microfarads = Annotated[Floats, Number("Capacitance, µF", 1, 100)]
RateUnit = Annotated[
    Floats, Number("The unit of the model's rate, which the paper does not give, such as 1E-6", above=0)
]
_USUAL = omitted_is(0.9)


@cell_function("100,0.5,10")
def lambda_resistor(
    temp: ResistorTemp, load: Load, limit_pct: DriftLimit, confidence: Confidence = _USUAL
) -> Floats:
    """Failure rate of a 1960s type M resistor, per hour.

    The coefficients come from a scan, and the paper has no numeric example. Its a8 makes confidence all
    but irrelevant, and is probably misprinted.
    """
    return drift.resistor_rate(temp, load, limit_pct, confidence)


@cell_function("0.99,10000,0.5,10")
def tmax_resistor(
    p: Survival, hours: ResistorHours, load: Load, limit_pct: DriftLimit, confidence: Confidence = _USUAL
) -> Floats:
    """The highest temperature at which a type M resistor has survival p, °C; 200 if the whole range does."""
    return drift.harshest(
        drift.resistor_rate, "temp", *drift.RESISTOR_TEMP, p, hours, load, limit_pct, confidence
    )


@cell_function("0.99,10000,120,10")
def kmax_resistor(
    p: Survival,
    hours: ResistorHours,
    temp: ResistorTemp,
    limit_pct: DriftLimit,
    confidence: Confidence = _USUAL,
) -> Floats:
    """The highest load ratio at which a type M resistor has survival p; 1 if the whole range does."""
    return drift.harshest(
        lambda load, temp, *rest: drift.resistor_rate(temp, load, *rest),
        "load", *drift.LOAD, p, hours, temp, limit_pct, confidence,
    )  # fmt: skip


@cell_function("0.995,10000,100,0.5")
def amin_resistor(
    p: Survival, hours: ResistorHours, temp: ResistorTemp, load: Load, confidence: Confidence = _USUAL
) -> Floats:
    """The least drift that a circuit must tolerate for survival p, per cent; 10 if the whole range does."""
    tightest, loosest = drift.RESISTOR_LIMIT
    return drift.harshest(
        lambda limit, temp, load, confidence: drift.resistor_rate(temp, load, limit, confidence),
        "limit_pct", loosest, tightest, p, hours, temp, load, confidence,
    )  # fmt: skip


@cell_function("10000,100,0.5,0.5,1")
def drift_resistor(
    hours: ResistorHours, temp: ResistorTemp, load: Load, power_w: Power, kohm: Resistance
) -> Floats:
    """Mean drift of a type M resistor, per cent. Beyond ±10 % it is an error."""
    return drift.resistor_drift(hours, temp, load, power_w, kohm)


@cell_function("10000,100,0.5,0.5,1")
def sd_resistor(
    hours: ResistorHours, temp: ResistorTemp, load: Load, power_w: Power, kohm: Resistance
) -> Floats:
    """Standard deviation of a type M resistor's drift, per cent. The model has none at no load."""
    return drift.resistor_spread(hours, temp, load, power_w, kohm)


@cell_function("50,0.5,15,10,1E-6")
def lambda_capacitor(
    temp: CapacitorTemp, load: Load, volts: Volts, microfarads: Microfarads, rate_unit: RateUnit
) -> Floats:
    """Rate of total failures of a 1960s type K polar capacitor at confidence 0.9, per hour."""
    return drift.capacitor_rate(temp, load, volts, microfarads, rate_unit)


@cell_function("0.9965,5000,0.5,15,10,1E-6")
def tmax_capacitor(
    p: Survival,
    hours: CapacitorHours,
    load: Load,
    volts: Volts,
    microfarads: Microfarads,
    rate_unit: RateUnit,
) -> Floats:
    """The highest temperature at which a type K capacitor has survival p, °C; 85 if the whole range does."""
    return drift.harshest(
        drift.capacitor_rate, "temp", *drift.CAPACITOR_TEMP, p, hours, load, volts, microfarads, rate_unit
    )


@cell_function("0.9965,5000,50,15,10,1E-6")
def kmax_capacitor(
    p: Survival,
    hours: CapacitorHours,
    temp: CapacitorTemp,
    volts: Volts,
    microfarads: Microfarads,
    rate_unit: RateUnit,
) -> Floats:
    """The highest load ratio at which a type K capacitor has survival p; 1 if the whole range does."""
    return drift.harshest(
        lambda load, temp, *rest: drift.capacitor_rate(temp, load, *rest),
        "load", *drift.LOAD, p, hours, temp, volts, microfarads, rate_unit,
    )  # fmt: skip


@cell_function("-2,2,0.95,0.5,0.3,0.2")
def p_drift(
    lower: Annotated[Floats, Number("Lower tolerance limit")],
    upper: Annotated[Floats, Number("Upper tolerance limit")],
    mean: Annotated[Floats, Number("Mean of the parameter")],
    sd: Annotated[Floats, Number("Its standard deviation", above=0)],
    skewness: Annotated[Floats, Number("Its skewness")] = omitted_is(0),
    excess: Annotated[Floats, Number("Its excess kurtosis")] = omitted_is(0),
) -> Floats:
    """The probability of staying in tolerance, by the Gram–Charlier series to the fourth moment."""
    return drift.within_tolerance(lower, upper, mean, sd, skewness, excess)
