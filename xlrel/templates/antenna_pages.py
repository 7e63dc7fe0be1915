"""What the antenna template shows of an array: the radar's losses, its service, its module, and studies."""

from typing import NamedTuple

from xlrel.hosts.xlsx.addresses import Area, area_at
from xlrel.templates import charts
from xlrel.templates.layout import WORKINGS, Template, steps
from xlrel.templates.page import Page
from xlrel.templates.styles import CELSIUS, FACTOR, FIT, GENERAL, HOURS, POSITIVE, SHARE, SHRUNK

MODELS = ("ER", "DN", "ER*DN", "ER*W")
SIZE, SHARED = "channels,subarrays", "channel_supply_rate,module_rate,subarray_supply_rate"
MODULE = "parts,environment,quality,profile,module_settings"
WEIGHTS = "TAPER_APAA(array_rows,array_columns,taper_db)"
_TRIALS = "sub_rows,sub_columns,confidence,trials"
CHANCE = "[<0.001]0.0E+00;0.0000"


class Criterion(NamedTuple):
    """`name` is the stem of its names in the workbook. `has_limit` and `allows` are formulas."""

    name: str
    label: str
    has_limit: str
    allows: str


CRITERIA = (
    Criterion(
        "spares",
        "spares",
        'channels_spare&subarrays_spare<>""',
        'N(channels_spare)&" dead in each; subarrays "&N(subarrays_spare)',
    ),
    Criterion("range", "range", 'allowed_loss<>""', 'range_dead&" dead channels"'),
    Criterion("lobes", "side lobes", 'sidelobe_limit<>""', '-ABS(sidelobe_limit)&" dB"'),
)
TOGETHER = Criterion("array", "all together", f"OR({','.join(each.has_limit for each in CRITERIA)})", '""')
_AGES, _ANGLES, _SERVICES, _LINES, _FINDINGS = 6, 360, 15, 24, 5


def _add_radar(first: Page) -> None:
    template = first.template
    page = Page(
        template, "Radar", "What the radar loses with no service", [11, 13, 13, 13, 13, 15, 17], one_page=True
    )
    page.sheet.set_portrait()
    page.headers(
        [
            "hours",
            "scattered channels dead",
            "subarrays dead",
            "all channels dead",
            "range lost",
            "side lobes, dB",
            "if all were scattered, dB",
        ],
        lines=2,
    )
    ages = page.array(f"2*MAX(age,1)*{steps(_AGES)}", _AGES + 1, [HOURS], name="ages")
    page.array("Q_LAW(path_law,ages)", _AGES + 1, [SHARE], 2, name="dead_channels")
    page.array("Q_LAW(shared_rate,ages)", _AGES + 1, [SHARE], 3, name="dead_subarrays")
    page.array("1-(1-dead_channels)*(1-dead_subarrays)", _AGES + 1, [SHARE], 4, name="dead_in_all")
    loss = page.array("RANGE_LOSS(dead_in_all,radar_mode)", _AGES + 1, [SHARE], 5, name="range_lost")
    lobes = [
        page.array(
            f"SIDELOBE_APAA({WEIGHTS},spacing,{dead},{_TRIALS})", _AGES + 1, ["0.0"], column, name=name
        )
        for column, dead, name in (
            (6, "dead_channels,dead_subarrays", "sidelobes"),
            (7, "dead_in_all,0", "if_scattered"),
        )
    ]
    template.name("cut", f"90*{steps(_ANGLES)}")
    angles = template.working("angles", "cut", _ANGLES + 1)
    patterns = [
        template.working(
            name, f"PATTERN_APAA({WEIGHTS},angles,spacing,{dead},sub_rows,sub_columns)", _ANGLES + 1
        )
        for name, dead in (
            ("pattern_new", "0,0"),
            ("pattern_aged", "Q_LAW(path_law,age),Q_LAW(shared_rate,age)"),
        )
    ]
    size = (345, 235)
    charts.curves(
        first, f"E{first.row + 1}", "Range lost", page, ages, [loss], ("hours", "share"), "0%", size, min=0
    )
    charts.curves(
        first,
        f"G{first.row + 1}",
        "Highest side lobe",
        page,
        ages,
        lobes,
        ("hours", "dB"),
        "0",
        size,
        ("as they die", "if all scattered"),
        62,
    )
    first.row += 13
    names = ("new", "at the chosen age, mean")
    charts.curves(
        page,
        "A13",
        "Pattern along a row",
        WORKINGS,
        angles,
        patterns,
        ("degrees from broadside", "dB"),
        "0",
        (690, 420),
        names=names,
        x_max=90,
        min=-70,
        max=0,
    )


