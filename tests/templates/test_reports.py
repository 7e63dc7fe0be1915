"""What a reader of a prediction's report sees."""

import re
import subprocess
from html.parser import HTMLParser

from support import ROOT, close, in_calc, named, run, stored

from xlrel.prediction.settings import HEADING, MEANINGS

STATION = ROOT / "workbooks/station"
LISTS = [STATION / f"{name}.csv" for name in ("supply", "controller", "inputs")]
OPTIONS = ["--structure", STATION / "structure.csv", "--profile", STATION / "profile.csv", "-e", "GF"]


def test_the_example_has_six_first_pages_and_follows_its_edits(calc, tmp_path):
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
    assert (
        "Appendix" in pages[6]
        and "Appendix:" not in pages[5]
        and "1 of 2, hot" in pages[1]
        and "placeholder" not in pages[0]
    )
    assert [name for name in MEANINGS | HEADING if "_" in name and name in pages[0]] == []


def test_the_fit_beside_a_line_follows_its_inputs_and_may_be_read_by_a_formula(xl, calc, tmp_path):
    xl("predict a.csv -o r.xlsx", a="Qty,Name,FIT\n2,relay,10\n1,fan,50\n")
    steps = [("type", "Parts!AG1", "Share"), ("type", "Parts!AG2", "=F2/2"), ("type", "Parts!B2", "7")]
    steps += [
        ("insert_rows", "Parts", 2, 1),
        ("read", "Parts!F2:F4"),
        ("read", "Parts!AG3"),
        ("read", "total_rate"),
    ]
    *_, fits, [[half]], [[total]], _, _ = in_calc(
        tmp_path, ("open", tmp_path / "r.xlsx"), *steps, ("save",), ("close",)
    )
    assert (fits, half, total) == ([[""], [close(70)], [close(50)]], close(35), close(120e-9))
    assert xl("update r.xlsx --json")["not_kept"] == []


def test_advice_in_a_workbook_names_no_flag(xl, tmp_path):
    console = xl(
        "predict a.csv -o r.xlsx", a="Ref,Qty,Value,λ total\nZZ1 ZZ2,3,thing,5\nR1,1,1k DNP if lite,\n"
    )
    texts = [
        str(cell.value)
        for sheet in stored((tmp_path / "r.xlsx").read_bytes())
        for row in sheet
        for cell in row
    ]
    assert "--library" in console and [text for text in texts if re.search(r"--[a-z]", text)] == []
    assert any("row 2 of Parts" in text for text in texts)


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
