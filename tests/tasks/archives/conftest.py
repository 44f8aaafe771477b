import pytest


@pytest.fixture
def succeed(run):
    """The command's output, if it succeeds."""

    def succeed(*arguments):
        status, out, err = run(*arguments)
        assert status == 0, f"{arguments}\n{out}{err}"
        return out

    return succeed
