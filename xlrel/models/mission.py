"""A year of use, in phases."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from xlrel.errors import InputError
from xlrel.text import show

HOURS_A_YEAR = 8760


@dataclass(frozen=True)
class Phase:
    """`cycles` are a year's. `share_off` is an unpowered phase's share of the time, if that is known.

    `more` has the further cells that a method takes, by the names of their columns.
    """

    share_on: float
    board_temp: float | None
    cycles: float
    swing: float
    name: str = ""
    share_off: float | None = None
    more: tuple[tuple[str, Any], ...] = ()

    def __post_init__(self) -> None:
        for name in ("share_on", "cycles", "swing"):
            if getattr(self, name) < 0:
                raise InputError(f"{name} is {show(getattr(self, name))}; it must be 0 or more")
        if self.board_temp is not None and self.board_temp <= -273:
            raise InputError(f"board_temp is {show(self.board_temp)}; it must be above -273 °C")


@dataclass(frozen=True)
class Profile:
    phases: tuple[Phase, ...]

    def __post_init__(self) -> None:
        if self.share_on > 1 + 1e-9:
            raise InputError(
                f"profile is powered for {show(self.share_on)} of a year; share_on must add to 1 at most, "
                f"and hours_on to {HOURS_A_YEAR}"
            )
        if not self.phases:
            raise InputError("profile has no phase under its header")

    @property
    def share_on(self) -> float:
        return sum(phase.share_on for phase in self.phases)

    def switched_off(self) -> "Profile":
        """The same phases for a unit that is never powered."""
        return Profile(tuple(replace(phase, share_on=0.0, share_off=share) for phase, share in self.spans))

    @cached_property
    def spans(self) -> list[tuple[Phase, float]]:
        """Each phase with its share of the time. Unpowered ones share what is left by their cycles."""
        left = 1 - self.share_on if self.share_on < 1 - 1e-9 else 0.0
        off = [phase for phase in self.phases if not phase.share_on]
        cycles = sum(phase.cycles for phase in off)

        def share(phase: Phase) -> float:
            if phase.share_on or phase.share_off is not None:
                return phase.share_on or phase.share_off or 0.0
            return left * (phase.cycles / cycles if cycles else 1 / len(off))

        rest = [(Phase(0, None, 0, 0, "the rest of the year"), left)] if left and not off else []
        return [*((phase, share(phase)) for phase in self.phases), *rest]