def _add_service(first: Page) -> None:
    template = first.template
    page = Page(
        template,
        "Service",
        "Service that replaces only the dead, by all criteria",
        [15, 12, 12, 12, 12, 14, 12, 14],
        one_page=True,
    )
    page.sheet.set_portrait()
    # Whole intervals, rounded up, so that the years after the last service have their spares too.
    covered = "service_hours*ROUNDUP(ROUND(8760*service_years/service_hours,9),0)"
    call = f"SERVICE_APAA(array_law,service_hours,{covered},{_SERVICES})"
    page.sheet.set_row(page.row - 1, 32)
    table = page.array(
        call,
        _SERVICES + 1,
        [HOURS, CHANCE, FIT, FIT, HOURS, FIT, CHANCE, CHANCE],
        header=True,
        name="services",
    )
    page.row = table.bottom + 2
    page.why(call, breadth=7, lines=2)
    hours = charts.column_of(table, 0, skip=1)
    for cell, at, title, unit in (
        (f"A{page.row + 1}", 3, "Modules replaced", "a year"),
        (f"A{page.row + 14}", 1, "Chance of a failure between services", "chance"),
    ):
        charts.bars(page, cell, title, page, hours, [charts.column_of(table, at, skip=1)], unit, (700, 250))

    def most(column: int) -> str:
        return f"MAX(INDEX(services,0,{column}))"

    first.heading("With service that replaces only the dead", 7, 5)
    for label, formula, look, name in (
        ("Worst chance of a failure between two services", most(8), CHANCE, "worst_chance"),
        ("Modules replaced in a year, on average", f"{most(5)}/{most(1)}*8760", FIT, "modules_a_year"),
        (
            "Spare modules for all the years, at the confidence",
            f"SPARES_NEEDED({most(5)},1,1,confidence)",
            HOURS,
            "spare_modules",
        ),
        (
            "Spare subarray units for all the years",
            f"SPARES_NEEDED({most(6)},1,1,confidence)",
            HOURS,
            "spare_units",
        ),
    ):
        first.sheet.write_string(first.row - 1, 4, label)
        first.put(area_at((first.row, 8)), f"={formula}", name, num_format=look, bold=True)
        first.row += 1


def _add_module(first: Page) -> None:
    page = Page(
        first.template,
        "Module",
        "The module's parts, the largest rate first",
        [36, 7, 40, 10, 24, 70],
        one_page=True,
    )
    formats = [SHRUNK, GENERAL, SHRUNK, FIT, SHRUNK, SHRUNK]
    page.array(
        f"MODULE_PARTS({_LINES},chosen,{MODULE})", _LINES + 1, formats, header=True, name="module_lines"
    )
    first.template.working("module_notes", f"MODULE_FINDINGS({_FINDINGS},chosen,{MODULE})", _FINDINGS)
    first.heading("About the module's list", 7, 5)
    text = "&CHAR(10)&".join(f"INDEX(module_notes,{row + 1})" for row in range(_FINDINGS))
    first.put(
        area_at((first.row, 5), 6, 7),
        f'=IFERROR({text},"")',
        "findings",
        text_wrap=True,
        valign="top",
        font_size=9,
    )


