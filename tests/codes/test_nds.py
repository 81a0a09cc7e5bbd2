"""NDS 2018 with its Supplement, and APA's panel formulas."""

from math import inf, sqrt

import numpy as np
import pytest

from catalogs.catalog import Catalog
from problems.codes.nds import composite, grades, members, panels, planks
from tests.codes.worked import section, worked

POST = section(
    d=6, bf=4, A=24, Sx=24, Sy=16, c=0.8, plies=2, E=1.6e6, Fv=180, Fc=1000, Ft=500, Fc_perp=625, Cfu=1.1,
    CM_b=0.85, CM_v=0.97, CM_c=0.8, CM_t=0.99, CM_E=0.9, CM_perp=0.67, Ct=0.7, Ct_E=0.91,
    CF=1.3, CF_c=1.1, CF_t=1.2, Ci=0.8, Ci_E=0.95,
)  # fmt: skip
FC = 1000 * 0.8 * 0.7 * 1.1 * 0.8


def stability(ratio, c):
    """Equations 3.3-6 and 3.7-1, as the standard writes them."""
    half = (1 + ratio) / (2 * c)
    return half - sqrt(half**2 - ratio / c)


ROWS = members.UNIFORM, members.MIDSPAN, members.CANTILEVER_UNIFORM, members.CANTILEVER_TIP, members.ANY_LOADING
test_members = worked(
    *(
        (members.load_duration, {"D", load}, CD)
        for load, CD in zip(("D", "L", "S", "Lr", "R", "W", "E"), (0.9, 1, 1.15, 1.25, 1.25, 1.6, 1.6), strict=True)
    ),
    (members.load_duration, {"D"}, 1.25, 0.9),
    (members.load_duration, {"D", "L"}, 1.25, 1.25),
    (members.braced_bending, POST, 900, 1.15, members.REPETITIVE, 900 * 1.15 * 0.85 * 0.7 * 1.3 * 0.8 * 1.15),
    (members.modulus, POST, 1.6e6 * 0.9 * 0.91 * 0.95),
    (members.stability_modulus, POST, 5.8e5, 5.8e5 * 0.9 * 0.91 * 0.95),
    *(
        (members.effective_length, 60, 10, row, le)
        for row, le in zip(ROWS, (123.6, 108, 79.8, 112.2, 123.6), strict=True)
    ),
    *(
        (members.effective_length, 80, 10, row, le)
        for row, le in zip(ROWS, (160.4, 139.6, 102, 145.2, 160.4), strict=True)
    ),
    (members.effective_length, 200, 10, members.ANY_LOADING, 368),
    (members.beam_slenderness, 160, 10, 2, 20),
    (members.beam_slenderness, 160, 6, 6, 0),
    (members.beam_buckling_stress, 5.8e5, 20, 1740),
    (members.beam_stability, 1200, 1000, stability(1.2, 0.95)),
    (members.volume_factor, 504, 24, 10.25, 8**-0.1),
    (members.volume_factor, 120, 9, 3.125, 1),
    (members.moment_capacity, POST, 1000, 0.9, 0.8, 19_200),
    (members.minor_moment_capacity, POST, 1000, 17_600),
    (members.shear_capacity, POST, 1.15, 16 * 180 * 1.15 * 0.97 * 0.7 * 0.8),
    (members.bearing_area_factor, 1.5, 3.75, 1.25),  # Table 3.10.4
    (members.bearing_area_factor, 1.5, 3.6, 1),
    (members.bearing_area_factor, 5, 20, 1.075),
    (members.bearing_area_factor, 6, 20, 1),
    (members.bearing_capacity, POST, 2, 1.19, 625 * 0.67 * 0.7 * 1.19 * 8),
    (members.required_bearing, POST, 625 * 0.67 * 0.7 * 8, 20, 1.625),
    (members.required_bearing, POST, 625 * 0.67 * 0.7 * 8, 1, 2),
    (members.required_bearing, POST, 625 * 0.67 * 0.7 * 2, 20, 0.25),
    (members.column_slenderness, POST, 120, 100, 25),
    (members.column_buckling_stress, 5.8e5, 120, 6, 1191.9),
    (members.compression_capacity, POST, 1, 2 * FC, 3 * FC, FC * 24 * stability(2, 0.8)),
    (members.built_up_capacity, POST, 1, 9 * FC, FC, FC * 24 * 0.6 * stability(1, 0.8)),
    (members.built_up_capacity, POST, 1, 90 * FC, 8 * FC, FC * 24 * stability(2, 0.8)),
    (members.built_up_capacity, POST, 1, FC / 4, FC, FC * 24 * stability(0.25, 0.8)),
    (members.tension_capacity, POST, 1.6, 800 * 0.99 * 0.91 * 1.2 * 0.8 * 24),
    (members.major_amplifier, 200, 1000, 1.25),
    (members.major_amplifier, 1000, 1000, inf),
    (members.lateral_buckling, 200, 1000, 500, 1000, 0.45),
    (members.minor_amplifier, 0.8, 5),
    (members.minor_amplifier, 1.1, inf),
    (members.interaction, 0.5, 0.05, 0.3, 0.1, 0.7),
    (lambda: [members.MAX_SLENDERNESS, members.MAX_REPETITIVE_SPACING], [50, 24]),
)

