"""An active phased array, from its module's parts list: the inputs, the laws and the verdict."""

from importlib import resources

from xlrel.bom.formats import read_sheets
from xlrel.handbooks import METHOD_NAMES
from xlrel.handbooks.mil217.tables import GRADES
from xlrel.handbooks.use import ENVIRONMENTS
from xlrel.hosts.xlsx.addresses import area_at
from xlrel.models.patterns import RANGE_EXPONENTS
from xlrel.templates import antenna_pages, lists, styles
from xlrel.templates.antenna_pages import (
    CHANCE,
    CRITERIA,
    MODELS,
    MODULE,
    SHARED,
    SIZE,
    TOGETHER,
    WEIGHTS,
    Criterion,
)
from xlrel.templates.layout import Column, Template, absolute
from xlrel.templates.page import Page, add_notes
from xlrel.templates.parts_table import stored_form
from xlrel.templates.styles import (
    CELSIUS,
    COUNT,
    COUNT_FROM_1,
    FRACTION,
    GENERAL,
    HOURS,
    NOT_NEGATIVE,
    POSITIVE,
    RATE,
    SHRUNK,
    TEXT,
    between,
    one_of,
)

_ROOM = 300
_SIMULATION_ERROR = 0.05  # Of a mean life that rests on LAW_SIDELOBE.
# The verdict's table: its first column, and its titles.
_LEFT = 5
_LIFE, _INTERVAL, _CHANCE_BEFORE = "mean life, h", "as new every, h", "chance of failing first"
_TITLES = ("criterion", "what is allowed", _LIFE, "gamma life, h", "requirement", _INTERVAL, _CHANCE_BEFORE)
_PART_COLUMNS = (
    Column("designators", 14, TEXT),
    Column("quantity", 9, rule=COUNT),
    Column("value", 14, TEXT),
    Column("description", 40, TEXT),
    Column("FIT", 8, rule=NOT_NEGATIVE, hint="Your own rate; blank takes the method's"),
    Column("t_min", 10, HOURS, POSITIVE, "Minimum life, hours; blank keeps a constant rate"),
    Column("t_gamma", 10, HOURS, POSITIVE, "95-percent life, hours"),
    Column("sudden", 9, rule=FRACTION, hint="The share of failures that are sudden; see SUDDEN_SHARE"),
    Column("type", 24, hint="Leave blank for a guess; the sheet Module shows it"),
)
_NOTES = (
    (
        "Module",
        "Paste the module's parts list on Parts as it was exported, with its own header, after clearing "
        "the sheet. Rows of part, count, rate, t_min, t_gamma, gamma and sudden serve too. A line with no "
        "rate of its own takes the method's, over the year on Profile; hours are calendar hours. "
        "MIL-HDBK-217F does not use the cycles, swing, humidity or grms of Profile. Under FIDES, environment "
        "and quality serve the lines that it leaves to MIL-HDBK-217F.",
    ),
    (
        "Laws",
        "A line with t_min gets the law that fits its rate and lives (Kozachuk), or a bounded life if none "
        "does. With t_gamma too, a higher rate of your own gives a wider law and so fewer spares; a finding "
        "says so. ER is the constant rate, and uses no lives; DN is diffusion wear-out, and does not use "
        "sudden; ER*DN and ER*W keep the sudden share constant beside DN or Weibull wear-out. A line with no "
        "t_min keeps its constant rate, as do the supplies and the subarray's module. The sheet Module tells "
        "what each line got.",
    ),
    (
        "Amplifier",
        "Its wear-out is added to the list's rates: by the DN law, or under ER as a constant rate, which "
        "does not use the coefficient of variation. Its temperature acts on it alone, by Arrhenius; the "
        "source accelerates the whole array instead. With no mean life, its other inputs are not used.",
    ),
    (
        "Spares",
        "A subarray works while no more than its spare channels have failed and its module and supply "
        "work. Spares are counted within the totals (Kozachuk).",
    ),
    (
        "Range",
        "It falls as the live share of channels to the power 1/2 in search and 3/4 in track. A dead "
        "subarray counts as all its channels.",
    ),
    (
        "Side lobes",
        "Channels are isotropic, uncoupled and steered to broadside. The life ends when a side lobe first "
        "passes the limit. It is simulated over as many histories as Trials, and with 200 its mean is good "
        "to about 5 %. With a limit within 2 dB of the healthy level, it may be 10 % short. The confidence "
        "does not move it, and applies only to the levels on Radar.",
    ),
    (
        "Verdict",
        "It holds the mean life with no service against the requirement. The array has failed when any "
        "criterion with a limit has, so its mean life is shorter than that by each alone. Gamma, the "
        "support ratio, the age of the pattern and the inputs of service do not move the verdict.",
    ),
    (
        "Service",
        "The interval under the verdict is for a service that makes the array as new, which for channels "
        "that wear out means replacing them all. Take that of all together. It keeps only the mean life: "
        "see the chance of failing before it. The sheet Service has the usual policy, which replaces only "
        "the dead. It runs to the first service at or after the end of the years in use. The stock is a "
        "Poisson bound.",
    ),
    (
        "Example",
        "The amplifier's 100 000 hours at 200 °C and 2.0 eV are the source's figures for GaN. The module "
        "and the rest are illustrations.",
    ),
)


