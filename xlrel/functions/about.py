"""Cell functions about xlrel itself."""

from typing import Annotated, Any

from xlrel import limits
from xlrel.errors import VALUE, CellError, InputError
from xlrel.functions import sheet
from xlrel.functions.kinds import Table, Text, Verbatim
from xlrel.functions.registry import FUNCTIONS, Spill, measure_of, topic
from xlrel.tables import Grid, is_blank_row
from xlrel.text import brief, show, suggestion
from xlrel.version import __version__
from xlrel.vocabulary.values import Number

cell_function = topic("Help")
_NONE = "No error."
Passed = Annotated[Any, Verbatim("The next argument of that function")]


@cell_function("")
def xlrel_version() -> str:
    """The version of xlrel that calculates this workbook."""
    return __version__


@cell_function('"T0_DNR",5E-6,25000,50000')
def xlrel_why(
    function_name: Annotated[str, Text('The name of an xlrel function, such as "T0_DNR"')],
    first: Passed = None, second: Passed = None, third: Passed = None, fourth: Passed = None,
    fifth: Passed = None, sixth: Passed = None, seventh: Passed = None, eighth: Passed = None,
    ninth: Passed = None, tenth: Passed = None, eleventh: Passed = None, twelfth: Passed = None,
    thirteenth: Passed = None, fourteenth: Passed = None,
) -> Spill:  # fmt: skip
    """Why a function gives an error for these arguments, in a sentence.

    With ranges, each row gets its own reason, and a good row gets a blank.
    """
    values = [
        first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth, eleventh, twelfth,
        thirteenth, fourteenth,
    ]  # fmt: skip
    function = FUNCTIONS.get(function_name.upper().strip("=() "))
    if function is None or function.body is xlrel_why:
        raise InputError(
            f"function_name is {show(function_name)}, which is unknown{suggestion(function_name, FUNCTIONS)}",
            VALUE,
        )
    rows = sheet.call(function, values)
    reasons = [[cell.reason if isinstance(cell, CellError) else "" for cell in row] for row in rows]
    if not any(map(any, reasons)) and (function.spills or len(rows) * len(rows[0]) == 1):
        return Spill([[_NONE]])
    return Spill([[next(filter(None, row), "")] for row in reasons] if function.spills else reasons)


@cell_function('"T0_DNR",{2.5E-7;5E-6},25000,50000')
@measure_of(xlrel_why)
def xlrel_problem(reasons: Spill) -> str:
    """The first of XLREL_WHY's reasons, with its place in the range; blank if there is no error."""
    found = (
        (number, text)
        for number, row in enumerate(reasons.rows, 1)
        for text in row
        if text not in ("", _NONE)
    )
    number, text = next(found, (0, ""))
    is_everywhere = all(text in row for row in reasons.rows)
    return brief(f"{text}. " if is_everywhere else f"Entry {number}: {text}. ") if text else ""


@cell_function("{1;2},3")
def xlrel_pad(
    values: Annotated[Grid, Table("A range or another function's result", headed=False)],
    height: Annotated[int, Number("Rows to fill", low=1, high=1_048_576, whole=True)],
    breadth: Annotated[
        int, Number("Columns to fill", low=1, high=16_384, whole=True, zero_means_nothing=True)
    ] = 0,
) -> Spill:
    """A table padded with blanks to a set size, or an error if it does not fit.

    LibreOffice does not spill: it cuts a longer result short without a word. This makes that visible.
    """
    rows = [list(row) for row in values]
    while len(rows) > height and is_blank_row(rows[-1]):
        rows.pop()
    breadth = breadth or len(rows[0])
    if len(rows) > height or len(rows[0]) > breadth:
        raise InputError(f"values is {len(rows)}×{len(rows[0])}, and there is room for {height}×{breadth}")
    limits.SPILL_CELLS.check(height * breadth, "the result")
    return Spill([row + [""] * (breadth - len(row)) for row in rows + [[]] * (height - len(rows))])
