"""The rows of the tables about a product's lines, assemblies and phases."""

from collections.abc import Callable, Iterator
from typing import Any

from xlrel.analyses.spread import widest
from xlrel.laws import Exp
from xlrel.parts.kinds import UNKNOWN
from xlrel.prediction.product import MAIN, Board, Prediction, life_figures
from xlrel.prediction.rating import RatedLine
from xlrel.prediction.structure import PRODUCT, Member
from xlrel.reports.records import Rows
from xlrel.reports.report import Report

DIAGRAM_TITLE = "Block diagram: every stage must work"
_MOST_BRANCHES = 3
# The name of a group, its parts and its rate.
_Group = tuple[str, int, float]


def _board_name(board: Board, by: str) -> str:
    if by == "assembly":
        return board.assembly or MAIN
    return f"{board.assembly}: board and joints" if by == "line" and board.assembly else "board and joints"


def _groups(prediction: Prediction, by: str, top: int) -> list[_Group]:
    """The largest first."""
    fitted = [rated for rated in prediction.lines if rated.line.quantity]
    boards = [(_board_name(board, by), 0, board.rate) for board in prediction.boards]
    if by == "line":
        # Only the lines that can be shown get their labels, which take time on a long list.
        fitted.sort(key=lambda rated: -rated.rate)
        named = top or len(fitted)
        lines = [
            (prediction.label_of(each) if at < named else "", each.line.quantity, each.rate)
            for at, each in enumerate(fitted)
        ]
        return sorted([*lines, *boards], key=lambda group: -group[2])
    name_of: Callable[[RatedLine], str] = (
        (lambda rated: rated.type) if by == "type" else (lambda rated: rated.line.assembly or MAIN)
    )
    sums: dict[str, _Group] = {}
    for name, parts, rate in [*((name_of(each), each.line.quantity, each.rate) for each in fitted), *boards]:
        _, parts_before, rate_before = sums.get(name, (name, 0, 0.0))
        sums[name] = name, parts_before + parts, rate_before + rate
    return sorted(sums.values(), key=lambda group: -group[2])


def subtotals(prediction: Prediction, by: str, top: int) -> Rows:
    """By type, assembly or line. With a `top`, the last row holds all the rest."""
    total, groups = prediction.rate or 1.0, _groups(prediction, by, top)
    if 0 < top < len(groups):
        _, parts, rates = zip(*groups[top - 1 :], strict=True)
        groups[top - 1 :] = [(f"{len(parts)} others", sum(parts), sum(rates))]
    rows, cumulative = [], 0.0
    for name, count, rate in groups:
        cumulative += rate / total
        rows.append([name, count, rate, rate * 1e9, rate / total, min(cumulative, 1.0)])
    return rows


def to_confirm(report: Report, top: int) -> Rows:
    """The guessed lines that leave the total most open."""
    rows = []
    for spread in widest(report.spreads, top or len(report.spreads)):
        kinds = (
            "placeholder" if end.kind is UNKNOWN else end.kind.name for end in (spread.least, spread.most)
        )
        fits = (rate * 1e9 for rate in spread.rates)
        rows.append(
            [report.prediction.label_of(spread.rated), spread.rated.line.row, *fits, " … ".join(kinds)]
        )
    return rows


def tree(report: Report) -> Rows:
    """The survival and mean life are of all the copies together, with their redundancy."""
    prediction = report.prediction
    structure, own, hours = prediction.structure, prediction.own_laws, prediction.settings.mission_hours

    def rate_of(name: str) -> float:
        inner = sum(member.count * rate_of(member.assembly) for member in structure.members.get(name, ()))
        return prediction.own_rates.get(name, 0.0) + inner

    def row(label: str, rule: str, count: int, rate: float, life: dict[str, Any]) -> list[Any]:
        return [label, rule, rate * 1e9, count * rate * 1e9, life["survival"], life["mean_life"]]

    rows = [row("whole product", "", 1, rate_of(PRODUCT), prediction.system)]
    if structure.members[PRODUCT] and (loose := prediction.own_rates.get(PRODUCT)):
        rows.append(row(f"└ {MAIN}", "", 1, loose, life_figures(own.get(PRODUCT, Exp(0)), hours)))
    for depth, member in structure.walk():
        life = life_figures(prediction.redundancy.law_of_all(member), hours)
        label = f"{'    ' * depth}└ {member.assembly}"
        rows.append(row(label, member.rule, member.count, rate_of(member.assembly), life))
    return rows


def _branches(member: Member, prediction: Prediction) -> list[str]:
    if member.is_group:
        return [each.assembly for each in prediction.structure.members[member.assembly]]
    return [member.assembly] * (min(member.count, _MOST_BRANCHES + 1) if member.has_spares else 1)


def _stages(prediction: Prediction, name: str) -> Iterator[tuple[list[str], str]]:
    members = prediction.structure.members.get(name, ())
    if prediction.own_rates.get(name):
        yield [name or (MAIN if members else "all parts")], ""
    for member in members:
        if member.count == 1 and not member.is_group:
            yield from _stages(prediction, member.assembly)
            continue
        if member.is_group and prediction.own_rates.get(member.assembly):
            yield [member.assembly], "its own parts"
        yield _branches(member, prediction), member.rule


def diagram(prediction: Prediction, room: int) -> list[tuple[list[str], str]]:
    """The block diagram's stages in series, each with its parallel branches and its rule."""
    stages = list(_stages(prediction, PRODUCT))
    if len(stages) > room:
        stages[room - 1 :] = [([f"{len(stages) - room + 1} more"], "see the table")]
    return [
        (names if len(names) <= _MOST_BRANCHES else [*names[: _MOST_BRANCHES - 1], "…"], rule)
        for names, rule in stages
    ]


def phases(report: Report) -> Rows:
    settings = report.prediction.settings
    if not settings.profile:
        return [["always on", 1.0, "yes", settings.hottest.temp, None, None, settings.environment, None]]
    rows = []
    for number, (phase, share) in enumerate(settings.profile.spans, 1):
        powered, ratio = ("yes", None) if phase.share_on else ("no", settings.storage_ratio)
        conditions = [phase.board_temp, phase.cycles, phase.swing, settings.environment_of(phase)]
        rows.append([phase.name or f"phase {number}", share, powered, *conditions, ratio])
    return rows
