"""No figure moves unless it is recorded again; see cases.py."""

import pytest

from problems.framework.registry import PROBLEMS
from studies.results.record import result_json
from tests.kit import EXAMPLES, ROOT
from tests.recorded.cases import assert_same, entries, figures, solve

ENTRIES = [entry for problem in PROBLEMS for entry in entries(problem)]


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["name"])
def test_a_result_is_as_recorded(entry):
    assert_same(figures(result_json(solve(entry))), entry["figures"])


def test_every_example_and_saved_design_is_recorded():
    files = [*EXAMPLES.glob("*.toml"), *(ROOT / "tests" / "saved").glob("*/*.toml")]
    assert {path.relative_to(ROOT).as_posix() for path in files} <= {entry["name"] for entry in ENTRIES}
