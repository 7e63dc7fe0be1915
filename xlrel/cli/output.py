"""Printing and progress."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from xlrel.files import write_keeping_old

# Text from a user's file must not steer the terminal.
_CONTROLS = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")


def say(text: str = "") -> None:
    print(_CONTROLS.sub(" ", text))


def complain(text: str) -> None:
    print(_CONTROLS.sub(" ", text), file=sys.stderr)


def say_table(rows: Sequence[Sequence[str]], to_the_right: Sequence[bool] = ()) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligners = [str.rjust if is_right else str.ljust for is_right in to_the_right or [False] * len(widths)]
    for row in rows:
        cells = (align(cell, width) for align, cell, width in zip(aligners, row, widths, strict=True))
        say("  " + "  ".join(cells).rstrip())


@contextmanager
def progress(title: str, workers: int = 1) -> Iterator[None]:
    """A spinner while the block runs, and a bar for each simulation in it, run on `workers` cores."""
    from xlrel.simulation.cores import on_cores
    from xlrel.simulation.runs import batches_run_by

    with ExitStack() as stack:
        bars = None
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import Progress

            bars = stack.enter_context(
                Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            )
            bars.add_task(title, total=None)

        def run(work: Callable[[int], Any], batches: range) -> Iterable[Any]:
            results: Iterable[Any] = map(work, batches)
            if workers > 1 and len(batches) > 1:
                results = stack.enter_context(closing(on_cores(work, batches, workers)))
            return bars.track(results, len(batches), description="Simulating") if bars else results

        stack.enter_context(batches_run_by(run))
        yield


def write_file(path: Path, data: bytes, quietly: bool = False) -> None:
    """Writes it and says so. `quietly` leaves the standard output free for JSON."""
    copy = write_keeping_old(path, data)
    if not quietly:
        say(f"Wrote {path}")
    if copy:
        (complain if quietly else say)(f"The old file is kept as {copy}.")
