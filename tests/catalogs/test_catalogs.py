import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogs.catalog import DATA, shipped, sources
from catalogs.names import nearest, tokens
from problems.components.concrete.bars import COUNTED_BARS, SPACED_BARS
from problems.components.steel import SHAPES, corroded

seeded = settings(derandomize=True, max_examples=200, deadline=None, database=None)
STEEL = SHAPES.catalog


def test_every_aisc_shape_is_there_and_every_table_has_a_source():
    counts = {"w": 289, "hp": 22, "pipe": 51, "round_hss": 189, "rect_hss": 525, "rebar": 11}
    assert {name: len(shipped(name)) for name in counts} == counts
    assert {path.stem for path in DATA.glob("*.csv")} == set(sources())


def test_the_shapes_properties_agree_with_one_another():
    np.testing.assert_allclose(STEEL["Sx"], 2 * STEEL["Ix"] / STEEL["d"], rtol=0.025)
    np.testing.assert_allclose(STEEL["rx"], np.sqrt(STEEL["Ix"] / STEEL["A"]), rtol=0.025)
    rolled = STEEL["is_i"]
    np.testing.assert_allclose(STEEL["weight"][rolled], STEEL["A"][rolled] * 490 / 12**3, rtol=0.02)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("w16 x 45", "W16X45"),
        ("W6×8.5", "W6X8.5"),
        ("hss 5x3x.1875", "HSS5X3X3/16"),
        ("HSS3½x3½x¼", "HSS3-1/2X3-1/2X1/4"),
        ("HSS20x1/2", "HSS20.000X0.500"),
        ("pipe 3.5 std", "Pipe3-1/2STD"),
    ],
)
def test_names_are_forgiving(typed, name):
    assert STEEL.names[STEEL.find(typed)] == name


@seeded
@given(st.sampled_from(STEEL.names), st.sampled_from([str.lower, str.upper]), st.sampled_from(["X", " x ", "×"]))
def test_every_name_finds_itself_however_it_is_typed(name, letter_case, times):
    typed = letter_case(name if name.startswith("Pipe") else name.replace("X", times))
    assert STEEL.names[STEEL.find(f" {typed} ")] == name


@seeded
@given(st.text())
def test_any_text_has_tokens_and_suggestions(text):
    assert all(isinstance(token, str | float) for token in tokens(text))
    assert set(nearest(text, STEEL.names[:20])) <= set(STEEL.names)


def test_a_miss_names_the_nearest():
    with pytest.raises(ValueError, match="nearest are W14X145, W14X132"):
        STEEL.find("W14x143")


def test_families_and_series():
    assert len(SHAPES.families(["hss"])) == 189 + 525
    assert len(SHAPES.families(["Round HSS", "pipe"])) == 189 + 51
    assert all(name.startswith("W4X") for name in SHAPES.families(["W4"]).names)
    with pytest.raises(ValueError, match="the families are"):
        SHAPES.families(["H"])


def test_bars_by_name():
    assert SPACED_BARS.pick(["#5 @ 12"])["area"] * 12 == pytest.approx([0.31])
    assert SPACED_BARS.pick(["#5 @ 508 mm o.c."])["spacing"] == pytest.approx([20])
    assert COUNTED_BARS.pick(["(44) #8", "8-#5"])["area"] == pytest.approx([8 * 0.31, 44 * 0.79])


def test_corrosion_takes_from_both_faces_of_a_plate_and_the_outside_of_a_tube():
    left = corroded(SHAPES.pick(["HSS20.000X0.500", "HP12X74"]), 0.1)
    assert left["A"][0] == pytest.approx(21.8 - 0.1 * (4 * 12.2 + 2 * 12.1 - 2 * 0.605 - 0.4), rel=0.01)
    outside, inside = 19.8, 20 - 2 * 0.465
    assert left["Ix"][1] == pytest.approx(np.pi / 64 * (outside**4 - inside**4), rel=0.005)
    assert np.isnan(corroded(SHAPES.pick(["W8X10"]), 0.1)["Sx"]).all()
