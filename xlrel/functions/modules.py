"""Cell functions for a module's life law, from its parts list."""

from functools import lru_cache
from typing import Annotated

from xlrel.bom.findings import listed, most_serious_first
from xlrel.bom.formats.sheet import Sheet
from xlrel.functions.handbooks import Environment, Quality
from xlrel.functions.parts_lists import Bom, ProfileTable, SettingTable, Top, frozen
from xlrel.functions.registry import Spill, headed_table, measure_of, topic
from xlrel.laws import Law
from xlrel.models.handbook_fits import MODELS
from xlrel.prediction import module
from xlrel.prediction.doubts import about_wear
from xlrel.prediction.inputs import Inputs
from xlrel.prediction.lists import read_lists
from xlrel.prediction.module import Fitted
from xlrel.prediction.predicting import is_bare, predict
from xlrel.prediction.product import Prediction
from xlrel.prediction.profile import read_profile
from xlrel.reports.records import Rows
from xlrel.reports.report import what_matters
from xlrel.tables import Grid
from xlrel.text import brief
from xlrel.vocabulary.values import Word

cell_function = topic("Antenna arrays")
_EXAMPLE = '"DN",{"part","count","rate","t_min";"amplifier",1,2.5E-7,25000;"filter",2,1E-8,""}'
Module = tuple[Prediction, list[Fitted]]


@lru_cache(maxsize=8)
def _module_once(model: str, environment: str, quality: str, tables: tuple[Grid, ...], flags: int) -> Module:
    bom, profile, settings = tables
    inputs = Inputs([Sheet("", bom)], profile, settings=settings)
    parts = read_lists(inputs, "larger")
    lives = module.take_lives(parts.lines)
    prediction = predict(inputs, environment, quality, parts)
    return prediction, module.fitted_lines(prediction, lives, model)


def _module(
    model: Annotated[str, Word("The law of lines that give t_min, as in LAW_HANDBOOK", MODELS)],
    bom: Bom,
    environment: Environment = "",
    quality: Quality = "",
    profile: ProfileTable = (),
    settings: SettingTable = (),
) -> Module:
    return _module_once(model, environment, quality, *frozen(bom, profile, settings))


@cell_function(_EXAMPLE)
@measure_of(_module)
def law_module(found: Module) -> Law:
    """The law of a module whose parts must all work, from a parts list as exported or from handbook rows.

    A line with t_min, and perhaps t_gamma, gamma and sudden, wears out. One that has no fit gets a
    bounded life, and any other keeps its constant rate; MODULE_PARTS flags both.
    """
    return module.module_law(found[1], found[0].boards_rate)


@cell_function(f"3,{_EXAMPLE}")
@measure_of(_module)
def module_parts(top: Top, found: Module) -> Spill:
    """A table of LAW_MODULE's lines, with each one's type, FIT and kind of law, the largest first."""
    rows: Rows = [
        [
            each.rated.label,
            each.rated.line.quantity,
            each.rated.type,
            each.rated.rate * 1e9,
            found[0].basis_of(each.rated),
            brief(each.why) or ("wears out" if each.law else "constant rate"),
        ]
        for each in sorted(found[1], key=lambda each: -each.rated.rate)
    ]
    if 0 < top < len(rows):
        rest = rows[top - 1 :]
        rows[top - 1 :] = [
            [f"{len(rest)} others", sum(row[1] for row in rest), "", sum(row[3] for row in rest), "", ""]
        ]
    return headed_table([["line", "parts", "type", "FIT", "basis", "law"], *rows], top)


@cell_function(f"3,{_EXAMPLE}")
@measure_of(_module)
def module_findings(top: Top, found: Module) -> Spill:
    """A column of what matters about LAW_MODULE's list: lines with no wear-out fit, doubts and warnings."""
    prediction, lines = found
    texts = []
    for has_law, what in ((True, "No fit, so with a bounded life"), (False, "Their lives are not used")):
        if names := [
            each.rated.label for each in lines if each.why and each.has_lives and bool(each.law) == has_law
        ]:
            texts.append(f"{what}: {listed(names, 5, '; ')}.")
    findings = [*about_wear([(each.rated, each.remark) for each in lines]), *prediction.findings]
    texts += what_matters(each.in_workbook() for each in most_serious_first(findings))
    if lifeless := sum(bool(each.why) and not each.has_lives for each in lines):
        texts.append(f"{lifeless} of the {len(lines)} lines give no lives, and keep a constant rate.")
    if 0 < top < len(texts):
        texts[top - 1 :] = [f"And {len(texts) - top + 1} more."]
    return Spill(
        [[brief(text)] for text in texts or ["No doubts or warnings."]] + [[""]] * (top - max(len(texts), 1))
    )


@cell_function('"office"')
def share_on(profile: ProfileTable = ()) -> float:
    """The share of the time for which a mission profile is powered; 1 if it has no phase."""
    return 1.0 if is_bare(profile) else min(read_profile(profile).share_on, 1.0)
