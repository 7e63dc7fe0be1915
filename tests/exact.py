"""The models' defining formulas in high-precision arithmetic, written apart from the code under test."""

from itertools import product

import mpmath as mp

mp.mp.dps = 120


def dn(mean, cv):
    mean, cv = mp.mpf(mean), mp.mpf(cv)

    def survival(t):
        s = cv * mp.sqrt(mean * t)
        return mp.ncdf((mean - t) / s) - mp.exp(2 / cv**2) * mp.ncdf(-(mean + t) / s)

    return survival


def dn_hazard(mean, cv, t):
    s = mp.mpf(cv) * mp.sqrt(mp.mpf(mean) * t)
    return float(mp.npdf((t - mp.mpf(mean)) / s) * mean / (s * t) / dn(mean, cv)(mp.mpf(t)))


def exp(rate):
    return lambda t: mp.exp(-mp.mpf(rate) * t)


def weibull(life, shape):
    return lambda t: mp.exp(-((t / mp.mpf(life)) ** shape))


def normal(mean, cv):
    return lambda t: mp.ncdf((1 - t / mp.mpf(mean)) / cv) / mp.ncdf(1 / mp.mpf(cv))


def hazard(survival, t):
    step = mp.mpf(t) * mp.mpf(10) ** -20
    return (mp.log(survival(t - step)) - mp.log(survival(t + step))) / (2 * step)


def at_most(failed, count, p):
    """B(m, n, p), summed from its largest index down."""
    if failed < 0 or failed >= count or p == 1:
        return mp.mpf(failed >= 0)
    term, total = mp.binomial(count, failed) * (1 - p) ** failed * p ** (count - failed), 0
    for j in range(failed, -1, -1):
        total += term
        term *= j * p / ((count - j + 1) * (1 - p))
    return total


def voting(needed, elements):
    """By listing every combination of working elements."""

    def survival(t):
        ps = [element(t) for element in elements]
        states = (state for state in product((0, 1), repeat=len(ps)) if sum(state) >= needed)
        return mp.fsum(
            mp.fprod(p if up else 1 - p for p, up in zip(ps, state, strict=True)) for state in states
        )

    return survival


def aperture(channel, channels, subarrays, allowed, shared):
    def survival(t):
        p, u = channel(t), shared(t)
        return mp.fsum(
            mp.binomial(subarrays, j)
            * (1 - u) ** j
            * u ** (subarrays - j)
            * at_most(allowed - j * channels, (subarrays - j) * channels, p)
            for j in range(allowed // channels + 1)
        )

    return survival


def generator(demand, idle, spares, switch=1):
    matrix = mp.zeros(spares + 1)
    for j in range(spares + 1):
        matrix[j, j] = -(mp.mpf(demand) + (spares - j) * mp.mpf(idle))
        if j < spares:
            matrix[j, j + 1] = mp.mpf(demand) * switch + (spares - j) * mp.mpf(idle)
    return matrix


def standby(demand, idle, spares, switch=1):
    return lambda t: mp.fsum(mp.expm(generator(demand, idle, spares, switch) * t)[0, :])


def _phases(rate_on, rate_off, working, spares):
    return generator(working * mp.mpf(rate_on), rate_off, spares), generator(
        working * mp.mpf(rate_off), rate_off, spares
    )


def cyclic(rate_on, rate_off, t_on, t_off, working, spares):
    on, off = _phases(rate_on, rate_off, working, spares)
    cycle = mp.expm(on * t_on) * mp.expm(off * t_off)

    def survival(t):
        cycles = int(t / (mp.mpf(t_on) + t_off))
        rest = t - cycles * (mp.mpf(t_on) + t_off)
        return mp.fsum(
            (cycle**cycles * mp.expm(on * min(rest, t_on)) * mp.expm(off * max(rest - t_on, 0)))[0, :]
        )

    return survival


def cyclic_mean(rate_on, rate_off, t_on, t_off, working, spares, beside=0):
    """In series with the constant rate `beside`, as a geometric series of the time alive in one cycle."""
    one = mp.eye(spares + 1)
    on, off = (matrix - beside * one for matrix in _phases(rate_on, rate_off, working, spares))
    after_on, after_off = mp.expm(on * t_on), mp.expm(off * t_off)
    alive = on**-1 * (after_on - one) + after_on * off**-1 * (after_off - one)
    return mp.fsum(((one - after_on * after_off) ** -1 * alive)[0, :])


def bounded(rate, t_min, t_gamma, gamma, t_storage=mp.inf, k_storage=1):
    z, z_gamma = mp.mpf(3.09), mp.sqrt(2) * mp.erfinv(2 * mp.mpf(gamma) - 1)
    v = (t_gamma - t_min) / (z * t_gamma - z_gamma * t_min)
    m = t_gamma / (1 - v * z_gamma)
    end = min(m * (1 + z * v), t_storage * (1 + z * v) / (1 - z * v) / k_storage)

    def survival(t):
        if t >= end or t <= t_min:
            return mp.mpf(t < end)
        return min(
            mp.exp(-mp.mpf(rate) * (t - t_min)),
            (mp.ncdf(z) - mp.ncdf((t - m) / (v * m))) / (2 * mp.ncdf(z) - 1),
        )

    return survival