def _add_lives(page: Page) -> None:
    aperture = f"channel_laws,{SIZE},range_dead,{SHARED}"
    page.heading("Mean life under each law, hours", 9)
    page.headers(MODELS, 6)
    for label, formula in (
        ("A channel", "T0_LAW(channel_laws)"),
        *((f"The array, by {label}", f"{name}_lives") for name, label, *_ in CRITERIA),
        ("The array, by all together", "array_lives"),
        ("By range, with the source's shortcut", f'IF(allowed_loss="","",T0_APERTURE_APPROX({aperture}))'),
        (
            "Required of a channel, by that shortcut and the linear rule",
            'IF(COUNT(allowed_loss,required_life)<2,"",T0_CHANNEL_REQUIRED(required_life,allowed_loss,channels*subarrays,support_ratio,channel_laws))',
        ),
    ):
        page.sheet.write_string(page.row - 1, 0, label)
        page.array(formula, 1, [HOURS] * len(MODELS), 6)
        page.row += 1
    page.input(
        "Support ratio",
        "support_ratio",
        10,
        "times a channel's life, for the module and supplies in the last row",
        POSITIVE,
    )


def _add_curves(page: Page, row: int) -> None:
    template = page.template
    times = template.working("curve_hours", f"2*array_life*{steps(60)}", 61)
    for function, cell, title, look in (
        ("P_LAW", "A", "survival", "0.0"),
        ("LAMBDA_LAW", "F", "hazard, per hour", "0.0E+00"),
    ):
        values = template.working(
            f"curves.{function.lower()}", f"{function}(array_laws,curve_hours)", 61, len(MODELS)
        )
        series = [charts.column_of(values, at) for at in range(len(MODELS))]
        top = {"max": 1} if function == "P_LAW" else {}
        charts.curves(
            page,
            f"{cell}{row}",
            f"Array {title.split(',')[0]}, by all criteria",
            WORKINGS,
            times,
            series,
            ("hours", title),
            look,
            (405, 260),
            names=MODELS,
            **top,
        )


def _add_studies(template: Template) -> None:
    page = Page(
        template,
        "Studies",
        "Laws, spares and temperature",
        [15, 12, 3, 15, 12, 12, 14, 12, 14],
        one_page=True,
    )
    page.sheet.set_portrait()
    _add_lives(page)
    page.heading("Mean life by the spares, under the chosen law", 9)
    top = page.row
    for column, titles in (
        (1, ["spare channels", "hours"]),
        (4, ["spare subarrays", "hours"]),
        (7, ["amplifier, °C", "hours", "ageing factor"]),
    ):
        page.row = top
        page.headers(titles, column)
    by_channels = page.array(f"ROUND((channels-1)*0.5*{steps(8)},0)", 9, [GENERAL], 1, name="channel_steps")
    by_subarrays = page.array(
        f"ROUND((subarrays-1)*0.4*{steps(8)},0)", 9, [GENERAL], 4, name="subarray_steps"
    )
    by_temp = page.input_column("temp_steps", list(range(150, 231, 10)), CELSIUS, 7)
    page.array("K_ARRHENIUS(temp_steps,rated_temp,energy)", 9, [FACTOR], 9, name="ageing")
    heated = '"SERIES(["&LAW_ACCELERATED(amplifier_laws.chosen,ageing)&", "&parts_laws.chosen&"])"'
    studies: tuple[tuple[Area, str, str, str], ...] = (
        (by_channels, "spare channels", "A", f"channel_laws.chosen,{SIZE},channel_steps,N(subarrays_spare)"),
        (
            by_subarrays,
            "spare subarrays",
            "D",
            f"channel_laws.chosen,{SIZE},N(channels_spare),subarray_steps",
        ),
        (by_temp, "amplifier temperature, °C", "G", f"{heated},{SIZE},N(channels_spare),N(subarrays_spare)"),
    )
    for x, title, cell, arguments in studies:
        lives = page.array(f"T0_APAA({arguments},{SHARED})", 9, [HOURS], x.left + 1)
        size = (295 if x is by_temp else 215 if x is by_channels else 280, 260)
        charts.curves(
            page, f"{cell}{page.row + 10}", "Mean life", page, x, [lives], (title, "hours"), "#,##0", size
        )
    _add_curves(page, page.row + 24)


def add_results(first: Page) -> None:
    """Each has a sheet of its own, and its main figures on the first."""
    _add_radar(first)
    _add_service(first)
    _add_module(first)
    _add_studies(first.template)
