from typing import NamedTuple

import pytest

from symkb.algebra.system import write_right_sides
from symkb.cli.main import main
from symkb.reading.equations import read_system


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run a `symkb` command line in this process."""

    def run(*words):
        status = main([str(word) for word in words])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def printed():
    """The plain text of a system, as symkb prints it."""

    def write(system):
        return "; ".join(f"{field}_t = {side}" for field, side in write_right_sides(system).items())

    return write


@pytest.fixture(scope="session")
def understood(printed):
    """How a source is understood. It must also read back from its printed form."""

    def read(source, **options):
        system = read_system(source, **options)
        again = read_system(printed(system))
        for part in ("kind", "fields", "right_sides", "parameters", "conjugates"):
            assert getattr(again, part) == getattr(system, part)
        return printed(system)

    return read
