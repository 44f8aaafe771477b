"""Fortran's formats: the scalar ones against gfortran, and the array ones against those."""

import subprocess
from pathlib import Path

import numpy as np
import pytest

from lhsdrv.writers.numbers import bulk, fortran
from tests.support import program

GENERATOR = np.random.default_rng(3)
MANTISSAS = (1, 1.0005, 1.005, 1.7, 5, 9.994, 9.9949, 9.9951, 9.9994, 9.9996)
DECADES = np.array([float(f"{m}e{e}") for e in range(-323, 308) for m in MANTISSAS] + [1.79e308])
EDGES = np.concatenate([DECADES, -DECADES, np.nextafter(DECADES, 0), [0.0, -0.0]])
SAMPLES = {
    "edges": EDGES,
    "everyday": GENERATOR.standard_normal(10**6) * 10.0 ** GENERATOR.integers(-6, 19, 10**6),
    "any bits": GENERATOR.integers(0, 0x7FF << 52, 10**6).view(float),
    "ties": GENERATOR.integers(-(2**53), 2**53, 10**5) / 2.0 ** GENERATOR.integers(0, 12, 10**5),
    "short ties": np.arange(-20_000, 20_000) / 8,
}


@pytest.mark.parametrize("name", ["list_directed", "general"])
@pytest.mark.parametrize("kind", SAMPLES)
def test_arrays_print_as_python_does(kind, name):
    values = SAMPLES[kind][: 10**6 if name == "list_directed" else 10**5]
    text = getattr(bulk, name)(values[np.newaxis])[0]
    expected = np.array(list(map(getattr(fortran, name), values.tolist())), "S")
    assert values[text.view(expected.dtype)[:, 0] != expected].tolist() == []


def test_integers():
    numbers = np.array([1, 9, 10, 9999, 10_000, 10_001, 100_000_000, 2**31 - 1])
    assert bulk.integers(numbers, 12).tobytes().decode() == "".join(f"{n:12d}" for n in numbers)


def test_scalars_print_as_gfortran_does():
    Path("print.f90").write_text("""
        double precision x
    1   read (*, *, end=2) x
        print *, x
        print '(1PG10.3, 1PE15.7)', x, x
        print '(G15.6, G15.7, E17.8)', x, x, x
        goto 1
    2   end
    """)
    subprocess.run([program("gfortran"), "print.f90", "-o", "print"], check=True)
    values = [*DECADES[100:].tolist(), *SAMPLES["everyday"][:5000].tolist(), 0.0]
    printed = subprocess.check_output("./print", input="\n".join(map(repr, values)), text=True)
    ours = []
    for x in values:
        plain = [fortran.plain_general(x, 15, digits) for digits in (6, 7)]
        ours += [
            fortran.list_directed(x),
            fortran.general(x) + fortran.scientific(x, 15, 7),
            "".join(plain) + fortran.plain_scientific(x, 17, 8),
        ]
    assert ours == printed.splitlines()
