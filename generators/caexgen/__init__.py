"""Generates valid and invalid CAEX. It shares no code with caexcheck, so that it does not share its mistakes.

The names in `__all__` and those of `caexgen.strategies` are the whole public API.
"""

from ._sample import Fault, Sample

__all__ = ["Fault", "Sample"]
