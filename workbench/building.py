"""A build that runs in the background, for the page to follow."""

import asyncio
from pathlib import Path
from typing import Any, Literal

from ..params.errors import BuildError, InputError
from ..params.reader import Source
from .requests import as_sentence
from .worker_process import Job
from .workers import Dropped, Worker


class Building:
    """It outlives the request that started it, so a page that is loaded again finds it."""

    def __init__(self, worker: Worker, source: Source, out: Path) -> None:
        self.state: Literal["running", "built", "cancelled", "failed"] = "running"
        self._worker = worker
        self._asker = f"build {out}"
        self._step = "starting"
        self._done = 0.0
        self._is_cancelled = False
        self._messages: list[str] = []
        self._task = asyncio.create_task(self._run(Job("jobs:build", (source, out), tells_progress=True)))

    def cancel(self) -> None:
        self._is_cancelled = True
        self._worker.drop(self._asker)

    def to_dict(self) -> dict[str, Any]:
        step = "cancelling" if self._is_cancelled else self._step  # the kernel can take seconds to stop
        return {"state": self.state, "step": step, "done": self._done, "messages": self._messages}

    def _on_progress(self, step: str, done: float) -> None:
        self._step = step
        self._done = max(self._done, done)

    async def _run(self, job: Job) -> None:
        try:
            self._messages = await self._worker.ask(self._asker, job, self._on_progress)
            self.state = "built"
        except Dropped:
            self.state = "cancelled"
        except (InputError, BuildError) as error:
            self._messages = [as_sentence(line) for line in str(error).splitlines()]
            self.state = "failed"
