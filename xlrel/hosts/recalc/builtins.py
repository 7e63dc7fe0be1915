"""What Excel's built-in functions do with arrays, which formualizer 0.13 mostly does not know."""

from collections.abc import Callable

from xlrel.functions import FUNCTIONS
from xlrel.hosts.xlsx.syntax import Call, Nodes, Ref

# Every argument is a single value, and an array in its place gives an array of results.
_ELEMENTWISE = frozenset(
    """ABS EXP LN LOG LOG10 SQRT SQRTPI POWER ROUND ROUNDUP ROUNDDOWN MROUND INT TRUNC MOD QUOTIENT
    SIGN EVEN ODD CEILING CEILING.MATH CEILING.PRECISE FLOOR FLOOR.MATH FLOOR.PRECISE FACT COMBIN
    PERMUT SIN COS TAN ASIN ACOS ATAN ATAN2 SINH COSH TANH DEGREES RADIANS NOT N T ISNUMBER ISBLANK
    ISERROR ISERR ISNA ISTEXT ISNONTEXT ISLOGICAL ISEVEN ISODD ERROR.TYPE IFS SWITCH DELTA GESTEP
    TEXT FIXED LEFT RIGHT MID LEN TRIM CLEAN UPPER LOWER PROPER VALUE NUMBERVALUE CONCATENATE SEARCH
    FIND SUBSTITUTE REPLACE REPT EXACT CHAR CODE UNICHAR UNICODE TEXTBEFORE TEXTAFTER DATE TIME YEAR
    MONTH DAY HOUR MINUTE SECOND WEEKDAY WEEKNUM DAYS EDATE EOMONTH YEARFRAC DATEVALUE NORMSDIST
    NORMSINV NORMDIST NORMINV NORM.S.DIST NORM.S.INV NORM.DIST NORM.INV LOGNORM.DIST LOGNORM.INV
    BINOMDIST BINOM.DIST BINOM.INV POISSON POISSON.DIST EXPONDIST EXPON.DIST WEIBULL WEIBULL.DIST
    GAMMA GAMMALN GAMMADIST GAMMAINV GAMMA.DIST GAMMA.INV CHIDIST CHIINV CHISQ.DIST CHISQ.DIST.RT
    CHISQ.INV CHISQ.INV.RT BETA.DIST BETA.INV T.DIST T.INV T.INV.2T F.DIST F.INV F.INV.RT ERF ERFC
    STANDARDIZE PMT PV FV ADDRESS HYPERLINK""".split()
)
# These take ranges, and single values at the places that the test picks out.
_MIXED: dict[str, Callable[[int], bool]] = {
    name: test
    for names, test in (
        ("MATCH XMATCH VLOOKUP HLOOKUP RANK RANK.EQ RANK.AVG", lambda at: at != 1),
        ("LOOKUP XLOOKUP FORECAST FORECAST.LINEAR CHOOSE", lambda at: at == 0),
        (
            "INDEX LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC PERCENTRANK",
            lambda at: at > 0,
        ),
        ("COUNTIF COUNTIFS SUMIF AVERAGEIF", lambda at: at % 2 == 1),
        ("SUMIFS AVERAGEIFS MAXIFS MINIFS", lambda at: at > 0 and at % 2 == 0),
    )
    for name in names.split()
}
# The engine itself takes these through arrays, cell by cell.
PASSING = frozenset({"", "IF", "IFERROR", "IFNA", "SINGLE"})
_MAKE_ARRAYS = frozenset(
    """TRANSPOSE FILTER SORT SORTBY UNIQUE SEQUENCE RANDARRAY MMULT MINVERSE MUNIT FREQUENCY LINEST
    LOGEST TREND GROWTH ANCHORARRAY OFFSET INDIRECT LET TAKE DROP HSTACK VSTACK CHOOSECOLS
    CHOOSEROWS TOCOL TOROW WRAPROWS WRAPCOLS EXPAND TEXTSPLIT MODE.MULT XLOOKUP""".split()
)
_REDUCING = frozenset(
    """SUM SUMSQ SUMPRODUCT SUMXMY2 SUMX2MY2 SUMX2PY2 SERIESSUM PRODUCT COUNT COUNTA COUNTBLANK MIN MAX
    MINA MAXA AVERAGE AVERAGEA MEDIAN MODE MODE.SNGL GEOMEAN HARMEAN TRIMMEAN STDEV STDEVP STDEV.S
    STDEV.P VAR VARP VAR.S VAR.P AVEDEV DEVSQ SKEW KURT SLOPE INTERCEPT CORREL PEARSON RSQ STEYX
    COVAR COVARIANCE.P COVARIANCE.S AND OR XOR CONCAT TEXTJOIN ROWS COLUMNS ROW COLUMN AREAS ISREF
    TYPE CELL SUBTOTAL AGGREGATE MDETERM GCD LCM NPV IRR XNPV XIRR NETWORKDAYS WORKDAY DSUM DCOUNT
    DCOUNTA DAVERAGE DMAX DMIN DGET CHISQ.TEST T.TEST F.TEST Z.TEST""".split()
)


def short_name(name: str) -> str:
    return name.removeprefix("_XLFN.").removeprefix("_XLWS.")


def takes_single(name: str, at: int) -> bool:
    return name in _ELEMENTWISE or (name in _MIXED and _MIXED[name](at))


def is_known(name: str) -> bool:
    return any(name in names for names in (_ELEMENTWISE, _MIXED, PASSING, _MAKE_ARRAYS, _REDUCING))


def is_range(node: str | Ref | Call) -> bool:
    return isinstance(node, Ref) and not node.area.is_cell


def may_be_array(nodes: Nodes) -> bool:
    """False only where the value is surely single."""
    return any(map(_gives_array, nodes))


def _gives_array(node: str | Ref | Call) -> bool:
    if isinstance(node, Ref):
        return not node.area.is_cell
    if isinstance(node, str):
        return node.startswith(("{", "_xlpm.", ":"))
    name, arguments = short_name(node.name), node.arguments
    if name in FUNCTIONS:
        given = zip(FUNCTIONS[name].arguments, arguments, strict=False)
        return FUNCTIONS[name].spills or any(
            declared.broadcasts and may_be_array(each) for declared, each in given
        )
    if name == "INDEX":
        one_way = (
            len(arguments[0]) == 1 and isinstance(whole := arguments[0][0], Ref) and 1 in whole.area.shape
        )
        if any(place in ([], ["0"]) for place in arguments[1:]) or (len(arguments) == 2 and not one_way):
            return True
    if name in PASSING - {"SINGLE"} or name in ("ROW", "COLUMN", "CHOOSE"):
        return any(map(may_be_array, arguments))
    return name in _MAKE_ARRAYS or any(
        takes_single(name, at) and may_be_array(each) for at, each in enumerate(arguments)
    )
