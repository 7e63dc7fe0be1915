"""The highest side lobe of an array with dead channels, by simulation."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from xlrel import limits
from xlrel.errors import InputError
from xlrel.models.patterns import Shape, phasors, subarray_grid
from xlrel.numerics import Floats

# Directions for each channel along an axis: in a trial, whose peaks are then interpolated, and when healthy.
_COARSE, _FINE = 4, 16
_LEAST_DIRECTIONS = 96
# The first null is found with so many directions for each channel, and may be missed by this share of a bin.
_NULL_DENSITY, _NULL_MISS = 256, 0.12
_PEAKS_REFINED = 8
_BATCH_DIRECTIONS = 500_000


def _main_lobe(amplitude: np.ndarray) -> np.ndarray:
    """Outward from broadside, for as long as the pattern falls. Rows wrap round; columns start at 0."""
    height, width = amplitude.shape
    inside = np.zeros(amplitude.shape, dtype=bool)
    inside[0, 0] = True
    is_null = np.zeros_like(inside)
    for ring in range(1, max(height // 2, width - 1) + 1):
        side = np.arange(-ring, ring + 1)
        rows = np.concatenate([side, np.repeat([-ring, ring], ring)])
        columns = np.concatenate([np.full(side.size, ring), np.tile(np.arange(ring), 2)])
        fits = (np.abs(rows) <= height // 2) & (columns < width)
        here = rows[fits], columns[fits]
        nearer = tuple(np.rint(each * (ring - 1) / ring).astype(int) for each in here)
        inside[here] = inside[nearer] & (amplitude[here] <= amplitude[nearer] * (1 + 1e-6))
        is_null[tuple(each[~inside[here]] for each in nearer)] = True
        if not inside[here].any():
            break
    # A damaged array's main lobe widens, and its highest side lobe is then at the null itself.
    return inside & ~is_null


def _fast_size(least: int) -> int:
    from scipy import fft  # not needed at the start

    return 2 * fft.next_fast_len(least // 2, real=True)


def _sizes(weights: Floats, density: int) -> list[int]:
    return [1 if n == 1 else _fast_size(max(density * n, _LEAST_DIRECTIONS)) for n in weights.shape]


class Sky:
    """The visible directions outside the healthy main lobe, as bins of an FFT."""

    def __init__(self, weights: Floats, spacing: float, size: Sequence[int]) -> None:
        from scipy import fft  # not needed at the start

        self._fft, self.shape, self.size = fft, weights.shape, size
        self.batch_size = max(_BATCH_DIRECTIONS // math.prod(size), 1)
        self.has_grating_lobe = spacing >= 1 and weights.size > 1
        main = _main_lobe(self.amplitudes(weights[None])[0])
        down, across = np.abs(fft.fftfreq(self.size[0]))[:, None], fft.rfftfreq(self.size[1])
        # The pattern repeats, so the main lobe's skirt may come into sight again at the horizon.
        repeated = np.minimum(
            np.hypot(1 - down, across) if self.size[0] > 1 else np.inf,
            np.hypot(down, 1 - across) if self.size[1] > 1 else np.inf,
        )
        self.counts = np.where(main, repeated <= spacing, np.hypot(down, across) <= spacing)
        self._horizon = self._highest_on_horizon(weights, spacing, main)
        if not self.counts.any() and self._horizon is None:
            raise InputError("this array has no side lobe in sight")

    def _highest_on_horizon(
        self, weights: Floats, spacing: float, main: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """A lobe that the horizon cuts has its top between bins. Returns the phases of the worst."""
        turn = np.linspace(0, np.pi, round(40 * min(spacing, 1) * max(self.shape)) * 2 + 181)
        if 1 in self.shape:
            # A line's horizon is at its ends. The rest of the circle only repeats the bins' directions.
            turn = np.array([np.pi / 2 if self.shape[0] == 1 else 0.0])
        down, across = (
            spacing * each * (size > 1)
            for each, size in zip((np.cos(turn), np.sin(turn)), self.size, strict=True)
        )
        bins = (
            np.rint(down * self.size[0]).astype(int) % self.size[0],
            np.minimum(np.rint(across * self.size[1]).astype(int), main.shape[1] - 1),
        )
        is_side = ~main[bins] | (np.maximum(np.abs(down), across) > 0.5)
        if not is_side.any():
            return None
        left, right = phasors(down[is_side], self.shape[0]), phasors(across[is_side], self.shape[1])
        worst = np.abs(((left @ weights) * right).sum(1)).argmax()
        return left[worst], right[worst]

    def amplitudes(self, batch: np.ndarray) -> np.ndarray:
        along_rows = self._fft.rfft(batch, self.size[1], axis=2)
        return np.abs(self._fft.fft(along_rows, self.size[0], axis=1, overwrite_x=True))

    def _refined(self, amplitude: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Each bin's height, raised to the top of a parabola where it stands above its neighbours."""
        trial, (height, width) = np.arange(len(amplitude))[:, None], amplitude.shape[1:]

        def beside(down: int, across: int) -> tuple[np.ndarray, np.ndarray]:
            row, column = rows + down, columns + across
            is_mirrored = (column < 0) | (column >= width)
            place = (
                np.where(is_mirrored, -row, row) % height,
                np.where(is_mirrored, columns - across, column) % width,
            )
            return amplitude[trial, *place], self.counts[place]

        middle, is_counted = beside(0, 0)
        top = middle * is_counted
        for (low, low_counts), (high, high_counts) in (
            (beside(-1, 0), beside(1, 0)),
            (beside(0, -1), beside(0, 1)),
        ):
            bend = 2 * middle - low - high
            is_peak = (middle >= np.maximum(low, high)) & (bend > 0) & low_counts & high_counts & is_counted
            top = top + np.where(is_peak, (high - low) ** 2 / (8 * np.where(is_peak, bend, 1)), 0)
        return top

    def levels(self, batch: np.ndarray) -> Floats:
        """For each array of the batch, its highest side lobe over its own peak; 1 if it is all dead."""
        if self.has_grating_lobe:
            return np.ones(len(batch))
        amplitude = self.amplitudes(batch)
        sides = amplitude * self.counts
        best = sides.argmax(2)
        heights = np.take_along_axis(sides, best[..., None], 2)[..., 0]
        rows = np.argsort(heights, axis=1)[:, -_PEAKS_REFINED:]
        top = self._refined(amplitude, rows, np.take_along_axis(best, rows, 1)).max(1)
        if self._horizon:
            top = np.maximum(
                top,
                np.abs(np.einsum("r,trc,c->t", self._horizon[0], batch, self._horizon[1], optimize=False)),
            )
        peak = amplitude[:, 0, 0]
        return np.where(peak > 0, np.minimum(top / np.where(peak > 0, peak, 1), 1), 1).astype(float)


