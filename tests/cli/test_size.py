"""The sizes are those of the published tables of Wilks' formula."""

import pytest

import lhsdrv


@pytest.mark.parametrize(
    ("options", "runs"),
    [
        ("", 59),
        ("--two-sided", 93),
        ("--order 3", 124),
        ("--coverage 0.99", 299),
        ("--confidence 0.99", 90),
        ("--coverage 0.99 --confidence 0.99 --two-sided", 662),
    ],
)
def test_the_command_prints_the_number_alone(options, runs, run):
    assert run("size", *options.split()) == (0, f"{runs}\n", "")


def test_the_library():
    assert (lhsdrv.size(), lhsdrv.size(order=2, two_sided=True)) == (59, 153)


@pytest.mark.parametrize(
    "options", ["--coverage 95", "--coverage nan", "--confidence 1", "--order 0", "--order 1.5"]
)
def test_wrong_usage(options, run):
    status, out, err = run("size", *options.split())
    assert (status, out) == (2, "")
    assert options.split()[0][2:] in err.splitlines()[-1]


@pytest.mark.parametrize("arguments", [{"coverage": "0.9"}, {"confidence": 0}, {"order": 2.5}])
def test_wrong_arguments(arguments):
    with pytest.raises(lhsdrv.LhsError, match="must be"):
        lhsdrv.size(**arguments)
