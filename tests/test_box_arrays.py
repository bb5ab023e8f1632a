"""`solve_box` on arrays of every kind and size: accuracy, work, memory and bad input."""

import math
import re
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import lfp_nb as lfp
from lfp_nb.kernel import bracket, long
from lfp_nb.kernel.cases import PATIENCE


def random_box(shape, seed=0):
    rng = np.random.default_rng(seed)
    lb = rng.random(shape)
    return rng.normal(size=shape), 0.5 + rng.random(shape), lb, lb + rng.random(shape)


def by_sorting(c, d, lb, ub, d0):
    """The paper's pass, for d ≠ 0 and a positive denominator, along the last axis."""
    c, d, lb, ub = np.broadcast_arrays(*(np.asarray(a, float) for a in (c, d, lb, ub)))
    start, step = np.where(d > 0, lb, ub), np.sign(d) * (ub - lb)
    order = np.argsort(-c / d, axis=-1)

    def running(slope):
        steps = np.take_along_axis(slope * step, order, -1)
        return np.concatenate([(slope * start).sum(-1, keepdims=True), steps], -1).cumsum(-1)

    return (running(c) / (running(d) + np.asarray(d0)[..., None])).max(-1)


def same(one, other):
    return all(np.array_equal(getattr(one, k), getattr(other, k)) for k in ("value", "x", "status"))


@pytest.fixture
def passes(monkeypatch):
    """A list that gains an entry for each pass over a long box."""
    made, each = [], long.LongBox.each
    monkeypatch.setattr(long.LongBox, "each", lambda *args: made.append(1) or each(*args))
    return made


def test_ten_million_coordinates_agree_with_fsum_after_one_pass(passes):
    c, d, lb, ub = random_box(10**7)
    result = lfp.solve_box(c, d, lb, ub, c0=3, d0=1)
    N, D = (math.fsum(memoryview(slope * result.x)) for slope in (c, d))
    assert result.value == pytest.approx((N + 3) / (D + 1), rel=1e-12, abs=0)
    assert np.array_equal(result.x, np.where(c > result.value * d, ub, lb))  # the stopping rule
    assert len(passes) == 1


def awkward_boxes(n):
    c, d, lb, ub = box = random_box(n)
    rng, order = np.random.default_rng(1), np.argsort(c / d)
    heavy, signs = rng.pareto(1, (2, n)), rng.choice([-1, 1], n)
    yield "sorted", [a[order] for a in box], 1
    yield "reversed", [a[order[::-1]] for a in box], 1
    yield "periodic", (np.arange(n) % 100, d, lb, ub), 1
    yield "all tied", (0.3 * d, d, lb, ub), 0
    yield "nearly tied", (0.3 * d * (1 + 1e-14 * c), d, lb, ub), 0
    yield "few slopes", (np.round(c) * d, d, lb, ub), 1
    yield "heavy slopes", (rng.standard_cauchy(n), d, lb, ub), 1
    yield "heavy everywhere", (rng.standard_cauchy(n), heavy[0], lb, lb + heavy[1]), 1
    yield "mixed signs", (c, d * signs, -lb, ub), 2 * n


def test_awkward_boxes_take_few_passes(passes):
    for name, box, d0 in awkward_boxes(300_000):
        passes.clear()
        result = lfp.solve_box(*box, d0=d0)
        assert result.value == pytest.approx(by_sorting(*box, d0), rel=1e-10), name
        assert result.value == pytest.approx(box[0] @ result.x / (box[1] @ result.x + d0)), name
        assert 1 <= len(passes) <= 4, name


@pytest.fixture
def cores(monkeypatch):
    """A list that gains the length of the core for each bracket that is tried."""
    lengths, split_box = [], bracket.split_box

    def recorded(*args):
        found = split_box(*args)
        lengths.append(len(found.places))
        return found

    monkeypatch.setattr(bracket, "split_box", recorded)
    return lengths


@pytest.mark.parametrize("sense", ["max", "min"])
@pytest.mark.parametrize(("unit", "side"), [(1, 1), (1e-200, 1), (1e200, -1)])
def test_clusters_give_a_very_long_box_a_short_core(cores, sense, unit, side):
    c, d, lb, ub = random_box(bracket.VERY_LONG)
    result = lfp.solve_box(unit * c, side * d, lb, ub, d0=side, sense=sense)
    gain = (unit * c - result.value * side * d) * side * (1 if sense == "max" else -1)
    assert np.array_equal(result.x, np.where(gain > 0, ub, lb))
    assert len(cores) == 1 and cores[0] < len(c) / 100


