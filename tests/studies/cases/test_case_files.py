import re

import pytest

import substruct
from tests.kit import CASES, case

CLEAN = CASES / "soldier_pile" / "seismic_10ft.toml"


@pytest.mark.parametrize(
    ("key", "given", "says"),
    [
        ("wall.height", 10, "no unit"),
        ("wall.height", "10 psf", "not a length"),
        ("wall.height", "-10 ft", "too small"),
        ("wall.height", None, "is missing"),
        ("wall.hieght", "10 ft", 'did you mean "height"'),
        ("wall.fy", "50 ksi", 'did you mean "steel.fy"'),
        ("wall", "tall", "must be a table"),
        ("problem", "soldier", "soldier_pile"),
        ("objective", "beauty", "cost"),
        ("method.safety_factor", 0.5, "greater than or equal to 1"),
        ("method.safety_factor", float("nan"), "plain number"),
        ("method.safety_factor", True, "plain number"),
        ("loads.seismic", "8H", "no unit"),
        ("limits.deflection", "L/0", "L/360"),
        ("design.section", "W14 x 143", "W14X145"),
        ("design.section", {"family": "Z"}, "the families are"),
        ("design.section", {"family": "W", "max_depth": "1 in"}, "raise it"),
        ("design.spacing", [], "empty"),
        ("design.embedment", {"from": "9 ft", "to": "6 ft", "step": "1 ft"}, "empty"),
        ("design.embedment", {"from": "6 ft", "to": "9 ft", "step": "0 ft"}, "more than zero"),
        ("design.embedment", {"from": "6 ft", "to": "90 ft", "step": "1e-6 in"}, "limit"),
        ("design.embedment", {"from": "6 ft", "too": "9 ft"}, 'did you mean "to"'),
        ("soil.layers", [{"thickness": "1 ft", "unit_weight": "100 pcf", "ka": 0.3}] * 501, "at most 500"),
        ("format", 2, "upgrade"),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_mend(key, given, says):
    with pytest.raises(substruct.InputError, match=f"seismic_10ft.toml: {key}.*{re.escape(says)}"):
        substruct.size(substruct.load(CLEAN, {key: given}))


def test_all_faults_come_together():
    with pytest.raises(substruct.InputError) as refusal:
        case("soldier_pile/seismic_10ft", wall__height=10, soil__active="1 ft", design__section="W1X1")
    assert len(refusal.value.faults) == 3


def test_check_needs_one_design():
    with pytest.raises(substruct.InputError, match=r"design\.spacing: has several values"):
        substruct.check(case("soldier_pile/backslope_12ft_free"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_from_notepad_or_word_gives_the_clean_result(tmp_path, encoding):
    text = CLEAN.read_text("utf-8").replace('"50 ksi"', '"50,000 PSI"').replace('"17.5 ft"', '"17’-6”"')
    text = text.replace('"30 in"', '"2½ ft"').replace('"10 ft"', "“10\xa0ft”").replace('"static"', '"Static"')
    (tmp_path / "case.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert substruct.check(tmp_path / "case.toml").to_dict() == substruct.check(CLEAN).to_dict()


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b"[wall]\nheight = 10 ft", "line 2"),
        (b"", "problem: is missing"),
        (b"\x89PNG\0\0\0", "not a text file"),
        (b"a = " + b"[" * 5000, "nested"),
        (b"#" * (2**20 + 1), "limit of 1 MB"),
    ],
    ids=["broken", "empty", "binary", "deep", "large"],
)
def test_a_file_that_is_no_case_is_refused(tmp_path, content, says):
    (tmp_path / "case.toml").write_bytes(content)
    with pytest.raises(substruct.InputError, match=says):
        substruct.load(tmp_path / "case.toml")
