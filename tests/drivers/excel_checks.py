"""Tests of the Excel path. test_excel.py runs them in a process of their own, because they change xlwings."""

import io
from datetime import datetime
from decimal import Decimal
from itertools import count
from types import SimpleNamespace

import pytest
import windows_xlwings
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, member, method
from pyvbaanalysis.cli import main as lint
from support import CASES, close

from xlrel.functions import FUNCTIONS
from xlrel.hosts.excel.addin import build_addin
from xlrel.hosts.xlsx.syntax import Call, parse

SERVER, UDFS = windows_xlwings.load()
ERROR_BASE, SKIPPED = -2146828288, -2147352572
MEAN = 319607.61113434
PYTHON = "C:\\Пользователи\\Иван К\\pythonw.exe"


def udf(name, *values):
    return SERVER.CallUDF("xlrel.udfs", name, values)


def test_values_through_xlwings_own_call_path():
    assert udf("T0_DNR", 2.5e-7, 25000.0, SKIPPED, SKIPPED, SKIPPED) == close(MEAN)
    assert udf("T0_LAW", ((0.5,), (None,), (-1.0,), (ERROR_BASE + 2042,), (ERROR_BASE + 2045,))) == [
        [2],
        [""],
        ["#NUM!"],
        ["#N/A"],
        ["#VALUE!"],
    ]
    assert udf("T0_LAW", (0.5, 0.25)) == [2, 4]
    assert udf("K_AVAILABILITY", Decimal("1"), datetime(1900, 1, 2)) == 0.25
    assert udf("T0_LAW", "#NUM!") == "#NUM!"


def test_import_functions_writes_valid_vba_for_every_function(tmp_path):
    import xlrel.udfs

    source = io.StringIO()
    UDFS.generate_vba_wrapper("xlrel.udfs", xlrel.udfs, source, SimpleNamespace(Name="book.xlsm"))
    assert (
        "Function T0_DNR(rate, t_min, Optional t_gamma, Optional gamma, Optional sudden_share)"
        in source.getvalue()
    )
    assert source.getvalue().count("End Function") == len(FUNCTIONS)
    (tmp_path / "imported.bas").write_text(source.getvalue())
    assert lint([str(tmp_path / "imported.bas"), "--fail-level", "error"]) == 0
    assert xlrel.udfs.T0_DNR.__xlfunc__["args"][1]["doc"].startswith("Minimum life")


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlrel.xlam"
    path.write_bytes(build_addin(PYTHON))
    return path


def test_the_built_addin_passes_the_linter(addin):
    assert lint([str(addin), "--fail-level", "error"]) == 0
    for source in ExcelFile(addin).vba_modules().values():
        assert source.isascii() and max(map(len, source.splitlines())) < 1023
        assert all(statement.count("\0") <= 24 for statement in source.replace(" _\r\n", "\0").splitlines())


def to_com(value):
    if isinstance(value, VBAArray):
        rows = [range(low, high + 1) for low, high in value.bounds]
        if len(rows) == 1:
            return tuple(to_com(value.get([at])) for at in rows[0])
        return tuple(tuple(to_com(value.get([r, c])) for c in rows[1]) for r in rows[0])
    if isinstance(value, VBAErrorValue):
        return ERROR_BASE + value.number
    return None if value is EMPTY else SKIPPED if value is MISSING else value


def to_vba(value):
    if not isinstance(value, list):
        return value
    flat = not isinstance(value[0], list)
    array = VBAArray([(0, len(value) - 1)] + ([] if flat else [(0, len(value[0]) - 1)]))
    for r, row in enumerate(value):
        for place, item in [([r], row)] if flat else (([r, c], item) for c, item in enumerate(row)):
            array.set(place, item)
    return array


class Python(VBAObject):
    """Stands where the DLL and COM would: it hands calls to xlwings' real server object."""

    def __init__(self):
        self.starts, self.calls, self.deaths, self.broken = 0, 0, 0, False

    @method
    def Start(self):
        self.starts += 1
        if self.broken:
            raise VBARuntimeError(1000, "cannot start")
        return self

    @method
    def CallUDF(self, module, name, arguments):
        self.calls += 1
        if self.deaths:
            self.deaths -= 1
            raise VBARuntimeError(462, "the server is gone")
        return to_vba(SERVER.CallUDF(module, name, to_com(arguments)))


STAND_IN = """
Public Server As Object
Public Sub Use(ByVal Given As Object)
    Set Server = Given
End Sub
Public Function StartServer() As Object
    Set StartServer = Server.Start()
End Function
Public Sub StopServer()
End Sub
Public Function InFunctionWizard() As Boolean
End Function
"""


