import re
import subprocess
import sys
import zipfile

from support import ROOT, run

from xlrel.hosts.excel.addin import build_addin
from xlrel.hosts.excel.launch import launch_of


def test_the_udf_module_and_the_vba():
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-n",
        "0",
        "-p",
        "no:cacheprovider",
        ROOT / "tests/drivers/udf_checks.py",
        ROOT / "tests/drivers/call_checks.py",
    ]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stdout


def test_the_server_starts_xlwings_without_pandas_and_leaves_it_importable():
    code = (
        "import sys, xlrel.hosts.excel.server as s; s.import_xlwings(s._UNUSED); import xlrel.udfs; "
        "print('pandas' in sys.modules); import pandas"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "False\n"
    )


def test_install_doctor_and_uninstall_in_a_windows_profile(tmp_path):
    env = {"APPDATA": str(tmp_path / "Иван К"), "XLREL_SOFFICE": str(tmp_path / "none")}
    addin = tmp_path / "Иван К/Microsoft/Excel/XLSTART/xlrel.xlam"
    assert "To mend: run xlrel install excel" in run("doctor", env=env).stdout
    assert [run("install", env=env).returncode for _ in range(2)] == [0, 0]
    assert "ok      Excel: the add-in matches" in run("doctor", env=env).stdout
    addin.write_bytes(build_addin(launch_of("C:\\old\\pythonw.exe")))
    assert "FAILED  Excel: the add-in matches" in run("doctor", env=env).stdout
    assert [run("uninstall", "excel", env=env).stdout for _ in range(2)] == [
        "Excel: removed.\n",
        "Excel: was not installed.\n",
    ]
    assert not addin.exists()


def test_the_add_in_names_no_author_but_xlrel(addin):
    properties = zipfile.ZipFile(addin).read("docProps/core.xml").decode()
    assert re.findall("<(?:dc:creator|cp:lastModifiedBy)>([^<]*)", properties) == ["xlrel", "xlrel"]
