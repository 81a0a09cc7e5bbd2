"""The mount's exact search: branch and bound along the load path.

It branches on the gust-effect factor, then the layout, the pier, the pole and the upper members. A bound only rules
mounts out, and only the model's own checks pass one.
A goal is the objective, with cost to break ties (goal.py).

1. Members (frames.py). A member's `floor` forces never fall as a field of `Build` grows. So a section that fails with
   every field at its minimum fails in every mount, and the cheapest sections left bound the frame's goal from below.
2. Holes (holes.py). No ratio of a pier falls as a shear, a moment or a torque grows, and a subset of the combinations
   asks no more than all of them. So a hole that fails under the minimum `Build` and the best pole holds no mount.
3. Piers (piers.py). A costlier frame helps its pier only by its weight, and by a stiffer or a slimmer pole. So a pier
   that fails with the most of those that the remaining budget can buy is in no mount within that budget.
4. Gusts (gusts.py). Every mount must also pass under the rigid factor, and more weight never lowers its own. So the
   rigid bounds hold for all, and a pole's factor lies between those under the lightest and the heaviest members.
"""
