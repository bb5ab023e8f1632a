"""pandas objects are aligned by label, never by position."""

import math

import pandas as pd
import pytest

import lfp_nb as lfp

C, D = pd.Series({"tea": 3, "cake": 5}), pd.Series({"cake": 2, "tea": 1})
A = pd.DataFrame({"cake": [1, 2], "tea": [3, 4]}, index=["oven", "staff"])
B = pd.Series({"staff": 9, "oven": 8})
NAMES = ["tea", "cake"]


def test_every_argument_is_aligned():
    labelled = lfp.Problem(C, D, A=A, a=-B, b=B, lb=-D, ub=D, integrality=D > 1)
    assert labelled == lfp.Problem(
        [3, 5], [1, 2], A=[[3, 1], [4, 2]], a=[-8, -9], b=[8, 9], lb=[-1, -2], ub=[1, 2],
        integrality=[0, 1], names=NAMES, row_names=["oven", "staff"],
    )  # fmt: skip


def test_a_list_of_series_is_aligned_row_by_row():
    assert lfp.Problem(C, C, A=[D, C], b=1).A.tolist() == [[1, 2], [3, 5]]
    assert lfp.Problem(C, C, A=[C, [7, 8]], b=1).A.tolist() == [[3, 5], [7, 8]]


def test_names_fix_the_order_and_rename_only_default_labels():
    assert lfp.Problem(C, D, ub=[7, 8], names=D.index) == lfp.Problem(
        [5, 3], [2, 1], ub=[7, 8], names=["cake", "tea"]
    )
    assert lfp.Problem(pd.Series([1, 2]), [1, 1], names=NAMES).names == ("tea", "cake")


def test_the_solution_is_read_by_label():
    assert lfp.solve(lfp.Problem(C, D, lb=1, ub=D + 1))["tea"] == 2


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "float32", object, pd.SparseDtype(float)])
def test_types_of_column(dtype):
    assert lfp.Problem(C.astype(dtype), D, A=A.astype(dtype)) == lfp.Problem(C, D, A=A)


def test_columns_of_different_types_lose_nothing():
    table = pd.DataFrame({"tea": pd.Series([0.1], dtype="float32"), "cake": [2**53 + 1]})
    expected = lfp.Problem([3, 5], [1, 2], A=[["0.1", 2**53 + 1]], names=NAMES, row_names=["0"])
    assert lfp.Problem(C, D, A=table) == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"d": D.rename({"tea": "Tea"})}, r"d .* lacks \['tea'\] and has the extra \['Tea'\]"),
        ({"lb": D[:1]}, r"lb .* lacks \['tea'\]"),
        ({"A": A.T}, "labels of A do not match"),
        ({"A": [C, D[:1]]}, r"A\[1\] .* lacks \['tea'\]"),
        ({"A": A, "b": B.reset_index(drop=True)}, "labels of b do not match"),
        ({"names": ["p", "q"]}, "do not match those of names"),
        ({"d": pd.Series([1, 2], index=["tea", "tea"])}, "'tea' more than once"),
        ({"ub": [1, 2]}, "ub has no labels"),
        ({"ub": pd.Series({"cake": None, "tea": 1})}, r"ub\['cake'\] is missing .* use inf"),
        ({"A": A.assign(tea=[1, math.nan])}, r"A\['staff', 'tea'\] is missing"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(lfp.ProblemError, match=message):
        lfp.Problem(**{"c": C, "d": D, **arguments})
