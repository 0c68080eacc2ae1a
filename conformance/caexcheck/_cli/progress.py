"""A progress bar for long work, on a terminal only."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PATIENCE = 1.0  # Seconds before the bar appears.


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield None
        return
    state = [0, 0]
    finished = threading.Event()

    def watch(done: int, total: int) -> None:
        state[:] = done, total

    thread = threading.Thread(target=_show, args=(state, finished), daemon=True)
    thread.start()
    try:
        yield watch
    finally:
        finished.set()
        thread.join()


def _show(state: list[int], finished: threading.Event) -> None:
    while not finished.wait(_PATIENCE) and not state[1]:  # Only workers report. Work done here would freeze the bar.
        pass
    if finished.is_set():
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("Checking", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, redirect_stderr=False
    ) as bar:
        task = bar.add_task("", total=None)
        while not finished.wait(0.1):
            bar.update(task, completed=state[0], total=state[1] if state[1] > 1 else None)
