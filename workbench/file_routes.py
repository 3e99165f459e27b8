"""The requests that read or write a design's file and its output folder."""

import asyncio
import os
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response, StreamingResponse
from starlette.routing import Route

from ..params.errors import Fault, InputError
from ..params.files import LARGEST_FILE
from ..params.model_formats import LARGEST_MODEL
from ..params.reader import Source
from ..pipeline.folder import DESIGN_FILE
from .building import Building
from .design_file import ChangedMeanwhile, DesignFile
from .form import start_of
from .outputs import VERIFY_FOLDER, file_in, last_build, received, zipped
from .requests import Draft, answer, as_sentence, asker_of, body_of, chunks_of, draft_in, split_first_line
from .session import Session
from .worker_process import Job

_TEXTS_OF_VERIFY = ("part", "unit", "probe_radius", "only", "ignore", "instrument")
_FLAGS_OF_VERIFY = ("scan", "strict")
_SHOWN_IN_THE_BROWSER = {".html": "text/html", ".pdf": "application/pdf"}
# A report is one file: it may run its own scripts, and may ask no server for anything.
_REPORT_POLICY = "default-src data: blob: 'unsafe-inline' 'unsafe-eval'; form-action 'none'; frame-ancestors 'none'"


class FileRoutes:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._writing = asyncio.Lock()

    def routes(self) -> list[Route]:
        return [
            Route("/files", self.create, methods=["POST"]),
            Route("/files/{name}", self.read),
            Route("/files/{name}", self.save, methods=["PUT"]),
            Route("/files/{name}/build", self.follow_build),
            Route("/files/{name}/build", self.build, methods=["POST"]),
            Route("/files/{name}/build", self.cancel_build, methods=["DELETE"]),
            Route("/files/{name}/verify", self.verify, methods=["POST"]),
            Route("/files/{name}/verify", self.cancel_verify, methods=["DELETE"]),
            Route("/files/{name}/zip", self.zip),
            Route("/files/{name}/out/{path:path}", self.output),
        ]

    def _file(self, request: Request) -> DesignFile:
        return self._session.file(request.path_params["name"])

    async def read(self, request: Request) -> Response:
        return answer(_file_entry(self._file(request)))

    async def create(self, request: Request) -> Response:
        """A copy of a file that is open keeps that file's comments."""
        body = await body_of(request)
        draft = draft_in(body)
        start = self._session.file(body["copy_of"]).last if body.get("copy_of") else None
        if start is None or start.kind != draft.kind:
            start = start_of(draft.kind)
        async with self._writing:
            file = await asyncio.to_thread(self._session.create, str(body.get("name", "")), start, draft.values)
        return answer(_file_entry(file))

    async def save(self, request: Request) -> Response:
        file = self._file(request)
        body = await body_of(request)
        draft = draft_in(body)
        async with self._writing:
            if draft.kind != file.last.kind:
                raise ChangedMeanwhile
            await asyncio.to_thread(file.save, str(body.get("revision")), draft.values)
        return answer(_file_entry(file))

    async def build(self, request: Request) -> Response:
        file = self._file(request)
        source = _source_of_build(file, draft_in(await body_of(request)))
        running = self._session.builds.get(file.name)
        if running and running.state == "running":
            raise InputError([Fault("", "A build of this design is running. Wait for it, or cancel it")])
        self._session.builds[file.name] = Building(self._session.builder, source, file.out)
        return await self.follow_build(request)

    async def follow_build(self, request: Request) -> Response:
        file = self._file(request)
        building = self._session.builds.get(file.name)
        entry = building.to_dict() if building else {"state": "none", "messages": []}
        last = None if entry["state"] == "running" else await asyncio.to_thread(last_build, file.out)
        return answer(entry | {"folder": str(file.out), "last": last})

    async def cancel_build(self, request: Request) -> Response:
        if building := self._session.builds.get(self._file(request).name):
            building.cancel()
        return await self.follow_build(request)

    async def verify(self, request: Request) -> Response:
        """The body is a line of JSON, with the design and the options, and then the bytes of the dropped file."""
        file = self._file(request)
        chunks = chunks_of(request, LARGEST_MODEL + LARGEST_FILE, "The dropped file")
        head, rest = await split_first_line(chunks)
        source = draft_in(head).source
        options = {name: str(head[name]) for name in _TEXTS_OF_VERIFY if head.get(name)}
        options |= {name: True for name in _FLAGS_OF_VERIFY if head.get(name)}
        async with received(file.out, str(head.get("name", "")), rest) as model:
            job = Job("jobs:verify", (source, model, options, file.out / VERIFY_FOLDER))
            try:
                return answer(await self._session.builder.ask(asker_of(request), job))
            except InputError as error:
                # The user knows the file by its name, and not by where it was put.
                raise InputError(error.faults, model.name if error.source == str(model) else error.source) from None

    async def cancel_verify(self, request: Request) -> Response:
        self._session.builder.drop(asker_of(request))
        return answer({})

    async def zip(self, request: Request) -> Response:
        out = self._file(request).out
        built = await asyncio.to_thread(last_build, out)
        if built is None:
            raise HTTPException(404, "There is no build yet.")
        headers = {"Content-Disposition": f"attachment; filename*=utf-8''{quote(os.fsencode(out.name))}.zip"}
        return StreamingResponse(zipped(out, built["files"]), media_type="application/zip", headers=headers)

    async def output(self, request: Request) -> Response:
        path = file_in(self._file(request).out, request.path_params["path"])
        if path is None:
            raise HTTPException(404, "The output folder has no such file.")
        if path.suffix not in _SHOWN_IN_THE_BROWSER:
            return FileResponse(path, media_type="application/octet-stream", filename=path.name)
        headers = {"Content-Security-Policy": _REPORT_POLICY} if path.suffix == ".html" else None
        return FileResponse(path, media_type=_SHOWN_IN_THE_BROWSER[path.suffix], headers=headers)


def _file_entry(file: DesignFile) -> dict[str, Any]:
    """A file that cannot be read now is given as it last was, with the reason."""
    problem = ""
    try:
        file.read()
    except InputError as error:
        problem = " ".join(as_sentence(str(fault)) for fault in error.faults)
    return {
        "name": file.name,
        "path": str(file.path),
        "kind": file.last.kind,
        "revision": file.last.revision,
        "values": file.last.values,
        "notices": file.last.notices,
        "problem": problem,
        "is_gone": not os.path.lexists(file.path),
    }


def _source_of_build(file: DesignFile, draft: Draft) -> Source:
    """The file itself where the page shows just that, so that the build is the command line's to the byte."""
    with suppress(InputError):
        contents = file.read()
        if (contents.kind, contents.values) == (draft.kind, draft.values):
            return file.path
    if file.path.resolve() == (file.out / DESIGN_FILE).resolve():
        raise InputError([Fault("", "The build would write over this file, which lies in its folder. Save first")])
    return draft.source
