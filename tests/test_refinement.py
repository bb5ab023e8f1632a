"""The general method on ill-conditioned, real and large models."""

import json
import pickle
import threading
from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
from hard_polyhedra import big_m, blocks, chain, hilbert
from helpers import check, in_units, known_cases
from polyhedra import open_region, polyhedron

import lfp_nb as lfp
from lfp_nb.core.precision import extended
from lfp_nb.general import basis, continuous, highs, reduced_start, warm_start


@pytest.mark.parametrize("method", ["auto", "lp"])
def test_nearly_parallel_rows(method):
    in_floats = 0
    for label, problem, status, value in list(known_cases("parallel"))[:: 1 + (method == "lp")]:
        check(problem, solution := lfp.solve(problem, method=method), status, value, label)
        in_floats += solution.certificate.unrounded is None
    assert in_floats >= (190 if method == "auto" else 85)


def test_nearly_parallel_rows_in_decimals():
    rng, written = np.random.default_rng(0), np.vectorize(lambda v: float(f"{v:.13g}"))
    for label, problem, status, value in list(known_cases("parallel"))[:50]:
        rows, variables = (10.0 ** rng.integers(-7, 1, k) for k in problem.A.shape)
        moved = in_units(problem, rows, variables, 0.1)
        parts = {name: written(getattr(moved, name)) for name in ["c", "d", "c0", "d0", *"Aab"]}
        check(problem := replace(moved, **parts), lfp.solve(problem), status, value, label)


def test_hundreds_of_nearly_parallel_pairs():
    problem, value = blocks(400, seed=0)
    check(problem, solution := lfp.solve(problem, method="lp"), "optimal", value)
    assert solution.certificate.unrounded is None


@pytest.mark.parametrize("family", [big_m, chain, hilbert])
def test_hard_families_agree_with_rationals(family):
    for seed in range(42):
        truth = lfp.solve(problem := family(seed), exact=True)
        for method in ("auto", "lp"):
            check(problem, lfp.solve(problem, method=method), truth.status, truth.value, seed)


@pytest.mark.parametrize("family", [chain, hilbert])
def test_powers_of_two_as_units_change_no_answer(family):
    rng, read_in_binary = np.random.default_rng(0), 0
    for seed in range(30):
        truth = lfp.solve(problem := family(seed), exact=True)
        moved = in_units(problem, *(2.0 ** rng.integers(-30, 30, k) for k in problem.A.shape))
        solution = pickle.loads(pickle.dumps(lfp.solve(moved)))
        check(moved, solution, truth.status, truth.value, seed)
        assert solution.problem == moved and str(lfp.explain(solution))
        read_in_binary += solution.certificate.is_binary
    assert read_in_binary >= 5


def test_a_slope_that_cancels_beyond_31_digits_counts():
    M = np.eye(5, 7) - 1e6 * np.eye(5, 7, 1)
    c = [-2, 1999998, 1999998, 1999999, 1000000, 3, -3000002]
    d = [-2, 1999999, 999997, 2999997, 3000003, -3000000, -3]
    limits = {"a": [1, 3, -1, 0, -2], "b": [4, 4, -1, 0, -1]}
    box = {"lb": [None] * 6 + [-1], "ub": [None] * 6 + [1]}
    problem = lfp.Problem(c, d, c0=3, d0=2, A=M, **limits, **box)
    assert lfp.solve(problem, method="lp").status == "unbounded"


def test_a_start_from_the_reduction_changes_no_verdict(monkeypatch):
    truths = [lfp.solve(polyhedron(seed), exact=True) for seed in range(120)]
    handed, hand_over = [], reduced_start.hand_over_basis
    monkeypatch.setattr(warm_start, "suits", lambda region: True)
    monkeypatch.setattr(warm_start, "hand_over_basis", lambda *a: handed.append(hand_over(*a)))
    for seed, truth in enumerate(truths):
        solution = lfp.solve(truth.problem, method="lp")
        check(truth.problem, solution, truth.status, truth.value, seed)
        assert solution.certificate.unrounded is None and str(lfp.explain(solution))
    assert len(handed) > 40


