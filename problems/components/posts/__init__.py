"""The foundations of a pole, behind one interface: `foundation.Foundation`, whose docstring is the contract.

A structure that stands on poles:

- derives its case from `inputs.PostCase`, its [design] table from `kinds.FoundationVariables` and its prices from
  `inputs.PostPrices`, and adds `kinds.CHECK_IDS` to its own;
- builds `kinds.KINDS[name](case)` for each name in `design.foundation`, which is "pier" by default. That raises
  InputError, naming the key, if the soil lacks what the kind needs;
- hands it the pole's section and `foundation.Reactions`, and reports `kinds.unused_by_kind` once.

A further kind is a subclass in its own file, listed in kinds.py with its variables.
"""
