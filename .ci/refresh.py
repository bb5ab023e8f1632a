"""Rerun notebooks and store their outputs: `python .ci/refresh.py [NOTEBOOK ...]`."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NBS = Path(__file__).resolve().parent.parent / "nbs"
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def runnable() -> list[Path]:
    """Every notebook but those whose front matter says `skip_exec: true`."""
    paths = sorted(p for p in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)
    return [p for p in paths if "skip_exec: true" not in nbformat.read(p, 4).cells[0].source]


def run(path: Path, timeout: int | None = None) -> nbformat.NotebookNode:
    """The notebook at `path`, run from the top in a fresh kernel."""
    notebook = nbformat.read(path, 4)
    NotebookClient(
        notebook,
        timeout=timeout,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    return notebook


def without_run_details(notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    """Drop what changes from one run, or one machine, to the next."""
    notebook.metadata = {"kernelspec": KERNEL}
    for cell in notebook.cells:
        for part in [cell, *cell.get("outputs", [])]:
            if "execution_count" in part:
                part.execution_count = None
    return notebook


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or runnable():
        nbformat.write(without_run_details(run(path)), path)
        print("refreshed", path.name)
