"""The sources' worked examples, with the published figure beside ours."""

from typing import NamedTuple

from xlrel.functions.boards import PROFILE_EXAMPLE
from xlrel.hosts.xlsx.addresses import area_at
from xlrel.templates.layout import Template
from xlrel.templates.page import Page
from xlrel.templates.styles import SMALL, WRAP


class Example(NamedTuple):
    source: str
    what: str
    formula: str
    published: float
    why: str = ""


_BOARD = f'320,2,0.56,110,338,{PROFILE_EXAMPLE},2,1,12,0,"hand"'
_DUTY = "87600,1.232992E-6,2.194E-8,320,556,1"
_NOMOGRAM = "The source reads it off a nomogram."
_SIMULATED = "The paper simulates; ours is the exact chain."
_STRESS = 'LAMBDA_MIL("{}","{}","{}","{}")*1E6'
_HALF = _STRESS.format(
    "bipolar transistor, small signal", "NS", "JAN", "application=linear; rated_power=0.35; {}"
)
EXAMPLES = (
    Example(
        "Borovikov",
        "Board's rate per calendar hour",
        f"LAMBDA_PCB({_BOARD})",
        0.997e-6,
        "The paper rounds its temperature factors to 1.06 and 1.16.",
    ),
    Example("Borovikov", "Its survival for one year", f"P_LAW(LAMBDA_PCB({_BOARD}),8760)", 0.9913),
    Example("Borovikov", "Its rate by the older method", f"LAMBDA_PCB_HANDBOOK({_BOARD})", 0.337e-6),
    Example("Borovikov", "Swing of the first shift", "SWING_PCB(33,11,20,17)", 23),
    Example("Kozachuk", "DN survival at the mean, cv 0.5", "P_LAW(LAW_DN(1000,0.5),1000)", 0.4056),
    Example("Kozachuk", "DN survival at the mean, cv 1", "P_LAW(LAW_DN(1000,1),1000)", 0.3319),
    Example("Kozachuk", "DN survival at the mean, cv 1.5", "P_LAW(LAW_DN(1000,1.5),1000)", 0.2781),
    Example("Kozachuk", "Simplified DN fit", "T0_DNR(2.5E-7,25000)", 320000, _NOMOGRAM),
    Example("Kozachuk", "Simplified DN fit of a channel", "T0_DNR(1E-5,50000)", 136111),
    Example("Kozachuk", "Full DN fit, mean", "T0_DNR(2.5E-7,25000,50000,0.95)", 151250, _NOMOGRAM),
    Example("Kozachuk", "Full DN fit, cv", "V_DNR(2.5E-7,25000,50000,0.95)", 0.60, _NOMOGRAM),
    Example(
        "Kozachuk", "ER*DN, mean of the DN part", "T0_DNR(7.56E-7,25000,50000,0.95,0.35)", 571000, _NOMOGRAM
    ),
    Example("Kozachuk", "ER*DN, its cv", "V_DNR(7.56E-7,25000,50000,0.95,0.35)", 1.5, _NOMOGRAM),
    Example(
        "Kozachuk",
        "ER*DN, mean life",
        'T0_LAW(LAW_HANDBOOK("ER*DN",7.56E-7,25000,50000,0.95,0.35))',
        386500,
        "The source uses a shortcut in place of the integral.",
    ),
    Example(
        "Kozachuk",
        "ER*W, mean life",
        'T0_LAW(LAW_HANDBOOK("ER*W",5.4038E-7,25000,50000,0.95,0.5))',
        95127,
        "The source's figure is above the Weibull part's own mean, which cannot be.",
    ),
    Example("Kozachuk", "Base rate times factors", "LAMBDA_PART(3.8E-8,{1.5,3})", 0.171e-6),
    Example(
        "Kozachuk",
        "51 of 64 by the shortcut, in channel lives",
        "T0_KOFN_APPROX(51,1,64)",
        0.2468,
        "The exact mean is 0.2447.",
    ),
    Example(
        "Kozachuk",
        "1024 channels in series, DN over ER",
        "T0_KOFN_APPROX(1024,LAW_DN(1,1),1024)/T0_KOFN_APPROX(1024,1,1024)",
        81.6,
    ),
    Example(
        "Kozachuk", "Whole aperture by the shortcut", "T0_APERTURE_APPROX(1,64,100,1280,0.1,0.1,0.1)", 0.172
    ),
    Example("Kozachuk", "Channel life required, in array lives", "T0_CHANNEL_REQUIRED(1,0.1,6400)", 5.82),
    Example("Khalilov", "1+1, exact", f"P_CYCLIC({_DUTY},1)", 0.9991667, _SIMULATED),
    Example("Khalilov", "1+1, standard", f'P_CYCLIC({_DUTY},1,"standard")', 0.999180711554146),
    Example("Khalilov", "1+1, hypotheses", f'P_CYCLIC({_DUTY},1,"hypotheses")', 0.999157335573541),
    Example("Khalilov", "1+1, decomposition", f'P_CYCLIC({_DUTY},1,"decomposition")', 0.99922699998305),
    Example("Khalilov", "1+2, exact", f"P_CYCLIC({_DUTY},2)", 0.9999876, _SIMULATED),
    Example(
        "Khalilov",
        "1+2, standard",
        f'P_CYCLIC({_DUTY},2,"standard")',
        0.999988538873878,
        "The paper's alternating sum loses its last digits.",
    ),
    Example(
        "Khalilov", "1+2, hypotheses", f'P_CYCLIC({_DUTY},2,"hypotheses")', 0.99990145109112, "A misprint."
    ),
    Example(
        "Khalilov",
        "1+2, decomposition",
        f'P_CYCLIC({_DUTY},2,"decomposition")',
        0.999990059235791,
        "The paper takes cold spares here.",
    ),
    Example(
        "Zhadnov",
        "End of life of a 2T3130A9",
        "TGAMMA_LAW(LAW_BOUNDED(1.71E-7,50000,100000,0.95,219000,1.95),1E-15)",
        263249,
        "The paper rounds the cv to 0.22.",
    ),
    Example(
        "Zhadnov",
        "Its limit of the constant rate",
        "T_LAMBDA(1.71E-7,50000,100000,0.95,219000,1.95)",
        91079,
        "The paper's figure does not solve its own equation: the sides are 0.007 and 0.028.",
    ),
    Example(
        "MIL-HDBK-217F",
        "5.13, CMOS gate array, per 1e6 h",
        _STRESS.format(
            "MOS logic, up to 1000 gates", "AIC", "3.1", "temp=50; pins=24; package_type=glass DIP"
        ),
        0.15,
        "Printed to two digits.",
    ),
    Example(
        "MIL-HDBK-217F",
        "5.13, EEPROM, per 1e6 h",
        _STRESS.format(
            "MOS PROM/EPROM/EEPROM, up to 256K bits",
            "AUC",
            "B-1",
            "temp=80; pins=28; package_type=glass DIP; bits=128000; write_cycles=10000",
        ),
        0.93,
        "Printed to two digits.",
    ),
    Example(
        "MIL-HDBK-217F",
        "6.15, dual transistor, per 1e6 h",
        _HALF.format("temp=62; stress=0.5") + "+" + _HALF.format("temp=59; stress=0.3"),
        0.011,
        "Printed to two digits.",
    ),
    Example(
        "MIL-HDBK-217F",
        "10.2, film capacitor, per 1e6 h",
        _STRESS.format(
            "film capacitor",
            "GF",
            "3",
            "temp=50; microfarads=0.015; rated_voltage=400; applied_voltage=200; ac_voltage=50",
        ),
        0.049,
        "The handbook rounds its factors to 1.6, 0.69 and 2.9.",
    ),
)


