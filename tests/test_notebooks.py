"""Every notebook runs from the top, and its assertions hold."""

import runpy
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from runner import complaints

refresh = runpy.run_path(str(Path(__file__).parent.parent / ".ci" / "refresh.py"))
NOTEBOOKS = {path.relative_to(refresh["NBS"]).as_posix(): path for path in refresh["runnable"]()}


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_runs_without_errors_or_warnings(name):
    found = complaints(NOTEBOOKS[name])
    assert not found, "\n".join(found)


@pytest.mark.parametrize("code", ["assert 1 == 2", "import warnings; warnings.warn('careful')"])
def test_a_faulty_notebook_is_noticed(code, tmp_path):
    nbformat.write(new_notebook(cells=[new_code_cell(code)]), tmp_path / "faulty.ipynb")
    assert complaints(tmp_path / "faulty.ipynb")


def test_the_front_page_runs_in_a_jupyter_kernel():
    notebook = refresh["run"](NOTEBOOKS["index.ipynb"], timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
