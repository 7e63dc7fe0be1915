"""Builds xlrel.xlam, on any system."""

import re
import tempfile
from pathlib import Path

from pyopenvba import ExcelFile

from xlrel.files import open_archive, zipped
from xlrel.hosts.excel.launch import Launch
from xlrel.hosts.excel.source import modules

_PROPERTIES = "docProps/core.xml"
_AUTHORS = re.compile(rb"(<(?:dc:creator|cp:lastModifiedBy)>)[^<]*")


def _signed_as_ours(data: bytes) -> bytes:
    """pyOpenVBA's empty workbook names its own author."""
    with open_archive(data, "the add-in") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {_PROPERTIES: _AUTHORS.sub(rb"\1xlrel", parts[_PROPERTIES])})


def build_addin(launch: Launch) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "xlrel.xlam")
        with ExcelFile.create_new(path) as addin:
            project, sources = (
                addin.vba_project(),
                {Path(name).stem: text for name, text in modules(launch).items()},
            )
            if "Module1" in addin.module_names():
                project.delete_module("Module1")
            for name, text in sources.items():
                put = addin.set_module if name in addin.module_names() else project.add_module
                put(name, text.replace("\n", "\r\n"))
            addin.save()
        return _signed_as_ours(path.read_bytes())


def is_current(path: Path, launch: Launch) -> bool:
    """Whether an installed add-in is what this xlrel, xlwings and Python would build."""
    with ExcelFile(path) as addin:
        stored = {name: text.replace("\r\n", "\n") for name, text in addin.vba_modules().items()}
    return all(text.strip() in stored.get(Path(name).stem, "") for name, text in modules(launch).items())