def build() -> bytes:
    template = Template("Worked examples")
    page = Page(template, "Examples", "The sources' worked examples", [15, 38, 14, 14, 11, 50, 64])
    page.headers(["source", "case", "published", "xlrel", "difference", "why they differ", "formula"])
    page.sheet.freeze_panes(page.row - 1, 0)
    for row, example in enumerate(EXAMPLES, page.row):
        size = example.published
        digits = (
            "0.0000E+00"
            if size < 1e-3
            else "#,##0"
            if size > 1000
            else "0.000000000"
            if 0.999 < size < 1
            else "0.0000"
        )
        page.sheet.set_row(
            row - 1,
            36
            if len(example.formula) > 190
            else 30
            if len(example.why) > 50 or len(example.formula) > 90
            else 16,
        )
        page.sheet.write_row(row - 1, 0, [example.source, example.what], template.style("label"))
        page.sheet.write_number(row - 1, 2, size, template.style("plain", digits))
        template.formula(
            page.sheet, area_at((row, 4)), example.formula, [[template.style("result", digits)]], array=False
        )
        template.formula(
            page.sheet,
            area_at((row, 5)),
            f"ROUND(D{row}/C{row}-1,6)",
            [[template.style("plain", "0.00%")]],
            array=False,
        )
        page.sheet.write_string(row - 1, 5, example.why, template.style("plain", WRAP))
        page.sheet.write_string(row - 1, 6, example.formula, template.style("plain", SMALL))
    return template.to_bytes()
