"""Files that each format's release saved still open. Add a folder for a new format, and never edit an old one.

tests/recorded holds the result of each saved design.
"""

import json

import pytest

import substruct
from studies.batch.compare import compare
from tests.kit import EXAMPLES, ROOT
from tests.recorded.cases import assert_same, figures

SAVED = ROOT / "tests" / "saved"


def name(path):
    return path.relative_to(SAVED).as_posix()


def test_the_design_of_a_saved_result_has_the_same_forces_and_cost():
    """Its deflection is left out, since the default method for that was corrected."""
    old = json.loads((SAVED / "format_1" / "result.json").read_text(encoding="utf-8"))
    design = {name: "{value} {unit}".format(**v) if isinstance(v, dict) else v for name, v in old["design"].items()}
    new = figures(substruct.check(substruct.load(EXAMPLES / "soldier_pile.toml", {"design": design})).to_dict())
    kept = {key: value for key, value in figures(old).items() if "deflection" not in key and key != "status"}
    assert_same({key: new[key] for key in kept}, kept)


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/*.json")), ids=name)
def test_a_saved_result_or_study_compares(path):
    assert len(compare([path, path]).rows) > 5


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/result.json")), ids=name)
def test_a_result_keeps_its_keys(path):
    old, new = json.loads(path.read_text(encoding="utf-8")), substruct.size(EXAMPLES / "soldier_pile.toml").to_dict()
    assert old.keys() <= new.keys()
    assert all(old[part].keys() <= new[part].keys() for part in ("design", "values", "search"))
    assert all(old[part][0].keys() <= new[part][0].keys() for part in ("checks", "quantities", "pareto"))
