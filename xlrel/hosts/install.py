"""Building, installing and removing the add-ins, for the current user."""

import os
import re
import tempfile
from pathlib import Path

from xlrel.errors import FileError
from xlrel.files import write_atomically, zipped
from xlrel.hosts.calc import office
from xlrel.hosts.calc.package import IDENTIFIER, extension_files
from xlrel.hosts.excel.addin import build_addin
from xlrel.hosts.excel.launch import launch_of
from xlrel.hosts.python import interpreter


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"cannot make the folder {folder}: {error.strerror}") from error


def add_ins(python: str | None = None) -> dict[str, bytes]:
    """Both add-ins, by the names of their files."""
    return {
        "xlrel.xlam": build_addin(launch_of(python)),
        "xlrel.oxt": zipped(extension_files(python or interpreter())),
    }


def excel_addin_path() -> Path | None:
    """None where there is no Windows profile to put it in."""
    return (
        Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART/xlrel.xlam")
        if os.environ.get("APPDATA")
        else None
    )


def hosts_here() -> list[str]:
    found = ["excel"] * bool(excel_addin_path()) + ["libreoffice"] * bool(office.find_program("unopkg"))
    if not found:
        raise FileError(f"Excel's cell functions need Windows, and {office.NOT_FOUND}")
    return found


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(command: str, *arguments: str, check: bool = True) -> str:
    # unopkg refuses to keep extensions for root alone.
    done = office.run("unopkg", command, *["--shared"] * _is_root(), *arguments)
    if check and done.returncode:
        raise FileError(
            f"unopkg {command} failed; close LibreOffice and run xlrel doctor: "
            f"{' '.join(done.stdout.split())[-300:]}"
        )
    return done.stdout


def installed_build() -> str | None:
    """The build mark of the extension that LibreOffice has registered, if it has one."""
    listing = _unopkg("list", IDENTIFIER, check=False)
    version = re.search(r"Version: (\S+)", listing)
    return version[1] if version and "is registered: yes" in listing else None


def _excel_path() -> Path:
    path = excel_addin_path()
    if path is None:
        raise FileError("Excel's cell functions need Windows; here, use LibreOffice or xlrel recalc")
    return path


def install(host: str) -> str:
    if host == "excel":
        path = _excel_path()
        make_folder(path.parent)
        try:
            # Excel would load a copy of the old add-in too, so none is kept.
            write_atomically(path, build_addin(launch_of()))
        except FileError as error:
            raise FileError(f"{error}; close Excel and try again") from error
        return f"Excel: installed {path}. Restart Excel, then open the workbook from: xlrel new self-check"
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "xlrel.oxt")
        package.write_bytes(zipped(extension_files(interpreter())))
        _unopkg("add", "--force", str(package))
    return (
        f"LibreOffice: installed for {'all users, as you are root' if _is_root() else 'you'}. Restart "
        "LibreOffice."
    )


def uninstall(host: str) -> str:
    if host == "excel":
        path = _excel_path()
        present = path.exists()
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(f"cannot remove {path}: {error.strerror}; close Excel and try again") from error
        return f"Excel: {'removed' if present else 'was not installed'}."
    present = "URL:" in _unopkg("list", IDENTIFIER, check=False)
    if present:
        _unopkg("remove", IDENTIFIER)
    return f"LibreOffice: {'removed' if present else 'was not installed'}."
