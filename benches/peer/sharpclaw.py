"""Runs PyClaw's SharpClaw, which is component-wise WENO5 in Fortran, on the thin film system.

Reads a JSON list of jobs on standard input and writes a list of results; benches/peer.ts
describes both. Only the time stepping is timed.
"""

import importlib
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from types import ModuleType
from typing import Any

STAGES = {"SSP33": 3, "SSP104": 10}


def compile_solver(folder: str) -> ModuleType:
    source = Path(__file__).resolve().parent / "hll.f90"
    f2py = [sys.executable, "-m", "numpy.f2py", "-c", "-m", "hll", "--f90flags=-O3"]
    quiet = {**os.environ, "PYTHONWARNINGS": "ignore"}
    subprocess.run([*f2py, source], cwd=folder, check=True, stdout=subprocess.DEVNULL, env=quiet)
    sys.path.append(folder)
    return importlib.import_module("hll")


def run(hll: ModuleType, job: dict[str, Any]) -> dict[str, Any]:
    pyclaw = importlib.import_module("clawpack.pyclaw")
    cells = len(job["state"][0])
    domain = pyclaw.Domain([job["domain"][0]], [job["domain"][1]], [cells])
    solution = pyclaw.Solution(4, domain)
    solution.state.q[...] = job["state"]

    solver = pyclaw.SharpClawSolver1D(hll)
    settings = {
        "num_eqn": 4,
        "num_waves": 2,
        "fwave": False,
        "all_bcs": pyclaw.BC.periodic if job["periodic"] else pyclaw.BC.extrap,
        "time_integrator": job["integrator"],
        "dt_initial": job["step"],
        "dt": job["step"],
        "dt_variable": job["cfl"] is not None,
        "cfl_desired": job["cfl"] or 10,
        "cfl_max": 1.25 * (job["cfl"] or 10),
        "max_steps": sys.maxsize,
    }
    for name, value in settings.items():
        setattr(solver, name, value)
    solver.setup(solution)

    # The start of each step is noted, so that the best one can be set against our best.
    starts: list[float] = []
    step = solver.step

    def noted_step(*values: Any) -> Any:
        starts.append(time.perf_counter())
        return step(*values)

    solver.step = noted_step
    start = time.perf_counter()
    solver.evolve_to_time(solution, job["endTime"])
    seconds = time.perf_counter() - start
    # The Fortran arrays are freed with the solver, which this reference would keep alive.
    del solver.step
    best_stage = min(b - a for a, b in zip(starts, starts[1:])) / STAGES[job["integrator"]]
    return {"seconds": seconds, "bestStage": best_stage, "f": solution.state.q[0].tolist()}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        hll = compile_solver(folder)
        # PyClaw leaves a log wherever it is imported.
        os.chdir(folder)
        jobs = json.load(sys.stdin)
        rounds = [[run(hll, job) for job in jobs] for _ in range(3)]
    json.dump([min(tries, key=lambda result: result["seconds"]) for tries in zip(*rounds)], sys.stdout)


if __name__ == "__main__":
    main()
