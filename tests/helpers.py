"""Problems with known answers, their variants, and the check that every answer must pass."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import sympy

import lfp_nb as lfp

ARGUMENTS = ["sense", "c", "c0", "d", "d0", "A", "a", "b", "lb", "ub", "integrality"]


def known_cases(name):
    """(label, problem, status, exact value) for each line of `cases/<name>.jsonl`."""
    for line in (Path(__file__).parent / "cases" / f"{name}.jsonl").read_text().splitlines():
        case = json.loads(line)
        problem = lfp.Problem(**{key: case[key] for key in ARGUMENTS if key in case})
        value = {None: sympy.nan, "inf": sympy.oo, "-inf": -sympy.oo}.get(case["value"])
        value = sympy.Rational(case["value"]) if value is None else value
        yield case["name"], problem, case["status"], value


def in_units(problem, rows, variables, ratio=1.0):
    """The same problem with row i times rows[i], x = variables * x', and N and D times ratio."""
    return replace(
        problem,
        c=problem.c * variables * ratio,
        d=problem.d * variables * ratio,
        c0=problem.c0 * ratio,
        d0=problem.d0 * ratio,
        A=rows[:, None] * problem.A * variables,
        a=problem.a * rows,
        b=problem.b * rows,
        lb=problem.lb / variables,
        ub=problem.ub / variables,
    )


def rescaled(problem, rng, reach=4):
    """Rows and variables rescaled by random powers of ten, with the rounding that this brings."""
    rows, variables = (10.0 ** rng.integers(-reach, reach + 1, k) for k in problem.A.shape)
    return in_units(problem, rows, variables)


def in_decimals(problem, rng):
    """The same problem with data such as 0.1 and 0.3, each the nearest float to its decimal."""
    m, n = problem.A.shape
    noisy = in_units(problem, rng.choice([0.1, 0.3, 0.7], m), rng.choice([0.1, 1, 10], n), 0.1)
    numbers = ["c", "c0", "d", "d0", "A", "a", "b", "lb", "ub"]
    return replace(noisy, **{name: np.round(getattr(noisy, name), 10) for name in numbers})


def check(problem, solution, status, value, label=""):
    """The status and value are right, exactly or to 1e-9, and the verifier agrees."""
    context = f"{label}: {solution.message}"
    assert solution.status == status, context
    if isinstance(solution.value, sympy.Basic):
        assert solution.value == value, context
    elif math.isnan(value):
        assert math.isnan(solution.value), context
    else:
        assert solution.value == pytest.approx(float(value), rel=1e-9, abs=1e-12), context
    report = lfp.verify(problem, solution)
    assert report, f"{context} {report}"