def module_source(addin, name):
    return "\n".join(
        line for line in ExcelFile(addin).get_module(name).splitlines() if not line.startswith("Attribute ")
    )


@pytest.fixture
def excel(addin):
    application, python = ExcelApplication(), Python()
    application.add_workbook()
    for name in ("XlrelBridge", "XlrelFunctions", "XlrelLinks", "XlrelHelp"):
        application.add_module(module_source(addin, name), name=name)
    application.add_module(STAND_IN, name="XlrelServer")
    application.run("Use", python)
    application.python = python
    names = (f"Probe{number}" for number in count())

    def value(expression):
        name = next(names)
        application.add_module(
            f"Function {name}()\n{name} = {expression}\nEnd Function", name=f"{name}Module"
        )
        return to_com(application.interpreter.run(name, []))

    application.value = value
    return application


def from_formula(excel, nodes):
    if isinstance(nodes[0], Call):
        return excel.interpreter.run(
            nodes[0].name, [from_formula(excel, argument) for argument in nodes[0].arguments]
        )
    text = "".join(nodes)
    if text.startswith("{"):
        return to_vba(
            [[from_formula(excel, [item]) for item in row.split(",")] for row in text[1:-1].split(";")]
        )
    return text.strip('"') if text.startswith('"') else float(text)


def test_reference_cases_through_the_wrappers(excel):
    for case in CASES:
        terms = [to_com(from_formula(excel, [call])) for call in parse(case["formula"][1:]) if call != "/"]
        result = terms[0] / terms[1] if len(terms) == 2 else terms[0]
        assert result == (
            ERROR_BASE + 2036 if case["expected"] == "error" else close(float(case["expected"]), 1e-7)
        )
    assert excel.python.starts == 1


def test_a_range_goes_in_one_call_and_comes_back_with_real_errors(excel):
    for row, value in enumerate([0.5, -1, "x", None, 0.25], 1):
        excel.sheet().set_value(f"A{row}", value)
    expected = ((2,), (ERROR_BASE + 2036,), (ERROR_BASE + 2015,), ("",), (4,))
    assert excel.value('T0_LAW(Range("A1:A5"))') == excel.value('T0_LAW(Range("A:A"))') == expected
    assert excel.python.calls == 2
    assert excel.value("T0_LAW(Array(0.5, -1))") == (2, ERROR_BASE + 2036)
    assert excel.value('T0_LAW(Range("A1,A5"))') == ERROR_BASE + 2015
    assert excel.value("T0_LAW(CVErr(2007))") == ERROR_BASE + 2007


def test_a_dead_python_is_replaced(excel):
    assert excel.value("T0_LAW(0.5)") == 2
    excel.python.deaths = 1
    assert (excel.value("T0_LAW(0.25)"), excel.python.starts) == (4, 2)


def test_a_failed_start_is_remembered(excel):
    excel.python.broken = True
    assert [excel.value("T0_LAW(0.5)") for _ in range(3)] == [ERROR_BASE + 2042] * 3
    assert excel.python.starts == 1
    excel.python.broken = False
    excel.run("ForgetFailure")
    assert excel.value("T0_LAW(0.5)") == 2


class ColleaguesBook(VBAObject):
    def __init__(self):
        self.changed = []

    @method
    def LinkSources(self, kind):
        return to_vba(
            ["C:\\Users\\other\\XLSTART\\XLREL.xlam", "C:\\data\\prices.xlsx", "C:\\a\\not-xlrel.xlam"]
        )

    @method
    def ChangeLink(self, old, new, kind):
        self.changed.append(old)

    @member
    def Worksheets(self):
        return VBAArray([(0, -1)])


def test_only_links_to_another_copy_of_the_addin_are_changed(excel):
    excel.run("XlrelRelink", book := ColleaguesBook())
    assert book.changed == ["C:\\Users\\other\\XLSTART\\XLREL.xlam"]


def test_the_start_command_is_fixed_and_keeps_cyrillic_letters(addin):
    source = module_source(addin, "XlrelServer")
    application = ExcelApplication()
    application.add_module(
        source[
            source.index("Private Function PythonPath") : source.index("Public Function StartServer")
        ].replace("Private", "Public")
    )
    assert application.run("StartCommand").startswith(
        f'"{PYTHON}" -E -P -c "from xlrel.hosts.excel.server import serve'
    )
    assert "Workbook" not in source
