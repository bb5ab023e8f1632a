# The public interface: the names in `__all__`. Every submodule is private to the package.
from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from lfp_nb.core.errors import AccuracyWarning, ProblemError, SolverError
from lfp_nb.core.problem import Problem
from lfp_nb.core.solution import Solution, Status

if _TYPE_CHECKING:
    from lfp_nb.box.api import solve_box
    from lfp_nb.dispatch import solve
    from lfp_nb.formats.files import read
    from lfp_nb.formats.symbolic import from_sympy
    from lfp_nb.formats.text import parse
    from lfp_nb.formats.writer import to_text
    from lfp_nb.verifier import verify
    from lfp_nb.views.explanation import explain
    from lfp_nb.views.plotting import plot

__all__ = [
    "AccuracyWarning",
    "Problem",
    "ProblemError",
    "Solution",
    "SolverError",
    "Status",
    "explain",
    "from_sympy",
    "parse",
    "plot",
    "read",
    "solve",
    "solve_box",
    "to_text",
    "verify",
]

# Each of these loads on first use, which keeps `import lfp_nb` quick.
_HOMES = {
    "explain": "views.explanation",
    "from_sympy": "formats.symbolic",
    "parse": "formats.text",
    "plot": "views.plotting",
    "read": "formats.files",
    "solve": "dispatch",
    "solve_box": "box.api",
    "to_text": "formats.writer",
    "verify": "verifier",
}

if not _TYPE_CHECKING:  # so that a type checker still reports a misspelt name

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return _import_module("importlib.metadata").version(__name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
