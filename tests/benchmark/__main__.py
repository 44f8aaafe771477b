"""Time whole processes side by side, and print ratios: python -m tests.benchmark [CASE ...].

RUNS is how many times each is timed, of which the best counts. SCALE multiplies each case's size.
With SCIPY=1, a sample is also timed against what a user would write with SciPy.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmark.cases import CASES
from tests.support import COMMAND

RUNS = int(os.environ.get("RUNS", "5"))
SCALE = int(os.environ.get("SCALE", "1"))
WITH_SCIPY = bool(os.environ.get("SCIPY"))


def measure(command, folder):
    """Seconds, and the peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    with child.stderr:
        errors = child.stderr.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{command[:3]} failed: {errors.decode()}")
    megabyte = 10**6 if sys.platform == "darwin" else 10**6 / 1024
    return time.perf_counter() - start, usage.ru_maxrss / megabyte


def figures(name):
    with tempfile.TemporaryDirectory() as folder:
        job = CASES[name](Path(folder), SCALE)
        for arguments in job.before:
            measure([COMMAND, *arguments], folder)
        scripts = [job.baseline, *([job.with_scipy] if WITH_SCIPY and job.with_scipy else [])]
        commands = [[COMMAND, *job.arguments], *([sys.executable, "-c", s] for s in scripts)]
        runs = [[measure(command, folder) for command in commands] for _ in range(RUNS)]
    (seconds, memory), *others = map(min, zip(*runs, strict=True))
    return f"{seconds:9.2f}{memory:6.0f}" + "".join(
        f"{seconds / other:12.2f}" for other, _ in others
    )


print(f"{'case':<17}{'seconds':>9}{'MB':>6}{'/ baseline':>12}{'/ SciPy' if WITH_SCIPY else '':>12}")
for name in sys.argv[1:] or CASES:
    print(f"{name:<17}{figures(name)}", flush=True)
