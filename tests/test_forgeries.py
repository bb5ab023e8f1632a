"""No wrong answer passes `verify` by the size of its own numbers, or leaves `solve`."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import in_decimals
from polyhedra import polyhedron

import lfp_nb as lfp
from lfp_nb.core.certificate import Certificate, Claim, Path
from lfp_nb.core.verdict import Verdict
from lfp_nb.dispatch import checking


def forged(problem, x, value, y=None):
    zeros = np.zeros(len(problem.a))
    proof = Certificate({Claim.D_NONNEGATIVE: zeros, Claim.N_AT_MOST: zeros if y is None else y})
    return lfp.Solution(
        lfp.Status.OPTIMAL, value, np.array(x, float), "lp", None, "", proof, problem
    )


def test_huge_multipliers_on_a_repeated_row():
    problem = lfp.Problem([1, 0], [0, 1], d0=1, A=[[1, 1], [1, 1]], a=4, b=4, lb=0, ub=4)
    assert lfp.verify(problem, forged(problem, [4, 0], 4.0, np.array([1e13, -1e13])))
    assert not lfp.verify(problem, forged(problem, [1, 3], 0.25, np.array([1e13, -1e13])))


@pytest.mark.parametrize("far", [1e12, 1e15, 1e17])
@pytest.mark.parametrize("unit", [1, 0.1])
def test_a_distant_point(far, unit):
    problem = lfp.Problem([1, -1], [0, 0], d0=1, A=[[1, -1]], b=unit)
    assert lfp.verify(problem, forged(problem, [unit, 0], unit, np.ones(1)))
    assert not lfp.verify(problem, forged(problem, [far + 128, far], 128.0, np.ones(1)))


@pytest.mark.parametrize("far", [1e12, 1e16, 1e20, 1e30])
@pytest.mark.parametrize("copies", [1, 5000])
def test_a_distant_vertex_does_not_hide_a_better_near_one(far, copies):
    c, d, ub = (np.tile(pair, copies) for pair in ([0.3, 10], [0.1, 1], [far, 1]))
    problem = lfp.Problem(c / copies, d / copies, d0=1, lb=0, ub=ub)
    assert lfp.verify(problem, forged(problem, ub == 1, 5.0))
    value = (problem.c * ub).sum() / ((problem.d * ub).sum() + 1)  # about 3
    assert not lfp.verify(problem, forged(problem, ub, value))


@pytest.mark.parametrize("far", [1e16, 1e18, 1e20])
def test_nor_does_it_where_a_row_gives_the_denominator_its_sign(far):
    problem = lfp.Problem([0.3, 10], [0.1, 1], d0=1, A=[[1, 0]], a=0, lb=[None, 0], ub=[far, 1])
    forgery = forged(problem, [far, 1], 3.0)
    forgery.certificate.multipliers[Claim.D_NONNEGATIVE] = np.array([-0.1])
    assert lfp.solve(problem).value == 5 and not lfp.verify(problem, forgery)


@pytest.mark.parametrize("far", [1e12, 1e16, 1e18])
def test_distant_bounds_do_not_make_a_ratio_pass_for_constant(far):
    ub, zeros = [far] * 5 + [1], np.zeros(0)
    constant = Certificate({Claim.N_AT_MOST: zeros, Claim.N_AT_LEAST: zeros})
    for (last, d0), is_constant in (((3, 0), True), ((10, 1), False)):
        problem = lfp.Problem([0.3] * 5 + [last], [0.1] * 5 + [1], d0=d0, lb=0, ub=ub)
        value = (problem.c @ ub) / (problem.d @ ub + d0)
        claim = replace(forged(problem, ub, value), certificate=constant)
        assert bool(lfp.verify(problem, claim)) == is_constant


def test_a_huge_entry_beside_a_broken_row():
    first = np.eye(70)[0]
    problem = lfp.Problem(first, 0 * first, d0=1, A=[first], b=1, lb=0)
    assert lfp.verify(problem, forged(problem, first, 1.0, np.ones(1)))
    assert not lfp.verify(
        problem, forged(problem, 50 * first + 1e30 * first[::-1], 50.0, np.ones(1))
    )


def test_a_switch_that_is_nearly_off():
    problem = lfp.parse("max x - 10 y; x <= 1e10 y; 0 <= x <= 5; binary y")
    for x, is_right in ([5, 1], True), ([5, 5e-10], False):
        claim = replace(forged(problem, x, 5 - 10 * x[1]), certificate=None)
        assert bool(lfp.verify(problem, claim)) == is_right


def with_room_to_inflate(problem):
    """`problem` with a pair of equal rows on two more variables, which are free and idle."""
    (m, n), pad = problem.A.shape, lambda v, end: np.append(v, [end, end])
    A = np.block([[problem.A, np.zeros((m, 2))], [np.zeros((2, n)), np.array([[1, -1]] * 2)]])
    ends = {"a": 0, "b": 0, "c": 0, "d": 0, "lb": -np.inf, "ub": np.inf}
    return replace(problem, A=A, **{k: pad(getattr(problem, k), end) for k, end in ends.items()})


def inflated(solution, size):
    """`solution` with ±size added to its numbers, where that changes nothing."""

    def more(vector, last):
        return None if vector is None else vector + size * np.append(0 * vector[2:], [1, last])

    proof = solution.certificate
    path = proof.path and replace(proof.path, point=more(proof.path.point, 1))
    multipliers = {claim: more(y, -1) for claim, y in proof.multipliers.items()}
    proof = Certificate(multipliers, path, more(proof.point, 1))
    return replace(solution, x=more(solution.x, 1), certificate=proof)


@pytest.mark.parametrize("variant", [lambda problem, rng: problem, in_decimals])
def test_the_answer_to_a_nearby_problem_passes_only_if_it_is_right(variant):
    passed = wrong = 0
    for seed in range(50):
        rng = np.random.default_rng(seed)
        plain = variant(polyhedron(seed), rng)
        problem = with_room_to_inflate(plain)
        truth = lfp.solve(problem, exact=True)
        for name in rng.choice(["c", "c0", "d", "d0", "A", "a", "b", "lb", "ub"], 4):
            data = getattr(plain, name)
            shift = rng.choice([1, 2.0**-10, 2.0**-20]) * rng.integers(-1, 2, np.shape(data))
            other = lfp.solve(with_room_to_inflate(replace(plain, **{name: data + shift})))
            is_right = other.status == truth.status and other.value == pytest.approx(
                float(truth.value), rel=1e-9, abs=1e-12, nan_ok=True
            )
            wrong += not is_right
            for claim in (other, inflated(other, 1e13), inflated(other, 1e30)):
                passed += (is_accepted := bool(lfp.verify(problem, claim)))
                assert is_right or not is_accepted, (seed, name)
    assert passed > 50 and wrong > 50


CUT = "max (2 x + 3 y) / (x + y + 4); x + y <= 3; 0 <= x, y <= 2"


@pytest.fixture
def wrong_floats(monkeypatch):
    """The general method claims, in floats, that the origin is optimal."""
    method = checking._by_linear_programs

    def faulty(request, p, arithmetic):
        proof = dict.fromkeys([Claim.D_NONNEGATIVE, Claim.N_AT_MOST], np.zeros(1))
        wrong = Verdict(lfp.Status.OPTIMAL, 0.0, np.zeros(2), multipliers=proof)
        return method(request, p, arithmetic) if p.exact else wrong

    monkeypatch.setattr(checking, "_by_linear_programs", faulty)


def test_a_wrong_float_answer_is_replaced_by_the_exact_one(wrong_floats):
    solution = lfp.solve(lfp.parse(CUT))
    assert solution.value == 8 / 7 and solution.certificate.unrounded is not None


def test_a_wrong_float_answer_is_an_error_where_rationals_cannot_help(wrong_floats, monkeypatch):
    monkeypatch.setattr("lfp_nb.core.limits.MAX_EXACT_LINES", 1)
    with pytest.raises(lfp.SolverError, match="proof in floats does not hold"):
        lfp.solve(lfp.parse(CUT))


@pytest.mark.parametrize("exact", [False, True])
def test_a_fault_in_the_conversion_of_the_data_is_caught(exact, monkeypatch):
    convert = checking.as_program

    def forgets_a_sign(problem, exact):
        return replace(program := convert(problem, exact), c0=program.sign * program.c0)

    monkeypatch.setattr(checking, "as_program", forgets_a_sign)
    with pytest.raises(lfp.SolverError, match="does not hold"):
        lfp.solve(lfp.parse("minimize (x + 1) / (x + 2); 0 <= x <= 1"), exact=exact)


def test_a_violation_that_plain_floats_would_lose():
    problem = lfp.Problem([0, 1, 0], [0, 0, 0], d0=1, A=[[0.1, 0.1, -0.1]], b=0.1, lb=0)
    problem = replace(problem, ub=[np.inf, 5, np.inf])
    assert lfp.verify(problem, forged(problem, [0, 5, 5], 5.0))
    assert not lfp.verify(problem, forged(problem, [1e17, 5, 1e17], 5.0))


def test_a_value_that_plain_floats_would_confirm():
    problem = lfp.Problem([0.1, 0.1, -0.1], [0, 0, 0], d0=1, lb=[1e9, 1, 1e9], ub=[1e9, 1, 1e9])
    in_floats = (1e8 + 0.1) - 1e8
    assert lfp.verify(problem, forged(problem, problem.lb, 0.1))
    assert not lfp.verify(problem, forged(problem, problem.lb, in_floats))


@pytest.mark.parametrize("value", [1e308, -1e308])
def test_a_value_whose_check_overflows(value):
    problem = lfp.Problem(c=[1.1], d=[1], d0=1, lb=0, ub=3)
    assert not lfp.verify(problem, replace(lfp.solve(problem), value=value))


def test_a_row_whose_check_overflows():
    problem = lfp.Problem([0.1, 0, 0], [0, 0, 0], d0=1, A=[[0, 4, 4]], b=0, ub=[1, None, None])
    assert lfp.verify(problem, forged(problem, [1, 0, 0], 0.1))
    assert not lfp.verify(problem, forged(problem, [1, 1e308, 1e308], 0.1))


def test_a_limit_that_plain_floats_would_put_above_the_maximum():
    K = 10000.1  # the ratio is 1 at the origin, and all along the ray
    problem = lfp.Problem(c=[K + 1, -K], d=[1, 0], c0=1, d0=1, A=[[1, -1]], b=0, lb=0)
    right = forged(problem, [0, 0], 1.0, np.array([K]))
    proof = replace(right.certificate, path=Path("ray", np.zeros(2), np.full(2, 6.7)))
    wrong = replace(right, status=lfp.Status.NOT_ATTAINED, x=None, certificate=proof)
    assert lfp.verify(problem, right) and not lfp.verify(problem, wrong)
