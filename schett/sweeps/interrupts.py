"""Holding back Ctrl-C for a moment."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def uninterrupted() -> Iterator[None]:
    """So that no shard is half merged, and no lock of the pool is left held."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[object] = []
    endings = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    interrupting = [number for number in endings if signal.getsignal(number) is signal.default_int_handler]
    for number in interrupting:
        signal.signal(number, lambda *_: held.append(None))
    # A worker inherits the mask, so Ctrl-C cannot reach it while it starts. Windows has no masks.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT]) if hasattr(signal, "pthread_sigmask") else None
    try:
        yield
    finally:
        if mask is not None:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for number in interrupting:
            signal.signal(number, signal.default_int_handler)
    if held:
        raise KeyboardInterrupt
