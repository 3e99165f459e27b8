"""The server's side of its worker processes. Each has one sort of work, so that numbers never wait for the rest."""

import asyncio
import time
from contextlib import suppress
from typing import Any

from ..params.errors import BuildError
from ..pipeline.processes import SPAWN, deaf_to_interrupts
from ..pipeline.progress import Progress
from .worker_process import Job, Message, Role, live

NUMBERS = Role("calculation", (".answers",), patience=5)
KERNEL = Role("CAD kernel", (".shapes", "..exports.mesh", "..parts.kernel.solids"), patience=15, niceness=1)
ADVICE = Role("search for remedies", (".advice",), patience=3, interrupts=True, niceness=4)
FILES = Role("CAD kernel", (".jobs",), patience=3, interrupts=True, niceness=2)

_LOOK_UP = 0.02  # s between two looks at whether a job is still wanted
_TO_END = 3  # s


class Dropped(Exception):
    """A later request took this one's place, or it was cancelled."""


class _Crash(Exception):
    pass


class Worker:
    """A warm process that does one job at a time, and is started again if it dies."""

    def __init__(self, role: Role) -> None:
        self._role = role
        self._process: Any = None
        self._pipe: Any = None
        self._is_ready = False
        self._is_closed = False
        self._turn = asyncio.Lock()
        self._wanted: dict[str, object] = {}  # by asker, its latest request

    def start(self) -> None:
        self._pipe, far_end = SPAWN.Pipe()
        # No daemon, since a build starts processes of its own. It ends itself when its pipe closes.
        self._process = SPAWN.Process(target=live, args=(far_end, self._role))
        with far_end, deaf_to_interrupts():
            self._process.start()
        self._is_ready = False

    async def ask(self, asker: str, job: Job, progress: Progress | None = None) -> Any:
        """The job's result. A later job of the same asker drops this one, whether it waits or runs."""
        request = self._wanted[asker] = object()
        async with self._turn:
            # The first crash may have come while it stood idle.
            with suppress(_Crash):
                return await self._attempt(asker, request, job, progress)
            try:
                return await self._attempt(asker, request, job, progress)
            except _Crash:
                raise BuildError(
                    f"the {self._role.name} crashed twice on this design, and was started again. No input is lost"
                ) from None

    def drop(self, asker: str) -> None:
        self._wanted.pop(asker, None)

    def drop_all(self) -> None:
        """For good: no job is taken after it."""
        self._is_closed = True

    def close(self) -> None:
        self.drop_all()
        if self._process:
            self._pipe.close()
            # Only a build has something to tidy up.
            self._process.join(_TO_END if self._turn.locked() else 0)
            self._kill()

    def _is_wanted(self, asker: str, request: object) -> bool:
        return not self._is_closed and self._wanted.get(asker) is request

    async def _attempt(self, asker: str, request: object, job: Job, progress: Progress | None) -> Any:
        if not self._is_wanted(asker, request):
            raise Dropped
        if self._process is None:
            self.start()
        try:
            message = await asyncio.to_thread(self._exchange, asker, request, job, progress)
        except (EOFError, OSError):
            self._restart()
            raise _Crash from None
        if message is None:
            self._restart()
        if message is None or message.subject == "stopped":
            raise Dropped
        if message.subject == "refused":
            raise message.content
        if message.subject == "failed":
            raise BuildError(message.content)
        return message.content

    def _exchange(self, asker: str, request: object, job: Job, progress: Progress | None) -> Message | None:
        """The job's last message, or None if it would not stop."""
        while not self._is_ready:
            if not self._is_wanted(asker, request):
                return Message("stopped")
            self._is_ready = self._pipe.poll(_LOOK_UP) and self._pipe.recv().subject == "ready"
        self._pipe.send(job)
        deadline = None
        while deadline is None or time.monotonic() < deadline:
            if deadline is None and not self._is_wanted(asker, request):
                self._pipe.send(None)
                deadline = time.monotonic() + (_TO_END if self._is_closed else self._role.patience)
            if not self._pipe.poll(_LOOK_UP):
                continue
            message = self._pipe.recv()
            if message.subject != "progress":
                return message
            if progress:
                progress(*message.content)
        return None

    def _restart(self) -> None:
        self._kill()
        if not self._is_closed:
            self.start()

    def _kill(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None
