"""Many points at once: sweeps, schedules, standard types, dashboards and comparisons."""
