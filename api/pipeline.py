"""Models a design, writes its files and measures them. CadQuery is imported only when it is needed."""

import importlib.util
import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..params.errors import BuildError, Fault, InputError
from ..params.reader import Source
from ..reports.results import as_json
from .design import Design, Result, calculate
from .folder import DESIGN_FILE, RESULTS_FILE, staged
from .kinds import KINDS

if TYPE_CHECKING:
    import cadquery

FORMATS = ("step", "stl", "3mf", "dxf", "pdf", "html")
Progress = Callable[[str, float], None]


@contextmanager
def kernel_errors() -> Iterator[None]:
    """Gives every failure of the kernel, its libraries or the disk as a BuildError."""
    try:
        yield
    except (BuildError, InputError):
        raise
    except ImportError as error:
        if "lib" not in str(error) or ".so" not in str(error):
            raise BuildError(f"CadQuery could not be loaded: {error}. Install pitchcone again.") from error
        mend = "On Debian or Ubuntu: apt-get install libgl1 libxrender1. On Fedora: dnf install mesa-libGL libXrender"
        raise BuildError(f"CadQuery needs a system library that is missing ({error}). {mend}") from error
    except OSError as error:
        raise BuildError(f"the files could not be written: {error}") from error
    except Exception as error:
        raise BuildError(f"the CAD kernel failed: {type(error).__name__}: {error}") from error


def model(design: Design, *, angle: float = 0.0) -> "cadquery.Assembly":
    """The parts in place, with the input shaft (of a bare pair, the pinion) or the rudder turned by `angle` degrees."""
    with kernel_errors():
        from ..assemblies.model import assemble
        from ..parts.solids import build_solid

        solids = {part.name: build_solid(part.body) for part in design._machine.parts}
        return assemble(
            design._assembly_name, solids, KINDS[design.kind].place(design._machine.layout, math.radians(angle))
        )


def build(
    source: Source | Design,
    out: str | os.PathLike[str],
    *,
    overrides: Mapping[str, Any] | None = None,
    formats: Iterable[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Writes the design's files into the folder `out`, and measures them.

    STEP is written whatever `formats` says. `progress` gets the name of each step and the share that is done.
    A failed check raises nothing: see `Result.ok`.
    """
    chosen = chosen_formats(formats)
    if isinstance(source, Design) and overrides:
        raise InputError([Fault("overrides", "a Design is already calculated. Give them to calculate()")])
    design = source if isinstance(source, Design) else calculate(source, overrides=overrides)
    report = progress or (lambda _step, _done: None)
    study, values, tables = design._machine.study, design._values, design._tables
    if study and importlib.util.find_spec("ngsolve") is None:
        raise BuildError('deflection.enabled needs the finite-element solver. Install it: pip install "pitchcone[fe]"')
    with kernel_errors(), staged(Path(out)) as folder:
        report("loading CadQuery", 0)
        from .documents import write_documents
        from .workshop import make_and_measure, run_study

        made = make_and_measure(design, folder, chosen, report)
        if study:
            report("solving the finite elements", 0.99)
            solved = run_study(study, folder)
            values, tables = {**values, **solved.values}, {**tables, **solved.tables}
        checks = (*(check for check in design._checks if not check.is_of_print), *made.checks)
        result = Result(design.kind, values, checks, design._notices, tables, design, Path(out), made.files)
        result = write_documents(result, made, folder, chosen, report)
        if design._printed:
            from .print_files import write_print

            result = write_print(result, design._printed, folder, chosen, report)
        if "html" in chosen:
            report("writing the report", 0.99)
            from .report import write_report

            write_report(result, made, folder)
        (folder / DESIGN_FILE).write_bytes(design.to_toml().encode())
        (folder / RESULTS_FILE).write_bytes(as_json(result.to_dict()).encode())
    return result


def chosen_formats(formats: Iterable[str] | None) -> set[str]:
    if formats is None:
        return set(FORMATS)
    chosen = {name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)} - {""}
    mend = f"this release does not write it. Choose from {', '.join(FORMATS)}"
    if unknown := sorted(chosen - set(FORMATS)):
        raise InputError(Fault("formats", mend, f'"{name}"') for name in unknown)
    return chosen