def test_the_reduction_alone_proves_a_supremum_not_attained(monkeypatch):
    truths = [lfp.solve(open_region(seed), exact=True) for seed in range(120)]
    monkeypatch.setattr(warm_start, "suits", lambda region: True)
    for seed, truth in enumerate(truths):
        solution = lfp.solve(truth.problem, method="lp")
        check(truth.problem, solution, truth.status, truth.value, seed)
        assert solution.certificate.unrounded is None, seed
        ends_there = solution._steps[-1].goal == "max N/D"
        assert ends_there == (truth.status == "not_attained"), seed
    assert sum(truth.status == "not_attained" for truth in truths) > 20


def test_the_reduction_gives_way_where_rounding_decides_the_limit(monkeypatch):
    monkeypatch.setattr(warm_start, "suits", lambda region: True)
    rng, (m, n) = np.random.default_rng(530), (6, 12)
    A = rng.integers(-9, 10, (m, n)) * (rng.random((m, n)) < 0.2)
    weights = rng.integers(-9, 10, m) * (rng.random(m) < 0.3)
    c = weights @ A - rng.integers(0, 5, n) * (rng.random(n) < 0.3)  # so that c·x ≤ 0 on the cone
    c, d = c * (1 + 4e-16 * rng.normal(size=n)), rng.integers(1, 9, n)
    cone = lfp.Problem(c, d, c0=-1, d0=1, A=A, a=0, b=0, lb=0)
    problem = in_units(cone, *(10 ** rng.uniform(-4, 4, k) for k in A.shape), 1)
    check(problem, solution := lfp.solve(problem, method="lp"), "not_attained", 0)
    assert solution.certificate.unrounded is None


def test_an_equation_with_tiny_terms_holds_beside_a_large_one():
    f = np.array([1, 1e-17])
    system = basis.System(
        residual=lambda z: (extended(z) * 3.0 - f).hi,
        rough=lambda z: 3 * z - f,
        sizes=lambda z: 3 * abs(z) + f,
        solve=lambda r: r / 3 + 1e-14 * r[0],  # the error of the first leaks into the second
        equation_units=np.ones(2),
        units=np.ones(2),
        lower=np.zeros(2),
        upper=np.full(2, np.inf),
    )
    z = basis.solved(system, np.zeros(2), basis.INEXACT_DATA).z.hi
    assert z == pytest.approx(f / 3, rel=1e-15, abs=0)


def test_the_steps_find_the_best_ray_without_a_program_on_the_cone(monkeypatch):
    truths = [lfp.solve(open_region(seed), exact=True) for seed in range(120)]
    truths = [truth for truth in truths if truth.status == "not_attained"]
    cones, on_cone = [], warm_start.Subproblems.on_cone
    monkeypatch.setattr(
        warm_start.Subproblems, "on_cone", lambda *a: cones.append(1) or on_cone(*a)
    )
    for truth in truths:
        check(truth.problem, lfp.solve(truth.problem, method="lp"), truth.status, truth.value)
    assert len(cones) < len(truths) / 4


def test_the_cone_takes_over_when_the_rays_are_too_many(monkeypatch):
    truths = [lfp.solve(open_region(seed), exact=True) for seed in range(120)]
    monkeypatch.setattr(warm_start, "RAY_STEPS", 1)
    for seed, truth in enumerate(truths):
        solution = lfp.solve(truth.problem, method="lp")
        check(truth.problem, solution, truth.status, truth.value, seed)
        assert solution.certificate.unrounded is None, seed


def test_the_explanation_of_a_large_model_names_the_reduction():
    rng = np.random.default_rng(0)
    A, (c, d) = rng.integers(1, 9, (100, 90)), rng.integers(1, 50, (2, 90))
    problem = lfp.Problem(c, d, d0=1, A=A, a=1, lb=0)
    check(problem, solution := lfp.solve(problem), "not_attained", max(c / d))
    assert "Charnes–Cooper" in str(lfp.explain(solution))


