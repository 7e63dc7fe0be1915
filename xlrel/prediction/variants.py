"""A product's totals under other settings, without keeping each line's working."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from xlrel.handbooks.method import Basis, PartRate
from xlrel.numerics import Floats
from xlrel.prediction.product import Prediction, SpareRates, rate_as_spare, switched_off
from xlrel.prediction.rating import RatedLine, Rater
from xlrel.prediction.settings import Settings
from xlrel.prediction.sweeping import swept_rates


class Variants:
    """A prediction under each of several `settings`.

    They must have one method, and differ from each other only in temperatures and environments.
    """

    def __init__(self, prediction: Prediction, settings: Sequence[Settings]) -> None:
        self.prediction, self.settings = prediction, settings

    def under(self, settings: Settings) -> Prediction:
        """Good for its totals, laws and shares only, as its lines may be sums of many."""
        if self.prediction.error:
            raise self.prediction.error
        if settings == self.prediction.settings:
            return self.prediction
        return _Variant(self, self.settings.index(settings), Rater(self.prediction.rater.library, settings))

    @cached_property
    def lines(self) -> list[RatedLine]:
        return self.prediction.distinct_lines(self.settings[0])

    @cached_property
    def quantities(self) -> Floats:
        return np.array([rated.line.quantity for rated in self.lines], dtype=float)

    @cached_property
    def alike(self) -> list[np.ndarray]:
        """The places of the lines that may be summed: those of one assembly with the same columns filled."""
        places: dict[Hashable, list[int]] = {}
        for at, rated in enumerate(self.lines):
            places.setdefault((rated.line.assembly, *rated.part.facts.data), []).append(at)
        return list(map(np.array, places.values()))

    @cached_property
    def swept(self) -> tuple[Floats, Floats]:
        return swept_rates(self.lines, self.settings)

    @cached_property
    def swept_methods(self) -> np.ndarray:
        """As `RatedLine.method`, for each line if it is swept."""
        return np.array([rated.method and self.settings[0].method for rated in self.lines], dtype=object)

    @cached_property
    def swept_as_spares(self) -> Floats:
        return swept_rates(self.lines, [switched_off(each) for each in self.settings])[0]


class _Variant(Prediction):
    """Under the settings at the place `column`. Lines that the sweep has left are rated one by one."""

    def __init__(self, variants: Variants, column: int, rater: Rater) -> None:
        self._variants, self._column = variants, column
        rates, self._rates_off = (each[:, column].copy() for each in variants.swept)
        methods = variants.swept_methods.copy()
        is_summed = np.ones(len(rates), dtype=bool)
        lines = []
        for at in np.flatnonzero(np.isnan(rates)).tolist():
            rated = rater.again(variants.lines[at])
            rates[at], methods[at] = rated.unit.rate, rated.method
            self._rates_off[at] = rated.unit.working.rate_when_off
            if rated.error or rated.life:
                is_summed[at] = False
                lines.append(rated)
        totals = rates * variants.quantities
        for places in variants.alike:
            summed = places[is_summed[places]]
            for method in dict.fromkeys(methods[summed]):
                ours = summed[methods[summed] == method]
                lines.append(_sum_line(variants.lines[ours[0]], method, math.fsum(totals[ours].tolist())))
        super().__init__(variants.prediction.product, rater, lines)

    def _spare_rates(self, stored: Rater) -> Iterator[SpareRates]:
        variants = self._variants
        off = self._rates_off * variants.quantities
        always_off = variants.swept_as_spares[:, self._column] * variants.quantities
        for at in np.flatnonzero(np.isnan(always_off)).tolist():
            always_off[at] = rate_as_spare(variants.lines[at], stored)
        for places in variants.alike:
            assembly = variants.lines[places[0]].line.assembly
            yield assembly, math.fsum(off[places].tolist()), math.fsum(always_off[places].tolist())


def _sum_line(first: RatedLine, method: str, rate: float) -> RatedLine:
    """One line that stands for several like the `first`, with their whole `rate`."""
    line = replace(first.line, quantity=1)
    return RatedLine(line, first.part, first.guessed, method=method, unit=PartRate(rate, Basis.MODEL))
