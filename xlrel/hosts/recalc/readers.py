"""Which formulas read which cells."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from xlrel.hosts.recalc.resolve import SPILL_OF, Task
from xlrel.hosts.xlsx.addresses import Area, area_at

_LARGE = 20_000


class Readers:
    def __init__(self, tasks: list[Task]) -> None:
        self.tasks = tasks
        self.roaming = [task for task in tasks if task.calls & {"INDIRECT", "OFFSET"} or task.joins_ranges]

    @cached_property
    def _reads(self) -> dict[str, np.ndarray]:
        reads: dict[str, list[tuple[int, ...]]] = defaultdict(list)
        for number, task in enumerate(self.tasks):
            for reference in task.reads:
                reads[reference.sheet].append((*reference.area, number))
        return {sheet: np.array(rows).T for sheet, rows in reads.items()}

    def _meeting(self, sheet: str, area: Area) -> np.ndarray:
        reads = self._reads.get(sheet, np.empty((5, 0), dtype=int))
        tops, lefts, bottoms, rights, _ = reads
        return reads[
            :, (tops <= area.bottom) & (bottoms >= area.top) & (lefts <= area.right) & (rights >= area.left)
        ]

    def of(self, sheet: str, area: Area) -> list[Task]:
        """Those that name a cell of the area; the `roaming` ones may read any cell at all."""
        return [self.tasks[number] for number in self._meeting(sheet, area)[4].tolist()]

    def read_offsets(self, sheet: str, area: Area) -> list[list[int]]:
        """The places within the area that some formula may read."""
        whole = self.roaming or any(SPILL_OF in task.calls for task in self.of(sheet, area_at(area[:2])))
        # SUMIF and its kin can read past the range that they name, so only a large area is worth
        # picking over.
        read = np.full(area.shape, bool(whole) or area.shape[0] * area.shape[1] < _LARGE)
        for top, left, bottom, right in {*map(tuple, self._meeting(sheet, area)[:4].T.tolist())}:
            read[
                max(top - area.top, 0) : bottom - area.top + 1,
                max(left - area.left, 0) : right - area.left + 1,
            ] = True
        return np.argwhere(read).tolist()
