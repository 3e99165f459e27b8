"""Times pitchcone, and py-gearworks beside it. Its argument is the Python of the peer's environment."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pitchcone.api.kinds import KINDS

HERE = Path(__file__).parent
EXAMPLES = HERE.parent / "params" / "examples"
RUNS = 3
MODELS_ONLY = "--formats", "step,stl"
MODEL = """
import sys, time, cadquery
from pitchcone import api
design = api.calculate(sys.argv[1])
start = time.perf_counter()
api.model(design)
print(time.perf_counter() - start)
"""
DOCUMENTS = """
import sys, tempfile, time
from pitchcone import api
starts = {}
with tempfile.TemporaryDirectory() as folder:
    api.build(sys.argv[1], folder, progress=lambda step, _: starts.setdefault(step, time.process_time()))
    print(time.process_time() - starts["writing the documents"])
"""
SPUR_GEAR = """
import time, cadquery
from pitchcone import api
from pitchcone.parts.solids import build_solid
sizes = {"teeth.module": 45, "teeth.face_width": 700, "pinion.teeth": 20, "wheel.teeth": 150}
wheel = api.calculate({"kind": "cylindrical_pair", **sizes})._machine.parts[1]
start = time.perf_counter()
build_solid(wheel.body)
print(time.perf_counter() - start)
"""


def compare(work: str, own: float, peer: float) -> None:
    print(f"{work}: {own:.2f} s, py-gearworks {peer:.2f} s, ratio {peer / own:.1f}")


def printed_seconds(*command: str | Path) -> float:
    """Each run is a first call in a new process, after the CAD library's import."""
    return statistics.median(float(subprocess.check_output(command).split()[-1]) for _ in range(RUNS))


def whole_process(*words: str | Path) -> tuple[float, float]:
    """Seconds and peak megabytes of one command."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "pitchcone.cli", *words]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"pitchcone {' '.join(map(str, words))} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main(peer_python: str) -> None:
    own = printed_seconds(sys.executable, "-c", MODEL, EXAMPLES / "bevel_pair.toml")
    compare("published bevel pair, api.model", own, printed_seconds(peer_python, HERE / "peer.py", "bevel_pair"))
    own = printed_seconds(sys.executable, "-c", MODEL, HERE.parent / "tests" / "cases" / "bevel-spiral.toml")
    compare("spiral pair, api.model", own, printed_seconds(peer_python, HERE / "peer.py", "spiral_pair"))
    own = printed_seconds(sys.executable, "-c", SPUR_GEAR)
    compare("spur gear of 150 teeth", own, printed_seconds(peer_python, HERE / "peer.py", "spur_gear"))
    print(f"{'example':16}{'calc, s':>9}{'build, s':>10}{'build, MB':>11}{'documents, s':>14}")
    for kind in KINDS:
        example = EXAMPLES / f"{kind}.toml"
        calc = statistics.median(whole_process("calc", example)[0] for _ in range(RUNS))
        with tempfile.TemporaryDirectory() as folder:
            seconds, megabytes = whole_process("build", example, "-o", Path(folder) / kind, *MODELS_ONLY)
        documents = printed_seconds(sys.executable, "-c", DOCUMENTS, example)
        print(f"{kind:16}{calc:9.2f}{seconds:10.1f}{megabytes:11.0f}{documents:14.1f}")
    with tempfile.TemporaryDirectory() as folder:
        studied = "build", EXAMPLES / "girth_gear.toml", "--set", "deflection.enabled=on", "-o", Path(folder) / "out"
        torques, ratios = (",".join(map(str, values)) for values in (range(100, 4100, 40), range(100, 600, 50)))
        lists = "--vary", f"duty.output_torque={torques} N*m", "--vary", f"duty.input_speed={ratios} rpm"
        freed = "--set", "pinion.bore=", "--set", "wheel.bore=", "--set", "duty.output_speed=100 rpm"
        seconds, _ = whole_process("sweep", EXAMPLES / "bevel_pair.toml", *lists, *freed)
        print(f"sweep of 1000 bevel pairs: {seconds:.1f} s")
        print("girth_gear with finite elements: {:.1f} s, {:.0f} MB".format(*whole_process(*studied, *MODELS_ONLY)))


if __name__ == "__main__":
    main(sys.argv[1])
