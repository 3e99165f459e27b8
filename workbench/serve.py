"""Starts the workbench on 127.0.0.1, and ends it with its workers."""

import os
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from types import FrameType

import uvicorn

from ..params.errors import Fault, InputError
from .app import application
from .guard import HOST, Guard
from .session import Session

_TOKEN_BYTES = 24
_LAST_ANSWERS = 5  # s that open requests get at the end


def serve(
    file: Path | None,
    folder_for: Callable[[Path], Path],
    port: int,
    announce: Callable[[str], None],
    opens_browser: bool,
) -> None:
    """Runs until it is interrupted. `folder_for` gives a design's output folder, and port 0 is any free one."""
    session = Session(file, folder_for)
    token = secrets.token_hex(_TOKEN_BYTES)
    with _listening(port) as listener, session.running():
        port = listener.getsockname()[1]
        config = uvicorn.Config(
            Guard(application(session, token), token, port),
            log_level="warning",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=_LAST_ANSWERS,
        )
        address = f"http://{HOST}:{port}/?token={token}"
        announce(address)
        if opens_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        _Server(config, session).run([listener])


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        problem = f"it cannot be used ({reason}). Give another, or leave it out"
        raise InputError([Fault("--port", problem, str(port))]) from None
    # Connections inherit this. Without it, each answer's body waits 40 ms behind its head.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, session: Session) -> None:
        super().__init__(config)
        self._session = session

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """The server waits for its open requests, and those wait for the workers."""
        self._session.drop_all_work()
        super().handle_exit(sig, frame)
