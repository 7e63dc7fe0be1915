"""The files of xlrel.oxt, made from the registry."""

import json
import sys
import zlib
from importlib import resources
from string import Template
from xml.sax.saxutils import escape

from xlrel.functions import FUNCTIONS
from xlrel.functions.registry import CellFunction
from xlrel.hosts import status
from xlrel.hosts.python import FLAGS
from xlrel.hosts.xlsx.syntax import CALC_SERVICE
from xlrel.version import __version__

IDENTIFIER = "org.xlrel"
WORKER = "xlrel.hosts.calc.worker"
_JOB = "org.xlrel.FileJob"
_FILE_EVENTS = (
    "OnLoadFinished", "OnSave", "OnSaveDone", "OnSaveAs", "OnSaveAsDone", "OnCopyTo", "OnCopyToDone",
    "OnCopyToFailed",
)  # fmt: skip
_CONFIGURATION = "application/vnd.sun.star.configuration-data"
_MEDIA_TYPES = {
    "xlrel.idl": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "xlrel.components": "application/vnd.sun.star.uno-components",
    "CalcAddIns.xcu": _CONFIGURATION,
    "Jobs.xcu": _CONFIGURATION,
    "Events.xcu": _CONFIGURATION,
    "Xlrel/": "application/vnd.sun.star.basic-library",
}


def _node(name: str, content: str, operation: str = "replace") -> str:
    return f'<node oor:name="{name}" oor:op="{operation}">{content}</node>\n'


def _property(name: str, value: str, localised: bool = True) -> str:
    language = ' xml:lang="en-US"' * localised
    return f'<prop oor:name="{name}"><value{language}>{escape(value)}</value></prop>'


def _configuration(name: str, content: str) -> str:
    return (
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _help(function: CellFunction) -> str:
    parameters = "".join(
        _node(f"p{at}", _property("DisplayName", argument.name) + _property("Description", argument.help))
        for at, argument in enumerate(function.arguments)
    )
    return _node(
        function.name,
        _property("DisplayName", function.name)
        + _property("Description", function.summary)
        + _property("Category", "Add-In", localised=False)
        + _property("CompatibilityName", function.name)
        + _node("Parameters", parameters, "modify"),
    )


def _interface() -> str:
    methods = "".join(
        (
            "  sequence< sequence< any > > "
            f"{name}({', '.join(f'[in] any p{at}' for at in range(len(f.arguments)))});\n"
        )
        for name, f in FUNCTIONS.items()
    )
    return f"module org {{ module xlrel {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _jobs() -> str:
    job = _node("Jobs", _node(_JOB, _property("Service", _JOB, localised=False)), "modify")
    listed = _node("JobList", _node(_JOB, ""), "modify")
    events = "".join(_node(event, listed, "fuse") for event in _FILE_EVENTS)
    return _configuration("Jobs", job + _node("Events", events, "modify"))


def _source(name: str) -> str:
    return resources.files(__package__).joinpath("extension", name).read_text("utf-8")


def _guard() -> dict[str, str]:
    """A Basic library, and its macro bound to the start of LibreOffice."""
    macro = "vnd.sun.star.script:Xlrel.Guard.GuardAgainstBrokenPython?language=Basic&location=application"
    binding = _node(
        "Bindings", _node("OnStartApp", _property("BindingURL", macro, localised=False)), "modify"
    )
    code = Template(_source("guard.bas")).substitute(
        service=CALC_SERVICE, job=_JOB, missing=status.MISSING, switched_off=status.SWITCHED_OFF
    )
    library = (
        '<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Xlrel" '
        'library:readonly="true">{}</library:library>'
    )
    return {
        "Events.xcu": _configuration("Events", _node("ApplicationEvents", binding, "modify")),
        "Xlrel/script.xlb": library.format('<library:element library:name="Guard"/>'),
        # With no library of dialogs, even an empty one, every start in a window stops at an error box.
        "Xlrel/dialog.xlb": library.format(""),
        "Xlrel/Guard.xba": (
            '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Guard" '
            f'script:language="StarBasic">{escape(code)}</script:module>'
        ),
    }


def build_mark(python: str) -> str:
    """The extension's version. Its last part changes with the interpreter, the signatures and the code."""
    content = python + _interface() + _source("xlrel_addin.py") + _jobs() + "".join(_guard().values())
    return f"{__version__}.{zlib.crc32(content.encode()) % 10**8}"


def extension_files(python: str, with_file_job: bool = True) -> dict[str, bytes]:
    settings = {
        "command": [python, *FLAGS, "-m", WORKER],
        "service": CALC_SERVICE,
        "interface": "org.xlrel.XFunctions",
        "job": _JOB,
        "functions": list(FUNCTIONS),
    }
    functions = _node("AddInFunctions", "".join(map(_help, FUNCTIONS.values())), "modify")
    files = {
        "settings.json": json.dumps(settings, indent=1),
        "xlrel_addin.py": _source("xlrel_addin.py"),
        "xlrel.idl": _interface(),
        "CalcAddIns.xcu": _configuration(
            "CalcAddIns", _node("AddInInfo", _node(CALC_SERVICE, functions), "modify")
        ),
        **({"Jobs.xcu": _jobs()} if with_file_job else {}),
        **(_guard() if with_file_job and sys.platform == "linux" else {}),
        # Not declared an AddIn, which Calc would load for every workbook: CalcAddIns.xcu describes it.
        "xlrel.components": (
            '<components xmlns="http://openoffice.org/2010/uno-components">'
            '<component loader="com.sun.star.loader.Python" uri="xlrel_addin.py">'
            f'<implementation name="{CALC_SERVICE}"><service name="{CALC_SERVICE}"/></implementation>'
            f'<implementation name="{_JOB}"><service '
            f'name="{_JOB}"/></implementation></component></components>'
        ),
        "description.xml": (
            '<description xmlns="http://openoffice.org/extensions/description/2006">'
            f'<identifier value="{IDENTIFIER}"/><version value="{build_mark(python)}"/>'
            '<display-name><name lang="en">xlrel: reliability functions</name></display-name></description>'
        ),
    }
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="{kind}"/>'
        for name, kind in _MEDIA_TYPES.items()
        if any(file.startswith(name) for file in files)
    )
    files["META-INF/manifest.xml"] = (
        "<manifest:manifest "
        f'xmlns:manifest="http://openoffice.org/2001/manifest">{entries}</manifest:manifest>'
    )
    return {name: text.encode() for name, text in files.items()}
