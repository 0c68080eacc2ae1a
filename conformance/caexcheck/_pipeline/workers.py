"""Checks the inputs of a run in other processes."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from queue import SimpleQueue

from .._load import Input
from .._model.errors import Refusal, UsageError
from .._model.records import DocumentRecord
from .._options.options import DEFAULT_TIMEOUT, Options
from .documents import Checker
from .worker import Worker

_CHECKER: list[Checker] = []
"""In a worker process, its own."""


def check_all(
    inputs: Sequence[Input], checker: Checker, watcher: Callable[[int, int], None]
) -> tuple[DocumentRecord, ...]:
    pending, options = list(enumerate(inputs))[::-1], checker.options
    answers: SimpleQueue[tuple[int, DocumentRecord | UsageError | Refusal]] = SimpleQueue()
    workers = [
        Worker(_prepare, replace(options, compilation=checker.compilation))
        for _ in range(min(options.jobs or 1, len(inputs)))
    ]

    def feed(worker: Worker) -> None:
        with suppress(IndexError):
            while True:
                number, source = pending.pop()
                try:
                    answers.put((number, worker.call(_check, source, seconds=options.timeout or DEFAULT_TIMEOUT)))
                except (UsageError, Refusal) as error:
                    answers.put((number, error))
                except OSError as error:
                    answers.put((number, Refusal(f"no worker process could be started: {error.strerror}")))

    results: dict[int, DocumentRecord] = {}
    try:
        for worker in workers:
            threading.Thread(target=feed, args=(worker,), daemon=True).start()
        while len(results) < len(inputs):
            watcher(len(results), len(inputs))
            number, answer = answers.get()
            if isinstance(answer, UsageError):
                raise answer
            results[number] = checker.refused(inputs[number], str(answer)) if isinstance(answer, Refusal) else answer
    finally:
        pending.clear()
        for worker in workers:
            worker.dismiss()
    return tuple(results[number] for number in range(len(inputs)))


def _prepare(options: Options) -> None:
    _CHECKER.append(Checker(options))


def _check(source: Input) -> DocumentRecord:
    return _CHECKER[0].check(source)
