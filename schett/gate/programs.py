"""Talking to a program that may do anything: one line out, one line back, within a time limit."""

import json
import os
import selectors
import signal
import subprocess
import time
import uuid
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, cast

import psutil

from schett.model.errors import shorten

# In bytes. No number or built-in object comes near the first, so nothing larger is worth judging.
LONGEST_VALUE, LONGEST_LIST = 1 << 16, 1 << 27
_MARK = "SCHETT_GATE_RUN"


class Fault(Exception):
    """An answer that is no value at all."""


class Hang(Fault):
    """No answer in time."""


class Unknown(BaseException):
    """There is no value to judge here. It is no Exception, so that it passes through a claim."""


def _descendants(mark: str, since: float) -> list[psutil.Process]:
    """Found by a mark in their environment, which a process keeps when it leaves its group or loses its parent."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process.create_time() >= since and process.environ().get(_MARK) == mark:
                found.append(process)
    return found


class Program:
    """It is started when first needed, and again after anything that may have put it out of step."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self._command, self._timeout, self._mark = command, timeout, uuid.uuid4().hex
        self._process: subprocess.Popen[bytes] | None = None
        self._born, self._errors = psutil.Process().create_time(), b""
        self._awaited = self._unsent = b""
        self._selector = selectors.DefaultSelector()

    def names(self) -> Any:
        """Start the program, and ask what it offers. Starting may take longer than an answer."""
        self.stop()
        pipe, self._errors = subprocess.PIPE, b""
        try:
            self._process = process = subprocess.Popen(
                self._command, 0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True,
                env=os.environ | {_MARK: self._mark},
            )  # fmt: skip
        except OSError as error:
            raise Fault(f"`{self._command[0]}` cannot be started: {error.strerror}") from None
        self._in, self._out, self._err = (
            cast(IO[bytes], s).fileno() for s in (process.stdin, process.stdout, process.stderr)
        )
        os.set_blocking(self._in, False)
        self._selector.register(self._out, selectors.EVENT_READ)
        self._selector.register(self._err, selectors.EVENT_READ)
        self._send(b'{"op": "ops"}\n')
        return self._receive(6 * self._timeout, 1 << 20)

    def wake(self) -> None:
        """Start it afresh, unless it is waiting for a request."""
        if self._process is None or self._awaited:
            self.names()

    def ask(self, name: str, argument: str, following: str | None, longest: int) -> Any:
        """The value, for an argument that is already JSON.

        The `following` argument is sent once the answer is in, so the program works while the answer is judged.
        """
        request, after = (f'{{"op": {json.dumps(name)}, "arg": {each}}}\n'.encode() for each in (argument, following))
        if self._awaited != request:
            self.wake()
            self._send(request)
        value = self._receive(self._timeout, longest)
        if following:
            self._send(after)
        return value

    def stop(self) -> None:
        self._awaited = b""
        if (process := self._process) is None:
            return
        for key in list(self._selector.get_map().values()):
            self._selector.unregister(key.fd)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        for stray in _descendants(self._mark, self._born):
            with suppress(psutil.Error):
                stray.kill()
        with suppress(OSError), process:
            self._process = None

    def _send(self, request: bytes = b"") -> None:
        """Write what the pipe will take of this request, or of the rest of the last one."""
        if request:
            self._awaited = self._unsent = request
        with suppress(BlockingIOError, BrokenPipeError):
            self._unsent = self._unsent and self._unsent[os.write(self._in, self._unsent) :]

    def _receive(self, seconds: float, longest: int) -> Any:
        try:
            reply, self._awaited = _parsed(self._line(seconds, longest)), b""
        except Fault:
            self.stop()
            raise
        if "error" in reply:
            raise Fault(f"error: {shorten(' '.join(str(reply['error']).split()), 300)}")
        return reply["value"]

    def _line(self, seconds: float, longest: int) -> bytes:
        deadline, line = time.monotonic() + seconds, bytearray()
        while (left := deadline - time.monotonic()) > 0:
            self._send()
            for key, _ in self._selector.select(0.01 if self._unsent else min(left, 0.25)):
                chunk = os.read(key.fd, 1 << 16)
                if not chunk:
                    self._selector.unregister(key.fd)
                elif key.fd == self._err:
                    self._errors = (self._errors + chunk)[-2000:]
                else:
                    line += chunk
                    if b"\n" in chunk:
                        return bytes(line)
                    if len(line) > longest:
                        raise Fault(f"a flood of output: more than {longest:,} bytes with no end of line")
            if self._process and (status := self._process.poll()) is not None and not self._selector.select(0):
                raise Fault(self._last_words(status))
        raise Hang(f"no answer within {seconds:g} s" + (", only an unfinished line" if line else ""))

    def _last_words(self, status: int) -> str:
        end = f"exited with status {status}" if status >= 0 else f"was killed by signal {-status}"
        said = self._errors.decode(errors="replace").strip().splitlines()
        return f"the program {end}" + (f": {shorten(said[-1], 300)}" if said else "")


def _parsed(output: bytes) -> dict[str, Any]:
    first, _, rest = output.partition(b"\n")
    try:
        reply = json.loads(first)
    except (ValueError, RecursionError):
        reply = None
    if not isinstance(reply, dict) or not reply.keys() & {"value", "error"}:
        raise Fault(f"stray output in place of an answer: {shorten(first[:200].decode(errors='replace'))!r}")
    if rest:
        raise Fault(f"stray output after the answer: {shorten(rest[:200].decode(errors='replace').strip())!r}")
    return reply
