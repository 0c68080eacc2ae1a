"""The source of all choices. Builders work alike under Hypothesis and from a seed.

The smallest number always means the simplest choice, so that Hypothesis shrinks towards plain, small documents.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


class Chance:
    def __init__(
        self, below: Callable[[int], int], maybe: Callable[[float], bool], whole: Callable[[Callable[[], bool]], bool]
    ) -> None:
        self._whole = whole
        self.below = below
        """A number from 0 up to, and without, the given one."""
        self.maybe = maybe
        """True with about the given probability."""

    @classmethod
    def seeded(cls, seed: str) -> "Chance":
        draw = random.Random(seed).random  # The only method that Python keeps stable between its versions.
        return cls(lambda bound: int(draw() * bound), lambda probability: draw() < probability, lambda step: step())

    def one_of(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def times(self, mean: float, least: int = 0) -> Iterator[None]:
        yield from [None] * least
        for _ in range(int(3 * mean) + 1):
            if not self.maybe(mean / (mean + 1)):
                return
            yield None

    def repeat(self, mean: float, step: Callable[[], object], least: int = 0) -> None:
        """Like `times`. Hypothesis sees each step as a whole, and can drop it with all that it builds."""

        def once_more() -> bool:
            if more := self.maybe(mean / (mean + 1)):
                step()
            return more

        for _ in range(least):
            step()
        for _ in range(int(3 * mean) + 1):
            if not self._whole(once_more):
                return

    def shuffled(self, items: Sequence[T]) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in items]