def _add_inputs(page: Page) -> None:
    page.heading("Requirement; leave a limit blank for none")
    page.input("Mean life of the array", "required_life", 30000, "hours", POSITIVE, HOURS)
    page.input("Spare channels in a subarray", "channels_spare", 5, "", COUNT)
    page.input("Spare subarrays", "subarrays_spare", 6, "", COUNT)
    page.input("Loss of range", "allowed_loss", 0.05, "a fraction", between(0, 0.499))
    page.input("Highest side lobe", "sidelobe_limit", -24, "dB", between(-100, 100))
    page.heading("Array")
    page.input("Rows of channels", "array_rows", 32, "", COUNT_FROM_1)
    page.input("Columns of channels", "array_columns", 32, "", COUNT_FROM_1)
    page.input("Rows in a subarray", "sub_rows", 4, "", COUNT_FROM_1)
    page.input("Columns in a subarray", "sub_columns", 4, "", COUNT_FROM_1)
    page.input("Spacing", "spacing", 0.5, "wavelengths", POSITIVE)
    page.input("Taylor taper's side lobes", "taper_db", -30, "dB; 0 is uniform", between(-100, 100))
    page.input("Mode", "radar_mode", "search", "", one_of(list(RANGE_EXPONENTS)))
    page.input("Channel supply", "channel_supply_rate", 2e-7, "per hour", NOT_NEGATIVE, RATE)
    page.input("Subarray module", "module_rate", 3e-7, "per hour", NOT_NEGATIVE, RATE)
    page.input("Subarray supply", "subarray_supply_rate", 2e-7, "per hour", NOT_NEGATIVE, RATE)
    page.heading("Module; its list is on Parts")
    page.input("Method", "method", METHOD_NAMES[0], "", one_of(METHOD_NAMES))
    page.input("Environment", "environment", "GF", "", one_of(list(ENVIRONMENTS)))
    page.input("Quality", "quality", "military", "", one_of(GRADES, strict=False))
    page.input("Law of wear-out", "chosen", "ER*DN", "", one_of(MODELS))
    page.input("Amplifier's mean life", "amplifier_life", 100000, "hours; may be blank", POSITIVE, HOURS)
    page.input("at a channel temperature of", "rated_temp", 200, "°C", CELSIUS)
    page.input("Its coefficient of variation", "amplifier_cv", 0.7, "", POSITIVE)
    page.input("Its activation energy", "energy", 2, "eV", NOT_NEGATIVE)
    page.input("Its working temperature", "working_temp", 190, "°C", CELSIUS)
    page.heading("Service and studies")
    page.input("Service every", "service_hours", 4380, "hours", POSITIVE, HOURS)
    page.input("Years in use", "service_years", 15, "", POSITIVE)
    page.input("Show the pattern at", "age", 30000, "hours", NOT_NEGATIVE, HOURS)
    page.input("Gamma", "gamma_level", 0.9, "survival", FRACTION)
    page.input("Confidence", "confidence", 0.9, "for Radar, and stock", FRACTION)
    page.input("Trials", "trials", 200, "for side lobes", between(10, 100_000))


