"""Runs a command from a fresh clone: `python tools/run.py xlrel --help`, or `python tools/run.py pytest`.

The first run makes .venv and installs the project there.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOME = ROOT / ".venv"
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")
EXTRAS = {"xlrel": "", "pytest": "[test]", "ruff": "[lint]", "mypy": "[lint]", "lint-imports": "[lint]"}


def main() -> int:
    if len(sys.argv) < 2 or sys.argv[1] not in EXTRAS:
        sys.exit(f"usage: python tools/run.py {{{','.join(EXTRAS)}}} [ARGUMENT ...]")
    program, extras = sys.argv[1], EXTRAS[sys.argv[1]]
    installed = (
        HOME / f"installed{extras}-{hashlib.sha256((ROOT / 'pyproject.toml').read_bytes()).hexdigest()[:12]}"
    )
    if not installed.exists():
        print(f"Installing into {HOME}; this happens once.", file=sys.stderr)
        if not PROGRAMS.exists():
            venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
        pip = [str(PROGRAMS / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if status := subprocess.call([*pip, "--editable", f".{extras}"], cwd=ROOT, stdout=sys.stderr):
            return status
        installed.touch()
    return subprocess.call([str(PROGRAMS / program), *sys.argv[2:]])


if __name__ == "__main__":
    sys.exit(main())