def test_boxes_that_mislead_clusters_still_take_one_bracket(cores):
    c, d, lb, ub = random_box(n := bracket.VERY_LONG)
    for box in (np.sort(c), d, lb, ub), (c + np.arange(n) / n, d, lb, ub), (c, d, 0, 1):
        cores.clear()
        result = lfp.solve_box(*box, d0=1)
        assert np.array_equal(result.x, np.where(box[0] > result.value * d, box[3], box[2]))
        assert len(cores) == 1 and cores[0] < n / 40


@pytest.mark.parametrize("growth", [2, 10, 1000])
def test_passes_are_bounded_when_each_step_gains_little(passes, growth):
    k = np.arange(int(math.log(1e290, growth)))
    c, ub = 1 / np.linspace(1, len(k), 300_000), np.zeros(300_000)
    ub[1 + k * (len(c) // len(k))] = float(growth) ** k  # each outweighs all with better slopes
    result = lfp.solve_box(c, 1, 0, ub, d0=1)
    assert result.value == pytest.approx(by_sorting(c, 1, 0, ub, 1), rel=1e-12)
    assert PATIENCE < len(passes) <= 150


@pytest.mark.parametrize("shape", [(600_000,), (4000, 100), (2, 300_000)])
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_the_result_does_not_depend_on_workers(shape, kind):
    box = [a.astype(kind) for a in random_box(shape)]
    one, *others = (lfp.solve_box(*box, d0=1, workers=k) for k in (1, 2, 7, None))
    assert all(same(one, other) for other in others)


def unaligned(a):
    moved = np.empty(a.nbytes + 1, np.uint8)[1:].view(float).reshape(a.shape)
    moved[...] = a
    return moved


LAYOUTS = {
    "float32": lambda a: a.astype(np.float32),
    "int64": lambda a: a.astype(np.int64),
    "uint8": lambda a: a.astype(np.uint8),
    "big-endian": lambda a: a.astype(">f8"),
    "strided": lambda a: np.repeat(a, 2, -1)[..., ::2],
    "backwards": lambda a: a[..., ::-1].copy()[..., ::-1],
    "column-major": np.asfortranarray,
    "read-only": lambda a: np.broadcast_to(a, a.shape),
    "unaligned": unaligned,
}


@pytest.mark.parametrize("shape", [(7,), (5, 7), (9000,), (30, 20, 50), (270_000,)])
def test_every_type_and_layout_gives_the_same_answer(shape):
    c, d, lb, width = np.random.default_rng(3).integers(1, 100, (4, *shape)).astype(float)
    box = c, d, lb, lb + width
    expected = by_sorting(*box, 1)
    for name, layout in LAYOUTS.items():
        given = [layout(a) for a in box]
        result = lfp.solve_box(*given, d0=1)
        assert np.array_equal(result.value, expected), name  # the sums are exact
        assert np.array_equal((c * result.x).sum(-1) / ((d * result.x).sum(-1) + 1), expected), name
        assert all(np.array_equal(a, b) for a, b in zip(given, box, strict=True)), name


@pytest.mark.parametrize("n", [1, 3, 100, 5000])
@pytest.mark.parametrize(
    "batches",  # of c, d, lb, ub and d0
    [
        [(6,), (), (), (), ()],
        [(), (), (), (), (4, 5)],
        [(4, 1), (5,), (), (4, 5), (1,)],
        [(2, 1, 7), (1, 9, 1), (7,), (2, 1, 1), (3, 1, 1, 1)],
    ],
)
def test_all_axes_but_the_last_broadcast(batches, n):
    rng = np.random.default_rng(4)
    c, d, lb, ub = (rng.random((*batch, n)) for batch in batches[:4])
    d0 = 1 + rng.random(batches[4])
    result = lfp.solve_box(c, d, lb, 1 + ub, d0=d0)
    assert result.status.shape == np.broadcast_shapes(*batches)
    np.testing.assert_allclose(result.value, by_sorting(c, d, lb, 1 + ub, d0), rtol=1e-12)
    np.testing.assert_allclose(result.value, (c * result.x).sum(-1) / ((d * result.x).sum(-1) + d0))
    bare = lfp.solve_box(c, d, lb, 1 + ub, d0=d0, return_x=False)
    assert bare.x is None and np.array_equal(bare.value, result.value)


def test_an_empty_batch_has_empty_results():
    result = lfp.solve_box(np.empty((2, 0, 3)), 1, 0, 1)
    assert result.value.shape == result.status.shape == (2, 0) and result.x.shape == (2, 0, 3)


def test_lists_text_and_missing_bounds_are_read_as_for_a_problem():
    result = lfp.solve_box(["9", "1/2"], [True, 1], 0, [1, None], d0="1")
    assert (result.status, result.value, result.x.tolist()) == ("optimal", 4.5, [1, 0])
    assert lfp.solve_box([1], [1], 0, None, d0=1).status == "not_attained"


def memory_cases(folder):
    """(label, arguments, the bytes that they occupy)."""
    for shape in [(10**6,), (10**4, 100), (250_000, 4), (4, 250_000)]:
        c, d, lb, ub = box = random_box(shape)
        mapped = np.lib.format.open_memmap(folder / f"{shape}.npy", "w+", np.float32, shape)
        mapped[...] = c
        yield f"plain {shape}", box, 4 * c.nbytes
        yield f"scalars {shape}", (c, 1, 0, 1), c.nbytes
        yield f"broadcast {shape}", (c, *(np.broadcast_to(k, shape) for k in (1, 0, 1))), c.nbytes
        yield f"mapped {shape}", (np.load(mapped.filename, mmap_mode="r"), 1, 1, 2), mapped.nbytes
        yield f"column-major {shape}", [np.asfortranarray(a) for a in box], 4 * c.nbytes
        yield f"tied {shape}", (d, d, lb, ub), 3 * c.nbytes
        yield f"rays {shape}", (c, d, lb, None), 3 * c.nbytes


def test_a_call_allocates_at_most_a_quarter_of_its_input(tmp_path):
    solve_box = lfp.solve_box  # compiled code allocates nothing, so tracemalloc sees it all
    for label, box, size in memory_cases(tmp_path):
        for return_x in (True, False):
            tracemalloc.start()
            result = solve_box(*box, d0=1, return_x=return_x, workers=8)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            kept = 16 * np.size(result.value) + (result.x.nbytes if return_x else 0)
            assert peak - kept <= size / 4, label


BAD_ENTRIES = [(name, np.nan) for name in ("c", "d", "lb", "ub")]
BAD_ENTRIES += [("c", np.inf), ("d", -np.inf), ("lb", np.inf), ("ub", -np.inf)]


@pytest.mark.parametrize("shape", [(5,), (3, 5), (100, 100), (300_000,)])
def test_a_bad_entry_is_named_wherever_it_is(shape):
    box = dict(zip(["c", "d", "lb", "ub"], random_box(shape), strict=True))
    index = tuple(2 * k // 3 for k in shape)
    for array in box.values():
        array[index] = 0  # so that a product could hide it
    for name, entry in BAD_ENTRIES:
        box[name][index] = entry
        with pytest.raises(lfp.ProblemError, match=re.escape(f"{name}{list(index)} is {entry}")):
            lfp.solve_box(**box, d0=1)
        box[name][index] = 0
    for name in ("c0", "d0"):
        for entry in (np.nan, np.inf):
            with pytest.raises(lfp.ProblemError, match=f"{name} is {entry}"):
                lfp.solve_box(**box, **{name: entry})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"c": [], "d": []}, "an entry for each variable"),
        ({"c": 1, "d": 1}, "an entry for each variable"),
        ({"lb": [0, 0, 0]}, "lb has shape (3,)"),
        ({"c": np.ones((3, 2)), "d0": [1, 2]}, "d0 has shape (2,)"),
        ({"c": [[1, 2], [3]]}, "rows of different lengths"),
        ({"c": np.array([1j, 2])}, "c[0] = 1j is not a real number"),
        ({"d": None}, "d = None"),
        ({"c": np.ma.masked_equal([1, 2], 2)}, "masked"),
        ({"c": np.array([np.nan, 1]), "lb": 2}, "c[0] is nan"),
        ({"c": np.empty((0, 2)), "d": np.array([1, np.nan])}, "d[1] is nan"),
        ({"c": [10**400, 1]}, "c[0]"),
        ({"c": [[1, 1], [1e200, 1]], "ub": 1e200}, "problem [1] of the batch are beyond the range"),
        ({"d": 1e-200, "ub": 1e-200, "d0": 0}, "beyond the range of floats"),
        ({"c": pd.Series({"x": 1, "y": 2}), "d": pd.Series({"y": 1, "x": 2})}, "labels"),
        ({"sense": "maximise"}, "sense must be"),
        ({"workers": 0}, "workers must be"),
        ({"workers": 1.5}, "workers must be"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, message):
    with pytest.raises(lfp.ProblemError, match=re.escape(message)):
        lfp.solve_box(**{"c": [1, 2], "d": [1, 1], "lb": 0, "ub": 1, "d0": 1} | change)
