"""Cell functions for a whole product: its structure, how sure its total is, and studies of it."""

from typing import Annotated, Any, NamedTuple

from xlrel.errors import InputError
from xlrel.functions.kinds import Number, Table, listed
from xlrel.functions.parts_lists import EXAMPLE_BOM, Top, prediction_of, prediction_or_reason
from xlrel.functions.registry import Spill, headed_table, measure_of, topic
from xlrel.handbooks import METHOD_NAMES
from xlrel.prediction import sections, studies
from xlrel.prediction.product import Prediction
from xlrel.prediction.sections import Rows
from xlrel.tables import Grid
from xlrel.text import brief, is_blank

cell_function = topic("Whole products")
Temperatures = Annotated[tuple[float, ...], listed(Number("Air around the parts, °C", above=-273, high=1000))]
_PAIR = (
    '{"assembly","quantity","FIT";"supply",1,900;"logic",1,400},"GB","commercial",0,0,0,0,'
    '{"assembly","count","needed";"supply",2,1}'
)
DIAGRAM_STAGES = 5


class Section(NamedTuple):
    """Where a table stands in BOM_REPORT. Workbooks rely on this, so new ones go below."""

    top: int
    height: int


def _stacked(**heights: int) -> dict[str, Section]:
    tops = [sum(list(heights.values())[:at]) for at in range(len(heights))]
    return dict(zip(heights, map(Section, tops, heights.values()), strict=True))


SECTIONS = _stacked(
    problem=1, figures=7, conditions=5, findings=9, lines=9, types=9, confirm=7, diagram=4, tree=21,
    phases=13, temperatures=10, environments=15, methods=6,
)  # fmt: skip
REPORT_BREADTH = 2 * DIAGRAM_STAGES + 1
REPORT_FIGURES = (
    "total_rate",
    "fit",
    "mean_life",
    "least_fit",
    "most_fit",
    "system_survival",
    "system_life",
)


@cell_function(_PAIR)
@measure_of(prediction_of)
def bom_structure(prediction: Prediction) -> Spill:
    """A table of a product's assemblies as a tree, with each one's rate, and its life with redundancy."""
    return headed_table(sections.tree(prediction))


@cell_function(f'3,{EXAMPLE_BOM},"GF"')
@measure_of(prediction_of)
def bom_to_confirm(top: Top, prediction: Prediction) -> Spill:
    """A table of the guessed lines that leave the total most open, with their least and greatest FIT."""
    return headed_table(sections.to_confirm(prediction, top), top)


@cell_function(f'{{25;55;85}},{EXAMPLE_BOM},"GF"')
@measure_of(prediction_of)
def bom_vs_temperature(temperatures: Temperatures, prediction: Prediction) -> Spill:
    """A table of a product's FIT and mean life at each air temperature.

    A profile's powered phases move together, until their mean is that temperature.
    """
    return headed_table(studies.against_temperature(prediction, temperatures))


@cell_function(EXAMPLE_BOM)
@measure_of(prediction_of)
def bom_vs_environment(prediction: Prediction) -> Spill:
    """A table of a product's FIT and mean life by MIL-HDBK-217F in each of its environments.

    Without ambient_temp or a profile, each has its own usual temperature.
    """
    return headed_table(studies.against_environment(prediction))


@cell_function(f'{EXAMPLE_BOM},"GB","commercial","office"')
@measure_of(prediction_of)
def bom_by_method(prediction: Prediction) -> Spill:
    """A table of a product's FIT and mean life by each method, side by side."""
    return headed_table(studies.by_method(prediction), len(METHOD_NAMES))


def _drawn(prediction: Prediction) -> Rows:
    """Blocks in the even columns, wires between them, and each stage's rule on top."""
    rows: Rows = [[""] * REPORT_BREADTH for _ in range(SECTIONS["diagram"].height)]
    stages = sections.diagram(prediction, DIAGRAM_STAGES)
    sizes = [1, *(len(names) for names, _ in stages), 1]
    for at, (names, rule) in enumerate(stages):
        for row, name in enumerate(names, 1):
            rows[row][2 * at + 1] = name
        rows[0][2 * at + 1] = rule
    for at in range(len(stages) + 1):
        for row in range(max(sizes[at : at + 2])):
            left, right = ("─" if row < size else " " for size in sizes[at : at + 2])
            rows[row + 1][2 * at] = "──" if max(sizes[at : at + 2]) == 1 else f"{left}┃{right}"
    return rows


def _contents(prediction: Prediction, temperatures: Grid) -> dict[str, Rows]:
    temps = [cell for row in temperatures for cell in row if not is_blank(cell)]
    figures = prediction.figures() | prediction.later_figures()
    return {
        "problem": [["none"]],
        "figures": [["no end" if figures[name] is None else figures[name], name] for name in REPORT_FIGURES],
        "lines": sections.subtotals(prediction, "line", SECTIONS["lines"].height - 1),
        "types": sections.subtotals(prediction, "type", SECTIONS["types"].height - 1),
        "confirm": sections.to_confirm(prediction, SECTIONS["confirm"].height - 1),
        "diagram": _drawn(prediction),
        "tree": sections.tree(prediction),
        "temperatures": studies.against_temperature(prediction, temps),
        "environments": studies.against_environment(prediction),
        "methods": studies.by_method(prediction),
    }


@cell_function(f"{{25;55}},{_PAIR}")
@measure_of(prediction_or_reason)
def bom_report(
    temperatures: Annotated[Grid, Table("Air temperatures to study, °C", headed=False)],
    prediction: Prediction | InputError,
) -> Spill:
    """All that the components template shows, as tables one under another: a sheet then makes one call."""
    error = prediction if isinstance(prediction, InputError) else prediction.error
    tables: dict[str, Rows] = {}
    if isinstance(prediction, Prediction):
        tables = {"conditions": sections.conditions(prediction), "phases": sections.phases(prediction)}
        tables["findings"] = [[text] for text in sections.what_matters(prediction.findings)] or [
            ["No doubts or warnings."]
        ]
        tables |= {} if error else _contents(prediction, temperatures)
    if error:
        tables |= {"problem": [[str(error)]], "figures": [[error.as_cell(), name] for name in REPORT_FIGURES]}
    rows: Rows = []
    for name, (_, height) in SECTIONS.items():
        table = tables.get(name, [])
        if len(table) > height:
            table = [*table[: height - 1], [f"And {len(table) - height + 1} more."]]
        rows += [*table, *[[]] * (height - len(table))]

    def padded(row: list[Any]) -> list[Any]:
        return [
            *(brief(cell) if isinstance(cell, str) else cell for cell in row),
            *[""] * (REPORT_BREADTH - len(row)),
        ]

    return Spill(list(map(padded, rows)))