def _add_laws(template: Template) -> list[str]:
    """Each level's law under each model, as a row of the hidden sheet. Returns the calls that can fail."""
    count, calls = len(MODELS), []

    def row(name: str, formula: str) -> None:
        template.working(name, formula, 1, count)
        template.name(f"{name}.chosen", f"INDEX({name},1,chosen_place)")

    def checked(call: str) -> str:
        calls.append(call)
        return call

    template.name("channels", "(sub_rows*sub_columns)")
    template.name("subarrays", "(array_rows*array_columns/channels)")
    checked(WEIGHTS)
    checked(f"PATTERN_APAA({WEIGHTS},0,spacing,0,0,sub_rows,sub_columns)")
    template.name("models", "{" + ",".join(f'"{model}"' for model in MODELS) + "}")
    template.working("chosen_place", "MATCH(1,1*(models=chosen),0)")
    template.working("module_settings", 'IF({1,0}=1,"method",method)', 1, 2)
    row("parts_laws", checked(f"LAW_MODULE(models,{MODULE})"))
    template.working("powered", "MAX(SHARE_ON(profile),1E-9)")
    wear = 'IF(models="ER",LAW_EXP(1/amplifier_life),LAW_DN(amplifier_life,amplifier_cv))'
    row("amplifier_laws", f'IF(amplifier_life="",IF(models="",0,LAW_EXP(0)),LAW_ACCELERATED({wear},powered))')
    ageing = checked("K_ARRHENIUS(working_temp,rated_temp,energy)")
    row("channel_laws", f'"SERIES(["&LAW_ACCELERATED(amplifier_laws,{ageing})&", "&parts_laws&"])"')
    template.working("path_law", '"SERIES(["&channel_laws.chosen&", "&LAW_EXP(N(channel_supply_rate))&"])"')
    template.name("shared_rate", "(N(module_rate)+N(subarray_supply_rate))")

    row(
        "spares_laws", checked(f"LAW_APAA(channel_laws,{SIZE},N(channels_spare),N(subarrays_spare),{SHARED})")
    )
    # The exponent that RANGE_LOSS takes for this mode, inverted.
    live = "(1-N(allowed_loss))^(LN(0.5)/LN(1-RANGE_LOSS(0.5,radar_mode)))"
    checked("RANGE_LOSS(N(allowed_loss),radar_mode)")
    template.working("range_dead", f"INT(channels*subarrays*(1-{live})+1E-9)")
    row("range_laws", checked(f"LAW_APERTURE(channel_laws,{SIZE},range_dead,{SHARED})"))

    lobes = f"sidelobe_limit,{WEIGHTS},channel_laws,spacing,sub_rows,sub_columns,{SHARED},trials"
    row("lobes_laws", f'IF(sidelobe_limit="","",LAW_SIDELOBE({lobes}))')
    listed = "&".join(f'IF({each.has_limit},", "&{each.name}_laws,"")' for each in CRITERIA)
    row("array_laws", f'"CRITERIA(["&REPLACE({listed},1,2,"")&"])"')
    template.name("array_law", "array_laws.chosen")
    # They are asked only where they have just failed, since otherwise they would do the work again.
    lobes = lobes.replace("channel_laws", "channel_laws.chosen")
    template.working("lobes_why", f'IF(ISERROR(lobes_laws.chosen),XLREL_PROBLEM("LAW_SIDELOBE",{lobes}),"")')
    template.working("array_why", 'IF(ISERROR(array_life),XLREL_PROBLEM("T0_LAW",array_law),"")')
    return calls


def _add_criterion(page: Page, criterion: Criterion) -> None:
    template, law = page.template, f"{criterion.name}_laws.chosen"
    has_limit, lives = criterion.has_limit, f"{criterion.name}_lives"
    template.working(lives, f'IF({has_limit},T0_LAW({criterion.name}_laws),"")', 1, len(MODELS))
    life, advised = (area_at((page.row, _LEFT + _TITLES.index(title))) for title in (_LIFE, _INTERVAL))
    is_hopeless = f'LEFT(XLREL_PROBLEM("SERVICE_INTERVAL",{law},required_life),11)&""="no interval"'
    interval = f'IFERROR(SERVICE_INTERVAL({law},required_life),IF({is_hopeless},"none suffices",NA()))'
    interval = f'IF({life}>=required_life,"none needed",{interval})'
    outcome = f'IF(required_life="","none",IF({life}>=required_life,"met","not met"))'
    cells = (
        (f'"{criterion.label}"', GENERAL),
        (f'IF({has_limit},{criterion.allows},"no limit")', SHRUNK),
        (f"INDEX({lives},1,chosen_place)", HOURS),
        (f'IF({has_limit},TGAMMA_LAW({law},gamma_level),"")', HOURS),
        (f'IF({life}&""="","",{outcome})', SHRUNK),
        (f'IF(OR({life}&""="",required_life=""),"",{interval})', HOURS),
        (f'IF(ISNUMBER({advised}),Q_LAW({law},{advised}),"")', CHANCE),
    )
    for at, (formula, look) in enumerate(cells):
        style = template.style("result", look)
        template.formula(page.sheet, area_at((page.row, _LEFT + at)), formula, [[style]], array=False)
    page.row += 1


