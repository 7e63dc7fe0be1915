"""Electronics reliability prediction. Every cell function is here under its lower-case name.

>>> import xlrel
>>> round(xlrel.t0_dnr(2.5e-7, 25000))
319608
"""

from typing import Any

from xlrel.errors import InputError
from xlrel.version import __version__

__all__ = ["InputError", "__version__"]


# Looked up on demand, so that commands which calculate nothing do not load numpy.
def __getattr__(name: str) -> Any:
    if name.islower() and not name.startswith("_") and ("_" in name):
        from xlrel.functions import FUNCTIONS
        from xlrel.functions.python_api import python_function

        if name.upper() in FUNCTIONS:
            globals()[name] = python_function(FUNCTIONS[name.upper()])
            return globals()[name]
    raise AttributeError(f"module 'xlrel' has no attribute {name!r}")


def __dir__() -> list[str]:
    from xlrel.functions import FUNCTIONS

    return sorted({*globals(), *(name.lower() for name in FUNCTIONS)})
