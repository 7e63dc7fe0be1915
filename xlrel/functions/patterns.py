"""Cell functions for what dead channels do to a radar."""

from typing import Annotated

import numpy as np

from xlrel import limits
from xlrel.errors import InputError
from xlrel.functions.kinds import LawText, Seed, Table, listed
from xlrel.functions.registry import Spill, omitted_is, topic
from xlrel.functions.systems import Channel, ChannelSupply, Module, SubarraySupply
from xlrel.laws import NEVER, Criteria, Law, Signature
from xlrel.models import lobe_histories, patterns, sidelobes
from xlrel.numerics import Floats
from xlrel.tables import Grid
from xlrel.text import is_blank
from xlrel.vocabulary.values import Number, Word, share_of

cell_function = topic("Antenna patterns")
_AMPLITUDE = Number("", low=0, high=1e50)
_SPACING = Number("Between channels both ways, in wavelengths", above=0, high=100, zero_means_nothing=True)
_DEAD = Number("The share of the channels that are dead, scattered", low=0, high=1)
_DEAD_SUBARRAYS = Number("The share of the subarrays that are wholly dead", low=0, high=1)
Weights = Annotated[
    Grid, Table("Each channel's amplitude, as a map; 0 or blank where there is none", headed=False)
]
Spacing = Annotated[float, _SPACING]
SidelobeConfidence = Annotated[float, share_of("The share of damaged arrays that must be no worse")]
SidelobeLimit = Annotated[float, Number("The highest side lobe allowed, dB below the peak", -150, 150)]
TrialCount = Annotated[
    int, Number("Damaged arrays to simulate", 10, limits.TRIALS.most, whole=True, zero_means_nothing=True)
]
_WEIGHTS = "{1,2,2,1;2,4,4,2;2,4,4,2;1,2,2,1}"


def _side(what: str) -> Number:
    return Number(what, 1, limits.APERTURE_SIDE.most, whole=True, zero_means_nothing=True)


SubarrayRows = Annotated[int, _side("Rows of channels in one subarray")]
SubarrayColumns = Annotated[int, _side("Columns of channels in one subarray")]


def _amplitudes(weights: Grid) -> tuple[tuple[float, ...], ...]:
    limits.APERTURE_SIDE.check(max(len(weights), len(weights[0])), "weights")
    limits.APERTURE_CHANNELS.check(len(weights) * len(weights[0]), "weights")

    def amplitude(cell: object, row: int, column: int) -> float:
        if type(cell) is float and 0 <= cell <= _AMPLITUDE.high:
            return cell
        return 0.0 if is_blank(cell) else _AMPLITUDE.convert(cell, f"weights (row {row}, column {column})")

    rows = tuple(
        tuple(amplitude(cell, r, c) for c, cell in enumerate(row, 1)) for r, row in enumerate(weights, 1)
    )
    if not any(map(any, rows)):
        raise InputError("weights has no channel with an amplitude above 0")
    return rows


def _below_peak(limit_db: float) -> float:
    if not limit_db:
        raise InputError("limit_db is 0; it must be below the peak, such as -25")
    return -abs(limit_db)


@cell_function("0.2")
def range_loss(
    dead_share: Annotated[Floats, Number("The share of all channels that are dead", low=0, high=1)],
    mode: Annotated[str, Word("What the radar does", tuple(patterns.RANGE_EXPONENTS))] = "search",
) -> Floats:
    """The share of a radar's range that is lost: 1 − (1 − dead_share)^e, e being 1/2 or, in track, 3/4."""
    return patterns.range_loss(dead_share, mode)


@cell_function("4,8,30")
def taper_apaa(
    rows: Annotated[int, _side("Rows of channels")],
    columns: Annotated[int, _side("Columns of channels")],
    sidelobe_db: Annotated[
        float, Number("The design's side lobes, dB below the peak; uniform if omitted", -150, 150)
    ] = 0.0,
    nbar: Annotated[
        int, Number("Side lobes held at that level", 1, 100, whole=True, zero_means_nothing=True)
    ] = 4,
) -> Spill:
    """A map of an array's amplitudes: uniform, or the product of two Taylor tapers."""
    limits.APERTURE_CHANNELS.check(rows * columns, "the array")
    if 0 < abs(sidelobe_db) < 13.27:
        raise InputError(f"sidelobe_db is {sidelobe_db:g}; a uniform array already has 13.26 dB")
    return Spill(patterns.taper(rows, columns, sidelobe_db, nbar).tolist())


