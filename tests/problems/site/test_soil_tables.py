import numpy as np
import pytest

import substruct
from optimizer.errors import InputError
from optimizer.units import DEGREE, FOOT, PCF, PSF
from tests.kit import case, ratios, value

SAND = "driven_pile/nordlund_hp"
LAYERS = """Thickness (ft),Unit weight (pcf),phi (deg),toe friction angle [deg],notes
25,105,33,,loose
25,112,36,,
47,125,36,40,"gravel, dense"
"""
BY_DEPTH = (
    "top [m];bottom [m];gamma [pcf];friction angle\n0;7,62;105;33 deg\n7,62;15,24;112;36 deg\n15,24;30;125;36 deg\n"
)


def sounding(header="depth [ft],qt [psf],fs [psf]", start=0.5):
    """Clay of 1,000 psf by Nk = 14 in dry soil of 120 pcf, and sand below 40 ft."""
    rows = [
        f"{z},{14_000 + 120 * z},600" if z <= 40 else f"{z},200000,1200" for z in np.arange(start, 80.1, 0.5).tolist()
    ]
    return "\n".join([header, *rows]) + "\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_text(text, encoding=encoding)
        return str(tmp_path / "table.csv")

    return save


def cone_case(path, **keys):
    return case(SAND, soil={"cpt": {"file": path, "unit_weight": "120 pcf", **keys}})


def test_a_table_of_layers_equals_the_typed_ones(saved):
    typed = substruct.check(case(SAND))
    assert ratios(substruct.check(case(SAND, soil__layers=saved(LAYERS, "utf-16")))) == pytest.approx(ratios(typed))
    by_depth = substruct.check(case(SAND, soil__layers=saved(BY_DEPTH)))
    assert value(by_depth, "shaft_resistance", "kip") == pytest.approx(value(typed, "shaft_resistance", "kip"))


@pytest.mark.parametrize("gap", ["", "-", "–", "N/A"])
def test_a_layer_may_have_gaps_under_a_row_of_units(saved, gap):
    text = f"soil,bottom,gamma,phi,su\n,ft,pcf,deg,psf\nfill,10,120,32,{gap}\nclay,90,115,{gap},900\nTotal,90,,,\n"
    result = substruct.check(case(SAND, soil__layers=saved(text)))
    assert value(result, "unit_toe_resistance", "psf") == pytest.approx(9 * 900)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BY_DEPTH.replace(";30;", ";;"), 'row 4, column "bottom .m.": is missing'),
        (LAYERS.replace("Unit weight", "Unit wieght"), 'unknown; did you mean "unit_weight"'),
        (LAYERS.replace("25,112,36", "25,112,"), 'row 3, column "phi .deg.": is missing'),
        (LAYERS.replace("25,112", "25,"), 'row 3, column "Unit weight .pcf.": is missing'),
        (LAYERS.replace(" (ft)", ""), 'row 2, column "Thickness".*no unit'),
        (BY_DEPTH.replace("\n7,62;", "\n8;"), "row 3: its top"),
        (BY_DEPTH.replace(";30;", ";12;"), "row 4: its bottom"),
    ],
)
def test_a_bad_table_of_layers_names_its_row(saved, text, words):
    with pytest.raises(InputError, match=f"soil.layers: table.csv: .*{words}"):
        case(SAND, soil__layers=saved(text))


def test_a_sounding_gives_clay_and_sand(saved):
    loaded = cone_case(saved(sounding()))
    ground = loaded.problem().piles.ground
    assert ground.is_clay[3:].tolist() == [True] * 17 + [False] * 20
    assert ground.su[3:20] == pytest.approx(1000 * PSF, rel=0.005)
    stress = 120 * PCF * 61 * FOOT / 14.504
    assert ground.phi[30] / DEGREE == pytest.approx(17.6 + 11 * np.log10(200_000 * PSF / 14.504 / np.sqrt(stress)))
    assert value(substruct.check(loaded), "unit_toe_resistance", "psf") <= 200_000

    other = cone_case(saved(sounding()), nk=20, friction_correlation="robertson_campanella").problem().piles.ground
    assert other.su[10] == pytest.approx(700 * PSF, rel=0.005)
    assert other.phi[30] == pytest.approx(np.arctan((np.log10(200_000 / (120 * 61)) + 0.29) / 2.68))


def test_units_may_stand_on_a_row_of_their_own_and_u2_may_be_empty(saved):
    plain = ratios(substruct.check(cone_case(saved(sounding()))))
    assert ratios(substruct.check(cone_case(saved(sounding("Depth,qt,fs,u2\nft,(psf),psf,psf"))))) == plain


def test_pore_pressure_corrects_qc_but_not_qt(saved):
    def su(name, **keys):
        text = sounding(f"depth [ft],{name} [psf],fs [psf],u2 [psf]").replace("00\n", "00,7000\n")
        return cone_case(saved(text), **keys).problem().piles.ground.su[10] / PSF

    assert su("qc") - su("qt") == pytest.approx(0.2 * 7000 / 14, rel=1e-3)
    assert su("qt", su_correlation="effective_cone") == pytest.approx((14_000 + 120 * 21.25 - 7000) / 9, rel=1e-3)


def test_predrilled_soil_has_no_strength_and_void_readings_are_passed_over(saved):
    loaded = cone_case(saved(sounding(start=6.0).replace("50.0,200000", "50.0,-9999")))
    ground = loaded.problem().piles.ground
    assert (ground.edges[1], ground.su[0], ground.is_sand[0]) == (6 * FOOT, 0, False)
    assert any("ignored: 1" in warning for warning in substruct.check(loaded).to_dict()["warnings"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (sounding("depth [ft],qt [psf],Rf [%]"), 'no column "fs"'),
        (sounding("depth [ft],qt,fs [psf]"), 'head column "qt" with a fitting unit'),
        (sounding("depth [ft],qt [ksf],fs [ksf]"), "row 2: qt is beyond"),
        (sounding("depth [ft],qt [psf],fs [ksf]"), "check the units"),
        (sounding().replace("\n3.0,", "\n30.0,"), "row 8: the depth must rise"),
        (sounding().replace("\n3.0,", "\nthree,"), 'row 7, column "depth'),
        ("depth [ft],qt [psf],fs [psf]\n", "two or more rows"),
    ],
    ids=range(7),
)
def test_a_bad_sounding_names_the_mend(saved, text, words):
    with pytest.raises(InputError, match=f"soil.cpt.*table.csv: .*{words}"):
        cone_case(saved(text))
