"""Checks that the engineer sets aside with `waive`."""

from catalogs.names import nearest
from optimizer.errors import InputError
from problems.framework.fields import CaseFile
from problems.framework.registry import problem_class


def refuse_unknown_waivers(inputs: CaseFile) -> None:
    known = problem_class(inputs.problem).check_ids
    faults = []
    for name in inputs.waive:
        if name not in known:
            guess = "".join(f'did you mean "{near}"? ' for near in nearest(name, known, 1))
            faults.append(f'waive: "{name}" is not a check of this problem; {guess}Its checks are {", ".join(known)}')
    if faults:
        raise InputError(*faults)
