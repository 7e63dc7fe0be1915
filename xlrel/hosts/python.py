"""How a spreadsheet program starts this Python."""

import sys
from pathlib import Path

# -E and -P keep the environment and the current folder, which may be a workbook's, off the import path.
# -I would also hide an install made with pip --user.
FLAGS = ("-E", "-P")


def interpreter() -> str:
    """On Windows, the one that opens no console window."""
    quiet = Path(sys.executable).with_name("pythonw.exe")
    return str(quiet) if sys.platform == "win32" and quiet.exists() else sys.executable
