"""What the chosen members add to the loads."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array


class Build(NamedTuple):
    """A frame's weights and sizes. Each field is the total over one kind of member.

    The search's lower bounds rest on this: when a field grows, no shear, moment or torque at the ground falls, and nor
    does a member's force as `Member.forces` gives it with `floor`.
    """

    rail: Array = 0.0  # weights
    beam: Array = 0.0
    arm: Array = 0.0
    cross_tube: Array = 0.0
    pole: Array = 0.0
    rail_stack: Array = 0.0  # shares of the depth from the glass to the pivot
    beam_stack: Array = 0.0
    arm_stack: Array = 0.0
    beam_front: Array = 0.0  # Cf times the area that wind from the front or the back meets
    cross_tube_front: Array = 0.0
    pole_front: Array = 0.0
    rail_side: Array = 0.0  # and wind along the beams
    arm_side: Array = 0.0
    pole_side: Array = 0.0

    @property
    def upper_weight(self) -> Array:
        """Weight of the members above the poles."""
        return self.rail + self.beam + self.arm + self.cross_tube

    @property
    def stack(self) -> Array:
        return self.rail_stack + self.beam_stack + self.arm_stack

    def take(self, rows: Array) -> "Build":
        """Some of the candidates. A field that is one number serves them all."""
        return Build(*(field[rows] if isinstance(field, np.ndarray) else field for field in self))
