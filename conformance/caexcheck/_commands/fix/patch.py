"""The unified diff of a document that edits have changed. It follows the edits, so it takes linear time."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..._load.encoding import encoding_of, to_utf8
from ..._model.repair import Edit
from ..._writers.terminal import printable

_CONTEXT = 3


@dataclass(frozen=True)
class History:
    """Of one document."""

    first: bytes
    last: bytes
    origins: Sequence[int | None]
    """For each line of the last version, its index in the first, unless an edit has touched it."""

    @classmethod
    def of(cls, data: bytes, xml: bytes) -> "History":
        return cls(data, data, range(xml.count(b"\n") + 1))

    def after(self, xml: bytes, edits: Sequence[Edit], data: bytes) -> "History":
        """`xml` is the last version in UTF-8, and `data` the next."""
        origins: list[int | None] = []
        line = offset = taken = 0
        for start, end, text, _ in edits:
            line += xml.count(b"\n", offset, start)
            if line >= taken:
                origins += [*self.origins[taken:line], None]
            origins += [None] * text.count(b"\n")
            line += xml.count(b"\n", start, end)
            offset, taken = end, line + 1
        return History(self.first, data, [*origins, *self.origins[taken:]])

    def diff(self, name: str) -> tuple[str, str]:
        """The text, and the encoding in which `patch` needs it."""
        encoding, mark, _ = encoding_of(self.first)
        old, new = (_lines("\ufeff" * bool(mark) + to_utf8(data).decode()) for data in (self.first, self.last))
        hunks: list[list[tuple[int, int, int, int]]] = []
        for block in _changed(old, new, self.origins):
            if not hunks or block[0] - hunks[-1][-1][1] > 2 * _CONTEXT:
                hunks.append([])
            hunks[-1].append(block)
        text = "".join(line for hunk in hunks for line in _hunk(old, new, hunk))
        encoding = "utf-8" if encoding.startswith("utf") else encoding
        header = _quoted(name, encoding)
        return f"--- {header}\n+++ {header}\n{text}", encoding


def _quoted(name: str, encoding: str) -> str:
    """As git and patch read it. A name that is not plain in the encoding of the diff is written byte by byte."""
    data = name.encode("utf-8", "surrogateescape" if os.name == "posix" else "replace")
    if printable(name) == name and not set(name) & set('"\\') and name.encode(encoding, "replace") == data:
        return name + "\t" * (" " in name)
    escapes = {0x09: "\\t", 0x0A: "\\n", 0x0D: "\\r", 0x22: '\\"', 0x5C: "\\\\"}
    written = (escapes.get(byte) or (chr(byte) if 0x20 <= byte < 0x7F else f"\\{byte:03o}") for byte in data)
    return f'"{"".join(written)}"'


def _lines(text: str) -> list[str]:
    *whole, rest = text.split("\n")
    return [f"{line}\n" for line in whole] + [f"{rest}\n\\ No newline at end of file\n"] * bool(rest)


def _changed(old: list[str], new: list[str], origins: Sequence[int | None]) -> Iterator[tuple[int, int, int, int]]:
    """Each stretch of old lines, and the new ones in its place."""
    a = c = 0
    kept = [(origin, line) for line, origin in enumerate(origins[: len(new)]) if origin is not None]
    for origin, line in (*kept, (len(old), len(new))):
        b, d = origin, line
        while a < b and c < d and old[a] == new[c]:
            a, c = a + 1, c + 1
        while a < b and c < d and old[b - 1] == new[d - 1]:
            b, d = b - 1, d - 1
        if a < b or c < d:
            yield a, b, c, d
        a, c = origin + 1, line + 1


def _hunk(old: list[str], new: list[str], blocks: list[tuple[int, int, int, int]]) -> Iterator[str]:
    at, end = max(blocks[0][0] - _CONTEXT, 0), min(blocks[-1][1] + _CONTEXT, len(old))
    new_at, new_end = at + blocks[0][2] - blocks[0][0], end + blocks[-1][3] - blocks[-1][1]
    yield f"@@ -{at + 1},{end - at} +{new_at + 1},{new_end - new_at} @@\n"
    for a, b, c, d in blocks:
        for sign, lines in ((" ", old[at:a]), ("-", old[a:b]), ("+", new[c:d])):
            yield from (sign + line for line in lines)
        at = b
    yield from (f" {line}" for line in old[at:end])
