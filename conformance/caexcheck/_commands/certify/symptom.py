"""How a tool fails, apart from what differs between two documents that show the same fault."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .command import Ending


@dataclass(frozen=True)
class Symptom:
    status: int
    main: str
    """The last line that the tool wrote, or the first fault of its export."""
    lines: frozenset[str] = frozenset()
    """All that the tool wrote, or all faults of its export."""
    is_of_export: bool = False

    def recurs_in(self, other: "Symptom") -> bool:
        """A tool may say less about a smaller document. If it says something new, it has met another fault."""
        if self.is_of_export:
            return other.is_of_export and self.main in other.lines
        return (other.status, other.main) == (self.status, self.main) and other.lines <= self.lines


def of_ending(ending: Ending, scratch: Path) -> Symptom | None:
    """A tool that hangs has none, since each further run would cost the whole time limit."""
    if ending.code is None:
        return None
    lines = [_general(line, scratch) for line in ending.lines if line.strip()]
    return Symptom(ending.code, "".join(lines[-1:]), frozenset(lines))


def of_faults(faults: Sequence[str], scratch: Path) -> Symptom:
    """The first fault counts, at whichever object and with whichever value."""
    lines = [_general(re.sub(r'".*"', '""', fault), scratch) for fault in faults]
    return Symptom(0, lines[0], frozenset(lines), is_of_export=True)


def _general(line: str, scratch: Path) -> str:
    """A word with a digit may be a line number, a time or an address."""
    words = re.split(r"(\W+)", line.replace(scratch.name, "").strip())
    return "".join("0" if re.search(r"\d", word) else word for word in words)
