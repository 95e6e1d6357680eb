from dataclasses import replace

from symkb.limits import DEFAULT_LIMITS
from symkb.tasks.problem import read_any_equations
from symkb.tasks.solve.by_order import pose_by_order


def test_an_entry_brings_its_degree_unless_one_is_given():
    system, entry = read_any_equations("kdv", (), DEFAULT_LIMITS)
    entry = replace(entry, degree=4)
    assert pose_by_order(system, entry, 3, {}).degree == 4
    assert pose_by_order(system, entry, 3, {"degree": 0}).degree == 0
