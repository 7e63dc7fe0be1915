"""Running batches of histories in several processes."""

import signal
from collections.abc import Callable, Generator
from typing import Any


def on_cores(work: Callable[[int], Any], batches: range, workers: int) -> Generator[Any, None, None]:
    """The results in order. An error, Ctrl-C or closing the generator ends the workers at once."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    others = set(active_children())
    # Ctrl-C reaches the workers too, and should end them without a traceback.
    quiet_interrupt = (signal.SIGINT, signal.SIG_DFL)
    with ProcessPoolExecutor(workers, get_context("spawn"), signal.signal, quiet_interrupt) as pool:
        try:
            # Not pool.map: it cancels what is left, which Python 3.11 trips over once a worker has ended.
            for future in [pool.submit(work, batch) for batch in batches]:
                yield future.result()
        except BaseException:
            for worker in set(active_children()) - others:
                worker.terminate()
            raise