@pytest.mark.parametrize("seed", [6, 362, 843, 2184, 4789])
def test_the_last_bits_of_computed_data_overrule_no_answer(seed):
    """In other units, these have a 0/0 point, a level line or a tied ray, but for rounding."""
    truth, rng = lfp.solve(problem := polyhedron(seed), exact=True), np.random.default_rng(0)
    for _ in range(40):
        moved = in_units(problem, *(10.0 ** rng.uniform(-4, 4, k) for k in problem.A.shape), 0.1)
        check(moved, lfp.solve(moved, method="lp"), truth.status, truth.value)


def test_the_time_limit_holds_when_a_linear_program_stalls(monkeypatch):
    released, has_waited = threading.Event(), []
    lfp.solve(problem := open_region(0), method="lp")  # so that no import counts against the limit
    monkeypatch.setattr(highs, "_run_for", lambda *_: has_waited.append(released.wait(30)))
    monkeypatch.setattr(highs, "GRACE", 0)
    monkeypatch.setattr(highs, "QUICK_SIZE", 0)
    assert lfp.solve(problem, method="lp", time_limit=0.5).status == "time_limit" and not has_waited
    released.set()


@cache
def metabolic_model(name):
    import cobra

    model = cobra.io.read_sbml_model(str(files("cobra") / "data" / f"{name}.xml.gz"))
    return lfp.from_model(model, denominator={"EX_glc__D_e": -1})


def test_metabolic_yields():
    for line in (Path(__file__).parent / "cases" / "yields.jsonl").read_text().splitlines():
        case = json.loads(line)
        region = metabolic_model(case["model"])
        is_glucose, is_product = (
            np.array(region.names) == n for n in ("EX_glc__D_e", case["numerator"])
        )
        lb, ub = (
            np.where(is_glucose, -case["uptake"], region.lb),
            np.where(is_glucose, 0, region.ub),
        )
        problem = replace(region, c=1.0 * is_product, lb=lb, ub=ub, sense=case["sense"])
        solution = lfp.solve(problem)
        assert solution.status == case["status"] and lfp.verify(problem, solution).proved, case
        assert solution.value == pytest.approx(float(case["value"]), rel=1e-7, abs=1e-12), case


def test_one_step_gives_the_same_floats_as_full_refinement(monkeypatch):
    in_one_step, agrees = basis._in_one_step, []

    def compared(*arguments):
        if quick := in_one_step(*arguments):
            agrees.append(np.array_equal(quick.z.hi, basis._in_full(*arguments).z.hi))
        return quick

    monkeypatch.setattr(basis, "_in_one_step", compared)
    for seed in range(300):
        rng, problem = np.random.default_rng(seed), (polyhedron, hilbert)[seed % 10 == 0](seed)
        units = (10 ** rng.uniform(-5, 5, k) for k in problem.A.shape)
        lfp.solve(in_units(problem, *units, 0.1), method="lp")
    assert len(agrees) > 500 and all(agrees)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    "far, status", [("y", "not_attained"), ("x", "optimal"), ("x + y", "optimal")]
)
def test_a_distant_bound_is_loaded_only_if_the_ray_meets_it(monkeypatch, far, status, exact):
    problem = lfp.parse(f"max (x - y) / (x + y + 1); x - y >= 2; x, y >= 0; {far} <= 1e12")
    verdict_on, calls = continuous.verdict_on, []
    monkeypatch.setattr(continuous, "verdict_on", lambda *a: calls.append(a) or verdict_on(*a))
    assert lfp.solve(problem, method="lp", exact=exact).status == status
    assert (len(calls) == 1) == (status == "not_attained")


def test_a_ray_meets_a_distant_bound_by_a_slope_that_floats_lose():
    A, a, b = [[1, -1, 0], [0, 1, -1], [1e-17, 1, -1]], [0, 0, None], [0, 0, 1e9]
    problem = lfp.Problem(c=[1, 0, 0], d=[1, 0, 0], d0=1, A=A, a=a, b=b, lb=0)
    assert lfp.solve(problem, method="lp").status == "optimal"


def test_the_steps_end_when_the_ratio_underflows():
    problem = lfp.Problem(c=[1e-300], d=[-2e150], c0=3e-300, d0=3e150, ub=0, sense="min")
    solution = lfp.solve(problem, method="lp", time_limit=20)
    assert (solution.status, solution.value) == ("not_attained", 0)
