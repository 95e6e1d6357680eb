"""True operators whose hierarchies do not climb by equal steps from one lowest symmetry."""

from dataclasses import replace

from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.master import Masters
from symkb.catalog.verifying import make_record
from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.hierarchy import check_hierarchy
from symkb.declaration.loading import find_file, load_file

FLOW = "(3/4*u_2x^2/u_x^(5/2) - 1/2*u_3x/u_x^(3/2) + u_x^(3/2))"
OPERATOR = f"1/u_x*D^2 - 3/2*u_2x/u_x^2*D - 1/2*u_3x/u_x^2 + 3/4*u_2x^2/u_x^3 - u_x + 1/2*{FLOW}*D^-1*(u_2x/u_x^(3/2))"
SINE_GORDON = [
    [
        "D^2 + 1/4*u_x^2 + 1/4*v^2 - 1/2*cos(u) - 1/4*v*D^-1*v_x - 1/4*u_x*D^-1*(u_2x - sin(u))",
        "1/4*v*D^-1*u_x + 1/4*u_x*D^-1*v",
    ],
    [
        "1/2*u_x*v*D + 1/4*u_2x*v + 1/4*u_x*v_x - 1/4*(u_2x - sin(u))*D^-1*v_x - 1/4*v_x*D^-1*(u_2x - sin(u))",
        "D^2 + 1/4*u_x^2 + 1/4*v^2 - 1/2*cos(u) + 1/4*(u_2x - sin(u))*D^-1*u_x + 1/4*v_x*D^-1*v",
    ],
]


def test_a_symmetry_that_a_constant_of_integration_gives_is_among_the_lowest(write_entry):
    equation = '"u_t = (u_x^(-1/2))_2x + u_x^(3/2)"'
    path = write_entry(equation=equation, up_to_rank=None, up_to_order=5, recursion_operator=repr(OPERATOR))
    [hierarchy] = make_record(load_file(path))["hierarchies"]
    assert hierarchy["check"]["status"] == "passed"
    assert hierarchy["lowest"][-1] == "3"


def test_the_translation_may_be_a_second_seed():
    equation, operator = Equation("pde", {"u": "u_2x + v^2", "v": "v_2x"}), [["D", "v*D^-1"], ["0", "D"]]
    listed = {k + 2: [{"u": f"v_{k}x" if k else "v", "v": "0"}] for k in range(3)}
    listed[3].append({"u": "u_x", "v": "v_x"})
    listed[4].append(equation.right_sides)
    assert check_hierarchy(equation, [operator], listed).data["lowest"] == ["2", "3"]
    listed[4].append({"u": "u", "v": "v/2"})
    assert "rank 4 is the image of no lower one" in check_hierarchy(equation, [operator], listed).detail


def test_an_image_above_the_searched_orders_is_not_missed(write_entry):
    equation, operator = '"u_tt - u_xx + sin(u) = 0"', f"Operator({SINE_GORDON}, PAPER)"
    path = write_entry(equation=equation, up_to_rank=None, up_to_order=3, recursion_operator=operator)
    assert make_record(load_file(path)).checks["operator"] == "passed"


def test_an_image_within_them_is():
    listed = {1: [{"u": "u_x"}], 2: [{"u": "u_2x"}], 3: []}
    outcome = check_hierarchy(Equation("pde", {"u": "u_2x"}), [[["D"]]], listed, graded_by="order")
    assert "not among the computed ones" in outcome.detail


def test_a_bracket_above_the_searched_orders_is_not_missed():
    """In this system the brackets of u_x and of the flow have the orders 4 and 3."""
    entry = find_file("sine-gordon-lab")
    lower = replace(entry.entry, up_to_order=3)
    [master] = Subject(replace(entry, entry=lower)).section(Masters).master_symmetries
    assert master.proof.passed


def test_no_hierarchy_is_claimed_if_the_first_image_lies_beyond_a_search_by_order(write_entry):
    def record(operator):
        return make_record(load_file(write_entry(up_to_rank=None, up_to_order=2, recursion_operator=repr(operator))))

    true = record("D^2 + 4*u + 2*u_x*D^-1")
    assert (true.checks["operator"], true["hierarchies"]) == ("passed", [])
    assert record("D^2 + 4*u + 3*u_x*D^-1").checks["operator"] == "failed"


def test_an_operator_that_raises_nothing_may_stand_beside_one_that_does():
    equation, listed = Equation("pde", {"u": "u_2x"}), {1: [{"u": "u_x"}], 2: [{"u": "u_2x"}]}
    assert check_hierarchy(equation, [[["D"]], [["2"]]], listed).passed
    assert "takes no autonomous symmetry" in check_hierarchy(equation, [[["3"]], [["2"]]], listed).detail
    assert "not a symmetry" in check_hierarchy(equation, [[["D"]], [["u"]]], listed).detail