@cell_function(f"{_WEIGHTS},40,0.5,0.1")
def pattern_apaa(
    weights: Weights,
    angle: Annotated[Floats, Number("From broadside, degrees", -90, 90)],
    spacing: Annotated[Floats, _SPACING] = omitted_is(0.5),
    dead_share: Annotated[Floats, _DEAD] = omitted_is(0),
    dead_subarrays: Annotated[Floats, _DEAD_SUBARRAYS] = omitted_is(0),
    subarray_rows: SubarrayRows = 1,
    subarray_columns: SubarrayColumns = 1,
    azimuth: Annotated[
        Floats, Number("Of the cut, degrees; at 0 it runs along a row", -360, 360)
    ] = omitted_is(0),
) -> Floats:
    """The exact mean power pattern, in dB relative to the peak with nothing dead.

    Channels are isotropic, uncoupled and steered to broadside. An exact null is given as −300.
    """
    amplitudes = np.array(_amplitudes(weights))
    subarray = subarray_rows, subarray_columns
    return patterns.mean_pattern(
        amplitudes / amplitudes.max(), angle, spacing, dead_share, dead_subarrays, subarray, azimuth
    )


@cell_function(f"{_WEIGHTS},0.5,0.1")
def sidelobe_apaa(
    weights: Weights,
    spacing: Spacing = 0.5,
    dead_share: Annotated[float, _DEAD] = 0.0,
    dead_subarrays: Annotated[float, _DEAD_SUBARRAYS] = 0.0,
    subarray_rows: SubarrayRows = 1,
    subarray_columns: SubarrayColumns = 1,
    confidence: SidelobeConfidence = 0.9,
    trials: TrialCount = 1000,
    seed: Seed = 1,
) -> float:
    """The highest side lobe in any visible direction, in dB relative to the damaged array's own peak.

    It is simulated, and is not passed with the given confidence. The main lobe is the healthy array's, out to
    its first null.
    """
    run = sidelobes.Trials(_amplitudes(weights), spacing, (subarray_rows, subarray_columns), trials, seed)
    return sidelobes.sidelobe_level(run, dead_share, dead_subarrays, confidence)


@cell_function(f"-10,{_WEIGHTS}")
def allowed_sidelobe(
    limit_db: SidelobeLimit,
    weights: Weights,
    spacing: Spacing = 0.5,
    in_subarrays: Annotated[
        float, Number("The share of the dead channels that are in wholly dead subarrays", 0, 1)
    ] = 0.0,
    subarray_rows: SubarrayRows = 1,
    subarray_columns: SubarrayColumns = 1,
    confidence: SidelobeConfidence = 0.9,
    trials: TrialCount = 400,
    seed: Seed = 1,
) -> float:
    """The number of dead channels that keeps the side lobes under a limit, simulated.

    It holds a confidence already, so a law built on it is a bound. LAW_SIDELOBE gives the life by side lobes.
    """
    run = sidelobes.Trials(_amplitudes(weights), spacing, (subarray_rows, subarray_columns), trials, seed)
    return sidelobes.allowed_dead(run, _below_peak(limit_db), in_subarrays, confidence)


@cell_function(f"-10,{_WEIGHTS},1E-5")
def law_sidelobe(
    limit_db: SidelobeLimit,
    weights: Weights,
    channel: Channel,
    spacing: Spacing = 0.5,
    subarray_rows: SubarrayRows = 1,
    subarray_columns: SubarrayColumns = 1,
    channel_supply: ChannelSupply = NEVER,
    module: Module = NEVER,
    subarray_supply: SubarraySupply = NEVER,
    trials: TrialCount = 400,
    seed: Seed = 1,
) -> Law:
    """The law of the time at which an array's side lobes first pass a limit, over simulated histories.

    Its mean is good to about 5 %, but may be 10 % short with a limit within 2 dB of the healthy level. The
    law holds the result of the simulation as a table, and a change of the four laws needs no new one.
    """
    run = sidelobes.Trials(_amplitudes(weights), spacing, (subarray_rows, subarray_columns), trials, seed)
    table = lobe_histories.working_shares(run, _below_peak(limit_db))
    channels = subarray_rows * subarray_columns
    laws, empty = (channel_supply, module, subarray_supply), float((run.weights == 0).sum())
    return Signature(channel, channels, run.weights.size // channels, *table, *laws, empty)


@cell_function('{"APAA(1E-5,16,64,5,6)";"APERTURE(1E-5,16,64,200)"}')
def law_criteria(
    laws: Annotated[tuple[Law, ...], listed(LawText("A LAW_APAA, LAW_APERTURE or LAW_SIDELOBE of it"))],
) -> Law:
    """The law of one array that must keep several criteria. LAW_SERIES would make them separate arrays."""
    return Criteria(laws)
