"""Cell functions for service at intervals."""

from typing import Annotated

import numpy as np

from xlrel.functions.kinds import AnyLaw, LawText
from xlrel.functions.parts_lists import Top
from xlrel.functions.registry import Spill, headed_table, topic
from xlrel.laws import Law
from xlrel.models import service
from xlrel.models.mission import HOURS_A_YEAR
from xlrel.vocabulary.values import Number

cell_function = topic("Service")
Interval = Annotated[float, Number("Hours between services", above=0, high=1e100)]


@cell_function("LAW_PARALLEL(1E-4,2),720")
def t0_serviced(law: AnyLaw, interval: Interval) -> float:
    """Mean time to failure, hours, when each service and each repair makes the system as new: ∫₀ᵀP dt / Q(T).

    For an array whose channels wear out, that means replacing them all. SERVICE_APAA replaces the dead ones.
    """
    return service.serviced_mean(law, interval)


@cell_function("LAW_PARALLEL(1E-4,2),100000")
def service_interval(
    law: AnyLaw,
    mean_life: Annotated[float, Number("Mean time to failure required, hours", above=0, high=1e50)],
) -> float:
    """The longest interval at which T0_SERVICED is mean_life; an error if none is needed or suffices.

    It keeps only the mean. Q_LAW(law, interval) is the chance of failing before a service, and may be large.
    """
    return service.service_interval(law, mean_life)


@cell_function("LAW_DN(20000,0.5),87600")
def renewals_law(law: AnyLaw, t: Annotated[float, Number("Time, hours", low=0, high=1e100)]) -> float:
    """The expected number of replacements in one place by time t, each on failure: M = Q + Q∗M."""
    return service.renewals(law, t)


@cell_function("LAW_APERTURE(LAW_DN(90000,0.5),16,64,100),8760,87600")
def service_apaa(
    antenna: Annotated[Law, LawText("A LAW_APAA, LAW_APERTURE, LAW_SIDELOBE or LAW_CRITERIA")],
    interval: Interval,
    life: Annotated[
        float,
        Number(
            "Hours for which the array is kept; the table ends at the last service within them",
            above=0,
            high=1e100,
        ),
    ],
    top: Top = 0,
) -> Spill:
    """A table of an array's services that replace only the dead, with the chance of failure before each.

    A module is a channel with its supply; a subarray's unit is its shared module and supply. With `top`, only
    so many services are shown, evenly spaced and ending with the last.

    Different laws in a LAW_SERIES are taken as criteria of one array. A count there is so many arrays, all of
    which must work.
    """
    found = service.dead_only_services(antenna, interval, life)
    columns = {
        "hours": found.hours,
        "chance of failure": found.failure,
        "modules replaced": found.modules,
        "modules a year": found.modules * HOURS_A_YEAR / interval,
        "modules so far": found.modules.cumsum(),
        "subarray units so far": found.subarray_units.cumsum(),
        "failures so far": found.failure.cumsum(),
        "worst chance so far": np.maximum.accumulate(found.failure),
    }
    count = found.hours.size
    shown = (
        np.arange(count)
        if not 0 < top < count
        else np.ceil(np.arange(1, top + 1) * count / top).astype(int) - 1
    )
    rows = np.transpose(list(columns.values()))[shown].tolist()
    return headed_table([list(columns), *rows], top)
