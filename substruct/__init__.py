"""Finds the lightest or cheapest foundation, wall or member that passes every code check.

The names in `__all__` and the `substruct` command are the public interface. Everything else is internal.
"""

from substruct import shadowing  # noqa: F401  # must run before the other packages are imported

# isort: split
from optimizer.errors import InputError
from optimizer.model.check import Check
from substruct.api import InputWarning, check, load, optimize, schedule, size, sweep
from substruct.result import Result

__all__ = ["Check", "InputError", "InputWarning", "Result", "check", "load", "optimize", "schedule", "size", "sweep"]
