"""What a reader of a prediction's report sees."""

import re
import subprocess
from html.parser import HTMLParser

from support import ROOT, close, in_calc, named, run, stored

from xlrel.prediction.settings import HEADING, MEANINGS

STATION = ROOT / "workbooks/station"
LISTS = [STATION / f"{name}.csv" for name in ("supply", "controller", "inputs")]
OPTIONS = ["--structure", STATION / "structure.csv", "--profile", STATION / "profile.csv", "-e", "GF"]


def test_the_example_prints_in_six_pages_and_follows_its_edits(calc, tmp_path):
    run("predict", *LISTS, *OPTIONS, "--set", "required_life=50000", "-o", "r.xlsx", cwd=tmp_path)
    steps = [
        ("print", tmp_path / "r.pdf"),
        ("read", "verdict"),
        ("type", "Structure!D2", "2"),
        ("read", "verdict"),
    ]
    steps += [
        ("read", "total_rate"),
        ("read", "system_life"),
        ("type", "Parts!D2", "mechanical"),
        ("read", "total_rate"),
        ("read", "Rates!C2"),
    ]
    _, _, met, _, unmet, rate, life, _, less, kind = in_calc(tmp_path, ("open", tmp_path / "r.xlsx"), *steps)
    assert (met, unmet, kind) == ([["Requirement met"]], [["Requirement not met"]], [["mechanical"]])
    assert life[0][0] == close(1 / rate[0][0])
    assert rate[0][0] - less[0][0] == close(stored((tmp_path / "r.xlsx").read_bytes())["Rates"]["F2"].value)
    pages = subprocess.check_output(["pdftotext", "-layout", tmp_path / "r.pdf", "-"], text=True).split("\f")[
        :-1
    ]
    assert len(pages) == 6 and "1 of 2, hot" in pages[1] and "placeholder" not in pages[0]
    assert [name for name in MEANINGS | HEADING if "_" in name and name in pages[0]] == []


def test_what_the_reading_doubted_is_on_the_first_page(tmp_path):
    run("predict", ROOT / "tests/data/inputs/pair.xlsx", "-o", "r.xlsx", cwd=tmp_path)
    first = stored((tmp_path / "r.xlsx").read_bytes()).worksheets[0]
    assert any("PSU B" in str(cell.value) for cell in first["A"])


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags |= {tag, *dict(attributes)}

    def handle_data(self, text):
        self.texts.append(text)


def test_the_web_page_stands_alone_and_keeps_text_as_text(tmp_path):
    (tmp_path / "a&b.csv").write_text("Ref,Value,FIT\nR1,<img src=x>,250\nZZ1,<script>1</script>,\n")
    options = ("--set", "product=<i>Радар</i>", "--set", "revision==1+1", "--set", "required_life=2e6")
    for name in ("r.html", "r.xlsx"):
        run("predict", "a&b.csv", *options, "-o", name, cwd=tmp_path)
    page = Page((tmp_path / "r.html").read_text("utf-8"))
    assert page.tags.isdisjoint({"img", "script", "i", "link", "src", "href"}) and "polyline" in page.tags
    assert {
        "Reliability prediction: <i>Радар</i>",
        "R1 <img src=x>",
        "750",
        "1 333 333",
        "Requirement not met",
    } <= set(page.texts)
    assert re.search("Doubt: Not recognised", " ".join(page.texts))
    revision = named(stored((tmp_path / "r.xlsx").read_bytes()), "revision")
    assert (revision.value, revision.data_type) == ("=1+1", "s")
