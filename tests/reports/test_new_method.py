"""A method is a folder, and reaches every output with no change to the code that draws them."""

import json
import shutil

from support import ROOT, close, run, stored

TRIAL = """
from xlrel.handbooks.method import Basis, Method, PartRate
from xlrel.handbooks.working import FIT, Factor, PhaseRate, Working


class METHOD(Method):
    title = edition = "Flat"
    caveat = "Every part is alike."
    kind_named = staticmethod(lambda text: None)

    def type_of(self, part, cells):
        return "any part"

    def rate(self, part, cells):
        phase = PhaseRate("always on", True, (Factor("flat rate", 21.0),))
        return PartRate.of(Working("Flat", FIT, (phase,)), Basis.MODEL, "a trial")
"""


def test_a_trial_method_appears_in_every_output(tmp_path):
    package = shutil.copytree(ROOT / "xlrel", tmp_path / "xlrel")
    (package / "handbooks/trial").mkdir()
    (package / "handbooks/trial/__init__.py").touch()
    (package / "handbooks/trial/method.py").write_text(TRIAL)
    (tmp_path / "a.csv").write_text("Ref,Value\nR1 R2,10k\n")

    def predict(*options):
        # `python -m` takes the copy in the working folder.
        done = run("predict", "a.csv", *options, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done.stdout

    console = predict("--method", "trial", "--lines", "-o", "r.html")
    assert "flat rate 21" in console and "flat rate 21" in (tmp_path / "r.html").read_text("utf-8")
    rows = json.loads(predict("--studies", "--json", "-o", "r.xlsx"))["tables"]["methods"]["rows"]
    assert rows[-1][:2] == ["Flat", close(42)]
    studies = stored((tmp_path / "r.xlsx").read_bytes())["Studies"].iter_rows(values_only=True)
    assert next(row[1] for row in studies if row[0] == "Flat") == close(42)
