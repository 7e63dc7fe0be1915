"""Printing and progress."""

import re
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

# Text from a user's file must not steer the terminal.
_CONTROLS = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")


def say(text: str = "") -> None:
    print(_CONTROLS.sub(" ", text))


def complain(text: str) -> None:
    print(_CONTROLS.sub(" ", text), file=sys.stderr)


def say_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


@contextmanager
def progress(title: str, workers: int = 1) -> Iterator[None]:
    """A spinner while the block runs, and a bar for each simulation in it, run on `workers` cores."""
    from xlrel.simulation.runs import batches_run_by

    with ExitStack() as stack:
        pools: list[Any] = []
        bars = None
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import Progress

            bars = stack.enter_context(
                Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            )
            bars.add_task(title, total=None)

        def run(work: Callable[[int], Any], batches: range) -> Iterable[Any]:
            if workers > 1 and len(batches) > 1 and not pools:
                from concurrent.futures import ProcessPoolExecutor
                from multiprocessing import get_context

                # Ctrl-C reaches the workers too, and should end them without a traceback.
                pools.append(
                    ProcessPoolExecutor(
                        workers, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_DFL)
                    )
                )
                stack.callback(pools[0].shutdown, cancel_futures=True)
            results = pools[0].map(work, batches) if pools else map(work, batches)
            return bars.track(results, len(batches), description="Simulating") if bars else results

        stack.enter_context(batches_run_by(run))
        yield
