"""The Python that Excel's add-in starts."""

import sys
from typing import Any

# xlwings imports each of these that is installed, for converters that we never use. That doubles the start.
_UNUSED = ("pandas", "polars", "matplotlib", "plotly", "PIL")


def import_xlwings() -> Any:
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import xlwings
    finally:
        for name in hidden:
            del sys.modules[name]
    return xlwings


def serve(class_id: str) -> None:
    import_xlwings().serve(class_id)
