"""What a user's own table of steel shapes may state."""

import pytest

import substruct
from optimizer.model.space import Rows
from optimizer.units import KSI
from problems.components.piles.sections import PILES
from problems.components.steel import SHAPES, yield_stress
from tests.kit import case, check_figure

W18X50 = {"weight [plf]": 50, "A [in^2]": 14.7, "d [in]": 18, "bf [in]": 7.5, "tw [in]": 0.355, "tf [in]": 0.57}
W18X50 |= {"Ix [in^4]": 800, "Zx [in^3]": 101, "Sx [in^3]": 88.9, "rx [in]": 7.38, "J [in^4]": 1.24}
W18X50 |= {"Iy [in^4]": 40.1, "Zy [in^3]": 16.6, "Sy [in^3]": 10.7, "ry [in]": 1.65}


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "yard.csv").write_text(text)
        return tmp_path / "yard.csv"

    return write


@pytest.mark.parametrize("choices", [SHAPES, PILES])
@pytest.mark.parametrize(("stated", "expected"), [(None, [36, 50]), (42 * KSI, [36, 42])])
def test_a_rows_yield_stress_wins_and_a_blank_one_does_not(choices, stated, expected, table):
    rows = Rows(choices.own(table("name,Fy [ksi]\nW18X50,36\nW24X94,\n")), [0, 1])
    assert yield_stress(rows, stated) / KSI == pytest.approx(expected)


def test_a_beam_is_checked_at_its_rows_yield_stress(table):
    section = {"catalog": str(table("name,Fy [ksi]\nW18X50,36\n"))}
    result = substruct.check(case("beam/steel_size", design__section=section))
    assert check_figure(result, "flexure", "capacity", "kip*in") == pytest.approx(0.9 * 36 * 101)


def test_a_new_shape_may_give_h_in_place_of_kdes(table):
    columns = {"name": "Salvaged", **W18X50, "h [in]": 16.056}
    path = table(",".join(columns) + "\n" + ",".join(map(str, columns.values())))
    assert SHAPES.own(path)["h"] == pytest.approx([16.056])
    result = substruct.check(case("beam/w18x50_thirds", design__section={"catalog": str(path)}))
    assert check_figure(result, "flexure", "capacity", "kip*ft") == pytest.approx(305, rel=0.01)


@pytest.mark.parametrize(
    ("text", "words"),
    [("name,Fy [psi]\nW18X50,36\n", "Fy outside 24 to 100 ksi"), ("name,h [in]\nW18X50,18\n", "flat height")],
)
def test_an_impossible_property_is_refused(text, words, table):
    with pytest.raises(ValueError, match=words):
        SHAPES.own(table(text))
