"""The add-in's VBA, made from the registry and the fixed modules in vba/ beside this file."""

import re
import textwrap
from importlib import metadata, resources
from string import Template

from xlrel.errors import ERROR_NUMBERS
from xlrel.functions import FUNCTIONS
from xlrel.functions.registry import CellFunction
from xlrel.hosts.python import FLAGS
from xlrel.hosts.xlsx.syntax import CALC_SERVICE
from xlrel.version import __version__

_GENERATED = f"' Made by xlrel {__version__} from its registry of functions. Do not edit.\nOption Explicit\n"


def literal(text: str) -> str:
    """VBA source is kept in the system's code page, so any other character is spelt by number.

    >>> print(literal('20 °C "a"'))
    "20 " & ChrW(176) & "C ""a""\"
    """
    pieces = []
    for plain, other in re.findall(r"([ -~]+)|(.)", text, re.DOTALL):
        units = memoryview(other.encode("utf-16-le")).cast("H")
        pieces += ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({unit})" for unit in units]
    lines = [" & ".join(pieces[start : start + 16]) for start in range(0, len(pieces), 16)]
    return " & _\n        ".join(lines) or '""'


def _continued(text: str) -> str:
    return " _\n        ".join(textwrap.wrap(text.replace("Optional ", "Optional\0"), 100)).replace("\0", " ")


def _wrapper(function: CellFunction) -> str:
    declared = ", ".join("Optional " * a.optional + a.name for a in function.arguments)
    passed = ", ".join(f"Plain({a.name})" for a in function.arguments)
    head = _continued(f"Public Function {function.name}({declared})")
    body = _continued(f'{function.name} = CallXlrel("{function.name}", Array({passed}))')
    return f"\n{head} As Variant\n    {body}\nEnd Function\n"


def _description(function: CellFunction) -> str:
    helps = ", _\n        ".join(literal(argument.help) for argument in function.arguments)
    arguments = f", Array( _\n        {helps})" if helps else ""
    return (
        f'\nPrivate Sub Describe_{function.name}()\n    Describe "{function.name}", '
        f"{literal(function.summary)}{arguments}\nEnd Sub\n"
    )


def _help_module() -> str:
    names = ", ".join(f'"{name}"' for name in FUNCTIONS)
    calls = "".join(f"    Describe_{name}\n" for name in FUNCTIONS)
    return f"""{_GENERATED}Option Private Module

Public Function XlrelNames() As Variant
    {_continued(f"XlrelNames = Array({names})")}
End Function

Public Sub XlrelDescribe()
{calls}End Sub

Private Sub Describe(ByVal Macro As String, ByVal Summary As String, Optional ByVal Helps As Variant)
    On Error Resume Next
    If IsMissing(Helps) Then
        Application.MacroOptions Macro:=Macro, Description:=Summary, Category:="xlrel"
    Else
        Application.MacroOptions Macro:=Macro, Description:=Summary, Category:="xlrel", _
            ArgumentDescriptions:=Helps
    End If
End Sub
{"".join(map(_description, FUNCTIONS.values()))}"""


def modules(python: str, xlwings: str | None = None) -> dict[str, str]:
    """The source of each module by file name, for an add-in that starts `python`."""
    values = {
        "python": literal(python),
        "flags": " ".join(FLAGS),
        "xlwings": xlwings or metadata.version("xlwings"),
        "calc_prefix": f"{CALC_SERVICE}.",
        "error_cases": "\n".join(
            f'        Case "{code}": CellValue = CVErr({n})' for code, n in ERROR_NUMBERS.items()
        ),
    }
    fixed = sorted(resources.files(__package__).joinpath("vba").iterdir(), key=lambda file: file.name)
    return {
        **{file.name: Template(file.read_text("ascii")).substitute(values) for file in fixed},
        "XlrelFunctions.bas": _GENERATED + "".join(map(_wrapper, FUNCTIONS.values())),
        "XlrelHelp.bas": _help_module(),
    }
