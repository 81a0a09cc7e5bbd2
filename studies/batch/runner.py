"""Runs tasks here, on all cores, or on a Dask cluster. The answers do not depend on which."""

import atexit
import gc
import math
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial

from optimizer.errors import InputError
from studies.batch.cluster import run_on_cluster
from studies.batch.journal import Journal
from studies.batch.tasks import Chunk, Setup, alike_tasks, answers, fingerprint
from studies.results.record import Json

Watcher = Callable[[str, int, int], None]  # told what is being done, how many tasks are done, and of how many
LARGEST_CHUNK = 25
MIN_CHUNKS = 16  # so that the workers finish together
CHUNK_SECONDS = 0.5
MAX_TOGETHER = 110  # sites in one search. More would not fit the processor's cache.
TOGETHER_SECONDS = 20  # that its sites may take one by one, since none is saved until it ends
MIN_SEARCHES = 4  # that a study is split into, so that several cores can share it
ASSUMED_SECONDS = 0.05  # for a task on a cluster, where none is timed first
COLLECT_EVERY = 30_000  # new objects
WATCH_SECONDS = 0.2
MIN_PARALLEL_SECONDS = 1.5  # of work left, below which processes would take longer to start


@dataclass
class Runner:
    journal: Journal
    jobs: int | None = None
    scheduler: str | None = None
    watcher: Watcher | None = None
    reused: int = 0  # answers that the last run found saved

    def run(self, setup: Setup, tasks: Sequence[Json], doing: str) -> list[Json]:
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        shared = setup.fingerprint()
        keys = [fingerprint([shared, task]) for task in tasks]
        pending = {key: task for key, task in zip(keys, tasks, strict=True) if not self.journal.has(key)}
        self.reused = sum(key not in pending for key in keys)
        columns = (*Progress.get_default_columns(), MofNCompleteColumn())
        with Progress(*columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
            line = bar.add_task(doing, total=len(tasks), completed=len(tasks) - len(pending))
            for found in self._answers(setup, pending):
                self.journal.add(found)
                bar.advance(line, len(found))
                if self.watcher:
                    self.watcher(doing, int(bar.tasks[0].completed), len(tasks))
        return [self.journal.answers[key] for key in keys]

    def _answers(self, setup: Setup, pending: Chunk) -> Iterator[Chunk]:
        if not pending:
            return
        if self.scheduler:
            chunks = _chunks(setup, pending, ASSUMED_SECONDS)
            yield from run_on_cluster([partial(_work, setup, chunk) for chunk in chunks], self.scheduler)
            return
        # The first few run here, which shows how long one takes.
        left = list(pending.items())[::-1]
        each = 0.0
        while left and (len(pending) - len(left) < 2 or (not self.jobs and each * len(left) < MIN_PARALLEL_SECONDS)):
            start = time.perf_counter()
            found = _work(setup, dict([left.pop()]))
            each = time.perf_counter() - start
            yield found
        chunks = _chunks(setup, dict(left[::-1]), each)
        if self.jobs == 1:
            yield from (_work(setup, chunk) for chunk in chunks)
        elif chunks:
            yield from _on_processes(setup, chunks, self.jobs)


def _chunks(setup: Setup, tasks: Chunk, seconds_each: float) -> list[Chunk]:
    """Tasks that can be searched together share a chunk, though it is then longer than the others."""
    per_second = 1 / (seconds_each + 1e-6)
    size = max(1, min(LARGEST_CHUNK, len(tasks) // MIN_CHUNKS, int(CHUNK_SECONDS * per_second)))
    together = max(size, min(MAX_TOGETHER, len(tasks) // MIN_SEARCHES, int(TOGETHER_SECONDS * per_second)))
    chunks: list[Chunk] = []
    for group in alike_tasks(setup, tasks):
        items = [*group.items()]
        step = math.ceil(len(items) / math.ceil(len(items) / together))
        for part in (items[start : start + step] for start in range(0, len(items), step)):
            if not chunks or len(chunks[-1]) + len(part) > size:
                chunks.append({})
            chunks[-1].update(part)
    return chunks


def _work(setup: Setup, chunk: Chunk, parent: int | None = None) -> Chunk:
    if parent and parent != os.getpid():
        _follow_parent(parent)
        collect_less_often()
    return answers(setup, chunk)


@cache
def collect_less_often() -> None:
    """A study holds many small objects and few cycles, so Python's usual pace of collection wastes its time.

    This lasts, so it is only for a process that is ours.
    """
    gc.set_threshold(COLLECT_EVERY)
    atexit.register(gc.freeze)  # or Python sweeps them all again as it exits


@cache
def _follow_parent(parent: int) -> None:
    """A killed study cannot stop its workers, so each watches for that itself.

    It polls the process itself, because on Windows an orphan keeps its parent's id.
    """
    import psutil

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            study = psutil.Process(parent)
            while study.is_running() and study.status() != psutil.STATUS_ZOMBIE:
                time.sleep(WATCH_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _on_processes(setup: Setup, chunks: list[Chunk], jobs: int | None) -> Iterator[Chunk]:
    from concurrent.futures import BrokenExecutor

    from joblib import Parallel, delayed

    parallel = Parallel(min(jobs, len(chunks)) if jobs else -1, return_as="generator_unordered", batch_size=1)
    try:
        yield from parallel(delayed(_work)(setup, chunk, os.getpid()) for chunk in chunks)
    except BrokenExecutor:
        raise InputError(
            "--jobs: a worker was killed; run the same command to resume, with fewer if memory is short"
        ) from None