def _blank_input() -> str:
    """A formula that names an input which is blank, and would take a function's default unseen."""
    with_amplifier = 'amplifier_life<>""'
    needs = (
        ("Spare channels", "channels_spare", 'subarrays_spare<>""'),
        ("Spare subarrays", "subarrays_spare", 'channels_spare<>""'),
        ("Mode", "radar_mode", "TRUE"),
        ("Spacing", "spacing", "TRUE"),
        ("The taper", "taper_db", "TRUE"),
        ("Rows in a subarray", "sub_rows", "TRUE"),
        ("Columns in a subarray", "sub_columns", "TRUE"),
        ("Method", "method", "TRUE"),
        ("Environment", "environment", "TRUE"),
        ("Quality", "quality", "TRUE"),
        ("The amplifier's rated temperature", "rated_temp", with_amplifier),
        ("Its coefficient of variation", "amplifier_cv", with_amplifier),
        ("Its activation energy", "energy", with_amplifier),
        ("Its working temperature", "working_temp", with_amplifier),
        ("Confidence", "confidence", "TRUE"),
    )
    return "&".join(f'IF(AND({name}="",{when}),"{label} is blank. ","")' for label, name, when in needs)


def _verdict_text() -> str:
    outcome = 'IF(required_life="","No requirement",IF(array_life>=required_life,"Met","Not met"))'
    governing = "INDEX(criteria,MATCH(MIN(lives),lives,0))"
    basis = f'IF(COUNT(lives)>1,". By all criteria, chiefly ",". Governed by ")&{governing}'
    against = 'IF(required_life="",""," against "&ROUND(required_life,0)&" h required")'
    is_close = f'AND(sidelobe_limit<>"",ABS(array_life-N(required_life))<{_SIMULATION_ERROR}*array_life)'
    caution = f'IF({is_close},". That is within the error of the simulation","")'
    verdict = f'{outcome}&{basis}&": "&ROUND(array_life,0)&" h"&{against}&{caution}'
    blank = f"({_blank_input()})"
    return f'IFERROR(IF({blank}="",{verdict},"No result. "&{blank}&"Give a value."),"No result")'


def _add_verdict(page: Page, calls: list[str]) -> None:
    template, breadth = page.template, len(_TITLES)
    page.row = 4
    page.heading("Verdict, with no service", breadth, _LEFT)
    verdict = area_at((page.row, _LEFT), 2, breadth)
    page.row += 2
    page.headers(_TITLES, _LEFT)
    for name, title, height in (
        ("criteria", "criterion", len(CRITERIA)),
        ("lives", _LIFE, len(CRITERIA)),
        ("intervals", _INTERVAL, len(CRITERIA) + 1),
        ("chances", _CHANCE_BEFORE, len(CRITERIA) + 1),
    ):
        template.name(name, absolute("Antenna", area_at((page.row, _LEFT + _TITLES.index(title)), height)))
    for criterion in (*CRITERIA, TOGETHER):
        _add_criterion(page, criterion)
    template.working("array_life", "IF(COUNT(lives)+SUM(lives)=0,NA(),INDEX(array_lives,1,chosen_place))")
    page.put(
        verdict, f"={_verdict_text()}", "verdict", bold=True, font_size=13, align="center", text_wrap=True
    )
    corner = f"$E${verdict.top}"
    page.highlight(verdict, f'LEFT({corner},4)="Met."', styles.GOOD)
    page.highlight(verdict, f'LEFT({corner},7)<>"No requ"', styles.BAD)
    otherwise = 'IF(array_why&""<>"",array_why,"No error.")'
    otherwise = (
        f'IF(lobes_why&""<>"",lobes_why,IF({TOGETHER.has_limit},{otherwise},"Give at least one limit."))'
    )
    problem = area_at((page.row, _LEFT), 2, breadth)
    page.put(problem, f"={page.reason(calls, otherwise)}", "problem", text_wrap=True, font_size=9)
    page.highlight(problem, f'$E${page.row}<>"No error."', styles.BAD)
    page.row += 2


def _example_module() -> list[list[object]]:
    with resources.as_file(resources.files(__package__).joinpath("example_module.csv")) as path:
        _, *rows = read_sheets(path)[0].rows
    return [
        [stored_form(column.header, cell) for column, cell in zip(_PART_COLUMNS, [*row, None], strict=True)]
        for row in rows
    ]


def build() -> bytes:
    template = Template("Antenna array")
    page = Page(
        template,
        "Antenna",
        "Active phased array antenna",
        [28, 11, 18, 2, 16, 25, 13, 13, 13, 16, 22],
        one_page=True,
    )
    _add_inputs(page)
    _add_verdict(page, _add_laws(template))
    antenna_pages.add_results(page)
    template.leave_unprinted(
        template.add_list("Parts", "parts", _PART_COLUMNS, _example_module(), _ROOM, spare_columns=30)
    )
    columns, year = (
        (*lists.PHASE_COLUMNS, *lists.CLIMATE_COLUMNS),
        [("always on", 1, 40, 365, 10, None, 40, 0.05)],
    )
    template.leave_unprinted(template.add_list("Profile", "profile", columns, year, 50))
    add_notes(template, _NOTES)
    return template.to_bytes()
