"""Reading and writing users' files without losing anything."""

import io
import itertools
import os
import shutil
import uuid
import zipfile
from collections.abc import Mapping
from pathlib import Path

from xlrel import limits
from xlrel.errors import FileError

OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def as_text(name: str) -> str:
    """A file's name, which on Linux may be bytes that are no UTF-8. Those are taken as Latin-1."""
    try:
        name.encode()
    except UnicodeEncodeError:
        return name.encode(errors="surrogateescape").decode("latin-1") if os.name == "posix" else ascii(name)
    return name


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            limits.FILE_BYTES.check(os.fstat(file.fileno()).st_size, str(path), FileError)
            data = file.read(limits.FILE_BYTES.most + 1)
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}") from error
    limits.FILE_BYTES.check(len(data), str(path), FileError)
    if data.startswith(OLE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise FileError(f"{path} is encrypted; save a copy without the password")
    return data


def open_archive(data: bytes, name: str) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise FileError(f"{name} is damaged or is not a workbook: {error}") from error
    limits.UNPACKED_BYTES.check(sum(entry.file_size for entry in archive.infolist()), name, FileError)
    return archive


def zipped(parts: Mapping[str, bytes]) -> bytes:
    """The same parts always give the same bytes."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def check_writable(path: Path) -> None:
    """Refuse a file that is read-only or that a spreadsheet program has open."""
    if path.is_dir():
        raise FileError(f"cannot write {path}: it is a folder")
    if not path.exists():
        return
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.exists(path.with_name(lock)):
            raise FileError(f"{path} is locked: close it in the spreadsheet program, or delete {lock}")
    if not os.access(path, os.W_OK) or not path.stat().st_mode & 0o222:
        raise FileError(f"{path} is locked: it is read-only")


def _keep_beside(path: Path, data: bytes, mark: str) -> Path:
    """Write `data` beside `path` under a name that no file has, unless an earlier copy holds the same."""
    names = (path.with_stem(f"{path.stem}.{mark}{f'-{n}' if n > 1 else ''}") for n in itertools.count(1))
    for copy in names:
        if not os.path.lexists(copy):
            write_atomically(copy, data)
        if copy.is_file() and _contents(copy) == data:
            break
    return copy


def _contents(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileError(f"cannot read {path} to keep a copy of it: {error.strerror}") from error


def write_keeping_old(path: Path, data: bytes, mark: str = "before") -> Path | None:
    """How every command writes a file. One that it replaces is first copied to NAME.before.

    Returns that copy; None if there was no file, or if it held the same.
    """
    check_writable(path)
    old = _contents(path) if path.is_file() else b""
    copy = _keep_beside(path, old, mark) if old and old != data else None
    write_atomically(path, data)
    return copy


def write_atomically(path: Path, data: bytes) -> None:
    """Replace the file in one step, so that an interrupted run leaves the old one whole.

    It keeps no copy, so commands use `write_keeping_old`.
    """
    target = Path(os.path.realpath(path))
    if target.is_symlink():
        raise FileError(f"cannot write {path}: it is a link that leads back to itself")
    draft = target.with_name(f".xlrel-{uuid.uuid4().hex}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"cannot write {path}: {error.strerror}") from error
