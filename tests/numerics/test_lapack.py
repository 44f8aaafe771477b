import subprocess
import sys

import pytest

SCRIPT = """
import sys
import numpy as np
from lhsdrv.numerics import lapack

{change}
swapped = lapack.row_swapper()(np.array([[1.0], [2], [3]]), [2, 2])
print(swapped.ravel().tolist(), "scipy.linalg" in sys.modules)
import scipy.linalg
print(scipy.linalg.solve([[2.0, 0], [1, 1]], [2, 3]).tolist())
"""


@pytest.mark.parametrize(
    ("change", "imports_all"), [("", False), ("lapack.WRAPPERS = 'scipy.linalg.moved'", True)]
)
def test_rows_are_swapped_and_scipy_still_works(change, imports_all):
    command = [sys.executable, "-c", SCRIPT.format(change=change)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.splitlines() == [f"[3.0, 1.0, 2.0] {imports_all}", "[1.0, 2.0]"]
