"""The source of all choices. Builders work alike under Hypothesis and from a seed.

The smallest number always means the simplest choice, so that Hypothesis shrinks towards plain, small documents.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")
Step = Callable[[], object]


class Chance(ABC):
    @staticmethod
    def seeded(seed: str) -> "Chance":
        return _Seeded(seed)

    @abstractmethod
    def below(self, bound: int) -> int:
        """A number from 0 up to, and without, the given one."""

    @abstractmethod
    def maybe(self, probability: float) -> bool:
        """True with about the given probability."""

    def one_of(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def made(self, thing: T) -> T:
        """Notes a new object. If `one_of` picks it later, it keeps doing so while Hypothesis drops the others."""
        return thing

    def times(self, mean: float, least: int = 0) -> Iterator[None]:
        yield from [None] * least
        for _ in range(int(3 * mean) + 1):
            if not self.maybe(mean / (mean + 1)):
                return
            yield None

    def repeat(self, mean: float, step: Step, least: int = 0) -> None:
        """Like `times`. Hypothesis sees each step as a whole, and can drop it with all that it builds."""
        for _ in self.times(mean, least):
            step()

    def bulky(self, probability: float) -> bool:
        """Like `maybe`, for a way that writes much with few choices. Hypothesis shrinks towards the other way."""
        return self.maybe(probability)

    def sometimes(self, probability: float, step: Step) -> None:
        """Like `maybe`, for a step that Hypothesis can drop as a whole."""
        if self.maybe(probability):
            step()

    def shuffled(self, items: Sequence[T]) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in items]


class _Seeded(Chance):
    def __init__(self, seed: str) -> None:
        self._draw = random.Random(seed).random  # The only method that Python keeps stable between its versions.

    def below(self, bound: int) -> int:
        return int(self._draw() * bound)

    def maybe(self, probability: float) -> bool:
        return self._draw() < probability
