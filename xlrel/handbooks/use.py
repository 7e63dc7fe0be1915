"""How a product is used, and what a rate per operating hour comes to over that use."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from xlrel.handbooks.working import Factor, Input, Origin, PhaseRate
from xlrel.models.mission import Phase, Profile
from xlrel.text import is_blank
from xlrel.vocabulary.words import data_rows, to_word

ENVIRONMENTS = {row["code"]: row for row in data_rows(__package__, "environments.csv")}
SHARE, STORAGE_RATIO = "share of time", "storage ratio"


class Spell(NamedTuple):
    """A share of the time, spent in an environment with the air at `temp`. `name` is its phase's."""

    share: float
    environment: str
    temp: float
    name: str = "always on"
    is_on: bool = True


# A model: from a spell to the factors of the rate per operating hour in it, with the conditions that count.
RateIn = Callable[[Spell], PhaseRate]


def usual_ambient(environment: str) -> float:
    """The air temperature that MIL-HDBK-217F's Appendix A takes for an environment, °C."""
    return float(ENVIRONMENTS[environment]["ambient"])


@dataclass(frozen=True)
class Use:
    """The conditions that are the same for every part. With no profile, the product is always on."""

    environment: str = "GB"
    quality: str = "commercial"
    ambient_temp: float | None = None
    storage_ratio: float = 0.1
    profile: Profile | None = None

    @property
    def share_on(self) -> float:
        return min(self.profile.share_on, 1.0) if self.profile else 1.0

    def environment_of(self, phase: Phase) -> str:
        own = dict(phase.more).get("environment")
        return self.environment if is_blank(own) else to_word(own, "a phase's environment", ENVIRONMENTS)

    def _spells(self, powered: bool) -> list[Spell]:
        spells = []
        for number, (phase, share) in enumerate(self.profile.spans if self.profile else (), 1):
            if bool(phase.share_on) == powered and share:
                environment = self.environment_of(phase)
                temp = usual_ambient(environment) if phase.board_temp is None else phase.board_temp
                spells.append(Spell(share, environment, temp, phase.name or f"phase {number}", powered))
        return spells

    @cached_property
    def powered(self) -> list[Spell]:
        temp = usual_ambient(self.environment) if self.ambient_temp is None else self.ambient_temp
        return self._spells(powered=True) if self.profile else [Spell(1.0, self.environment, temp)]

    @cached_property
    def stored(self) -> list[Spell]:
        return self._spells(powered=False)

    @property
    def places(self) -> list[str]:
        """The environments of all phases, each once."""
        return list(dict.fromkeys(spell.environment for spell in (*self.powered, *self.stored)))

    @cached_property
    def hottest(self) -> Spell:
        return max(self.powered or self.stored, key=lambda spell: spell.temp)

    def storage_input(self, cells: Mapping[str, Any]) -> tuple[Input, ...]:
        """The line's storage rate as an input, if it has one and the product is ever off."""
        is_used = self.stored and "storage_rate" in cells
        return (Input("storage_rate", cells["storage_rate"], Origin.GIVEN),) if is_used else ()

    @staticmethod
    def at_storage_rate(spell: Spell, storage_rate: float) -> PhaseRate:
        return PhaseRate(
            spell.name, False, (Factor(SHARE, spell.share), Factor("storage rate", storage_rate))
        )

    def _when_stored(self, rate_in: RateIn, spell: Spell, storage_rate: float | None) -> PhaseRate:
        """With no storage rate, a share of the rate that the part would have if it were on there."""
        if storage_rate is not None:
            return self.at_storage_rate(spell, storage_rate)
        rate = rate_in(spell)
        factors = (Factor(SHARE, spell.share), Factor(STORAGE_RATIO, self.storage_ratio), *rate.factors)
        return rate._replace(is_on=False, factors=factors)

    def all_the_time(self, rate_in: RateIn) -> tuple[PhaseRate, ...]:
        """For a model whose rate is the same whether the product is on or off."""
        on = (self._weighted(rate_in, spell) for spell in self.powered)
        return (*on, *(self._weighted(rate_in, spell)._replace(is_on=False) for spell in self.stored))

    def _weighted(self, rate_in: RateIn, spell: Spell) -> PhaseRate:
        rate = rate_in(spell)
        return rate._replace(factors=(Factor(SHARE, spell.share), *rate.factors)) if self.profile else rate

    def over_time(self, rate_in: RateIn, storage_rate: float | None) -> tuple[PhaseRate, ...]:
        """What each phase adds to the rate. `storage_rate` is in the model's unit."""
        on = (self._weighted(rate_in, spell) for spell in self.powered)
        return (*on, *(self._when_stored(rate_in, spell, storage_rate) for spell in self.stored))
