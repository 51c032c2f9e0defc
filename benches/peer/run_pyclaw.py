"""Runs PyClaw's Classic and SharpClaw solvers for benches/contenders.ts.

Answers each line of JSON on standard input with another. The clock runs from making the solver
to the end time. The films use film.f90; water and gas use Clawpack's own Riemann solvers.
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

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
GRAVITY, GAMMA = 9.81, 1.4
CONSTANTS = {"grav": GRAVITY, "dry_tolerance": 1e-9, "sea_level": 0.0, "gamma": GAMMA, "gamma1": GAMMA - 1}
OWN_SOLVERS = {
    ("shallow-water", 1): "shallow_roe_with_efix_1D",
    ("euler", 1): "euler_with_efix_1D",
    ("euler", 2): "euler_4wave_2D",
}


def compile_film(folder: str) -> ModuleType:
    source = Path(__file__).resolve().parent / "film.f90"
    f2py = [sys.executable, "-m", "numpy.f2py", "-c", "-m", "film", "--f90flags=-O3 -march=native"]
    quiet = {**os.environ, "PYTHONWARNINGS": "ignore"}
    subprocess.run([*f2py, source], cwd=folder, check=True, stdout=subprocess.DEVNULL, env=quiet)
    sys.path.append(folder)
    return importlib.import_module("film")


def conserved(model: str, fields: Array) -> Array:
    state = fields.copy()
    if model != "reduced":
        state[1:] *= fields[0]
    if model == "euler":
        state[-1] = fields[-1] / (GAMMA - 1) + 0.5 * fields[0] * (fields[1:-1] ** 2).sum(axis=0)
    return state


def primitive(model: str, state: Array) -> Array:
    fields = state.copy()
    if model != "reduced":
        fields[1:] /= state[0]
    if model == "euler":
        fields[-1] = (GAMMA - 1) * (state[-1] - 0.5 * state[0] * (fields[1:-1] ** 2).sum(axis=0))
    return fields


def run(film: ModuleType, job: dict[str, Any]) -> dict[str, Any]:
    pyclaw, riemann = (importlib.import_module(f"clawpack.{name}") for name in ("pyclaw", "riemann"))
    model, (starts, ends, cells) = job["model"], zip(*job["axes"])
    # Our cells go along x first, as Fortran's do.
    fields = np.array([np.reshape(field, cells, order="F") for field in job["fields"]])
    domain, has_bed = pyclaw.Domain(starts, ends, cells), "bed" in job
    solution = pyclaw.Solution(pyclaw.State(domain, len(fields), num_aux=int(has_bed)), domain)
    if has_bed:
        solution.state.aux[0] = job["bed"]
    solution.state.q[...] = conserved(model, fields)
    solution.state.problem_data.update(CONSTANTS)
    named = job["settings"].pop("riemann", None)
    waves = film if model == "reduced" else getattr(riemann, named or OWN_SOLVERS[model, len(cells)])
    settings = {
        "num_eqn": len(fields),
        "num_waves": len(fields),
        "fwave": has_bed,
        "aux_bc_lower": [pyclaw.BC.extrap] * len(cells),
        "aux_bc_upper": [pyclaw.BC.extrap] * len(cells),
        "all_bcs": pyclaw.BC.periodic if job["periodic"] else pyclaw.BC.extrap,
        "dt_initial": job["step"],
        "dt": job["step"],
        "max_steps": sys.maxsize,
        **job["settings"],
    }

    start = time.perf_counter()
    solver = getattr(pyclaw, f"{job['solver']}Solver{len(cells)}D")(waves)
    for name, value in settings.items():
        setattr(solver, name, value)
    solver.setup(solution)
    steps = solver.evolve_to_time(solution, job["endTime"])["numsteps"]
    seconds = time.perf_counter() - start
    found = np.nan_to_num(primitive(model, solution.state.q))
    return {"seconds": seconds, "steps": steps, "fields": [field.ravel(order="F").tolist() for field in found]}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        film = compile_film(folder)
        # PyClaw leaves a log wherever it is imported.
        os.chdir(folder)
        for line in sys.stdin:
            print(json.dumps(run(film, json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
