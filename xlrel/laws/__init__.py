"""Life laws and their combinations. They take numbers and arrays, and know nothing of cells."""

from xlrel.laws.aperture import Apaa, Aperture
from xlrel.laws.base import Law
from xlrel.laws.bounded import Bounded
from xlrel.laws.combined import Accelerated, Mix, Series
from xlrel.laws.criteria import Criteria, Signature
from xlrel.laws.diffusion import Dm, Dn
from xlrel.laws.elementary import NEVER, Exp, Fixed, GenExp, Lognormal, Normal, Weibull
from xlrel.laws.grammar import parse_law, to_law
from xlrel.laws.standby import Cyclic, Standby
from xlrel.laws.switched import Duty
from xlrel.laws.voting import KofN, Parallel

__all__ = [
    "NEVER", "Accelerated", "Apaa", "Aperture", "Bounded", "Criteria", "Cyclic", "Dm", "Dn", "Duty", "Exp",
    "Fixed", "GenExp", "KofN", "Law", "Lognormal", "Mix", "Normal", "Parallel", "Series", "Signature",
    "Standby", "Weibull", "parse_law", "to_law",
]  # fmt: skip
