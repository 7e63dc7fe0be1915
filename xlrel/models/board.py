"""A printed board and its joints (Borovikov and Bondarev, after RDF 2000)."""

import math
from functools import reduce
from operator import add
from typing import Any, NamedTuple

import numpy as np

from xlrel.errors import InputError
from xlrel.models.mission import HOURS_A_YEAR, Phase, Profile
from xlrel.numerics import Floats, require

JOINT_FIT = {"hand": 1.3, "wave": 0.069, "reflow": 0.069}
HOLE_FIT = {"printed": 0.017, "discrete": 0.11}
BOARD_BASE_FIT = 1.11e-3
HOLE_RULES = ("published", "handbook")
_TRACK_MM = (0.08, 0.10, 0.15, 0.23, 0.35, 0.56)
_TRACK_FACTOR = (6, 5, 4, 3, 2, 1)


class BoardTerms(NamedTuple):
    layer_factor: Floats
    track_factor: Floats
    board_fit: Floats
    joints_fit: Floats
    duty_factor: float
    cycling_factor: float
    rate: Floats
    handbook_rate: Floats
    # The terms of B, before its factors, and those of J.
    board_sum: dict[str, Floats]
    joints_sum: dict[str, Floats]


def heat_factor(phase: Phase) -> float:
    return math.exp(1740 * (1 / 303 - 1 / (273 + (phase.board_temp or 0))))


def duty_term(phase: Phase) -> float:
    """A phase's part of D."""
    return phase.share_on * heat_factor(phase)


def cycling_term(phase: Phase) -> float:
    """A phase's part of C − 1: 3e-3·K_c·swing^0.68.

    K_c steps down above one cycle an hour, as in RDF 2000.
    """
    k_cycles = phase.cycles**0.76 if phase.cycles <= HOURS_A_YEAR else 1.7 * phase.cycles**0.6
    return 3e-3 * k_cycles * phase.swing**0.68


def board_terms(
    area_cm2: Any, layers: Any, track_mm: Any, smd_joints: Any, tht_joints: Any, profile: Profile,
    k_env: Any, k_quality: Any, plated_holes: Any, vias: Any,
    smd_solder: str, tht_solder: str, wiring: str, hole_rule: str,
) -> BoardTerms:  # fmt: skip
    """λ = 1e-9·k_env·k_quality·(B + J)·D·C per calendar hour, with its terms."""
    if not profile.share_on:
        raise InputError(
            "profile has no powered phase; this model needs share_on above 0 in at least one row"
        )
    require(
        plated_holes <= tht_joints,
        "plated_holes is {holes}; it must not exceed tht_joints ({joints})",
        holes=plated_holes,
        joints=tht_joints,
    )
    if wiring == "discrete":
        require(layers <= 2, "layers is {layers}; discrete wiring allows 2 at most", layers=layers)
    layer_factor = np.where(layers <= 2, 1.0, 0.7 * np.sqrt(layers))
    track_factor = np.interp(track_mm, _TRACK_MM, _TRACK_FACTOR)
    holes, tracks = tht_joints + vias, (smd_joints + tht_joints) / 2
    board_sum = {
        "holes": holes * np.sqrt(1 + holes / area_cm2),
        "tracks": tracks * track_factor * (1 + 0.1 * np.sqrt(area_cm2)) / 3,
    }
    board = BOARD_BASE_FIT * layer_factor * reduce(add, board_sum.values())
    # The paper adds 13 for machine-soldered holes; MIL-HDBK-217F, its source, for hand-soldered ones.
    extra = 13 if (tht_solder == "hand") == (hole_rule == "handbook") else 0
    joints_sum = {
        "surface joints": smd_joints * JOINT_FIT[smd_solder],
        "joints in plain holes": (tht_joints - plated_holes) * JOINT_FIT[tht_solder],
        "plated holes": HOLE_FIT[wiring] * plated_holes * (layer_factor + extra),
    }
    joints = reduce(add, joints_sum.values())
    duty, cycling = sum(map(duty_term, profile.phases)), 1 + sum(map(cycling_term, profile.phases))
    scale = 1e-9 * k_env * k_quality
    rate = scale * (board + joints) * duty * cycling
    return BoardTerms(
        layer_factor, track_factor, board, joints, duty, cycling, rate, scale * joints, board_sum, joints_sum
    )


def swing(board_temp: Floats, outside_temp: Floats, part_rise: Floats, air_rise: Floats) -> Floats:
    """The temperature swing of an on/off phase, °C."""
    result = (board_temp - outside_temp) + (part_rise - air_rise) / 3
    require(result >= 0, "the swing comes to {swing} °C; the board must be warmer than outside", swing=result)
    return result
