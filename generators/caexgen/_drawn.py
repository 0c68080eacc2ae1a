"""Choices under Hypothesis, laid out so that it can shrink them quickly.

Hypothesis tries each of its choices in turn, and builds the whole sample for each try. So it gets few of them.
One seed proposes the sample, and Hypothesis only says whether to keep each step, and each detail that is not the
simplest. A proposal depends on its place in the tree of steps, so dropping one step leaves the others as they are.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from hashlib import blake2b

from hypothesis import strategies as st

from ._chance import Chance, Step, T

_SEEDS = st.integers(1, 2**16)
# The lowest number drops, and all others keep. Hypothesis tries the numbers from 0 to 10 before any other, and from
# the front. So a library goes in one try, before its classes and their details are looked at.
_FOR_A_STEP = st.integers(0, 10)
_FOR_A_DETAIL = st.integers(1, 16)
_BALLAST = 100


class Drawn(Chance):
    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw
        self._place = str(draw(_SEEDS))
        self._asked: Counter[str] = Counter()
        self._is_plain = False
        self._made: dict[int, tuple[str, object]] = {}
        """By its identity, the place where an object was made, and the object, which must outlive its key."""

    def below(self, bound: int) -> int:
        proposed = int(_fraction(self._next(f"below {bound}")) * bound)
        return proposed if proposed and self._keeps() else 0

    def one_of(self, options: Sequence[T]) -> T:
        if not all(id(option) in self._made for option in options):
            return super().one_of(options)
        place = self._next("one of")
        proposed = min(options, key=lambda option: _fraction(place + self._made[id(option)][0]))
        return proposed if self._keeps() else options[0]

    def made(self, thing: T) -> T:
        self._made[id(thing)] = self._next("made"), thing
        return thing

    def maybe(self, probability: float) -> bool:
        return _fraction(self._next(f"maybe {probability}")) < probability and self._keeps()

    def bulky(self, probability: float) -> bool:
        if self._draw(st.integers(0, 9)) < 10 - round(10 * probability):
            return False
        for _ in range(_BALLAST):  # To Hypothesis, the sample with fewer choices is the smaller one.
            self._draw(st.integers(1, 10))
        return True

    def sometimes(self, probability: float, step: Step) -> None:
        place = self._next(f"sometimes {probability}")
        if _fraction(place) < probability:
            self._offer(step, place)

    def repeat(self, mean: float, step: Step, least: int = 0) -> None:
        place, taken = self._next(f"repeat {mean}"), 0
        for number in range(least + int(3 * mean) + 1):
            if number >= least and _fraction(f"{place} {number}") >= mean / (mean + 1):
                break
            taken += self._offer(step, f"{place} {number}")
        for _ in range(least - taken):
            self._take(step, place, is_plain=True)

    def _keeps(self) -> bool:
        return not self._is_plain and self._draw(_FOR_A_DETAIL) > 1

    def _next(self, question: str) -> str:
        """The place of a question. Each kind is counted apart, so that a dropped detail moves few others."""
        self._asked[question] += 1
        return f"{self._place}/{question} {self._asked[question]}"

    def _offer(self, step: Step, place: str) -> bool:
        def attempt() -> bool:
            if is_kept := self._draw(_FOR_A_STEP) > 0:
                self._take(step, place, is_plain=False)
            return is_kept

        return not self._is_plain and self._draw(_span(attempt))

    def _take(self, step: Step, place: str, *, is_plain: bool) -> None:
        outer = self._place, self._asked, self._is_plain
        self._place, self._asked, self._is_plain = place, Counter(), is_plain
        step()
        self._place, self._asked, self._is_plain = outer


def _fraction(place: str) -> float:
    """From 0 up to 1, and always the same for one place."""
    return int.from_bytes(blake2b(place.encode(), digest_size=6).digest()) / 2**48


@st.composite
def _span(draw: st.DrawFn, attempt: Callable[[], bool]) -> bool:
    """Hypothesis can drop all the choices of one strategy in a single try."""
    draw(st.none())
    return attempt()
