"""A braced rack: a front and a rear post under the beams, a strut between their tops, and a diagonal.

The diagonal runs from the foot of the front post to the top of the rear one. With pinned ends the frame is
determinate in its own plane, where the two foundations take its overturning as a couple. Along the row each post is a
cantilever. The strut and the diagonal are the rack's `arm`, and the posts its `pole`.
"""

import math
from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import INCH
from problems.codes.aisc360 import combined
from problems.codes.asce7 import wind
from problems.structures.solar_mount import joints
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.effects import columns
from problems.structures.solar_mount.member import Forces, Member
from problems.structures.solar_mount.members import Inertias, Pole
from problems.structures.solar_mount.statics import Base, Statics

POST_FACE = 8 * INCH  # taken for the wind that the posts hand to the diagonal, so that it need not know their section
CAP_SHARE = 0.25  # of `joints.share`, since the top of a post takes little moment


class RackStatics(Statics):
    def base(self, at: Array, build: Build) -> Base:
        """The worse of a frame's two posts, for each force. The front one takes all of the shear."""
        whole = super().base(at, build)
        couple = whole.moment / self.case.post_spacing
        taller = self.pole_height / self.height
        top_moment = self.stack_tipping(at, build).max(axis=0) / 2  # from the beam that rests on it
        in_span = np.abs(columns(self.forward_drag, at)) * (build.pole_front / self.layouts.poles[at] / 2)
        return whole._replace(
            max_axial=whole.max_axial / 2 + couple,
            min_axial=whole.min_axial / 2 - couple,
            side_shear=whole.side_shear / 2,
            moment=top_moment / 2 + in_span * (self.pole_height / 8),  # of a propped cantilever
            side_moment=whole.side_moment * (taller / 2),
            sway=0 * whole.sway,
            side_sway=whole.side_sway * (taller**3 / 2),
            top_moment=top_moment,
        )

    def lightest_load(self, at: Array, build: Build) -> Array:
        return super().lightest_load(at, build) / 2

    def on_each_pole(self, at: int, build: Build) -> Array:
        """The front post of each frame, and then its rear one."""
        half = super().on_each_pole(at, build) / 2
        couple = self.overturning(at, build) / self.case.post_spacing
        return np.stack([half - couple, half + couple], axis=2).reshape(len(half), -1)


class Post(Pole):
    """Both posts are checked as the rear one."""

    joint_share = CAP_SHARE

    def pieces(self) -> tuple[Array, Array]:
        frames, mean_height = super().pieces()
        return 2 * frames, mean_height

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        taller = self.statics.pole_height / self.statics.height
        return {name: taller * area for name, area in super().bulk(section, at).items()}

    def checks(
        self, section: Rows, at: Array, factored: Forces, service: Forces, swaying: Inertias | None = None
    ) -> Iterator[Check]:
        """The diagonal's gussets pull on the post's wall with all of the shear."""
        yield from super().checks(section, at, factored, service, swaying)
        M = factored["flexure"] + factored["flexure_minor"]
        yield joints.gusset_check(self.name, section, self.Fy(section), factored["shear"], M, self.factored_names)


class Strut(Member):
    """The strut and the diagonal have one section. Both are checked as the longer, with the greater force."""

    name = "arm"
    leading_forces = ("compression", "flexure_minor")

    def pieces(self) -> tuple[Array, Array]:
        self.diagonal = math.hypot(self.case.post_spacing, self.statics.pole_height)
        self.brace(self.diagonal, self.diagonal, self.diagonal / 2)
        return 2 * self.layouts.poles, (self.diagonal + self.statics.span) / 2

    def joint_counts(self) -> dict[str, Array]:
        return {"pin": 2 * self.count}

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        return {"arm_side": self.drag_area(section, at, section.d)}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        posts = self.layouts.poles[at] * wind.FLAT_MEMBER * POST_FACE * statics.height  # the upper half of two
        shear = Statics.base(statics, at, build._replace(pole=0.0, pole_front=posts)).shear[self.factored]
        load = at, statics.carried(build), floor
        normal, downslope = (effect.size(*load)[self.factored] for effect in statics.arm_effects)
        in_strut = normal * math.tan(self.case.array.tilt[0]) + downslope
        bending = self.diagonal**2 / 8 / self.total_length[at]
        factored = {
            "compression": np.maximum(shear * (self.diagonal / self.case.post_spacing), in_strut),
            "flexure": np.abs(statics.loads.down_g[self.factored, None]) * (build.arm * bending),
            "flexure_minor": columns(statics.side_drag[self.factored], at) * (build.arm_side * bending),
        }
        return factored, {}

    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]:
        P = factored["compression"]
        yield self.slenderness(section, self.diagonal)
        bent = {"flexure": section.Ix, "flexure_minor": section.Iy}
        moments = {
            name: factored[name] * combined.member_amplifier(P, each, self.diagonal) for name, each in bent.items()
        }
        yield from self.strength(section, at, factored | moments)
        pin = self.joint("pin", section)
        yield joints.pin_check(self.name, section, pin, P, self.factored_names)
        yield joints.bolt_check(self.name, pin, 0.0, P / 2, self.factored_names)
