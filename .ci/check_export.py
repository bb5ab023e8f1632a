"""Fail if lfp_nb differs from a fresh export of the notebooks. The checkout is left as it is."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BY_HAND = ["lfp_nb/__init__.py", "lfp_nb/py.typed", "pyproject.toml", "settings.ini"]


def contents(package: Path) -> dict[str, str]:
    return {p.relative_to(package).as_posix(): p.read_text("utf-8") for p in package.rglob("*.py")}


def fresh_export(folder: Path) -> dict[str, str]:
    """The modules that nbdev writes into an empty package, so that an orphan shows up too."""
    (folder / "lfp_nb").mkdir()
    for name in BY_HAND:
        shutil.copy(ROOT / name, folder / name)
    shutil.copytree(ROOT / "nbs", folder / "nbs")
    subprocess.run(["nbdev-export"], cwd=folder, check=True)
    return contents(folder / "lfp_nb")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        fresh, kept = fresh_export(Path(folder)), contents(ROOT / "lfp_nb")
    if stale := sorted(name for name in fresh | kept if fresh.get(name) != kept.get(name)):
        sys.exit(f"Run nbdev-export, and delete any module that has no notebook: {stale}")
    print(f"All {len(fresh)} files match.")
