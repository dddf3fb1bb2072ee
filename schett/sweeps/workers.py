"""Running shards here, on a pool of processes or on Dask, and getting their results in order."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from schett.model import InputError
from schett.sweeps.interrupts import uninterrupted
from schett.sweeps.parcels import opened, parcel
from schett.sweeps.shards import Findings

if TYPE_CHECKING:
    from schett.sweeps.cluster import Cluster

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


class _Pool:
    """Processes on this machine. It offers what a `Cluster` does."""

    def __init__(self, jobs: int) -> None:
        from multiprocessing.resource_tracker import ensure_running

        from loky import ProcessPoolExecutor

        if os.name == "posix":
            ensure_running()  # started later, it would lift the signal mask that the workers are to inherit
        self.jobs, one_thread = jobs, {"OPENBLAS_NUM_THREADS": "1"}
        with uninterrupted():
            self._executor = ProcessPoolExecutor(
                jobs, initializer=_start_worker, initargs=(os.getpid(),), env=one_thread
            )

    def submit(self, *call: Any) -> Any:
        return self._executor.submit(*call)

    def result(self, future: Any) -> Any:
        return future.result()

    def close(self) -> None:
        with uninterrupted():
            self._executor.shutdown(kill_workers=True)
        # The pool's last thread frees its semaphores; if Python exits first, they are reported as leaked.
        for feeder in (thread for thread in threading.enumerate() if thread.name == "QueueFeederThread"):
            feeder.join(0.2)


class Workers:
    """The pool, or the connection to a scheduler, is opened when first needed and kept until `close`."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        self.jobs, self.scheduler = job_count(jobs), scheduler
        self._executor: _Pool | Cluster | None = None

    def _open(self) -> "_Pool | Cluster":
        if self._executor is None and self.scheduler:
            from schett.sweeps.cluster import Cluster

            self._executor = Cluster(self.scheduler)
        elif self._executor is None:
            self._executor = _Pool(self.jobs)
        return self._executor

    def close(self) -> None:
        executor, self._executor = self._executor, None
        if executor:
            executor.close()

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
        if count:
            yield from self._remotely(task, shards)

    def _remotely(self, task: Task, shards: Iterator[Shard]) -> Generator[Findings, None, None]:
        waiting: deque[Shard] = deque()
        futures: deque[Any] = deque()
        run, failures = parcel(task), 0
        while True:
            try:
                executor = self._open()
                for shard in islice(shards, max(4 * executor.jobs - len(waiting), 0)):
                    waiting.append(shard)
                    with uninterrupted():
                        futures.append(executor.submit(run, *shard))
                if not waiting:
                    return
                found = opened(executor.result(futures[0]))
            except (BrokenExecutor, CancelledError) as error:
                if (failures := failures + 1) == _ATTEMPTS:
                    cause = f" ({error})" if self.scheduler else ""
                    raise InputError(
                        f"workers died {_ATTEMPTS} times on one shard{cause}, so there is no answer"
                    ) from None
                self.close()
                shards, waiting, futures = chain(list(waiting), shards), deque(), deque()
                continue
            waiting.popleft()
            futures.popleft()
            failures = 0
            yield found
