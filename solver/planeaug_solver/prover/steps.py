"""The limit on the prover's work. It counts what is done, so the clock changes no answer."""

from collections.abc import Callable


class OutOfSteps(Exception):
    pass


class Steps:
    """Each kind of work is weighted so that a step takes about a microsecond."""

    def __init__(self, most: float, report: Callable[[], None]) -> None:
        self.most, self.spent, self._report = most, 0.0, report

    def note(self, steps: float) -> None:
        """For work whose result must not be lost."""
        self.spent += steps

    def spend(self, steps: float) -> None:
        self.note(steps)
        self._report()
        if self.spent > self.most:
            raise OutOfSteps
