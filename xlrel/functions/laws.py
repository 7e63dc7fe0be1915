"""Cell functions that make life laws and measure them."""

from collections.abc import Iterator
from typing import Annotated, Any

from xlrel.functions.kinds import AnyLaw, LawText, Seed, Time, listed
from xlrel.functions.registry import Spill, topic
from xlrel.laws import (
    Accelerated,
    Dm,
    Dn,
    Exp,
    Fixed,
    GenExp,
    KofN,
    Law,
    Lognormal,
    Mix,
    Normal,
    Parallel,
    Series,
    Weibull,
    measures,
)
from xlrel.numerics import Floats
from xlrel.vocabulary.values import Number, count_of, share_of

cell_function = topic("Life laws")
Mean = Annotated[float, Number("Mean life, hours", above=0)]
Cv = Annotated[float, Number("Coefficient of variation", above=0)]
Laws = Annotated[tuple[Law, ...], listed(LawText("The elements' laws or rates; blanks are skipped"))]
Branches = Annotated[
    tuple[Law, ...], listed(LawText("The branches' laws or rates; blanks are skipped", must_fail=True))
]
Counts = Annotated[tuple[float, ...], listed(count_of("How many of each", least=0))]
_DN = '"DN(mean=140000, cv=0.6)"'


@cell_function("2.5E-7")
def law_exp(rate: Annotated[float, Number("Failure rate, per hour", low=0)]) -> Law:
    """The exponential law: P = exp(−rate·t). A rate of 0 never fails."""
    return Exp(rate)


@cell_function("140000,0.6")
def law_dn(mean: Mean, cv: Cv = 1.0) -> Law:
    """The diffusion non-monotonic (inverse Gaussian) law.

    P = Φ((mean − t)/s) − exp(2/cv²)·Φ(−(mean + t)/s), with s = cv·√(mean·t).
    """
    return Dn(mean, cv)


@cell_function("140000,0.6")
def law_dm(median: Annotated[float, Number("Median life, hours", above=0)], cv: Cv) -> Law:
    """The diffusion monotonic (Birnbaum–Saunders) law: P = Φ((median − t)/(cv·√(median·t)))."""
    return Dm(median, cv)


@cell_function("100000,2.5")
def law_weibull(
    life: Annotated[float, Number("Characteristic life, hours", above=0)],
    shape: Annotated[float, Number("Shape; above 1 means wear-out", above=0)],
) -> Law:
    """The Weibull law: P = exp(−(t/life)^shape)."""
    return Weibull(life, shape)


@cell_function("100000,0.25")
def law_normal(mean: Mean, cv: Cv) -> Law:
    """The normal law with σ = cv·mean, truncated at 0. The mean and cv are those before truncation."""
    return Normal(mean, cv)


@cell_function("11.5,0.5")
def law_lognormal(
    mu: Annotated[float, Number("Mean of ln(life in hours)")],
    sigma: Annotated[float, Number("Standard deviation of ln(life)", above=0)],
) -> Law:
    """The lognormal law: P = Φ((mu − ln t)/sigma)."""
    return Lognormal(mu, sigma)


@cell_function("100000,2")
def law_genexp(
    mean: Mean, ratio: Annotated[float, Number("The ratio r; 1 gives the exponential law", above=0)]
) -> Law:
    """The generalised exponential law: P = (1 − 1/r)·exp(−2z) + (1/r)·exp(−2z/(1 + r)), z = t/mean."""
    return GenExp(mean, ratio)


@cell_function("320")
def law_fixed(hours: Annotated[float, Number("When it runs out, hours", low=0)]) -> Law:
    """A timer: P is 1 before the given time and 0 from then."""
    return Fixed(hours)


@cell_function("{1E-4;1E-6},{0.02;0.98}")
def law_mix(
    laws: Laws, weights: Annotated[tuple[float, ...], listed(Number("Shares that add to 1", low=0, high=1))]
) -> Law:
    """A population of several kinds: P = Σ weight·P."""
    return Mix(laws, weights)


