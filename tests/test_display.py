"""Problems and solutions display faithfully, briefly, and with names kept as text."""

import html
import re
from dataclasses import replace

import numpy as np
import pytest
import scipy.sparse
from helpers import known_cases

import lfp_nb as lfp
from lfp_nb.core.notation import markdown_text, name_tex

NAMES = [
    "$ a $",
    "a_b^c",
    "<b>x</b>",
    "\\",
    r"\frac",
    "a|b",
    "[a](b)",
    "*a* `b`",
    "&amp;@@0@@",
    "}{%#",
]


@pytest.mark.parametrize("name", ["box", "general", "integer"])
def test_a_small_problem_reads_back_with_the_same_answer(name):
    for label, problem, status, value in list(known_cases(name))[::10]:
        solution = lfp.solve(lfp.parse(repr(problem)))
        assert solution.status == status, label
        assert solution.value == pytest.approx(float(value), nan_ok=True), label


def test_a_million_variables_and_rows_take_a_few_lines():
    n = 10**6
    box = lfp.Problem(c=np.arange(n), d=np.ones(n), d0=1, lb=0, ub=np.arange(n))
    problem = replace(box, A=scipy.sparse.eye_array(n, format="csr"), a=0, b=1, integrality=1)
    solution = replace(lfp.solve(lfp.Problem([1], [0], d0=1, ub=0)), x=np.ones(n), problem=problem)
    assert "999,993 more rows" in repr(problem) and "999,993 more bounds" in repr(problem)
    for shown in repr(problem), problem._repr_latex_(), repr(solution), solution._repr_markdown_():
        assert len(shown) < 1200 and "1000000" in shown


@pytest.mark.parametrize("name", NAMES)
def test_markdown_shows_a_name_as_it_is(name):
    written = re.sub("</?span>", "", markdown_text(name))
    assert html.unescape(written) == name
    assert not re.search(r"[$\\`*_<>\[\]|]", written)


@pytest.mark.parametrize("name", NAMES)
def test_tex_holds_a_name_in_words_and_single_symbols(name):
    word = r"\\text\{[^\\{}$%#&_^<>|`@]+\}"
    symbol = r"\{(\\[#$%&_{}]|[<>\[\]*@]|\\backslash|\\vert|\\wedge)\}|\\grave\{\\ \}"
    assert re.fullmatch(f"({word}|{symbol})+", name_tex(name))
    problem = lfp.Problem(c=[1], d=[0], d0=1, A=[[1]], b=1, names=[name], row_names=[name])
    assert problem._repr_latex_().count(name_tex(name)) == 3
    assert name_tex(name) in lfp.solve(problem)._repr_markdown_()


def test_a_name_in_a_message_is_not_markup_or_a_control_code():
    solution = lfp.solve(lfp.Problem(c=[1], d=[0], d0=1, names=["<b>\x1b[2J"]))
    assert "<b>" in solution.message
    assert "<b>" not in solution._repr_markdown_()
    assert "\x1b" not in repr(solution) + repr(solution.problem)