test_panels = worked(
    (panels.moment, 1, 24, 57.6),
    (panels.shear, 1, 22.5, 13.5),
    (panels.deflection, 1, 22.5, 25e3, 12 * 22.75**4 / (1743 * 25e3)),  # APA's 1743 takes the load in plf
    (panels.moment_capacity, 400, 1.15, 460),
    (panels.rolling_shear_capacity, 200, 1.15, 230),
)

FIR = planks.GRADES["Douglas Fir-Larch No. 2"]


def plank(thickness, width):
    return section(nominal_thickness=thickness, nominal_width=width)


test_planks = worked(
    (planks.flat_bending, plank(4, 12), FIR, 1.25, True, True, 900 * 1.25 * 1.1 * 1.1 * 0.8),  # 990 psi is exempt
    (planks.flat_bending, plank(4, 8), FIR, 1, True, False, 900 * 0.85 * 1.3 * 1.05),
    (planks.flat_bending, plank(4.5, 7), FIR, 1, True, True, 875),
    (planks.flat_bending, plank(6, 8), FIR, 1, True, True, 750),
    (planks.flat_shear, plank(4, 12), FIR, 1.25, True, True, 180 * 1.25 * 0.97 * 0.8),
    (planks.flat_shear, plank(6, 12), FIR, 1, True, True, 170),
    (planks.flat_bearing, FIR, True, 625 * 0.67),
    (planks.flat_bearing, FIR, False, 625),
)

WIDTHS = np.array([4, 5, 6, 8, 10, 12, 14])
test_size_factors = worked(
    (grades.size_factor, 3, WIDTHS, [1.5, 1.4, 1.3, 1.2, 1.1, 1.0, 0.9]),
    (grades.size_factor, 3.5, WIDTHS, [1.5, 1.4, 1.3, 1.3, 1.2, 1.1, 1.0]),
    (grades.flat_use_factor, 3, np.array([3, 4, 5, 6, 8, 10]), [1.0, 1.1, 1.1, 1.15, 1.15, 1.2]),
    (grades.flat_use_factor, 3.5, np.array([4, 5, 8, 10]), [1.0, 1.05, 1.05, 1.1]),
    (grades.nominal, np.array([1.5, 3.5, 7.25, 11.25]), [2, 4, 8, 12]),
    (grades.plies, 4.5, np.array([3.5, 5.5, 7.25, 9.25, 11.25, 13.25, 12]), [3] * 6 + [1]),
)

DRY, WET = grades.Service(), grades.Service(wet=True)
DOUGLAS, SOUTHERN = "Douglas Fir-Larch No. 2", "Southern Pine No. 2"


def sizes(bf, d, kind="sawn"):
    return Catalog(["size"], {"bf": np.array([bf]), "d": np.array([d]), "Sy": np.ones(1), "kind": np.array([kind])})


def assert_columns(found, **expected):
    assert {name: np.ravel(found[name])[0] for name in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("size", "grade", "service", "expected"),
    [
        ((1.5, 5.5), DOUGLAS, WET, {"Fb": 900, "CF": 1.3, "CF_t": 1.3, "Cr": 1.15, "c": 0.8, "depth_factor": 1}),
        ((1.5, 5.5), DOUGLAS, WET, {"CM_b": 0.85, "CM_t": 1, "CM_v": 0.97, "CM_perp": 0.67, "CM_c": 0.8, "CM_E": 0.9}),
        ((1.5, 7.25), DOUGLAS, WET, {"CM_b": 1, "Ci": 1, "Ci_E": 1, "Ct": 1, "Ct_E": 1}),
        *(
            ((1.5, d), DOUGLAS, DRY, {"CF_c": CF})
            for d, CF in zip((3.5, 4.5, 5.5, 7.25, 9.25, 11.25, 13.25), (1.15, 1.1, 1.1, 1.05, 1, 1, 0.9), strict=True)
        ),
        (
            (3.5, 9.25),
            DOUGLAS,
            grades.Service(False, True, "warm"),
            {"Ci": 0.8, "Ci_E": 0.95, "Ct": 0.8, "Ct_E": 0.9, "CM_v": 1},
        ),
        ((3.5, 9.25), DOUGLAS, grades.Service(True, False, "warm"), {"Ct": 0.7, "CF": 1.2, "Cfu": 1.1}),
        ((3.5, 9.25), DOUGLAS, grades.Service(False, False, "hot"), {"Ct": 0.7, "Ct_E": 0.9}),
        ((3.5, 9.25), DOUGLAS, grades.Service(True, False, "hot"), {"Ct": 0.5}),
        ((4.5, 9.25), DOUGLAS, DRY, {"plies": 3, "CF": 1.1, "Sy": 1 / 3, "Ct": 1}),
        ((5.5, 15.5), DOUGLAS, WET, {"Fb": 875, "CF": (12 / 15.5) ** (1 / 9), "CF_t": 1, "CF_c": 1, "Cr": 1}),
        (
            (5.5, 7.5),
            DOUGLAS,
            WET,
            {"Fb": 750, "CF": 1, "CM_b": 1, "CM_t": 1, "CM_v": 1, "CM_perp": 0.67, "CM_c": 0.91, "CM_E": 1},
        ),
        ((4.4, 7.4), DOUGLAS, DRY, {"Fb": 875}),
        ((1.5, 3.5), SOUTHERN, DRY, {"Fb": 1100, "CF": 1, "CF_c": 1}),
        ((1.5, 9.25), SOUTHERN, DRY, {"Fb": 800, "CF": 1}),
        ((3.5, 5.5), SOUTHERN, DRY, {"Fb": 1000, "CF": 1}),
        ((3.5, 7.25), SOUTHERN, DRY, {"Fb": 925, "CF": 1.1}),
        ((2.5, 11.25), SOUTHERN, DRY, {"Fb": 750, "CF": 1}),
        ((1.5, 13.25), SOUTHERN, DRY, {"CF": 0.9, "CF_t": 0.9}),
        ((5.5, 5.5), SOUTHERN, WET, {"CM_c": 1, "CM_perp": 1}),
    ],
)
def test_sawn_factors(size, grade, service, expected):
    assert_columns(grades.sawn_columns(sizes(*size), grade, {}, service), **expected)


