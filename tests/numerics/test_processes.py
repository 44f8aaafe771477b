import os
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from lhsdrv.numerics.processes import in_processes


def test_results_come_in_order_from_processes_of_their_own():
    own, first, power, second = in_processes([os.getpid, os.getpid, partial(pow, 2, 5), os.getpid])
    assert (own, power, len({own, first, second})) == (os.getpid(), 32, 3)


def test_a_module_in_the_working_directory_is_not_imported():
    Path("pickle.py").write_text("open('imported', 'w')", "utf-8")
    assert len(set(in_processes([os.getpid] * 2))) == 2
    assert not Path("imported").exists()


@pytest.mark.parametrize("executable", ["", "a-spreadsheet", "missing/python"])
def test_without_another_python_all_is_done_here(executable, monkeypatch):
    monkeypatch.setattr(sys, "executable", executable)
    assert in_processes([os.getpid] * 2) == [os.getpid()] * 2


def test_a_tasks_error_is_raised_here():
    with pytest.raises(ZeroDivisionError):
        in_processes([os.getpid, partial(divmod, 1, 0)])


def test_an_error_here_ends_the_other_processes():
    with pytest.raises(ZeroDivisionError):
        in_processes([partial(divmod, 1, 0), partial(time.sleep, 10**6)])
