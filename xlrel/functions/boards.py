"""Cell functions for a printed board and its joints."""

from typing import Annotated

import numpy as np

from xlrel.functions.kinds import Table
from xlrel.functions.registry import Spill, measure_of, omitted_is, topic
from xlrel.models import board
from xlrel.numerics import Floats
from xlrel.prediction.board_inputs import KINDS, NUMBER_DEFAULTS, WORD_DEFAULTS
from xlrel.prediction.profile import read_profile
from xlrel.tables import Grid
from xlrel.vocabulary.values import Number

cell_function = topic("Printed boards")
PROFILE_HELP = "Mission profile: a table with share_on (or hours_on), board_temp, cycles and swing"
PROFILE_EXAMPLE = (
    '{"share_on","board_temp","cycles","swing";0.238,33,261,23;0.238,38,261,18;0,11,261,10;0,11,104,7}'
)
_EXAMPLE = f'320,2,0.56,110,338,{PROFILE_EXAMPLE},2,1,12,0,"hand"'


def _terms(
    area_cm2: Annotated[Floats, KINDS["area_cm2"]],
    layers: Annotated[Floats, KINDS["layers"]],
    track_mm: Annotated[Floats, KINDS["track_mm"]],
    smd_joints: Annotated[Floats, KINDS["smd_joints"]],
    tht_joints: Annotated[Floats, KINDS["tht_joints"]],
    profile: Annotated[Grid, Table(PROFILE_HELP)],
    k_env: Annotated[Floats, KINDS["k_env"]] = omitted_is(NUMBER_DEFAULTS["k_env"]),
    k_quality: Annotated[Floats, KINDS["k_quality"]] = omitted_is(NUMBER_DEFAULTS["k_quality"]),
    plated_holes: Annotated[Floats, KINDS["plated_holes"]] = omitted_is(NUMBER_DEFAULTS["plated_holes"]),
    vias: Annotated[Floats, KINDS["vias"]] = omitted_is(NUMBER_DEFAULTS["vias"]),
    smd_solder: Annotated[str, KINDS["smd_solder"]] = WORD_DEFAULTS["smd_solder"],
    tht_solder: Annotated[str, KINDS["tht_solder"]] = WORD_DEFAULTS["tht_solder"],
    wiring: Annotated[str, KINDS["wiring"]] = WORD_DEFAULTS["wiring"],
    hole_rule: Annotated[str, KINDS["hole_rule"]] = WORD_DEFAULTS["hole_rule"],
) -> board.BoardTerms:
    return board.board_terms(
        area_cm2, layers, track_mm, smd_joints, tht_joints, read_profile(profile), k_env, k_quality,
        plated_holes, vias, smd_solder, tht_solder, wiring, hole_rule,
    )  # fmt: skip


@cell_function(_EXAMPLE)
@measure_of(_terms)
def lambda_pcb(terms: board.BoardTerms) -> Floats:
    """Failure rate of a board and its joints over a mission profile, per calendar hour.

    λ = 1e-9·k_env·k_quality·(B + J)·D·C, after Borovikov and Bondarev. TERMS_PCB shows the terms.
    """
    return terms.rate


@cell_function(_EXAMPLE)
@measure_of(_terms)
def terms_pcb(terms: board.BoardTerms) -> Spill:
    """A table of the terms behind LAMBDA_PCB."""
    labels = (
        "K_l, layers", "K_w, track width", "B, board (FIT)", "J, joints (FIT)", "D, time on and temperature",
        "C, thermal cycling", "rate per calendar hour", "older method, per operating hour",
    )  # fmt: skip
    rows = [
        [label, np.asarray(value).item()] for label, value in zip(labels, terms[: len(labels)], strict=True)
    ]
    return Spill([["term", "value"], *rows], header=True)


@cell_function(_EXAMPLE)
@measure_of(_terms)
def lambda_pcb_handbook(terms: board.BoardTerms) -> Floats:
    """The older method, joints alone: 1e-9·k_env·k_quality·J, per operating hour."""
    return terms.handbook_rate


@cell_function(PROFILE_EXAMPLE)
def phases_pcb(profile: Annotated[Grid, Table(PROFILE_HELP)]) -> Spill:
    """A table of what each phase adds to LAMBDA_PCB's factors: D for time on and heat, C for cycling."""
    rows = [
        [phase.name or f"phase {number}", phase.share_on, board.duty_term(phase), board.cycling_term(phase)]
        for number, phase in enumerate(read_profile(profile).phases, 1)
    ]
    return Spill([["phase", "share_on", "part of D", "part of C − 1"], *rows], header=True)


@cell_function("33,11,20,17")
def swing_pcb(
    board_temp: Annotated[Floats, Number("Air near the powered board, °C", above=-273)],
    outside_temp: Annotated[Floats, Number("Outside air, °C", above=-273)],
    part_rise: Annotated[Floats, Number("Self-heating of the parts, °C", low=0)],
    air_rise: Annotated[Floats, Number("Heating of the air in the case, °C", low=0)],
) -> Floats:
    """The swing of an on/off phase, °C: (board_temp + part_rise/3) − (outside_temp + air_rise/3)."""
    return board.swing(board_temp, outside_temp, part_rise, air_rise)
