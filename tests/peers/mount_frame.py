"""A solar mount's whole frame in Pynite, with the same loads and releases and none of our statics.

Y is up, X runs along the beams, and Z is level toward the high edge. The analysis is of the first order, the frame
lies in one plane, and the wind is that on a rigid mount.
"""

import numpy as np
from Pynite import FEModel3D

from problems.codes.aisc360.common import E, G
from problems.framework.problem import one
from problems.structures.solar_mount.pressures import rail_places


def build_frame(mount, design, combinations=None):
    """The model, not yet analysed, for some of `mount.statics.loads` by number; by default all. It has one tilt."""
    array, statics, loads = mount.case.array, mount.statics, mount.statics.loads
    (tilt,), h, half, arm = array.tilt, statics.height, statics.slope / 2, statics.span / 2
    up = np.array([0, np.sin(tilt), np.cos(tilt)])
    pressing = np.array([0, -np.cos(tilt), np.sin(tilt)])
    poles, spacing = int(one(design.poles)), one(design.pole_spacing)
    arms = spacing * (np.arange(max(poles, 2)) - (max(poles, 2) - 1) / 2)
    rails = rail_places(array.width, array.columns)

    model, nodes = FEModel3D(), {}
    model.add_material("steel", E, G, 0.3, 0)
    model.add_material("aluminium", one(design.rail.E), one(design.rail.E) / 2.66, 0.33, 0)
    for part in ("arm", "cross_tube", "pole"):
        model.add_section(part, *(one(getattr(design[part], name)) for name in ("A", "Iy", "Ix", "J")))
    # Clamps are pins that slip: a rail is limp sideways and in twist, and a beam along its length and in twist.
    model.add_section("beam", 1e-4, one(design.beam.Iy), one(design.beam.Ix), 1e-5)
    model.add_section("rail", one(design.rail.A), 1e-9, one(design.rail.Ix), 1e-9)

    def node(x, along, drop=0.0):
        place = tuple(np.round(np.array([x, h - drop, 0]) + along * up, 7) + 0.0)
        if place not in nodes:
            nodes[place] = model.add_node(f"N{len(nodes)}", *place)
        return nodes[place]

    def member(name, start, end, section, major):
        """`major` is the direction of the load that bends it about its major axis."""
        model.add_member(name, start, end, "aluminium" if section == "rail" else "steel", section)
        _, y, z = model.members[name].T()[:3, :3]
        model.members[name].rotation = np.degrees(np.arctan2(major @ z, major @ y))
        return name

    for number, x in enumerate(rails):
        member(f"rail {number}", node(x, -half), node(x, half), "rail", pressing)
    ends = [-array.width / 2, *arms[1:-1], array.width / 2]
    for side, along in (("lower", -arm), ("upper", arm)):
        for x in (*rails, *arms):
            node(x, along)
        for number in range(len(ends) - 1):
            name = member(
                f"beam {side} {number}", node(ends[number], along), node(ends[number + 1], along), "beam", pressing
            )
            first, last = number == 0, number == len(ends) - 2
            model.def_releases(name, Ryi=not first, Rzi=not first, Ryj=not last, Rzj=not last)
        for number, x in enumerate(arms):
            name = member(f"arm {side} {number}", node(x, 0), node(x, along), "arm", pressing)
            model.def_releases(name, Rxj=True, Ryj=True, Rzj=True)
            # A splice's node is then joined to nothing in bending, and a beam to nothing in twist.
            for axis in ("RX", "RY", "RZ"):
                model.def_support_spring(node(x, along), axis, 1e-2)
    if poles == 1:
        for number, x in enumerate(arms):
            member(f"cross_tube {number}", node(0, 0), node(x, 0), "cross_tube", pressing)
    for number, x in enumerate([0.0] if poles == 1 else arms):
        member(f"pole {number}", node(x, 0, h), node(x, 0), "pole", np.array([0, 0, 1.0]))
        model.def_support(node(x, 0, h), *[True] * 6)

    def spread(name, load, case, start=None, end=None):
        for axis, part in zip("XYZ", load, strict=True):
            if part:
                model.add_member_dist_load(name, f"F{axis}", part, part, start, end, case)

    def press(at, load, case):
        for axis, part in zip("XYZ", load, strict=True):
            if part:
                model.add_node_load(at, f"F{axis}", part, case)

    build = mount.build(design, mount.layout(design))
    rail_weight = one(design.rail.weight) + statics.modules / (len(rails) * statics.slope)
    for row in range(len(loads.names)) if combinations is None else combinations:
        case, g = str(row), np.array([0, -loads.down_g[row], loads.forward_g[row]])
        sideways = np.array([loads.sideways_g[row], 0, 0])
        model.add_load_combo(case, {case: 1.0})
        for number, x in enumerate(rails):
            for start, along, normal in zip((0, half), (-arm, arm), loads.normal[row, 0, :, number], strict=True):
                pressure = normal * pressing - loads.downslope[row, 0, number] * up
                spread(f"rail {number}", pressure * statics.strip + rail_weight * g, case, start, start + half)
                snow = np.array([loads.sideways[row, 0] * statics.strip, 0, 0])
                wind = np.array([loads.side_drag[row, 0] * one(build.rail_side) / (2 * len(rails)), 0, 0])
                press(node(x, along), (snow + rail_weight * sideways) * half + wind, case)
        level, side = loads.forward_drag[row, 0] * loads.exposed[row], loads.side_drag[row, 0]
        drag = {  # for each length
            "beam": [0, 0, level * one(build.beam_front) / (2 * array.width)],
            "arm": [side * one(build.arm_side) / (len(arms) * statics.span), 0, 0],
            "cross_tube": [0, 0, level * one(build.cross_tube_front) / spacing],
            "pole": np.array([side * one(build.pole_side), 0, loads.forward_drag[row, 0] * one(build.pole_front)])
            / poles
            / h,
        }
        for name, each in model.members.items():
            if each.section.name != "rail":
                part = each.section.name
                spread(name, one(design[part].weight) * (g + sideways) + drag[part], case)
    return model


def solve_frame(mount, design, combinations=None):
    """The analysed model. A combination's name is its number as text."""
    model = build_frame(mount, design, combinations)
    model.analyze_linear(check_stability=False)
    return model


def greatest(model, part, force, combination):
    """The greatest magnitude of "axial", "torque", "Fy", "Mz" (major) or "My" in any member of a kind."""
    found = 0.0
    for name, member in model.members.items():
        if name.startswith(part):
            kind, axis = {"F": ("shear", [force]), "M": ("moment", [force])}.get(force[0], (force, []))
            ends = (getattr(member, f"{end}_{kind}")(*axis, str(combination)) for end in ("max", "min"))
            found = max(found, *map(abs, ends))
    return found
