"""A vendor's command. It runs without a shell, in a scratch folder, for a limited time."""

import os
import shlex
import shutil
import signal
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..._model.errors import UsageError

# A shell ends with 128 plus the signal that ended its child: ILL, TRAP, ABRT, BUS, FPE, KILL or SEGV.
_CRASHES_BEHIND_A_SHELL = {132, 133, 134, 135, 136, 137, 139}
_HEARD = 1 << 16


class Ending(NamedTuple):
    status: int | None
    """None if the tool gave no answer: it crashed, or ran out of time."""
    detail: str
    code: int | None = None
    """The status, also of a crash. None if the tool did not end by itself."""
    lines: tuple[str, ...] = ()
    """The end of what it wrote."""


class Command:
    def __init__(self, text: str, timeout: float, *, exports: bool) -> None:
        self.text, self.timeout = text, timeout
        try:
            words = _split(text)
        except ValueError as error:
            raise UsageError(f"the command {text!r} cannot be split into words: {str(error).lower()}") from None
        for placeholder in ("{input}", "{output}")[: 1 + exports]:
            if placeholder not in text:
                raise UsageError(f"the command {text!r} lacks {placeholder}")
        program = shutil.which(words[0])
        if program is None:
            raise UsageError(f'the program "{words[0]}" was not found, or may not be run')
        # The tool runs elsewhere, so the files that the user named need their full paths.
        self.words = [str(Path(word).absolute()) if os.path.isfile(word) else word for word in (program, *words[1:])]  # noqa: PTH113

    def run(self, source: Path, target: Path) -> Ending:
        words = [word.replace("{input}", str(source)).replace("{output}", str(target)) for word in self.words]
        with tempfile.TemporaryFile() as log:
            try:
                process = subprocess.Popen(
                    words, cwd=source.parent, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
                )
            except OSError as error:
                return Ending(None, f"It could not be started: {error.strerror}")
            try:
                status = process.wait(self.timeout)
            except subprocess.TimeoutExpired:
                return Ending(None, f"It did not end within {self.timeout:g} s.")
            finally:
                _end(process)
            is_cut = log.seek(max(log.seek(0, os.SEEK_END) - 300, 0)) > 0
            words = log.read().decode(errors="replace").split()
            said = " ".join(["...", *(words[1:] or words)] if is_cut else words).replace(str(source.parent), ".")
            log.seek(max(log.tell() - _HEARD, 0))
            lines = tuple(log.read().decode(errors="replace").splitlines()[log.tell() > _HEARD :])
        if status < 0 or status in _CRASHES_BEHIND_A_SHELL or status >= 0xC0000000:  # The last is Windows' form.
            return Ending(None, f"It crashed with status {status}. {said}".strip(), status, lines)
        return Ending(status, f"Status {status}. {said}".strip(), status, lines)


def _split(text: str) -> list[str]:
    """On Windows a backslash is part of a path."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", "" if os.name == "nt" else "\\"
    return list(lexer)


def _end(process: "subprocess.Popen[bytes]") -> None:
    """Ends the tool, and whatever it started."""
    with suppress(OSError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    with suppress(OSError):
        process.kill()
    process.wait()
