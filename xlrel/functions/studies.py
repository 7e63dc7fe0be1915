"""Cell functions for a whole product: its structure, how sure its total is, and studies of it."""

from typing import Annotated

from xlrel.errors import InputError
from xlrel.functions.kinds import Table, listed
from xlrel.functions.parts_lists import EXAMPLE_BOM, Top, prediction_of, prediction_or_reason
from xlrel.functions.registry import Spill, headed_table, measure_of, topic
from xlrel.prediction.product import Prediction
from xlrel.reports import tables
from xlrel.reports.product_tables import to_confirm
from xlrel.reports.records import ReportTable
from xlrel.reports.report import Report
from xlrel.reports.stacked import for_cells, stacked
from xlrel.tables import Grid
from xlrel.text import is_blank
from xlrel.vocabulary.values import Number

cell_function = topic("Whole products")
Temperatures = Annotated[tuple[float, ...], listed(Number("Air around the parts, °C", above=-273, high=1000))]
_PAIR = (
    '{"assembly","quantity","FIT";"supply",1,900;"logic",1,400},"GB","commercial",0,0,0,0,'
    '{"assembly","count","needed";"supply",2,1}'
)


def _spill(table: ReportTable, report: Report) -> Spill:
    return headed_table(for_cells([table.header, *table.make_rows(report)]))


@cell_function(_PAIR)
@measure_of(prediction_of)
def bom_structure(prediction: Prediction) -> Spill:
    """A table of a product's assemblies as a tree, with each one's rate, and its life with redundancy."""
    return _spill(tables.ASSEMBLIES, Report(prediction))


@cell_function(f'3,{EXAMPLE_BOM},"GF"')
@measure_of(prediction_of)
def bom_to_confirm(top: Top, prediction: Prediction) -> Spill:
    """A table of the guessed lines that leave the total most open, with their least and greatest FIT."""
    return headed_table([tables.TO_CONFIRM.header, *to_confirm(Report(prediction), top)], top)


@cell_function(f'{{25;55;85}},{EXAMPLE_BOM},"GF"')
@measure_of(prediction_of)
def bom_vs_temperature(temperatures: Temperatures, prediction: Prediction) -> Spill:
    """A table of a product's FIT, MTBF and system mean life at each air temperature.

    A profile's powered phases move together, until their mean is that temperature.
    """
    return _spill(tables.AGAINST_TEMPERATURE, Report(prediction, temperatures))


@cell_function(EXAMPLE_BOM)
@measure_of(prediction_of)
def bom_vs_environment(prediction: Prediction) -> Spill:
    """A table of a product's FIT, MTBF and system mean life by MIL-HDBK-217F in each of its environments.

    Without ambient_temp or a profile, each has its own usual temperature.
    """
    return _spill(tables.AGAINST_ENVIRONMENT, Report(prediction))


@cell_function(f'{EXAMPLE_BOM},"GB","commercial","office"')
@measure_of(prediction_of)
def bom_by_method(prediction: Prediction) -> Spill:
    """A table of a product's FIT, MTBF and system mean life by each method, side by side."""
    return _spill(tables.BY_METHOD, Report(prediction))


@cell_function(f"{{25;55}},{_PAIR}")
@measure_of(prediction_or_reason)
def bom_report(
    temperatures: Annotated[Grid, Table("Air temperatures to study, °C", headed=False)],
    prediction: Prediction | InputError,
) -> Spill:
    """All that the components template shows, as tables one under another: a sheet then makes one call."""
    temps = [cell for row in temperatures for cell in row if not is_blank(cell)]
    return Spill(stacked(Report(prediction, temps) if isinstance(prediction, Prediction) else prediction))
