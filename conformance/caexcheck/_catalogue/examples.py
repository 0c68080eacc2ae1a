"""A failing and a passing example for each rule, taken from the conformance corpus."""

from pathlib import Path

from .._data import FIXTURES


def example(rule: str, outcome: str) -> Path | None:
    """The shortest fixture of a rule whose name starts with "fail" or "pass"."""
    found = FIXTURES.glob(f"*/{rule}/{outcome}-*.aml")
    return min(found, key=lambda path: (path.stat().st_size, path.name), default=None)
