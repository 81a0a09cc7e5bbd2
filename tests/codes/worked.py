"""Rows of hand-worked values. Figures are in pounds and inches, and each expected value shows its arithmetic."""

from types import SimpleNamespace

import numpy as np
import pytest


def worked(*rows):
    """A test of rows, each a clause, its arguments and then its value."""

    @pytest.mark.parametrize("row", rows, ids=lambda row: getattr(row[0], "__name__", "table"))
    def test(row):
        clause, *arguments, expected = row
        with np.errstate(all="ignore"):
            found = clause(*(np.float64(each) if type(each) in (int, float) else each for each in arguments))
        if isinstance(expected, str | bool):
            assert found == expected
        else:
            assert np.ravel(found).tolist() == pytest.approx(np.ravel(expected).tolist(), rel=2e-5, nan_ok=True)

    return test


def section(shape="", **properties):
    flags = {f"is_{kind}": np.bool_(kind == shape) for kind in ("i", "round", "rect")}
    return SimpleNamespace(**flags, **{name: np.float64(value) for name, value in properties.items()})