@cell_function("{1E-7;2E-7},{4;10}")
def law_series(laws: Laws, counts: Counts = ()) -> Law:
    """Elements that must all work: P = Π P^count. Also joins sudden and gradual failures."""
    return Series(laws, counts)


@cell_function("1E-5,2")
def law_parallel(laws: Branches, counts: Counts = ()) -> Law:
    """A group that works while one element works."""
    return Parallel(laws, counts)


@cell_function("51,1E-5,64")
def law_kofn(
    needed: Annotated[int, count_of("Elements that must work")], laws: Branches, counts: Counts = ()
) -> Law:
    """A group that works while the needed number of its elements work. The elements may differ."""
    return KofN(needed, laws, counts)


@cell_function("{1E-5;2E-6},{3;2},{2;1}")
def law_redundant(
    law: Annotated[Law, LawText("The law or rate of one element", must_fail=True)],
    count: Annotated[int, count_of("Identical elements")],
    needed: Annotated[int, count_of("Elements that must work")] = 1,
) -> Law:
    """LAW_KOFN of identical elements, row by row: a column of blocks gives a column of laws."""
    return law if count == needed == 1 else KofN(needed, (law,), (count,))


@cell_function(f"{_DN},7.3")
def law_accelerated(
    law: AnyLaw, factor: Annotated[float, Number("How many times as fast it ages", above=0)]
) -> Law:
    """A law with time running faster: P(factor·t)."""
    return Accelerated(law, factor)


@cell_function(f"{_DN},50000")
def p_law(law: AnyLaw, t: Time) -> Floats:
    """The probability of surviving to time t."""
    return measures.survival(law, t)


@cell_function(f"{_DN},5000")
def q_law(law: AnyLaw, t: Time) -> Floats:
    """The probability of failing by time t, exact however small."""
    return measures.failure(law, t)


@cell_function(f"{_DN},50000")
def pdf_law(law: AnyLaw, t: Time) -> Floats:
    """The density of the time to failure, per hour. It is an error at a jump."""
    return measures.density(law, t)


@cell_function(f"{_DN},50000")
def lambda_law(law: AnyLaw, t: Time) -> Floats:
    """The hazard at time t: the failure rate of the survivors, per hour. It is an error at a jump."""
    return measures.hazard(law, t)


@cell_function("LAW_KOFN(51,1E-5,64)")
def t0_law(law: AnyLaw) -> float:
    """The mean life, hours: the integral of P."""
    return measures.mean_life(law)


@cell_function("LAW_WEIBULL(100000,2.5)")
def cv_law(law: AnyLaw) -> float:
    """The coefficient of variation of life: standard deviation over mean."""
    return measures.variation(law)


@cell_function(f"{_DN},0.95")
def tgamma_law(law: AnyLaw, gamma: Annotated[Floats, share_of("Survival probability")]) -> Floats:
    """The gamma-percent life, hours: the first time at which P ≤ gamma."""
    return measures.gamma_life(law, gamma)


@cell_function(f"{_DN},100000")
def residual_law(law: AnyLaw, age: Annotated[float, Number("Hours survived", low=0, high=1e100)]) -> float:
    """The mean life left to a survivor of the given age, hours."""
    return measures.residual_life(law, age)


@cell_function(f"{_DN},3")
def sample_law(
    law: AnyLaw,
    count: Annotated[int, Number("Lives to draw", low=1, high=1_048_576, whole=True)],
    seed: Seed = 1,
) -> Spill:
    """A column of random lives, hours. The same seed gives the same lives."""
    return Spill(measures.sample(law, count, seed)[:, None].tolist())


def _parameter_rows(law: Law) -> Iterator[list[Any]]:
    for name, value in law.parameters():
        if isinstance(value, tuple):
            yield from ([f"{name}[{number}]", item] for number, item in enumerate(value, 1))
        else:
            yield [name, value]


@cell_function(_DN)
def params_law(law: AnyLaw) -> Spill:
    """A table of the law's kind and parameters."""
    return Spill([["parameter", "value"], ["law", law.keyword], *_parameter_rows(law)], header=True)
