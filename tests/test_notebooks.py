"""Every notebook runs from the top, and its assertions hold."""

import runpy
from pathlib import Path

import pytest

refresh = runpy.run_path(str(Path(__file__).parent.parent / ".ci" / "refresh.py"))
NOTEBOOKS = {path.relative_to(refresh["NBS"]).as_posix(): path for path in refresh["runnable"]()}


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_runs_without_errors_or_warnings(name):
    notebook = refresh["run"](NOTEBOOKS[name], timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [o.text for o in outputs if o.get("name") == "stderr" and "Warning" in o.text] == []
