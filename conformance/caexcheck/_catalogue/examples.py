"""A failing and a passing example for each rule, taken from the conformance corpus."""

from pathlib import Path

from .._data import FIXTURES


def example(rule: str, outcome: str) -> Path | None:
    """The shortest fixture whose name starts with "fail" or "pass"; one that needs no second file if there is one."""

    def length(path: Path) -> tuple[bool, int, str]:
        content = path.read_bytes()
        return b"<ExternalReference" in content or b"<!-- lib:" in content, len(content), path.name

    return min(FIXTURES.glob(f"*/{rule}/{outcome}-*.aml"), key=length, default=None)
