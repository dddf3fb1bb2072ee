"""A Dask cluster. Whatever goes wrong with it is a BrokenExecutor, which is tried again, or else an InputError."""

import logging
import threading
import time
from asyncio import CancelledError
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import contextmanager, suppress
from typing import Any

from schett.model import InputError
from schett.model.errors import shorten
from schett.sweeps.notices import notice

CONNECTING, PATIENCE = 10, 60  # seconds to wait for the scheduler, and for a worker


@contextmanager
def _breaking() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (Exception, CancelledError) as error:
        raise BrokenExecutor(shorten(f"{type(error).__name__}: {error}", 200)) from None


def _connected(dask: Any, address: str) -> Any:
    """A client waits for ever on a server that accepts it and then says nothing, so it is made on a thread."""
    dask.comm.get_address_host_port(address)  # a client that is given a malformed one cannot be closed
    made = Future[Any]()

    def connect() -> None:
        try:
            made.set_result(dask.Client(address, timeout=CONNECTING, set_as_default=False))
        except BaseException as error:
            made.set_exception(error)

    threading.Thread(target=connect, daemon=True).start()
    if not wait([made], timeout=3 * CONNECTING).done:
        made.add_done_callback(lambda late: late.exception() or late.result().close())
        raise TimeoutError(f"it has said nothing for {3 * CONNECTING} s")
    return made.result()


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "a scheduler needs Dask: install catalan-schett[cluster], with `pip install '.[cluster]'` in a clone"
            ) from None
        for name in ("distributed", "distributed.client"):  # they log tracebacks of what is reported here in a line
            logging.getLogger(name).setLevel(logging.CRITICAL)
        self._address, self.jobs = address, 1
        try:
            self._client = _connected(distributed, address)
        except Exception as error:
            raise InputError(f"no Dask scheduler with a worker answers at {address}: {error}") from None
        try:
            with _breaking():
                self._require_workers()
        except BaseException:
            self.close()
            raise

    def _threads(self) -> int:
        """A scheduler that has frozen keeps its connections open, so the question has a deadline."""
        asked = self._client.sync(self._client.scheduler.ncores, callback_timeout=PATIENCE)
        return int(sum(asked.values()))

    def _require_workers(self) -> None:
        deadline, told = time.monotonic() + PATIENCE, False
        while not (threads := self._threads()):
            if not told:
                notice(f"waiting up to {PATIENCE} s for a worker to join; start one with `dask worker {self._address}`")
            if time.monotonic() > deadline:
                raise InputError(f"the Dask scheduler at {self._address} has had no worker for {PATIENCE} s")
            told = True
            time.sleep(0.2)
        self.jobs = threads

    def submit(self, *call: Any) -> Any:
        with _breaking():
            return self._client.submit(*call, pure=False)

    def result(self, future: Any) -> Any:
        with _breaking():
            while True:
                with suppress(TimeoutError):
                    return future.result(timeout=2)
                self._require_workers()

    def close(self) -> None:
        with suppress(Exception):
            self._client.close(timeout=CONNECTING)
