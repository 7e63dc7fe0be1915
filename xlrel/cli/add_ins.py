"""Commands that build, install and check the add-ins."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from xlrel.cli.output import say, write_file


class Host(StrEnum):
    excel = "excel"
    libreoffice = "libreoffice"


Chosen = Annotated[Host | None, typer.Argument(help="If omitted, every one that this machine has.")]


def install(host: Chosen = None) -> None:
    """Add the functions to Excel and LibreOffice, for the current user. Run it again after an upgrade."""
    from xlrel.hosts.install import hosts_here, install

    for name in [host.value] if host else hosts_here():
        say(install(name))


def uninstall(host: Chosen = None) -> None:
    """Remove the add-ins."""
    from xlrel.hosts.install import hosts_here, uninstall

    for name in [host.value] if host else hosts_here():
        say(uninstall(name))


def build(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write them.")],
    python: Annotated[
        str | None, typer.Option(help="The interpreter that they start, if not this one.")
    ] = None,
) -> None:
    """Write xlrel.xlam and xlrel.oxt without installing them."""
    from xlrel.hosts.install import add_ins, make_folder

    make_folder(folder)
    for name, data in add_ins(python).items():
        write_file(folder / name, data)


def doctor() -> None:
    """Check each link from a cell to Python, and say how to mend what is broken."""
    from xlrel.hosts.doctor import FAILED, checks

    broken = False
    for outcome, what, remedy, reason in checks():
        line = f"{outcome:<8}{what}"
        if reason:
            line += f": {reason.rstrip('.')}"
        say(f"{line}. To mend: {remedy}." if remedy else line)
        broken |= outcome == FAILED
    raise typer.Exit(int(broken))
