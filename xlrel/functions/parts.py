"""Cell functions for the life of a part, from handbook data."""

import math
from typing import Annotated

import numpy as np

from xlrel.errors import VALUE, InputError
from xlrel.functions.arguments import cells_of
from xlrel.functions.calling import by_row
from xlrel.functions.kinds import Gamma, MinimumLife, Table, listed
from xlrel.functions.registry import Spill, measure_of, omitted_is, topic
from xlrel.laws import Bounded, Law, bounded
from xlrel.models import factors as part_factors
from xlrel.models import handbook_fits
from xlrel.models.dn_fit import fit_dn
from xlrel.numerics import Floats
from xlrel.tables import Grid, is_blank_row
from xlrel.text import is_blank
from xlrel.vocabulary.values import Number, Word, count_of, factor_of, share_of

cell_function = topic("Part life")
Rate = Annotated[Floats, Number("The handbook's failure rate, per hour", above=0, high=1e50)]
GammaLife = Annotated[
    Floats,
    Number(
        "Gamma-percent life, hours; without it, cv is taken as 1", above=0, high=1e50, zero_means_nothing=True
    ),
]
SuddenShare = Annotated[Floats, Number("The share of the rate that is sudden failures", low=0, below=1)]
Means = Annotated[tuple[float, ...], listed(Number("The parts' mean lives, hours", above=0, high=1e100))]
Counts = Annotated[tuple[float, ...], listed(count_of("How many of each", least=0))]
Columns = tuple[Floats, Floats, Floats, Floats, Floats]
_RATE = Number("Failure rate, per hour", low=0)
_FACTOR = Number("", above=0)
_MINIMUM_LIFE = Number("Minimum life, hours", above=0)
_GAMMA_LIFE = Number("Gamma-percent life, hours", above=0)
_SHELF_LIFE = Number("Minimum shelf life, hours", above=0, zero_means_nothing=True)
_SHELF_FACTOR = factor_of("Product of the storage temperature and environment factors")
_BOUNDED_EXAMPLE = "1.71E-7,50000,100000,0.95,219000,1.95"


def _handbook_data(
    rate: Rate,
    t_min: MinimumLife,
    t_gamma: GammaLife = omitted_is(0),
    gamma: Gamma = omitted_is(0.95),
    sudden_share: SuddenShare = omitted_is(0),
) -> Columns:
    return rate, t_min, t_gamma, gamma, sudden_share


@cell_function("2.5E-7,25000")
@measure_of(_handbook_data)
def t0_dnr(data: Columns) -> Floats:
    """Mean life of the DN law fitted to handbook data, hours.

    The law has the hazard `rate` at t_min and the survival gamma at t_gamma (Kozachuk). With a
    sudden_share, this is the mean of the wear-out part alone. Of two solutions, the smaller cv is taken.
    """
    return fit_dn(*data)[0]


@cell_function("2.5E-7,25000,50000")
@measure_of(_handbook_data)
def v_dnr(data: Columns) -> Floats:
    """Coefficient of variation of the DN law that T0_DNR fits."""
    return fit_dn(*data)[1]


@cell_function('"ER*DN",7.56E-7,25000,50000,0.95,0.35')
@measure_of(_handbook_data)
def law_handbook(
    model: Annotated[
        str, Word("The law; ER is the constant rate and * puts two in series", handbook_fits.MODELS)
    ],
    data: Columns,
) -> list[Law]:
    """The law with a handbook's rate at t_min and survival gamma at t_gamma.

    "ER*W" and "ER*N" need t_gamma. "ER*N" has cv 0.25 and finds its own sudden rate; it and "DN" take no
    sudden_share. Where no law fits, the reason gives the rates that do.
    """
    return handbook_fits.fit_laws(model, *data)


@cell_function("571000,1.5,7.56E-7,0.35")
def t0_erdn_approx(
    mean: Annotated[float, Number("Mean life of the DN part, hours", above=0)],
    cv: Annotated[float, Number("Its coefficient of variation", above=0)],
    rate: Annotated[float, Number("The handbook's failure rate, per hour", above=0, high=1e50)],
    sudden_share: Annotated[float, Number("The share of the rate that is sudden failures", low=0, below=1)],
) -> float:
    """The source's shortcut to the mean life of "ER*DN", hours. T0_LAW gives the exact mean.

    It is the time at which the law falls to (1 − sudden_share)·P_DN(mean) + sudden_share/e (Kozachuk).
    """
    return handbook_fits.composed_mean_shortcut(mean, cv, rate, sudden_share)


@cell_function("{200000;500000},{4;10}")
def t0_dn_module(means: Means, counts: Counts = ()) -> float:
    """Mean of the source's one DN law for a module: (Σ n/T²)^(−1/2). LAW_SERIES is the exact form."""
    return handbook_fits.module_mean(np.array(means), np.array(counts or 1.0))


@cell_function("{200000;500000},{0.6;0.9},{4;10}")
def v_dn_module(
    means: Means,
    cvs: Annotated[tuple[float, ...], listed(Number("Their coefficients of variation", above=0))],
    counts: Counts = (),
) -> float:
    """Coefficient of variation of the source's one DN law for a module: √(Σ n·v²/T² / Σ n/T²)."""
    return handbook_fits.module_cv(np.array(means), np.array(cvs), np.array(counts or 1.0))


