import json
import os
import shutil
import subprocess
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, settings
from support import ROOT
from typer.testing import CliRunner

from xlrel.cli import app
from xlrel.hosts.calc import office
from xlrel.hosts.recalc import embedded, libreoffice
from xlrel.prediction.inputs import read_inputs
from xlrel.prediction.predicting import predict

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
    database=None,
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=400)
settings.load_profile("quick")


def require(program, complaint):
    """A program's absence is a skip, but in CI a failure."""
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(complaint)
    return program


@pytest.fixture
def calc():
    """Real LibreOffice."""
    require(office.find_program("soffice"), office.NOT_FOUND)
    return libreoffice.calculate


@pytest.fixture
def screen(monkeypatch):
    """A virtual screen of the test's own."""
    require(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb and xdotool are needed")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        monkeypatch.setenv("DISPLAY", f":{server.stdout.readline().strip()}")
        yield
        server.terminate()


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A new user's, so that neither the real profile nor, for root, the shared extensions are touched."""
    folder = tmp_path / "домашняя папка"
    folder.mkdir()
    shared = (folder / "shared").as_uri()
    settings = {"HOME": folder, "XDG_CONFIG_HOME": folder, "UNO_SHARED_PACKAGES_CACHE": shared, "APPDATA": ""}
    for name, value in settings.items():
        monkeypatch.setenv(name, str(value))
    return folder


@pytest.fixture
def faults_for_excel():
    """What Microsoft's Open XML SDK finds wrong with a file."""
    places = f"{ROOT / '.venv/node_modules/.bin'}{os.pathsep}{os.environ['PATH']}"
    validator = require(
        shutil.which("ooxml-validator", path=places), "ooxml-validator is needed; see .ci/run"
    )

    def faults(path):
        return json.loads(subprocess.run([validator, path], capture_output=True).stdout)["errors"]

    return faults


@pytest.fixture(params=["embedded", "libreoffice"])
def engine(request):
    return embedded.calculate if request.param == "embedded" else request.getfixturevalue("calc")


@pytest.fixture
def read(tmp_path):
    """The prediction from a file with the given content."""

    def read(content, sheets=(), columns=(), **tables):
        (tmp_path / "bom").write_bytes(content if isinstance(content, bytes) else content.encode())
        return predict(
            replace(read_inputs(tmp_path / "bom", sheets), choices=list(dict(columns).items()), **tables)
        )

    return read


@pytest.fixture
def xl(tmp_path, monkeypatch):
    """Runs a command in a folder of its own, after writing the CSV files that are named."""
    monkeypatch.chdir(tmp_path)

    def command(text, **files):
        for name, content in files.items():
            (tmp_path / f"{name}.csv").write_text(content, "utf-8")
        result = CliRunner().invoke(app, text.split(), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout) if "--json" in text else result.output

    return command
