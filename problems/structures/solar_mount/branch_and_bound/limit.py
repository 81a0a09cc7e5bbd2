"""The limit on the goal at one site, which is raised until a mount within it passes."""

FIRST_STEP = 0.01  # of the goal, by which the limit is raised; it doubles each time
NARROW = 1e-3  # of the goal. A lower limit that is nearer than this would save nothing.


class Limit:
    def __init__(self, floor: float, wanted: float, top: float) -> None:
        self.value = wanted
        self._wanted = wanted
        self._top = top
        self._cleared = floor  # none passes under this
        self._step = max(FIRST_STEP * wanted, 1e-6 * top)

    def clear(self, floor: float) -> None:
        """Note that no mount is cheaper than `floor`."""
        self._cleared = max(self._cleared, min(floor, self.value))

    @property
    def is_narrow(self) -> bool:
        return self.value - self._cleared <= NARROW * self.value

    def lower(self) -> None:
        """Halve the range, since it holds too many mounts."""
        self.value = (self._cleared + self.value) / 2
        self._step = max(min(self._step, self.value - self._cleared), NARROW * self.value / 2)

    def advance(self) -> bool:
        """Move past a range in which none passed. False if it was the last."""
        if self.value >= self._top:
            return False
        self._cleared = self.value
        if self.value < self._wanted:
            self.value = self._wanted
        else:
            self.value = min(self.value + self._step, self._top)
            self._step *= 2
        return True
