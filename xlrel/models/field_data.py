"""Maximum likelihood fits to field times with right censoring."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlrel.errors import InputError
from xlrel.laws import Dm, Dn, Exp, Law, Lognormal, Normal, Weibull
from xlrel.numerics import Floats, quiet

# Each family from a scale of time and a spread.
_FAMILIES: dict[str, Callable[[float, float], Law]] = {
    "DN": Dn,
    "DM": Dm,
    "W": lambda scale, spread: Weibull(scale, 1 / spread),
    "N": Normal,
    "LN": lambda scale, spread: Lognormal(math.log(scale), spread),
}
MODELS = ("ER", *_FAMILIES)
_WIDEST_SPREAD = 300


class FieldData(NamedTuple):
    times: Floats
    failed: Floats
    counts: Floats

    def log_likelihood(self, law: Law) -> float:
        total, hazard = law.hazards(self.times)
        return float(self.counts @ (np.where(self.failed > 0, np.log(hazard), 0.0) - total))


def _polish(cost: Callable[[Floats], float], start: Floats) -> Floats | None:
    """Newton steps past the √eps at which a search on values stalls; None if there is no true minimum."""
    point, steps = start, np.diag([1e-3 * min(1, math.exp(start[1])), 1e-3])
    for _ in range(4):
        slope = [
            8 * (cost(point + h) - cost(point - h)) - cost(point + 2 * h) + cost(point - 2 * h) for h in steps
        ]
        bend = np.array(
            [
                [
                    cost(point + a + b) - cost(point + a - b) - cost(point - a + b) + cost(point - a - b)
                    for b in steps
                ]
                for a in steps
            ]
        )
        if not np.isfinite(bend).all() or np.linalg.eigvalsh(bend)[0] <= 1e-14 * abs(cost(point)):
            return None
        point = point - steps @ np.linalg.solve(bend / 4, np.array(slope) / 12)
    return point if np.abs(point - start).max() < 0.01 else None


@quiet
def fit_law(model: str, data: FieldData) -> Law:
    from scipy.optimize import minimize  # slow to import, and needed only here

    data = FieldData(*(column[data.counts > 0] for column in data))
    failures = data.failed > 0
    if not failures.any():
        raise InputError("failed marks no failure, so no law can be fitted; LAMBDA_UPPER gives a limit")
    if model == "ER":
        return Exp(float(data.counts[failures].sum() / (data.counts @ data.times)))
    if data.times[failures].min() == data.times.max():
        raise InputError(
            f'times cannot show the spread that "{model}" needs: no unit outlives the first failure'
        )
    logs = np.log(data.times)
    centre = float(np.average(logs, weights=data.counts))

    def law_at(point: Floats) -> Law:
        return _FAMILIES[model](math.exp(centre + point[0]), math.exp(point[1]))

    def cost(point: Floats) -> float:
        try:
            value = -data.log_likelihood(law_at(point)) / data.counts[failures].sum()
        except (InputError, OverflowError, ZeroDivisionError):
            return math.inf
        return value if math.isfinite(value) else math.inf

    spread = math.log(logs.std() or 1)
    start = min((np.array([a, spread + b]) for a in (0, 1, 3, 6) for b in (-1, 0, 1, 3)), key=cost)
    options = {"xatol": 1e-7, "fatol": 1e-12, "maxfev": 3000, "initial_simplex": start + np.eye(3, 2) / 2}
    found = minimize(cost, start, method="Nelder-Mead", options=options).x
    best = _polish(cost, found) if found[1] < math.log(_WIDEST_SPREAD) else None
    if best is None:
        raise InputError(f'the likelihood of "{model}" has no maximum for these times; try another model')
    return law_at(best)


class Ranking(NamedTuple):
    model: str
    law: Law
    log_likelihood: float
    aicc: float


@quiet
def rank_fits(data: FieldData) -> tuple[list[Ranking], dict[str, str]]:
    """The models that fit, best first, and why the others do not. AICc counts all units, censored too."""
    ranked, refused, units = [], {}, data.counts.sum()
    for model in MODELS:
        k = 1 if model == "ER" else 2
        try:
            if units <= k + 1:
                raise InputError(f"times has {units:.0f} units; AICc needs at least {k + 2}")
            law = fit_law(model, data)
        except InputError as error:
            refused[model] = str(error)
            continue
        likelihood = FieldData(*(column[data.counts > 0] for column in data)).log_likelihood(law)
        ranked.append(
            Ranking(model, law, likelihood, float(2 * k * units / (units - k - 1) - 2 * likelihood))
        )
    if not ranked:
        raise InputError(refused["ER"])
    return sorted(ranked, key=lambda ranking: ranking.aicc), refused
