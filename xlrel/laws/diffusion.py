"""The diffusion laws of wear-out: DN (inverse Gaussian) and DM (Birnbaum–Saunders)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from xlrel.laws.base import Law, check_between, check_positive
from xlrel.laws.elementary import Probit
from xlrel.numerics import Floats
from xlrel.numerics.tails import ROOT_2, ROOT_2PI

LARGEST_CV = 1e4


def _erfcx_fall(x: Floats) -> Floats:
    """−d erfcx/dx; the direct form cancels for large x."""
    u = 1 / (x * x)
    far = u * (1 - u * (1.5 - u * (3.75 - u * 13.125))) / np.sqrt(np.pi)
    return np.where(x > 100, far, 2 / np.sqrt(np.pi) - 2 * x * special.erfcx(x))


def _smaller_tail(drift: Floats, gap: Floats) -> tuple[Floats, Floats]:
    """a = drift − gap, and the tail on that side of the mean divided by exp(−a²/2).

    Scaled error functions keep exp(2/cv²) from ever being formed.
    """
    a = drift - gap
    near, far = special.erfcx(np.abs(a) / ROOT_2), special.erfcx((drift + gap) / ROOT_2)
    scaled = (near - np.copysign(far, a)) / 2
    cancels = (a >= 0) & (gap < 1e-5 * (1 + drift))
    if cancels.any():
        scaled[cancels] = gap[cancels] / ROOT_2 * _erfcx_fall(drift[cancels] / ROOT_2)
    return a, scaled


def dn_hazards(drift: Floats, gap: Floats) -> tuple[Floats, Floats]:
    """H and t·hazard of the DN law, with drift = √(t/mean)/cv and gap = √(mean/t)/cv."""
    a, scaled = _smaller_tail(drift, gap)
    half_square = a * a / 2
    bell = np.exp(-half_square)
    failure = bell * scaled
    late = a >= 0
    total = np.where(late, half_square - np.log(scaled), -np.log1p(-failure))
    return total, gap / ROOT_2PI * np.where(late, 1 / scaled, bell / (1 - failure))


@dataclass(frozen=True, repr=False)
class Dn(Law):
    """P = Φ((mean − t)/s) − exp(2/cv²)·Φ(−(mean + t)/s), with s = cv·√(mean·t)."""

    keyword = "DN"
    mean: float
    cv: float = 1.0

    def check(self) -> None:
        check_positive(mean=self.mean)
        check_between("cv", self.cv, 1e-6, LARGEST_CV)

    def _reduced(self, t: Floats) -> tuple[Floats, Floats]:
        root = np.sqrt(np.clip(t / self.mean, 1e-200, 1e150))
        return root / self.cv, (1 / self.cv) / root

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        total, slope = dn_hazards(*self._reduced(t))
        return total, slope / np.clip(t, 1e-200 * self.mean, 1e150 * self.mean)

    def log_total(self, t: Floats) -> Floats:
        a, scaled = _smaller_tail(*self._reduced(t))
        return np.where(a < -30, np.log(scaled) - a * a / 2, np.log(self.total(t)))

    def exact_mean(self) -> float:
        return self.mean

    def exact_cv(self) -> float:
        return self.cv

    def mean_beside(self, rate: float) -> float:
        # (1 − Laplace transform)/rate
        exponent = 2 * rate * self.mean / (1 + math.sqrt(1 + 2 * self.cv**2 * rate * self.mean))
        return -math.expm1(-exponent) / rate

    def scale_form(self) -> tuple[Law, float]:
        return Dn(1.0, self.cv), self.mean


@dataclass(frozen=True, repr=False)
class Dm(Probit):
    """P = Φ((median − t)/s), with s = cv·√(median·t)."""

    keyword = "DM"
    median: float
    cv: float

    def check(self) -> None:
        check_positive(median=self.median)
        check_between("cv", self.cv, 1e-6, LARGEST_CV)

    def score(self, t: Floats) -> tuple[Floats, Floats]:
        root = np.sqrt(t) / math.sqrt(self.median)
        return (root - 1 / root) / self.cv, (root + 1 / root) / (2 * self.cv * t)

    def inverse(self, total: Floats) -> Floats:
        return self.median * np.exp(-2 * np.arcsinh(self.cv * special.ndtri_exp(-total) / 2))

    def exact_mean(self) -> float:
        return self.median * (1 + self.cv**2 / 2)

    def exact_cv(self) -> float:
        return self.cv * math.sqrt(1 + 1.25 * self.cv**2) / (1 + self.cv**2 / 2)

    def scale_form(self) -> tuple[Law, float]:
        return Dm(1.0, self.cv), self.median
