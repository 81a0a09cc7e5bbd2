"""Files that each format's release saved still open. Add a folder for a new format, and never edit an old one."""

import json

import pytest

import substruct
from studies.batch.compare import compare
from tests.kit import EXAMPLES, ROOT

SAVED = ROOT / "tests" / "saved"


def name(path):
    return path.relative_to(SAVED).as_posix()


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/*.toml")), ids=name)
def test_a_saved_design_checks(path):
    assert substruct.check(path).to_dict()["problem"] == path.stem


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/*.json")), ids=name)
def test_a_saved_result_or_study_compares(path):
    assert len(compare([path, path]).rows) > 5


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/result.json")), ids=name)
def test_a_result_keeps_its_keys(path):
    old, new = json.loads(path.read_text(encoding="utf-8")), substruct.size(EXAMPLES / "soldier_pile.toml").to_dict()
    assert old.keys() <= new.keys()
    assert all(old[part].keys() <= new[part].keys() for part in ("design", "values", "search"))
    assert all(old[part][0].keys() <= new[part][0].keys() for part in ("checks", "quantities", "pareto"))
