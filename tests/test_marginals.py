"""Marginals from both methods, against finite differences."""

from dataclasses import replace

import numpy as np
import pytest
import sympy
from helpers import known_cases

import lfp_nb as lfp

STEP = sympy.Rational(1, 10**12)


def slopes(problem, value, lower, upper, i):
    """The exact difference quotients for moving both bounds of entry i down, and up."""
    found = []
    for step in (-STEP, STEP):
        moved = {name: list(getattr(problem, name)) for name in (lower, upper)}
        for bounds in moved.values():
            bounds[i] = sympy.Rational(bounds[i]) + step if np.isfinite(bounds[i]) else None
        solution = lfp.solve(replace(problem, **moved), exact=True)
        if solution.status in ("optimal", "not_attained"):
            found.append(float((solution.value - value) / step))
    return found


def with_finite_values(name, count):
    cases = [case for case in known_cases(name) if case[2] in ("optimal", "not_attained")]
    return cases[:count]


@pytest.mark.parametrize(
    ("name", "methods"),
    [("box", ["explicit", "lp"]), ("interval", ["explicit", "lp"]), ("general", ["lp"])],
)
def test_marginals_lie_between_the_two_difference_quotients(name, methods):
    """The two are equal except at a kink, and most of the marginals that are not 0 have none."""
    smooth = 0
    for label, problem, _, value in with_finite_values(name, 25):
        solutions = [lfp.solve(problem, method=m, exact=e) for m in methods for e in (False, True)]
        for field, bounds in {"row_marginals": "ab", "bound_marginals": ("lb", "ub")}.items():
            for i, marginals in enumerate(np.array([getattr(s, field) for s in solutions]).T):
                if len(found := slopes(problem, value, *bounds, i)) == 2:
                    low, high, marginals = min(found), max(found), marginals.astype(float)
                    assert np.all((low - 1e-7 <= marginals) & (marginals <= high + 1e-7)), label
                    smooth += high - low < 1e-7 < abs(low)
    assert smooth >= 15


@pytest.mark.parametrize("exact", [False, True])
def test_the_row_values_in_the_manual_of_lp_solve(exact):
    """The example and its two values are from lp_solve's page on ratios (extra/man/ratio.htm)."""
    problem = lfp.Problem([1.8, 1.7], [4, 4.1], d0=10, A=[[1.5, 1], [3, 4]], b=[6, 20], lb=0)
    solution = lfp.solve(problem, exact=exact)
    first, second = solution.row_marginals.astype(float)
    assert (round(first, 5), round(second, 7)) == (0.01079, 0.0013307)
    assert not solution.bound_marginals.any()


@pytest.mark.parametrize(
    "text", ["max x; x >= 0", "max x; 2 <= x <= 1", "max 1 / x; x = 0", "max x; binary x"]
)
def test_there_are_no_marginals_without_a_finite_continuous_value(text):
    solution = lfp.solve(lfp.parse(text))
    assert solution.row_marginals is None and solution.bound_marginals is None
