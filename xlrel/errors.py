"""The errors that users see."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

VALUE = "#VALUE!"
NUM = "#NUM!"
NOT_AVAILABLE = "#N/A"

# Each error with the number that VBA's CVErr knows it by.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    VALUE: 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    NUM: 2036,
    NOT_AVAILABLE: 2042,
}


@dataclass(frozen=True)
class CellError:
    """An error as a value in a cell."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


class InputError(ValueError):
    """Input that has no right answer. `code` is the error that a cell shows."""

    def __init__(self, message: str, code: str = NUM) -> None:
        super().__init__(message)
        self.code = code

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, (str(self), self.code)

    def as_cell(self) -> CellError:
        return CellError(self.code, str(self))


class RowError(InputError):
    """Some rows of a vectorised call are bad; the others can be tried again without them."""

    def __init__(self, bad: Any, describe: Callable[[int], str]) -> None:
        super().__init__(describe(int(bad.argmax())))
        self.bad = bad
        self.describe = describe


class FileError(InputError):
    """A file cannot be read or written, or a program that we need cannot be run."""
