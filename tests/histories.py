"""A plain simulation of an array's histories, which looks at the array after every death.

It uses nothing of xlrel. The weights must be separable, so that the main lobe is a rectangle.
"""

import itertools

import numpy as np


def _in_main_lobe(cut):
    middle = cut.size // 2
    rising = np.flatnonzero(np.diff(cut[middle:]) > 1e-9)
    return abs(np.arange(cut.size) - middle) < (rising[0] if rising.size else cut.size)


class Pattern:
    """The field in the visible side-lobe directions, as a direct sum at half a wavelength's spacing."""

    def __init__(self, weights, points):
        axis = np.linspace(-1, 1, points)
        down, across = (np.exp(1j * np.pi * np.outer(axis, np.arange(size))) for size in weights.shape)
        main = np.outer(
            _in_main_lobe(abs(down @ weights.sum(1))), _in_main_lobe(abs(across @ weights.sum(0)))
        )
        # The pattern of real weights is symmetric, so half of the sky will do.
        rows, columns = np.nonzero(~main & (np.hypot(*np.meshgrid(axis, axis)) <= 1) & (axis >= 0))
        self.weights = weights.ravel()
        self.terms = np.array(
            [
                (weights[r, c] * down[rows, r] * across[columns, c]).astype("c8")
                for r, c in np.ndindex(weights.shape)
            ]
        )
        self.healthy = self.terms.sum(0)

    def first_passage(self, deaths, limit_db):
        field, peak, deaths = self.healthy.copy(), self.weights.sum(), deaths.ravel()
        order = np.argsort(deaths)
        for channel, following in itertools.pairwise(order):
            field -= self.terms[channel]
            peak -= self.weights[channel]
            # The channels of a subarray die at once.
            if deaths[following] > deaths[channel] and abs(field).max() > peak * 10 ** (limit_db / 20):
                return deaths[channel]
        return deaths.max()


def lives(pattern, channel_deaths, subarray_deaths, limit_db, allowed, spare_channels, spare_subarrays):
    """The life by side lobes, range and spares in each history. Deaths are by history, row and column."""
    found = []
    for own, shared in zip(channel_deaths, subarray_deaths, strict=True):
        high, wide = own.shape[0] // shared.shape[0], own.shape[1] // shared.shape[1]
        deaths = np.minimum(own, np.kron(shared, np.ones((high, wide))))
        by_subarray = deaths.reshape(len(shared), high, -1, wide).swapaxes(1, 2).reshape(shared.size, -1)
        found.append(
            [
                pattern.first_passage(deaths, limit_db),
                np.sort(deaths.ravel())[allowed],
                np.sort(np.sort(by_subarray)[:, spare_channels])[spare_subarrays],
            ]
        )
    return np.array(found)
