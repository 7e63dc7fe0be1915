import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import cell, cells, close, column, refusal

import xlrel
from xlrel.laws import parse_law
from xlrel.laws.base import KINDS

# Users store these. Every later release must read each of them, with the same meaning.
STORED = {
    "EXP(rate=2.5e-07)": ("LAW_EXP", 2.5e-7),
    "DN(mean=140000, cv=0.6)": ("LAW_DN", 140000, 0.6),
    "DN(mean=0.30000000000000004, cv=1)": ("LAW_DN", 0.1 + 0.2),
    "DM(median=5, cv=0.5)": ("LAW_DM", 5, 0.5),
    "WEIBULL(life=5, shape=2)": ("LAW_WEIBULL", 5, 2),
    "NORMAL(mean=5, cv=0.25)": ("LAW_NORMAL", 5, 0.25),
    "LOGNORMAL(mu=-1, sigma=2)": ("LAW_LOGNORMAL", -1, 2),
    "GENEXP(mean=5, ratio=2)": ("LAW_GENEXP", 5, 2),
    "FIXED(hours=320)": ("LAW_FIXED", 320),
    "MIX(laws=[EXP(rate=1), EXP(rate=2)], weights=[0.25, 0.75])": (
        "LAW_MIX",
        column(1, 2),
        column(0.25, 0.75),
    ),
    "SERIES(laws=[EXP(rate=1), FIXED(hours=2)])": ("LAW_SERIES", column(1, "fixed(2)")),
    "PARALLEL(laws=[EXP(rate=1)], counts=[2])": ("LAW_PARALLEL", 1, 2),
    "KOFN(needed=2, laws=[EXP(rate=1)], counts=[3])": ("LAW_KOFN", 2, 1, 3),
    "ACCELERATED(law=EXP(rate=1), factor=2)": ("LAW_ACCELERATED", 1, 2),
    "BOUNDED(rate=1e-07, t_min=5, t_gamma=10, gamma=0.95, t_storage=7, k_storage=2)": (
        "LAW_BOUNDED",
        1e-7,
        5,
        10,
        None,
        7,
        2,
    ),
    "CYCLIC(rate_on=1, rate_off=0, t_on=2, t_off=3, working=1, spares=4)": ("LAW_CYCLIC", 1, 0, 2, 3, 1, 4),
    "DUTY(law_on=EXP(rate=1), rate_off=0, t_on=2, t_off=3, start=off)": ("LAW_DUTY", 1, 0, 2, 3, "off"),
    "STANDBY(rate_on=1, rate_off=0, working=1, spares=1, switch_p=1)": ("LAW_STANDBY", 1, 0),
    (
        "APAA(channel=EXP(rate=1), channels=4, subarrays=3, spare_channels=2, spare_subarrays=0, "
        "module=EXP(rate=5))"
    ): (
        "LAW_APAA",
        1,
        4,
        3,
        2,
        0,
        None,
        5,
    ),
    "APERTURE(channel=EXP(rate=1), channels=4, subarrays=3, allowed_failures=2)": (
        "LAW_APERTURE",
        1,
        4,
        3,
        2,
    ),
    # Any one dead channel of four lifts a lobe past -11 dB.
    (
        "SIGNATURE(channel=EXP(rate=1), channels=1, subarrays=4, dead_subarrays=[0, 1], "
        "dead_channels=[0, 1], shares=[1, 0, 0, 0])"
    ): ("LAW_SIDELOBE", -11, [[1, 1, 1, 1]], 1),
    "CRITERIA(laws=[APERTURE(channel=EXP(rate=1), channels=4, subarrays=3, allowed_failures=2)])": (
        "LAW_CRITERIA",
        "APERTURE(1, 4, 3, 2)",
    ),
}


@pytest.mark.parametrize("text", STORED)
def test_the_stored_format(text):
    assert cell(*STORED[text]) == text == repr(parse_law(text))


def test_the_stored_format_covers_every_law():
    assert {text.partition("(")[0] for text in STORED} == set(KINDS)


@pytest.mark.parametrize(
    "text", [" dn( 1000 , .5 ) ", "DN(cv=0.5, mean=1e3)", "DN(1000; 0,5)", "LAW_DN(1000, 50%)"]
)
def test_laws_as_people_type_them(text):
    assert xlrel.p_law(text, 1000) == close(0.405589358698031)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("DN(1000, 0,5)", "DN takes mean, cv"),
        ("WEIBULL(life=1000, shape=2,5)", "takes life, shape"),
        ("DN(mean=1, mean=2)", "once each"),
        ("WEIBUL(1, 2)", 'did you mean "WEIBULL"'),
        ("DN(1000", "the end"),
        ("DN(1000) x", "expected the end"),
        ("DM(5)", "needs cv"),
        ("DN(DN(1))", "mean must be a number"),
        ("DN(-5)", "mean is -5"),
        ("__import__('os')", "not a number"),
        ("MIX([1, 2], [0.5, 0.6])", "add to 1"),
        ("PARALLEL([0, 1])", "never fails"),
    ],
)
def test_bad_text_names_its_fault(text, reason):
    assert reason in refusal("P_LAW", text, 1)


def test_parameters_as_a_table():
    assert cells("PARAMS_LAW", "KOFN(2, DN(5), 3)") == [
        ["parameter", "value"],
        ["law", "KOFN"],
        ["needed", 2],
        ["laws[1]", "DN(mean=5, cv=1)"],
        ["counts[1]", 3],
    ]


@given(
    st.lists(
        st.sampled_from([*KINDS, *"()[],;=", "1", "0.5", "2", "-1", "1e400", "mean", "laws", " ", "é"]),
        max_size=14,
    ).map("".join)
    | st.text()
)
def test_the_parser_gives_a_law_or_a_clear_error(text):
    try:
        law = parse_law(text)
    except xlrel.InputError as error:
        assert str(error)
    else:
        assert parse_law(repr(law)) == law
