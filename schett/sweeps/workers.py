"""Running shards here, on a pool of processes or on Dask, and getting their results in order."""

import logging
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from itertools import chain, islice
from typing import Any

from schett.model import InputError
from schett.sweeps.interrupts import uninterrupted
from schett.sweeps.shards import Findings

Shard = tuple[int, int]
Task = Callable[[int, int], Findings]
_ATTEMPTS = 3
_WORTH_A_POOL = 0.7  # seconds of work left


def job_count(jobs: int | None) -> int:
    """As many as were asked for, or else one for each core."""
    if jobs is not None and not 1 <= jobs <= 1024:
        raise InputError(f"the number of jobs must be from 1 to 1024, not {jobs}")
    return jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1


def _start_worker(parent: int) -> None:
    def leave_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr  # a user's print must not land in the answer
    threading.Thread(target=leave_with_parent, daemon=True).start()


class Workers:
    """The pool, or the connection to a scheduler, is opened when first needed and kept until `close`."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        self.jobs, self.scheduler = job_count(jobs), scheduler
        self._executor: Any = None
        self._lost: tuple[type[BaseException], ...] = (BrokenExecutor, CancelledError)

    def _connect(self) -> Any:
        try:
            import distributed
        except ImportError:
            raise InputError("a scheduler needs Dask: install catalan-schett[cluster]") from None
        dask: Any = distributed
        self._lost += (dask.KilledWorker, dask.comm.CommClosedError)
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        client = None
        try:
            dask.comm.get_address_host_port(self.scheduler)  # a client that is given a malformed one cannot be closed
            client = dask.Client(self.scheduler, timeout=10, set_as_default=False)
            client.wait_for_workers(1, timeout=60)
        except (OSError, ValueError) as error:
            if client:
                client.close()
            raise InputError(f"no Dask scheduler with a worker answers at {self.scheduler}: {error}") from None
        self.jobs = sum(client.nthreads().values())
        return client

    def _open(self) -> Any:
        if self._executor is None and self.scheduler:
            self._executor = self._connect()
        elif self._executor is None:
            from multiprocessing.resource_tracker import ensure_running

            from loky import ProcessPoolExecutor

            ensure_running()  # started later, it would lift the signal mask that the workers are to inherit
            one_thread = {"OPENBLAS_NUM_THREADS": "1"}
            with uninterrupted():
                self._executor = ProcessPoolExecutor(
                    self.jobs, initializer=_start_worker, initargs=(os.getpid(),), env=one_thread
                )
        return self._executor

    def close(self) -> None:
        executor, self._executor = self._executor, None
        if executor and self.scheduler:
            executor.close()
        elif executor:
            with uninterrupted():
                executor.shutdown(kill_workers=True)
            # The pool's last thread frees its semaphores; if Python exits first, they are reported as leaked.
            for feeder in (thread for thread in threading.enumerate() if thread.name == "QueueFeederThread"):
                feeder.join(0.2)

    def results(self, task: Task, shards: Iterator[Shard], count: int) -> Generator[Findings, None, None]:
        """Each shard's result, in order. Small jobs never start a process."""
        if not self.scheduler and not (self._executor and count > 1):
            for shard in shards:
                started = time.monotonic()
                yield task(*shard)
                count -= 1
                if self.jobs > 1 and (time.monotonic() - started) * count > _WORTH_A_POOL:
                    break
            else:
                return
        yield from self._remotely(task, shards)

    def _remotely(self, task: Task, shards: Iterator[Shard]) -> Generator[Findings, None, None]:
        waiting: deque[Shard] = deque()
        futures: deque[Any] = deque()
        options, failures = {"pure": False} if self.scheduler else {}, 0
        while True:
            try:
                executor = self._open()
                for shard in islice(shards, max(4 * self.jobs - len(waiting), 0)):
                    waiting.append(shard)
                    with uninterrupted():
                        futures.append(executor.submit(task, *shard, **options))
                if not waiting:
                    return
                found = futures[0].result()
            except self._lost:
                if (failures := failures + 1) == _ATTEMPTS:
                    raise InputError(f"workers died {_ATTEMPTS} times on one shard, so there is no answer") from None
                self.close()
                shards, waiting, futures = chain(list(waiting), shards), deque(), deque()
                continue
            waiting.popleft()
            futures.popleft()
            failures = 0
            yield found
