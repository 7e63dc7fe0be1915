"""The same work done with other tools, the way that an engineer would write it."""

import random
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import optimize, special, stats


def dn_fit_with_brentq(rate: float, t_min: float, t_gamma: float, gamma: float) -> float:
    def mean_for(cv: float) -> float:
        def miss(log_mean: float) -> float:
            return stats.invgauss.sf(t_gamma, cv**2, scale=np.exp(log_mean) / cv**2) - gamma

        return np.exp(optimize.brentq(miss, np.log(t_gamma), np.log(t_gamma) + 8, xtol=1e-12))

    def miss(cv: float) -> float:
        shape = (t_min, cv**2, 0, mean_for(cv) / cv**2)
        return stats.invgauss.logpdf(*shape) - stats.invgauss.logsf(*shape) - np.log(rate)

    return mean_for(optimize.brentq(miss, 0.05, 5, xtol=1e-12))


def array_survival_by_hand(t: np.ndarray, mean: float, cv: float, spares: tuple[int, int]) -> np.ndarray:
    s = cv * np.sqrt(mean * t)
    q = special.ndtr((t - mean) / s) + np.exp(2 / cv**2 + special.log_ndtr(-(mean + t) / s))
    return special.bdtr(spares[1], 100, special.bdtrc(spares[0], 64, q))


def array_mean_by_hand(mean: float, cv: float, spares: tuple[int, int]) -> float:
    t = np.linspace(1, mean / 2, 2001)
    return 1 + np.trapezoid(array_survival_by_hand(t, mean, cv, spares), t)


def _dn(mean: float, cv: float) -> Any:
    import surpyval

    return surpyval.InverseGaussian.from_params([mean, mean / cv**2])


def voting_diagram(element: Any, count: int, needed: int) -> Any:
    from repyability import NonRepairableRBD

    edges = [edge for at in range(count) for edge in (("in", at), (at, "out"))]
    return NonRepairableRBD(edges, dict.fromkeys(range(count), element), k={"out": needed})


def array_mean_with_repyability(mean: float, cv: float, spares: tuple[int, int]) -> float:
    return float(
        voting_diagram(voting_diagram(_dn(mean, cv), 64, 64 - spares[0]), 100, 100 - spares[1]).mean()
    )


def standby_lives_with_repyability(mean: float, cv: float, histories: int) -> np.ndarray:
    from repyability import StandbyModel

    return StandbyModel([_dn(mean, cv)] * 2).random(histories, seed=1)


def cyclic_survival_with_simpy(
    t: float, rates: tuple[float, float], phases: tuple[float, float], histories: int
) -> float:
    """A process for each of two units, and a clock that interrupts them when the duty changes."""
    import simpy

    draw = random.Random(1).expovariate

    def history() -> bool:
        world = simpy.Environment()
        state = {"on": True, "working": 0}

        def unit(number: int) -> Iterator[Any]:
            while True:
                try:
                    yield world.timeout(
                        draw(rates[0] if state["on"] and state["working"] == number else rates[1])
                    )
                    break
                except simpy.Interrupt:
                    continue
            state["working"] = 1 - number
            if units[1 - number].is_alive:
                units[1 - number].interrupt()

        def clock() -> Iterator[Any]:
            while True:
                yield world.timeout(phases[not state["on"]])
                state["on"] = not state["on"]
                for each in units:
                    if each.is_alive:
                        each.interrupt()

        units = [world.process(unit(number)) for number in range(2)]
        world.process(clock())
        world.run(until=t)
        return any(each.is_alive for each in units)

    return sum(history() for _ in range(histories)) / histories


def recalculate_with_formulas(path: str, last_cell: str) -> float:
    import formulas

    import xlrel

    formulas.get_functions()["T0_DNR"] = lambda *cells: xlrel.t0_dnr(*(cell.value.item() for cell in cells))
    solution = formulas.ExcelModel().loads(path).finish().calculate()
    return next(float(value.value[0, 0]) for key, value in solution.items() if key.endswith(f"!{last_cell}"))
