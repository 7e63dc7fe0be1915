"""Vectorised numerics on numpy and scipy.special alone, which keeps start-up short."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrel.errors import RowError
from xlrel.text import show

Floats = NDArray[np.float64]

# Overflow and 0/0 are expected in branches that np.where discards; results are checked at the end.
quiet = np.errstate(all="ignore")


def require(ok: Any, message: str, **values: Any) -> None:
    """Refuse the rows where `ok` is false. `message` is filled with each such row's `values`."""
    bad = ~np.atleast_1d(ok)
    if not bad.any():
        return
    columns = {name: np.broadcast_to(value, bad.shape) for name, value in values.items()}

    def describe(row: int) -> str:
        return message.format(**{name: show(column.item(row)) for name, column in columns.items()})

    raise RowError(bad, describe)
