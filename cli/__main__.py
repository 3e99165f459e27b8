"""Sets the process up, before the imports that take most of a short command's time."""

import gc
import io
import os
import signal
import sys


def main() -> None:
    # The matrices are small, and idle BLAS threads spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # So that a build which is told to stop clears its staging folder.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    # What the imports make lives to the end, so the collector need not walk it, now or at exit.
    gc.disable()
    from .main import app

    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    try:
        app(prog_name="pitchcone")
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
