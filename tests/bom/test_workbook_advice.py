"""A user who has only the workbook is given advice that needs no command line."""

import pytest

from xlrel.bom.findings import Finding, Severity
from xlrel.bom.formats.sheet import Sheet
from xlrel.bom.parts_list import read_parts_list
from xlrel.errors import InputError

BOARD = "Ref;Qty;Value|R1 R2;2;1k|R3;1;2k|C1;1;1u"
ORDER = "Ref;Qty;Value|" + "|".join(f"R{n};10;{n}k" for n in range(1, 7))
# Words of each finding whose remedy has a flag, and the sheets that raise it.
CASES = {
    "could be too": {"": "Value;Qty;Count|1k;2;3|2k;1;5"},
    "quantity in one product": {"": "Value;Total qty|1k;2|2k;1"},
    '"Total FIT" is not used': {"": "Ref;Value;Total FIT|R1;1k;2|R2;2k;3"},
    "counts as one part": {"": "Type;FIT|resistor;2"},
    "taken for assemblies": {"": "No;Qty;Name|1;2;Board|1.1;3;1k|1.2;1;1u"},
    "10 times the designators": {"": ORDER},
    "but there are 2 designators": {"": "Ref;Qty;Value|R1 R2;3;1k"},
    "own total is 9": {"": f"{BOARD}|Total;9;"},
    '"Fitted" is blank': {"": "Ref;Value;Fitted|R1;1k;yes|R2;2k;"},
    "a remark says": {"": "Ref;Value;Note|R1;1k;DNP if U1 is used|R2;2k;thin film"},
    "left out for": {"": "Ref;Value;Fitted|R1;1k DNP;yes|R2;2k;no"},
    '"Lite" says': {"": "Ref;Value;Full;Lite|R1;1k;DNP;|R2;2k;;DNP"},
    '"Supplier" says': {"": "Ref;Value;Supplier|R1;1k;DNP|R2;2k;Mouser"},
    "listed again": {"A": BOARD, "B": BOARD},
    "it is an order": {"A": BOARD, "Order": "MPN;Qty|LM358;5"},
    "added up": {"A": BOARD, "B": "Ref;Qty;Value|R1;1;5k|C1;1;22p"},
}


def findings_of(texts):
    sheets = [Sheet(name, [row.split(";") for row in text.split("|")]) for name, text in texts.items()]
    return read_parts_list(sheets).findings


@pytest.mark.parametrize("words", CASES)
def test_advice_in_a_workbook_names_a_sheet_and_no_flag(words):
    findings = findings_of(CASES[words])
    [finding] = [each for each in findings if words in each.what]
    assert "--" in finding.remedy
    assert "on Parts" in finding.weighed(0.5).in_workbook().remedy
    assert not any("--" in str(each.in_workbook()) for each in findings)


def test_a_remedy_that_needs_no_command_line_stays():
    finding = Finding(Severity.WARNING, "row 2", "no level is given", "give it a level")
    assert finding.in_workbook() == finding


def test_a_unit_that_is_refused_can_be_settled_in_the_header():
    with pytest.raises(InputError, match="change its header to note"):
        findings_of({"": "Ref;MTBF (cycles)|R1;5000"})
    assert findings_of({"": "Ref;note|R1;5000"}) == []
