"""Styled lines, and their way to a terminal or a pipe. No control character gets through."""

import os
import re
import sys
from collections.abc import Iterable, Sequence
from typing import TextIO

Span = tuple[str, str]
"""A text and its style, as rich names styles."""
Line = Sequence[Span]

SEVERITY_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}

# C0 and C1 controls, line separators, direction overrides, and the surrogates that stand for undecodable bytes.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def plain(text: str, style: str = "") -> Line:
    return [(text, style)]


def count(number: int, noun: str) -> str:
    plural = f"{noun}es" if noun.endswith("s") else re.sub(r"(?<![aeiou])y$", "ie", noun) + "s"
    return f"{number:,} {noun if number == 1 else plural}"


def listing(names: Iterable[str], most: int = 5) -> str:
    names = list(names)
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def table(rows: Sequence[Sequence[Span]]) -> list[Line]:
    """Pads all columns but the last to one width."""
    widths = [max(len(printable(text)) for text, _ in column) for column in zip(*rows, strict=True)]
    return [
        [
            *(
                (printable(text).ljust(width + 2), style)
                for (text, style), width in zip(row[:-1], widths, strict=False)
            ),
            row[-1],
        ]
        for row in rows
    ]


def wants_colour(choice: str, stream: TextIO) -> bool:
    if choice != "auto":
        return choice == "always"
    return (
        stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb" and _has_colours(stream)
    )


def _has_colours(stream: TextIO) -> bool:
    """A console of Windows shows them only once it is asked to."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        console, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        kernel = ctypes.windll.kernel32
        return bool(
            kernel.GetConsoleMode(console, ctypes.byref(mode)) and kernel.SetConsoleMode(console, mode.value | 4)
        )
    return True


def render(lines: Iterable[Line], *, colour: bool = False) -> str:
    if not colour:
        return "".join("".join(printable(text) for text, _ in line).rstrip() + "\n" for line in lines)
    from rich.style import Style  # Not needed in a pipe.

    return "".join("".join(Style.parse(style).render(printable(text)) for text, style in line) + "\n" for line in lines)
