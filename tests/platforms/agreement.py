"""How closely this machine gives the original's files: python -m tests.platforms.agreement."""

import contextlib
import platform
import shutil
import tempfile

import numpy as np

import lhsdrv
from tests.support import FIXTURES, rows, unstamped


def written_files(study):
    lhsdrv.run(study, names="upper")
    output = study.source.output
    return {"sample": output.sample.upper(), "message": output.message.upper()}


def departure(case):
    """None if both files are the original's, or else the largest error in a column's units."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(case, ".", dirs_exist_ok=True)
        files = written_files(lhsdrv.read("input.lhs"))
        if all(unstamped(files[kind]) == unstamped(f"expected-{kind}.txt") for kind in files):
            return None
        ours, original = rows(files["sample"]), rows("expected-sample.txt")
    return float(np.max(np.abs(ours - original) / np.abs(original).max(axis=0).clip(1e-300)))


def main():
    decks = [*FIXTURES.glob("recorded/*/input.lhs"), *FIXTURES.glob("corners-2004/*/input.lhs")]
    found = {deck.parent.name: departure(deck.parent) for deck in sorted(decks)}
    differing = {name: error for name, error in found.items() if error is not None}
    for name, error in differing.items():
        print(f"{name}: differs by up to {error:.1e} of a column's largest value")
    machine = f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"
    same = f"{len(found) - len(differing)} of {len(found)} cases byte for byte"
    print(f"{machine}, NumPy {np.__version__}: {same}")


if __name__ == "__main__":
    main()
