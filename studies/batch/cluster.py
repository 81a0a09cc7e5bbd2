"""Runs calls on a Dask cluster, and says in one message what went wrong with it."""

import logging
import pickle
import queue
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from optimizer.errors import InputError

CONNECT_SECONDS = 10
WORKER_SECONDS = 30  # that a study waits with no worker: enough for a lost one to be restarted
POLL_SECONDS = 1
RESUME = "then run the same command to resume"


def run_on_cluster(calls: Sequence[Callable[[], Any]], address: str) -> Iterator[Any]:
    """The calls' results, as they finish."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler: needs Dask; install it with `pip install "dask[distributed]"`') from None
    with _quiet_logs():
        try:
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"--scheduler: cannot reach {address} ({error}); check the address") from None
        try:
            yield from _results(client, calls, address)
        except InputError:
            raise
        except Exception as error:  # Dask has many kinds
            raise _fault(client, address, error) from None
        finally:
            with suppress(Exception):
                client.close(timeout=POLL_SECONDS)


def _results(client: Any, calls: Sequence[Callable[[], Any]], address: str) -> Iterator[Any]:
    # A local function travels by value, and the call as bytes, so the scheduler needs no substruct of its own.
    def unpack_and_call(packed: bytes) -> Any:
        return pickle.loads(packed)()

    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    futures = [client.submit(unpack_and_call, pickle.dumps(call), pure=False) for call in calls]
    for future in futures:
        future.add_done_callback(finished.put)
    for _ in futures:
        yield _next_finished(client, finished, address).result(timeout=WORKER_SECONDS)  # raises if it was canceled


def _next_finished(client: Any, finished: queue.SimpleQueue[Any], address: str) -> Any:
    deadline = time.monotonic() + WORKER_SECONDS
    while time.monotonic() < deadline:
        with suppress(queue.Empty):
            return finished.get(timeout=POLL_SECONDS)
        if client.status != "running":
            raise ConnectionError
        if client.nthreads(callback_timeout=WORKER_SECONDS):
            deadline = time.monotonic() + WORKER_SECONDS
    raise InputError(
        f"--scheduler: the cluster at {address} has had no workers for {WORKER_SECONDS} s;"
        f" start one with `dask worker {address}`, {RESUME}"
    )


def _fault(client: Any, address: str, error: Exception) -> InputError:
    if isinstance(error, ImportError):
        return InputError(f"--scheduler: a worker lacks substruct ({error}); install it there as it is here, {RESUME}")
    if client.status != "running" or isinstance(error, OSError) or "scheduler" in getattr(error, "reason", ""):
        return InputError(f"--scheduler: the scheduler at {address} was lost; restart it, {RESUME}")
    return InputError(f"--scheduler: the cluster failed ({error!r}); check its workers, {RESUME}")


@contextmanager
def _quiet_logs() -> Iterator[None]:
    """Dask logs tracebacks for the faults that are reported here."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado", "asyncio")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
