"""The tables of a report, in words and numbers. The cells, the web page and the console show these."""

from collections.abc import Iterable, Iterator
from typing import Any

from xlrel.bom.findings import Finding, Severity
from xlrel.handbooks import DEFAULT
from xlrel.handbooks.use import ENVIRONMENTS
from xlrel.laws import Exp
from xlrel.prediction.product import MAIN, Prediction, life_figures
from xlrel.prediction.spread import widest
from xlrel.prediction.structure import PRODUCT, Member
from xlrel.text import grouped

Rows = list[list[Any]]
_MOST_BRANCHES = 3


def conditions(prediction: Prediction) -> Rows:
    settings, method = prediction.settings, prediction.method
    spells = [*settings.powered, *settings.stored]
    places = "; ".join(
        f"{code} ({ENVIRONMENTS[code]['meaning']})" for code in dict.fromkeys(s.environment for s in spells)
    )
    coolest, hottest = (pick(spell.temp for spell in settings.powered or spells) for pick in (min, max))
    air = f"air at {coolest:g} °C" if coolest == hottest else f"air at {coolest:g} to {hottest:g} °C"
    name = f"Profile “{settings.named_profile}”" if settings.named_profile else "Mission profile"
    use = f"{name}, on {settings.share_on:.0%} of the time" if settings.profile else "Always on"
    lines = sum(bool(rated.line.quantity) for rated in prediction.lines)
    boards = sum(board.copies for board in prediction.boards) or "no"
    only = "" if settings.method == DEFAULT else ", for the parts that it cannot rate"
    return [
        ["Method", f"{method.edition}; hours are {settings.hours} hours"],
        ["Environment", f"{places}, quality {settings.quality}{only}"],
        ["Use", f"{use}, {air}"],
        ["Mission", f"{grouped(settings.mission_hours)} hours"],
        [
            "Scope",
            f"{prediction.fitted_parts} fitted parts in {lines} lines; {boards} printed "
            f"board{'' if boards == 1 else 's'} counted",
        ],
    ]


def what_matters(findings: Iterable[Finding]) -> list[str]:
    return [
        f"{each.severity.capitalize()}: {each}" for each in findings if each.severity is not Severity.NOTE
    ]


def subtotals(prediction: Prediction, by: str, top: int) -> Rows:
    """With a `top`, the last row holds all the rest."""
    groups: list[tuple[str, int, float, float]] = list(prediction.subtotals(by))
    if 0 < top < len(groups):
        _, parts, rates, shares = zip(*groups[top - 1 :], strict=True)
        groups[top - 1 :] = [(f"{len(parts)} others", sum(parts), sum(rates), sum(shares))]
    rows: Rows = [[by, "parts", "rate", "FIT", "share", "cumulative"]]
    cumulative = 0.0
    for name, count, rate, share in groups:
        cumulative += share
        rows.append([name, count, rate, rate * 1e9, share, min(cumulative, 1.0)])
    return rows


def to_confirm(prediction: Prediction, top: int) -> Rows:
    rows: Rows = [["line", "row", "least FIT", "most FIT", "readings"]]
    for spread in widest(prediction.spreads, top or len(prediction.spreads)):
        kinds = ("placeholder" if end.kind.name == "unknown" else end.kind.name for end in spread[1:])
        fits = (rate * 1e9 for rate in spread.rates)
        rows.append([prediction.label_of(spread.rated), spread.rated.line.row, *fits, " … ".join(kinds)])
    return rows


def tree(prediction: Prediction) -> Rows:
    """The survival and mean life are of all the copies together, with their redundancy."""
    structure, own, hours = prediction.structure, prediction.own_laws, prediction.settings.mission_hours

    def rate_of(name: str) -> float:
        inner = sum(member.count * rate_of(member.assembly) for member in structure.members.get(name, ()))
        return prediction.own_rates.get(name, 0.0) + inner

    def row(label: str, rule: str, count: int, name: str, figures: dict[str, Any]) -> list[Any]:
        return [
            label,
            rule,
            rate_of(name) * 1e9,
            count * rate_of(name) * 1e9,
            figures["survival"],
            figures["mean_life"] or "",
        ]

    rows: Rows = [["assembly", "needed", "FIT of one", "FIT of all", "survival", "mean life"]]
    rows.append(row("whole product", "", 1, PRODUCT, prediction.system))
    if structure.members[PRODUCT] and (loose := prediction.own_rates.get(PRODUCT)):
        rows.append(
            [
                f"└ {MAIN}",
                "",
                loose * 1e9,
                loose * 1e9,
                *life_figures(own.get(PRODUCT, Exp(0)), hours).values(),
            ]
        )
    for depth, member in structure.walk():
        figures = life_figures(structure.law_of_all(member, own), hours)
        rows.append(
            row(f"{'    ' * depth}└ {member.assembly}", member.rule, member.count, member.assembly, figures)
        )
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
        else:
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


def phases(prediction: Prediction) -> Rows:
    settings = prediction.settings
    rows: Rows = [["phase", "share of time", "powered", "air, °C", "cycles a year", "swing, °C"]]
    for number, (phase, share) in enumerate(settings.profile.spans if settings.profile else (), 1):
        temp = "" if phase.board_temp is None else phase.board_temp
        rows.append(
            [
                phase.name or f"phase {number}",
                share,
                "yes" if phase.share_on else "no",
                temp,
                phase.cycles,
                phase.swing,
            ]
        )
    return rows if settings.profile else [rows[0], ["always on", 1.0, "yes", settings.hottest.temp, "", ""]]