@cell_function('"ceramic capacitor"')
def sudden_share(
    part_type: Annotated[
        str, Word('Kind of part, such as "silicon diode"', tuple(part_factors.SUDDEN_PERCENT))
    ],
) -> float:
    """The share of a kind of part's failures that are sudden, as a fraction (Kozachuk)."""
    return part_factors.SUDDEN_PERCENT[part_type] / 100


@cell_function("3.8E-8,{1.5,3}")
def lambda_part(
    base_rate: Annotated[Grid, Table("Base failure rate per hour, or a column of them", headed=False)],
    factors: Annotated[
        Grid, Table("Factors above 0; a row for each base rate. Blanks are skipped", headed=False)
    ],
) -> Spill:
    """A base rate times its factors, per hour: the form of the Russian handbook."""
    bases, across = cells_of(base_rate), len(base_rate[0]) > 1
    rows: Grid = (
        [cells_of(factors)] if len(bases) == 1 else list(zip(*factors, strict=True)) if across else factors
    )
    if (across and len(base_rate) > 1) or len(rows) not in (1, len(bases)):
        raise InputError(
            "base_rate must be one value or one column, and factors must have a row for each", VALUE
        )
    own_rows = len(rows) == len(bases) > 1

    def read(at: int) -> list[float] | None:
        row = rows[at if own_rows else 0]
        if len(bases) > 1 and is_blank(bases[at]) and (is_blank_row(row) or not own_rows):
            return None
        base = _RATE.convert(bases[at], "base_rate")
        return [
            math.prod((_FACTOR.convert(cell, "a factor") for cell in row if not is_blank(cell)), start=base)
        ]

    rates = by_row(len(bases), read, lambda product: product)
    return Spill([rates] if across else [[rate] for rate in rates])


@cell_function("150,0.65")
def k_microwave(
    junction_temp: Annotated[Floats, Number("Junction temperature, °C", above=75)],
    voltage_ratio: Annotated[Floats, Number("Applied over rated voltage", above=0.35)],
) -> Floats:
    """The operating factor of a microwave transistor: 0.08·(junction_temp − 75)·(voltage_ratio − 0.35)."""
    return part_factors.microwave(junction_temp, voltage_ratio)


@cell_function("220,200,2")
def k_arrhenius(
    temp: Annotated[Floats, Number("Temperature, °C", above=-273.15)],
    ref_temp: Annotated[Floats, Number("The temperature at which the factor is 1, °C", above=-273.15)],
    energy_ev: Annotated[Floats, Number("Activation energy, eV", low=0)],
) -> Floats:
    """How many times as fast a part ages at temp as at ref_temp: exp(E/k·(1/T_ref − 1/T))."""
    return part_factors.arrhenius(temp, ref_temp, energy_ev)


@cell_function(_BOUNDED_EXAMPLE)
def law_bounded(
    rate: Annotated[float, _RATE],
    t_min: Annotated[float, _MINIMUM_LIFE],
    t_gamma: Annotated[float, _GAMMA_LIFE],
    gamma: Annotated[float, share_of("Survival probability at t_gamma")] = 0.95,
    t_storage: Annotated[float, _SHELF_LIFE] = 0.0,
    k_storage: Annotated[float, _SHELF_FACTOR] = 1.0,
) -> Bounded:
    """Zhadnov's bounded life: failure rate, endurance and shelf life in one law.

    P is 1 up to t_min, then the lesser of exp(−rate·(t − t_min)) and a normal wear-out law cut at ±3.09σ,
    and 0 from the end of life. gamma must be below 0.999.
    """
    return Bounded(rate, t_min, t_gamma, gamma, t_storage, k_storage)


@cell_function(_BOUNDED_EXAMPLE)
@measure_of(law_bounded)
def terms_bounded(law: Bounded) -> Spill:
    """A table of the terms behind LAW_BOUNDED: endurance, shelf life, the end of life and T_LAMBDA."""
    life = law.life
    crossing = bounded.constant_rate_limit(law.rate, law.t_min, life).item()
    stored = law.t_storage > 0
    terms = {
        "cv of endurance": life.cv,
        "mean endurance, h": life.mean,
        "its standard deviation, h": life.sigma,
        "greatest endurance, h": life.t_max,
        "greatest shelf life, h": life.t_wait * law.k_storage if stored else "",
        "waiting limit, h": life.t_wait if stored else "",
        "end of life, h": life.end,
        "limit of the constant rate, h": crossing,
        "survival at that limit": math.exp(-law.rate * max(crossing - law.t_min, 0)),
        "survival of wear-out at the waiting limit": law.wear_survival(life.t_wait) if stored else "",
    }
    return Spill([["term", "value"], *map(list, terms.items())], header=True)


@cell_function(_BOUNDED_EXAMPLE)
def t_lambda(
    rate: Annotated[Floats, _RATE],
    t_min: MinimumLife,
    t_gamma: Annotated[Floats, _GAMMA_LIFE],
    gamma: Gamma = omitted_is(0.95),
    t_storage: Annotated[Floats, _SHELF_LIFE] = omitted_is(0),
    k_storage: Annotated[Floats, _SHELF_FACTOR] = omitted_is(1),
) -> Floats:
    """The time up to which a constant rate is a valid model, hours. For equipment, take the least.

    It is where the two branches of LAW_BOUNDED cross, capped by the end of life.
    """
    return bounded.constant_rate_limit(
        rate, t_min, bounded.endurance(t_min, t_gamma, gamma, t_storage, k_storage)
    )
