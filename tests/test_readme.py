"""The README's example prints what it says, its links lead somewhere, and CI runs its command."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text("utf-8")


def test_the_example_prints_its_comments(capsys):
    (code,) = re.findall(r"```python\n(.*?)```", README, re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print.*  # (.*)", code, re.M)


def test_the_links_exist():
    links = re.findall(r"\]\((.+?)\)", README)
    assert links and [link for link in links if not (ROOT / link).exists()] == []


def test_ci_runs_the_test_command():
    (command,) = re.findall(r"^.*pytest.*$", README, re.M)
    assert command in (ROOT / ".ci" / "run").read_text("utf-8").splitlines()
