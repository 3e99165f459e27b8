"""What one run of the workbench holds: its workers, and the files that it may touch."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..params.errors import Fault, InputError
from .building import Building
from .design_file import Contents, DesignFile, create, file_name
from .workers import ADVICE, FILES, KERNEL, NUMBERS, Worker


class Session:
    """It keeps no unsaved value. The page holds those, so no crash here can lose them."""

    def __init__(self, file: Path | None, folder_for: Callable[[Path], Path]) -> None:
        self._folder_for = folder_for
        self.folder = file.parent if file else Path()  # where new files go
        self.files: dict[str, DesignFile] = {}  # by name: the one that was given, and those that were made here
        self.first = self._add(file) if file else None
        self.builds: dict[str, Building] = {}  # each file's latest
        self.numbers = Worker(NUMBERS)
        self.kernel = Worker(KERNEL)
        self.advice = Worker(ADVICE)
        self.builder = Worker(FILES)  # also verifies. It starts with its first job
        self._workers = self.numbers, self.kernel, self.advice, self.builder

    @contextmanager
    def running(self) -> Iterator[None]:
        try:
            for worker in (self.numbers, self.kernel, self.advice):
                worker.start()
            yield
        finally:
            for worker in self._workers:
                worker.close()

    def drop_all_work(self) -> None:
        for worker in self._workers:
            worker.drop_all()

    def file(self, name: object) -> DesignFile:
        if not isinstance(name, str) or name not in self.files:
            raise InputError([Fault("file", "this workbench has not opened it. Run `pitchcone open` on it")])
        return self.files[name]

    def create(self, typed_name: str, start: Contents, values: Mapping[str, Any]) -> DesignFile:
        path = self.folder / file_name(typed_name)
        create(path, start, values)
        return self._add(path)

    def _add(self, path: Path) -> DesignFile:
        file = DesignFile(path, self._folder_for(path))
        self.files[file.name] = file
        return file
