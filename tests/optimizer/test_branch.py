"""Extra constraints on a model with a search of its own."""

import numpy as np
import pytest

from optimizer.exact import extra_checks as branch
from optimizer.model.check import Check
from optimizer.model.model import Found, Model, Quantity, score
from optimizer.model.space import Numbers
from optimizer.search import search
from optimizer.units import RATIO
from tests.kit import brute_force


class OwnSearch(Model):
    """Random tables, searched by brute force. Like a problem's own search, it cannot see `extra`."""

    exact_budget = 1  # so that the general search proves nothing

    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)
        self.variables = {name: Numbers.of(range(size), RATIO) for name, size in {"a": 7, "b": 6, "c": 5}.items()}
        self.cost, self.demand = self.rng.random((2, 7, 6, 5))

    def stages(self):
        return [lambda d: [Check("own", self.demand[d.a, d.b, d.c], 0.6)]]

    def quantities(self, d):
        yield Quantity("all", self.cost[d.a, d.b, d.c], RATIO, 1.0)

    def own_exact_search(self, objective, front):
        assert not self.extra
        best = brute_force(self, objective)[0]
        best = np.zeros(3, int) if best is None else best
        return Found(best, best[None], 1)

    def constrain(self, *groups, share):
        tables = {names: self.rng.random([len(self.variables[name]) for name in names]) for names in groups}
        self.extra = [lambda d: [Check(n, table[tuple(d[name] for name in n)], share) for n, table in tables.items()]]
        return self


@pytest.mark.parametrize("tabulated", [True, False])
@pytest.mark.parametrize("groups", [["a"], ["ab"], ["abc"], ["a", "bc", "ac"], [""]])
def test_the_optimum_is_proven_and_equals_brute_force(groups, tabulated, monkeypatch):
    monkeypatch.setattr(branch, "MAXIMUM_TABLE", 1000 if tabulated else 0)
    monkeypatch.setattr(branch, "MAXIMUM_BLIND_BOXES", 1000)
    feasible = []
    for seed in range(8):
        for share in (0.001, 0.2, 0.7):
            model = OwnSearch(seed).constrain(*groups, share=share)
            best, outcome = brute_force(model, "cost")[0], search(model)
            assert outcome.proven and outcome.feasible == (best is not None)
            if best is not None:
                assert outcome.best.tolist() == best.tolist()
                assert outcome.sampled and score(model, outcome.front).passes.all()
            feasible.append(outcome.feasible)
    assert any(feasible) and not all(feasible)


def test_too_many_boxes_cost_only_the_proof(monkeypatch):
    monkeypatch.setattr(branch, "MAXIMUM_BOXES", 1)
    model = OwnSearch(0).constrain("abc", share=0.1)
    outcome = search(model, front=False)
    assert outcome.feasible and not outcome.proven
