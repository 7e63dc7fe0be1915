"""The figures of a prediction, as every output names and shows them."""

from typing import NamedTuple


class Figure(NamedTuple):
    """`name` is the JSON field, and `style` says how the number is written."""

    name: str
    label: str
    style: str


FIGURES = (
    Figure("total_rate", "Failure rate, per hour", "rate"),
    Figure("fit", "FIT", "fit"),
    Figure("mean_life", "Mean life at a constant rate, hours", "hours"),
    Figure("survival", "Survival over the mission at a constant rate", "survival"),
    Figure("parts_rate", "Parts, per hour", "rate"),
    Figure("boards_rate", "Boards and joints, per hour", "rate"),
    Figure("guessed_share", "Share resting on guessed types", "share"),
    Figure("placeholder_share", "Share resting on placeholders", "share"),
    Figure("survival_with_wear_out", "Survival over the mission with wear-out", "survival"),
    Figure("mean_life_with_wear_out", "Mean life with wear-out, hours", "hours"),
    Figure("constant_rate_valid_until", "A constant rate is valid up to, hours", "hours"),
)
# BOM_SUMMARY has these further down, since sheets rely on the places of its first rows.
LATER_FIGURES = (
    Figure("least_fit", "Least FIT over the plausible guesses", "fit"),
    Figure("most_fit", "Greatest FIT over the plausible guesses", "fit"),
    Figure("system_survival", "System survival over the mission, with redundancy", "survival"),
    Figure("system_life", "System mean life with redundancy, hours", "hours"),
)