@lru_cache(maxsize=2)
def _coarse_sky(rows: tuple[tuple[float, ...], ...], spacing: float) -> Sky:
    weights = np.array(rows) / np.max(rows)
    return Sky(weights, spacing, _sizes(weights, _COARSE))


def _size_through_null(cut: Floats, least: int) -> int:
    """A size of FFT, from `least` on, that has a bin close to the first null of these weights."""
    points = _NULL_DENSITY * cut.size
    rising = np.flatnonzero(np.diff(np.abs(np.fft.rfft(cut, points))) > 1e-9)
    if not rising.size:
        return least
    sizes = np.unique([_fast_size(size) for size in range(least, 2 * least, 2)])
    bins = sizes * rising[0] / points
    # All that are close enough tie, and the first of them is the smallest.
    return int(sizes[np.maximum(np.abs(bins - np.rint(bins)), _NULL_MISS).argmin()])


def sky_through_nulls(weights: Floats, spacing: float) -> Sky:
    """A damaged array's main lobe is steep at the healthy null, so half a bin there moves a life by 5 %."""
    down, across = _sizes(weights, _COARSE)
    size = _size_through_null(weights.sum(1), down), _size_through_null(weights.sum(0), across)
    return Sky(weights, spacing, size)


@dataclass(frozen=True)
class Trials:
    """The same seed kills the same channels first, so that levels rise smoothly with the damage."""

    rows: tuple[tuple[float, ...], ...]
    spacing: float
    subarray: Shape
    count: int
    seed: int

    @cached_property
    def weights(self) -> Floats:
        return np.array(self.rows) / np.max(self.rows)

    @cached_property
    def sky(self) -> Sky:
        sky = _coarse_sky(self.rows, self.spacing)
        limits.DIRECTIONS.check(self.count * math.prod(sky.size), "trials × directions")
        return sky

    def check_healthy(self, limit_db: float) -> None:
        subarray_grid(self.weights, self.subarray)
        if (healthy := _healthy_level(self.rows, self.spacing)) > limit_db:
            raise InputError(
                f"limit_db is {limit_db:g}, but the side lobes are at {healthy:.2f} dB with nothing dead"
            )

    def _draws(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Batches of random numbers, one for each channel and one for each subarray."""
        random, size = np.random.default_rng(self.seed), self.sky.batch_size
        shapes = (self.weights.shape, subarray_grid(self.weights, self.subarray))
        for start in range(0, self.count, size):
            channels, subarrays = (
                random.random((min(size, self.count - start), *shape), np.float32) for shape in shapes
            )
            yield channels, subarrays

    def spread(self, of_subarrays: np.ndarray) -> np.ndarray:
        return of_subarrays.repeat(self.subarray[0], 1).repeat(self.subarray[1], 2)

    def level(self, alive: Callable[[np.ndarray, np.ndarray], np.ndarray], confidence: float) -> float:
        weights = self.weights.astype(np.float32)
        levels = np.concatenate([self.sky.levels(weights * alive(*draw)) for draw in self._draws()])
        return 20 * math.log10(max(np.quantile(levels, confidence, method="inverted_cdf"), 1e-15))


@lru_cache(maxsize=8)
def _healthy_level(rows: tuple[tuple[float, ...], ...], spacing: float) -> float:
    weights = np.array(rows) / np.max(rows)
    return 20 * math.log10(max(Sky(weights, spacing, _sizes(weights, _FINE)).levels(weights[None])[0], 1e-15))


@lru_cache(maxsize=256)
def sidelobe_level(trials: Trials, dead_share: float, dead_subarrays: float, confidence: float) -> float:
    subarray_grid(trials.weights, trials.subarray)
    if not (dead_share or dead_subarrays):
        return _healthy_level(trials.rows, trials.spacing)
    return trials.level(
        lambda channels, subarrays: (channels >= dead_share) & trials.spread(subarrays >= dead_subarrays),
        confidence,
    )


def _lowest(numbers: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """In each trial, marks that trial's count of its lowest numbers."""
    ordered = np.sort(numbers.reshape(len(numbers), -1), axis=1)
    highest = np.take_along_axis(ordered, np.clip(counts - 1, 0, ordered.shape[1] - 1)[:, None], 1)[:, 0]
    return numbers <= np.where(counts > 0, highest, -1)[:, None, None]


def _level_with(trials: Trials, dead: int, in_subarrays: float, confidence: float) -> float:
    """With exactly `dead` channels dead. A fraction of a subarray is that chance of one more."""
    present = trials.weights > 0
    grid = subarray_grid(trials.weights, trials.subarray)
    has_channels = present.reshape(grid[0], trials.subarray[0], grid[1], -1).any((1, 3))
    size = present.sum() / has_channels.sum()

    def alive(channels: np.ndarray, subarrays: np.ndarray) -> np.ndarray:
        chance = (channels[:, 0, 0] * 4096) % 1
        whole = np.minimum(dead * in_subarrays / size + chance, dead // size).astype(int)
        left = present & ~trials.spread(_lowest(np.where(has_channels, subarrays, 2), whole))
        scattered = dead - (present.sum() - left.sum((1, 2)))
        return left & ~_lowest(np.where(left, channels, 2), scattered)

    return trials.level(alive, confidence)


@lru_cache(maxsize=64)
def allowed_dead(trials: Trials, limit_db: float, in_subarrays: float, confidence: float) -> int:
    trials.check_healthy(limit_db)
    most, too_many = 0, int((trials.weights > 0).sum())
    while too_many - most > 1:
        middle = (most + too_many) // 2 if most else min(too_many // 2, max(too_many // 8, 1))
        if _level_with(trials, middle, in_subarrays, confidence) <= limit_db:
            most = middle
        else:
            too_many = middle
    return most
