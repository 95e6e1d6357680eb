"""Linear dependence, where the work on earlier vectors is used again."""

from symkb.checks.calculus.dependence import combination_of, dependencies
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.reading import compute, read
from symkb.checks.calculus.writing import write

EQUATION = Equation("pde", {"u": "u_3x + a*u*u_x"})


def written(jets, combination):
    return combination and {index: write(jets, coefficient) for index, coefficient in combination.items()}


def test_multiples_of_earlier_vectors():
    def work(jets):
        texts = ["2*u", "3*u", "u_x", "a*u + u_x", "0", "-2*a*u - 2*u_x", "u/u_x", "0"]
        return [written(jets, found) for found in dependencies(jets, [[read(jets, text)] for text in texts])]

    assert compute(EQUATION, work) == [None, {0: "3/2"}, None, {0: "1/2*a", 2: "1"}, {}, {0: "-a", 2: "-2"}, None, {}]


def test_a_basis_that_was_met_before_answers_each_question_afresh():
    def work(jets):
        def asked(text, *basis, **options):
            found = combination_of(jets, [read(jets, text)], [[read(jets, member)] for member in basis], **options)
            return written(jets, found)

        return [
            asked("t*u", "u", "u_x", over_time=True),
            asked("t*u", "u", "u_x"),
            asked("2*u", "u", "u_x"),
            asked("2*u", "u_x", "u"),
            asked("1", "u", "u_x"),
            asked("u/(u + 1)", "u", "u_x"),
        ]

    assert compute(EQUATION, work) == [{0: "t"}, None, {0: "2"}, {1: "2"}, None, None]
