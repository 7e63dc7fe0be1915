"""The inputs of a printed board, alike for LAMBDA_PCB and for a table of boards."""

from xlrel.models import board
from xlrel.vocabulary.values import Kind, Number, Word, count_of, factor_of

KINDS: dict[str, Kind] = {
    "area_cm2": Number("Board area, cm²", above=0),
    "layers": count_of("Conductive layers"),
    "track_mm": Number("Prevailing track width, mm", low=0.08),
    "smd_joints": count_of("Surface-mount joints", least=0),
    "tht_joints": count_of("Through-hole joints", least=0),
    "k_env": factor_of("Environment factor"),
    "k_quality": factor_of("Quality factor"),
    "plated_holes": count_of("Those of tht_joints that are plated through", least=0),
    "vias": count_of("Vias", least=0),
    "smd_solder": Word("How surface-mount joints are soldered", tuple(board.JOINT_FIT)),
    "tht_solder": Word("How through-hole joints are soldered", tuple(board.JOINT_FIT)),
    "wiring": Word("Kind of wiring", tuple(board.HOLE_FIT)),
    "hole_rule": Word(
        "Which holes get 13 added: the paper's machine-soldered, or the handbook's hand-soldered",
        board.HOLE_RULES,
    ),
}
NUMBER_DEFAULTS = {"k_env": 1.0, "k_quality": 1.0, "plated_holes": 0.0, "vias": 0.0}
WORD_DEFAULTS = {"smd_solder": "reflow", "tht_solder": "wave", "wiring": "printed", "hole_rule": "published"}
DEFAULTS = {**NUMBER_DEFAULTS, **WORD_DEFAULTS}
REQUIRED = [name for name in KINDS if name not in DEFAULTS]
