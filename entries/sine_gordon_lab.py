"""The sine-Gordon equation in laboratory coordinates.

A chain of pendulums on a torsion wire, in the limit of close spacing: `u` is the angle and `v` its rate. In
these coordinates the sine-Gordon equation is an evolution system, and the hierarchies of both light-cone
directions appear together. Takhtadzhyan and Faddeev treated it in this form as a classical field theory. The
source has a free coefficient on the sine, which is -1 here.

The master symmetry is the first recursion operator's image of the Lorentz boost at `t = 0`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

SECOND = (
    "[[-v*D^-1*u_x - u_x*D^-1*v, 4*D^2 + u_x^2 + v^2 - 2*cos(u) - v*D^-1*v_x - u_x*D^-1*v_t],"
    " [-4*D^2 - u_x^2 - v^2 + 2*cos(u) - v_t*D^-1*u_x - v_x*D^-1*v,"
    " u_x*v*D + D*u_x*v - v_t*D^-1*v_x - v_x*D^-1*v_t]]"
)

entry = Entry(
    id="sine-gordon-lab",
    version=2,
    title="Sine-Gordon equation in laboratory coordinates",
    equation="u_tt - u_xx + sin(u) = 0",
    up_to_order=4,
    explicit_up_to_order=2,
    densities_up_to_order=2,
    recursion_operator=[
        Operator(
            [
                ["4*D^2 + u_x^2 + v^2 - 2*cos(u) - v*D^-1*v_x - u_x*D^-1*(u_2x - sin(u))", "v*D^-1*u_x + u_x*D^-1*v"],
                [
                    "u_x*v*D + D*u_x*v - (u_2x - sin(u))*D^-1*v_x - v_x*D^-1*(u_2x - sin(u))",
                    "4*D^2 + u_x^2 + v^2 - 2*cos(u) + (u_2x - sin(u))*D^-1*u_x + v_x*D^-1*v",
                ],
            ],
        ),
        Operator(
            [
                ["2*u_x*v - u_x*D^-1*v_x - v*D^-1*(u_2x - sin(u))", "4*D + u_x*D^-1*u_x + v*D^-1*v"],
                [
                    "4*D^3 + (u_x^2 + v^2 - 4*cos(u))*D + u_x*u_2x + 2*u_x*sin(u) + v*v_x"
                    " - v_x*D^-1*v_x - (u_2x - sin(u))*D^-1*(u_2x - sin(u))",
                    "2*u_x*v + v_x*D^-1*u_x + (u_2x - sin(u))*D^-1*v",
                ],
            ],
        ),
    ],
    hamiltonian=[
        Structure([["0", "1"], ["-1", "0"]], density="1/2*v^2 + 1/2*u_x^2 - cos(u)"),
        Structure(SECOND),
    ],
    symplectic=[
        Structure([["0", "-1"], ["1", "0"]], density="1/2*v^2 + 1/2*u_x^2 - cos(u)"),
        Structure(
            f"[[0, 1], [-1, 0]]*{SECOND}*[[0, -1], [1, 0]]",
            density="2*(u_2x^2 + v_x^2) - (u_x^4 + 6*u_x^2*v^2 + v^4)/8 + (5*u_x^2 + v^2)*cos(u)/2 - cos(2*u)/4",
        ),
    ],
    master_symmetries=[
        Master(
            "4*(x*v)_2x + x*v*(3/2*u_x^2 + v^2/2 - cos(u)) + v*D^-1*(u_x^2/2 + v^2/2 - cos(u)) + u_x*D^-1*(u_x*v); "
            "4*(x*v_t + u_x)_2x + x*v_t*(3/2*u_x^2 + v^2/2 - cos(u)) + x*v*(u_2x*v + 3*u_x*v_x)"
            " + u_x*(u_x^2 + 3*v^2 - 2*cos(u)) + v_t*D^-1*(u_x^2/2 + v^2/2 - cos(u)) + v_x*D^-1*(u_x*v)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [
                ["lambda + cos(u)/(16*lambda)", "-u_x/4 - v/4 + sin(u)/(16*lambda)"],
                ["u_x/4 + v/4 + sin(u)/(16*lambda)", "-lambda - cos(u)/(16*lambda)"],
            ],
            [
                ["lambda - cos(u)/(16*lambda)", "-u_x/4 - v/4 - sin(u)/(16*lambda)"],
                ["u_x/4 + v/4 - sin(u)/(16*lambda)", "-lambda + cos(u)/(16*lambda)"],
            ],
        )
    ],
    references=[references.GAH03],
    original=[references.TF74],
)
