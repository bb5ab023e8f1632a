"""Runs a notebook in a process of its own, without the wait for a Jupyter kernel."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

from execnb.shell import CaptureShell
from fastcore.nbio import read_nb

# Where it is possible, each process is forked from one that has imported these already.
LIBRARIES = ["execnb.shell", "fastcore.test", "matplotlib.pyplot", "scipy.sparse.linalg", "sympy"]

if "forkserver" in multiprocessing.get_all_start_methods():
    PROCESSES = multiprocessing.get_context("forkserver")
    PROCESSES.set_forkserver_preload(LIBRARIES)
else:
    PROCESSES = multiprocessing.get_context("spawn")


def _run(path):
    os.chdir(path.parent)
    shell, warnings = CaptureShell(), []
    for cell in read_nb(path).cells:
        if cell.cell_type == "code":
            outputs = shell.run(cell.source)
            if shell.exc:
                return [f"{shell.exc!r} in\n{cell.source}"]
            errors = ["".join(out["text"]) for out in outputs if out.get("name") == "stderr"]
            warnings += [text for text in errors if "Warning" in text]
    return warnings


def complaints(path):
    """The first error that the notebook raises, or else the warnings that it prints."""
    with ProcessPoolExecutor(1, PROCESSES) as pool:
        return pool.submit(_run, path).result()
