"""A year of use, in phases."""

from dataclasses import dataclass

from xlrel.errors import InputError
from xlrel.text import show

HOURS_A_YEAR = 8760


@dataclass(frozen=True)
class Phase:
    share_on: float
    board_temp: float
    cycles: float
    swing: float
    name: str = ""

    def __post_init__(self) -> None:
        for name in ("share_on", "cycles", "swing"):
            if getattr(self, name) < 0:
                raise InputError(f"{name} is {show(getattr(self, name))}; it must be 0 or more")
        if self.board_temp <= -273:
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
        if not self.share_on:
            raise InputError("profile has no powered phase; share_on must be above 0 in at least one row")

    @property
    def share_on(self) -> float:
        return sum(phase.share_on for phase in self.phases)