@pytest.mark.parametrize(("Fc", "CM"), [(750, 1), (760, 0.8)])
def test_weak_lumber_loses_no_compression_when_wet(Fc, CM):
    assert_columns(grades.sawn_columns(sizes(1.5, 9.25), DOUGLAS, {"Fc": Fc}, WET), CM_c=CM)


def test_glulam_factors():
    wet = grades.glulam_columns(sizes(5.125, 18), "24F-V4", {}, WET)
    assert_columns(wet, Fb=2400, CM_b=0.8, CM_t=0.8, CM_v=0.875, CM_perp=0.53, CM_c=0.73, CM_E=0.833)
    assert_columns(wet, Cfu=(12 / 5.125) ** (1 / 9), c=0.9, CF=1, depth_factor=1, plies=1)
    assert_columns(grades.glulam_columns(sizes(14.25, 18), "24F-V4", {}, DRY), Cfu=1, CM_b=1)


@pytest.mark.parametrize(("d", "CF"), [(9.25, 1), (18, (12 / 18) ** 0.136)])
def test_an_unknown_product_gets_no_increase_and_lvls_loss_with_depth(d, CF):
    columns = grades.sawn_columns(sizes(3.5, d), DOUGLAS, {"Fb": 2600}, DRY)
    assert_columns(grades.of_unknown_product(sizes(3.5, d), columns, ["Fb"]), CF=CF, Cr=1, Cfu=1, depth_factor=CF)


test_composite_lumber = worked(
    (composite.volume_factor, 18, 0.136, (12 / 18) ** 0.136),
    (composite.volume_factor, 1.75, 0.111, (12 / 3.5) ** 0.111),
    (composite.softness, 10, 1.2 * 16 * 10**2 / 12),
    (composite.lvl_plies, np.array([1.75, 3.5, 5.25, 3.0, 4.0]), [1, 2, 3, 2, 1]),
)


def test_small_composite_sizes_are_of_the_lower_grade():
    assert composite.usual_grades("psl", np.array([9.0, 9.25])).tolist() == ["1.8E PSL", "2.0E PSL"]


@pytest.mark.parametrize(
    ("grade", "bf", "d", "count", "expected"),
    [
        ("2.0E LVL", 3.5, 24, 2, {"Fb": 2600, "Fv": 285, "CF": 1, "Cr": 1.04, "c": 0.9, "Sy": 0.5, "CM_b": 1}),
        ("2.0E LVL", 3.5, 25, 2, {"Fv": 260, "minor_shear": 190 / 285, "CF_c": 1}),
        ("2.0E PSL", 2.69, 14, 1, {"Fb": 2900}),
        ("2.0E PSL", 5.25, 14, 2, {"Fb": 0.93 * 2900, "Fb_negative": 0.93 * 2900}),
        ("1.3E LSL", 1.75, 6, 1, {"Fb": 1700, "CF": 2**0.092, "Cfu": 2**-0.092}),
    ],
)
def test_composite_columns(grade, bf, d, count, expected):
    assert_columns(composite.columns(sizes(bf, d).with_columns(grade=grade, plies=count), {}, DRY), **expected)


def test_glulam_is_weaker_in_shear_across_its_width():
    assert_columns(grades.glulam_columns(sizes(5.125, 18), "24F-V4", {}, DRY), minor_shear=0.86, Cr=1)
