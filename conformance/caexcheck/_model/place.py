"""Where a document lies: in a file, or in a part of a container."""

import os
from typing import NamedTuple

_INSIDE = "!/"


class Place(NamedTuple):
    """Reports name it by `str`, as in "plant.aasx!/unit.mtp!/Manifest.aml"."""

    file: str
    """On disk."""
    parts: tuple[str, ...] = ()
    """The part of each container, outermost first. Of a workbook, the sheet."""

    @classmethod
    def of(cls, label: str) -> "Place":
        """From its name in a report. The name of a folder may end in "!" too."""
        file, *parts = label.split(_INSIDE)
        while parts and os.path.isdir(f"{file}!"):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
            file += _INSIDE + parts.pop(0)
        return cls(file, tuple(parts))

    def __str__(self) -> str:
        return _INSIDE.join((self.file, *self.parts))

    def inside(self, part: str) -> "Place":
        return Place(self.file, (*self.parts, part))

    def holds(self, other: "Place") -> bool:
        """True for itself too."""
        return self.file == other.file and other.parts[: len(self.parts)] == self.parts
