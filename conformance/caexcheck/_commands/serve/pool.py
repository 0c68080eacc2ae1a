"""Warm worker processes, which take the requests in turn."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from queue import LifoQueue
from typing import TypeVar

from ..._model.errors import Refusal
from ..._options.limits import Limits
from ..._pipeline.run import cores
from ..._pipeline.worker import Died, Worker
from . import jobs

_T = TypeVar("_T")
_CALLS, _BYTES = 1000, 50 << 20
"""After so much work a process is replaced, since the engine gives no memory back."""


@dataclass(frozen=True, kw_only=True)
class Bounds:
    limits: Limits
    seconds: float
    """For the work on one request."""
    requests: int = 32
    """At once, waiting ones too."""
    silence: float = 10
    """Seconds without a byte of an upload."""
    upload: float = 120
    """Seconds for a whole upload."""


class Ticket:
    """One request's turn. It is withdrawn when the client has gone."""

    def __init__(self) -> None:
        self._lock, self._is_withdrawn = threading.Lock(), False
        self._worker: Worker | None = None

    def withdraw(self) -> None:
        with self._lock:
            self._is_withdrawn = True
            if self._worker:
                self._worker.stop()

    @contextmanager
    def served_by(self, worker: Worker) -> Iterator[None]:
        with self._lock:
            if self._is_withdrawn:
                raise Died
            self._worker = worker
        try:
            yield
        finally:
            with self._lock:
                self._worker = None


class Pool:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.workers = [Worker(jobs.warm_up) for _ in range(min(max(cores(), 2), 4))]
        self.work = dict.fromkeys(self.workers, (0, 0))
        self.idle: LifoQueue[Worker] = LifoQueue()
        for worker in self.workers:
            self._renew(worker)

    def run(self, ticket: Ticket, size: int, function: Callable[..., _T], *arguments: object) -> _T:
        worker = self.idle.get()
        calls, total = self.work[worker] = self.work[worker][0] + 1, self.work[worker][1] + size
        try:
            with suppress(Died):  # One that died while it was idle shows here, and the next call replaces it.
                worker.call(int)
            with ticket.served_by(worker):
                return worker.call(function, *arguments, seconds=self.bounds.seconds)
        finally:
            if worker.process is None or calls >= _CALLS or total >= _BYTES:
                self._renew(worker)
            else:
                self.idle.put(worker)

    def close(self) -> None:
        for worker in self.workers:
            worker.dismiss()

    def _renew(self, worker: Worker) -> None:
        def start() -> None:
            with suppress(Refusal, OSError):
                worker.call(int)
            self.idle.put(worker)

        worker.stop()
        self.work[worker] = 0, 0
        threading.Thread(target=start, daemon=True).start()
