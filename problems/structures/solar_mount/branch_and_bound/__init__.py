"""The mount's exact search: branch and bound along the load path.

It branches on the gust-effect factor and the kind of foundation, and then on the layout, the foundation's size, the
pole, the foundation's details and the upper members. A bound only rules mounts out, and only the model's own checks
pass one. A goal is the objective, with cost to break ties (goal.py).

1. Members (frames.py). A member's `floor` forces never fall as a field of `Build` grows. So a section that fails with
   every field at its minimum fails in every mount, and the cheapest sections left bound the frame's goal from below.
2. Supports (supports.py). A foundation meets the frame only through its pole and the forces at the ground. None of its
   ratios falls as a shear, a moment or a torque grows, so costlier members can help it only by their weight. One that
   fails under the minimum `Build`, with the most weight that the remaining budget can buy, is in no mount within that
   budget. This holds for every kind, and so does a bound by a subset of the combinations (screen.py).
3. Gusts (gusts.py). Every mount must also pass under the rigid factor, and more weight never lowers its own. So the
   rigid bounds hold for all, and a pole's factor lies between those under the lightest and the heaviest members.

The search takes any number of sites at once, each with its own limit on the goal (limit.py). `size` gives it one, and
a study gives it many (together.py).
"""
